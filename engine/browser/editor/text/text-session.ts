// The text half of the editor: keeps the pane, the drafts, the outline and the level in play in step with every edit.
import { history, redo, undo } from '@codemirror/commands';
import { EditorState, type Transaction } from '@codemirror/state';
import { jsonSchemaOf } from '../../../edit/json-schema.ts';
import type { Problem } from '../../../io/problems.ts';
import { live } from '../../dev-server.ts';
import type { FileSet } from '../../loading/dropped-files.ts';
import { levelFiles } from '../../loading/level-files.ts';
import type { Host } from '../launcher.ts';
import { thumbnailOf } from '../widgets.ts';
import { DocumentStore } from './document-store.ts';
import { levelLanguage } from './language.ts';
import type { OpenFile } from './open-file.ts';
import { type Outline, readOutline } from './outline.ts';
import { Pane, type PaneCommands } from './pane.ts';
import { Preview } from './preview.ts';
import { hangingIndent, sourceMark } from './text-marks.ts';
import { continuesStroke } from './undo-group.ts';

/** A pause in typing, after which the text is read, shown and kept. */
const PAUSE_MS = 150;

export class Session {
  readonly pane: Pane;
  desk: DocumentStore | null = null;
  /** The last one that could be read. */
  outline: Outline | null = null;
  /** Called when the outline has been read again, or the person has moved the text's cursor. */
  onSettled: (isCursorMoved: boolean) => void = (): void => {};
  private dropped: FileSet | undefined;
  /** Desks of other levels, whose drafts the browser would not keep. */
  private readonly stranded = new Map<string, DocumentStore>();
  private readonly preview: Preview;
  private readonly stateOf: (text: string) => EditorState;
  private isCursorMoved = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly host: Host,
    exits: Pick<PaneCommands, 'close' | 'playHere'>,
  ) {
    const { game, rules } = host;
    this.preview = new Preview(game);
    this.pane = new Pane({ ...exits, undo: () => this.undo(), redo: () => this.redo(), save: () => this.save() });
    const language = levelLanguage({
      schema: jsonSchemaOf(rules),
      names: () => ({
        materials: [...(this.outline?.library.materials.keys() ?? [])],
        prefabs: [...(this.outline?.library.prefabs.keys() ?? [])],
      }),
      thumbnailOf(name: string): HTMLElement | null {
        const material = game.level?.world.materials.find((each) => each.name === name);
        return material ? thumbnailOf(material) : null;
      },
    });
    const joinToEvent = (transaction: Transaction, isAdjacent: boolean): boolean =>
      isAdjacent || transaction.annotation(continuesStroke) === true;
    const extensions = [language, history({ minDepth: 500, joinToEvent }), sourceMark, hangingIndent];
    this.stateOf = (doc: string): EditorState => EditorState.create({ doc, extensions });

    live?.onChange((paths: string[]): void => void (this.desk?.server && this.desk.refresh(paths)));
    addEventListener('pagehide', (): void => void this.desk?.leave());
    addEventListener('beforeunload', (event: Event): void => {
      if (this.desk?.leave() === false || this.stranded.size > 0) event.preventDefault();
    });
  }

  /** Whether the outline is of the texts as they are now. */
  get isCurrent(): boolean {
    return this.outline !== null && [...this.outline.texts].every(([file, text]) => file.text === text);
  }

  /** Opens a level's files, unless they are open, and shows its problems. False if there is no such level. */
  async takeUp({ path, dropped }: { path: string; dropped?: FileSet }, problems: Problem[]): Promise<boolean> {
    if (this.desk?.level !== path || this.dropped !== dropped) {
      const listener = { stateOf: this.stateOf, changed: this.changed.bind(this) };
      const source = levelFiles(path, document.baseURI, dropped);
      const desk = this.stranded.get(path) ?? new DocumentStore(path, source, dropped ? null : live, listener);
      if (this.desk?.leave() === false) this.stranded.set(this.desk.level, this.desk);
      const file = await desk.open(path);
      if (!file) return false;
      this.stranded.delete(path);
      this.desk = desk;
      this.dropped = dropped;
      this.outline = null;
      this.preview.forget();
      this.pane.show(desk, file);
      await this.settle();
    }
    this.pane.showProblems(problems);
    return true;
  }

  undo(): void {
    undo(this.pane.view);
    this.settle();
  }

  redo(): void {
    redo(this.pane.view);
    this.settle();
  }

  /** Writes the files. Where that cannot be done, it keeps the drafts and downloads the file in view. */
  save(): void {
    const { desk, pane } = this;
    desk?.keepDrafts();
    if (desk?.server) desk.save();
    else if (pane.file) desk?.download(pane.file);
  }

  /** Reads the outline and shows the edits in the world, without waiting for a pause. */
  async settle(): Promise<void> {
    const { desk } = this;
    if (!desk) return;
    if (!this.isCurrent) {
      const outline = await readOutline(desk).catch((error: unknown) => void this.host.game.notify(String(error)));
      if (desk !== this.desk) return;
      this.outline = outline ?? this.outline;
      if (this.pane.file) this.pane.follow(this.pane.file, []);
    }
    // With the pane closed, the game may have gone on to another level.
    if (this.host.asked()?.path === desk.level) this.preview.show(desk);
    const { isCursorMoved } = this;
    this.isCursorMoved = false;
    this.onSettled(isCursorMoved);
  }

  private changed(file: OpenFile, transactions: readonly Transaction[]): void {
    this.pane.follow(file, transactions);
    const isByHand = transactions.some((each) => ['select', 'input', 'delete'].some((kind) => each.isUserEvent(kind)));
    if (!isByHand && !transactions.some(({ docChanged }) => docChanged)) return;
    this.isCursorMoved ||= isByHand;
    clearTimeout(this.timer);
    this.timer = setTimeout((): void => {
      this.desk?.keepDrafts();
      this.settle();
    }, PAUSE_MS);
  }
}
