// Fetches the editor when it is first asked for. With the store of drafts, this is all of it in the first download.
import type { Rules } from '../../ecs/core/simulation.ts';
import { nameOf } from '../../io/paths.ts';
import type { Problem } from '../../io/problems.ts';
import type { GameHandle } from '../game.ts';
import { keyName } from '../input/key-names.ts';
import type { FileSet } from '../loading/dropped-files.ts';
import type { Editor } from './editor.ts';
import { readDraft } from './text/drafts.ts';

/** What the editor needs of the page. */
export interface Host {
  game: GameHandle;
  rules: Rules;
  root: HTMLElement;
  /** The level that was last asked for, even if it would not load, and the files that were dropped with it. */
  asked(): { path: string; dropped?: FileSet } | null;
}

export class EditorLauncher {
  private editor: Editor | null = null;
  private isFetching = false;
  private problems: Problem[] = [];

  constructor(private readonly host: Host) {
    const { game } = host;
    game.on('action', (action: string): void => {
      if (action === 'editor') this.open();
    });
    game.on('problems', (problems: Problem[]): void => {
      this.problems = problems;
    });
    game.on('start', (): void => {
      const { path = '', files = [] } = game.level ?? {};
      const drafted = this.draftsOf(path) ? undefined : files.find((file) => readDraft(file));
      const [key] = game.keysOf('editor');
      if (drafted && key) game.notify(`You have unsaved changes to ${nameOf(drafted)}. ${keyName(key)} opens them.`);
    });
  }

  /** The unsaved texts of a level, by path. They stay in play while the pane is closed. */
  draftsOf(level: string): Record<string, string> | undefined {
    return this.editor?.draftsOf(level);
  }

  async open(): Promise<void> {
    if (this.isFetching) return;
    this.isFetching = true;
    try {
      this.editor ??= new (await import('./editor.ts')).Editor(this.host);
      await this.editor.open(this.problems);
    } catch (error) {
      this.host.game.notify(`The editor could not be opened: ${error instanceof Error ? error.message : error}`);
    } finally {
      this.isFetching = false;
    }
  }
}
