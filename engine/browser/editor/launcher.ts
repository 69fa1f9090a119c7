// Loads the editor's code on demand, when the editor is first opened. This file and text/draft-storage.ts are the only
// parts of the editor in a game's initial download.
import { baseNameOf } from '../../io/paths.ts';
import type { Problem } from '../../io/problems.ts';
import { keyName } from '../input/key-names.ts';
import type { Editor } from './editor.ts';
import type { EditorHost } from './host.ts';
import { readDraft } from './text/draft-storage.ts';

export class EditorLauncher {
  private editor: Editor | null = null;
  private isFetching = false;
  /** The problems from the latest load of a level, for the editor to show when it opens. */
  private problems: Problem[] = [];

  constructor(private readonly host: EditorHost) {
    const { game } = host;
    game.on('action', (action: string): void => {
      if (action === 'editor') this.open();
    });
    game.on('problems', (problems: Problem[]): void => {
      this.problems = problems;
    });
    game.on('start', (): void => {
      const { path = '', files = [] } = game.level ?? {};
      const fileWithDraft = this.draftsOf(path) ? undefined : files.find((file) => readDraft(file));
      const [key] = game.keysOf('editor');
      if (fileWithDraft && key)
        game.notify(`You have unsaved changes to ${baseNameOf(fileWithDraft)}. ${keyName(key)} opens them.`);
    });
  }

  /**
   * Returns the unsaved text of each of a level's files, by path, or undefined if the editor has not opened that level.
   * The game keeps using these drafts while the editor is closed.
   */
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
