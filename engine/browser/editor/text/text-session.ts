// The text side of the editor. After every edit, it updates the text pane, the stored drafts, the parsed level and the
// level that the game shows.
import { history, redo, undo } from '@codemirror/commands';
import { EditorState as CodeMirrorState, type Transaction } from '@codemirror/state';
import { jsonSchemaOf } from '../../../edit/json-schema.ts';
import type { Problem } from '../../../io/problems.ts';
import { devServer } from '../../dev-server.ts';
import type { FileSet } from '../../loading/dropped-files.ts';
import { levelFiles } from '../../loading/level-files.ts';
import type { EditorHost, RequestedLevel } from '../host.ts';
import { materialThumbnailOf } from '../widgets.ts';
import { hangingIndent, sourceHighlight } from './decorations.ts';
import { DocumentStore } from './document-store.ts';
import { DraftPreview } from './draft-preview.ts';
import { levelLanguageSupport } from './language-support.ts';
import type { OpenFile } from './open-file.ts';
import { type PaneCommands, TextPane } from './pane.ts';
import { type ParsedLevel, parseOpenLevel } from './parsed-level.ts';
import { continuesUndoGroup } from './undo-group.ts';

/** After typing pauses for this long, the text is stored as a draft, parsed and previewed. */
const DEBOUNCE_MS = 150;

export class TextSession {
  readonly pane: TextPane;
  /** The current level's files, or null until a level is opened. */
  documents: DocumentStore | null = null;
  /** The last successful parse. It is out of date while the text has an error: see `isParseCurrent`. */
  parsed: ParsedLevel | null = null;
  /** Called at the end of each `sync`. `isCursorMoved` is whether the user has typed or moved the text cursor. */
  onSynced: (isCursorMoved: boolean) => void = (): void => {};
  private dropped: FileSet | undefined;
  /** Levels opened earlier whose drafts the browser failed to store, by path. This keeps their edits in memory. */
  private readonly unstoredLevels = new Map<string, DocumentStore>();
  private readonly preview: DraftPreview;
  private readonly createState: (text: string) => CodeMirrorState;
  private isCursorMoved = false;
  private debounceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly host: EditorHost,
    exitCommands: Pick<PaneCommands, 'close' | 'playHere'>,
  ) {
    const { game, rules } = host;
    this.preview = new DraftPreview(game);
    this.pane = new TextPane({
      ...exitCommands,
      undo: () => this.undo(),
      redo: () => this.redo(),
      save: () => this.save(),
    });
    const language = levelLanguageSupport({
      schema: jsonSchemaOf(rules),
      names: () => ({
        materials: [...(this.parsed?.library.materials.keys() ?? [])],
        prefabs: [...(this.parsed?.library.prefabs.keys() ?? [])],
      }),
      thumbnailOf(name: string): HTMLElement | null {
        const material = game.level?.world.materials.find((each) => each.name === name);
        return material ? materialThumbnailOf(material) : null;
      },
    });
    const joinToEvent = (transaction: Transaction, isAdjacent: boolean): boolean =>
      isAdjacent || transaction.annotation(continuesUndoGroup) === true;
    const extensions = [language, history({ minDepth: 500, joinToEvent }), sourceHighlight, hangingIndent];
    this.createState = (doc: string): CodeMirrorState => CodeMirrorState.create({ doc, extensions });

    devServer?.onChange((paths: string[]): void => void (this.documents?.server && this.documents.refresh(paths)));
    addEventListener('pagehide', (): void => void this.documents?.storeDraftsBeforeLeaving());
    addEventListener('beforeunload', (event: Event): void => {
      if (this.documents?.storeDraftsBeforeLeaving() === false || this.unstoredLevels.size > 0) event.preventDefault();
    });
  }

  /** Whether `parsed` matches the current text of every file. */
  get isParseCurrent(): boolean {
    return this.parsed !== null && [...this.parsed.texts].every(([file, text]) => file.text === text);
  }

  /** Opens a level's files, unless they are open, and shows its problems. Returns false if it cannot be read. */
  async openLevel({ path, dropped }: RequestedLevel, problems: Problem[]): Promise<boolean> {
    if (this.documents?.level !== path || this.dropped !== dropped) {
      const listener = { createState: this.createState, changed: this.onFileChanged.bind(this) };
      const source = levelFiles(path, document.baseURI, dropped);
      const documents =
        this.unstoredLevels.get(path) ?? new DocumentStore(path, source, dropped ? null : devServer, listener);
      if (this.documents?.storeDraftsBeforeLeaving() === false)
        this.unstoredLevels.set(this.documents.level, this.documents);
      const file = await documents.open(path);
      if (!file) return false;
      this.unstoredLevels.delete(path);
      this.documents = documents;
      this.dropped = dropped;
      this.parsed = null;
      this.preview.reset();
      this.pane.show(documents, file);
      await this.sync();
    }
    this.pane.showProblems(problems);
    return true;
  }

  undo(): void {
    undo(this.pane.view);
    this.sync();
  }

  redo(): void {
    redo(this.pane.view);
    this.sync();
  }

  /** Saves the files through the dev server. Without one, it stores the drafts and downloads the visible file. */
  save(): void {
    const { documents, pane } = this;
    documents?.storeDrafts();
    if (documents?.server) documents.save();
    else if (pane.file) documents?.download(pane.file);
  }

  /** Parses the text and previews the edits in the game, without waiting for the debounce. */
  async sync(): Promise<void> {
    const { documents } = this;
    if (!documents) return;
    if (!this.isParseCurrent) {
      const parsed = await parseOpenLevel(documents).catch(
        (error: unknown) => void this.host.game.notify(String(error)),
      );
      if (documents !== this.documents) return;
      this.parsed = parsed ?? this.parsed;
      if (this.pane.file) this.pane.update(this.pane.file, []);
    }
    // While the editor was closed, the game may have moved on to another level.
    if (this.host.requestedLevel()?.path === documents.level) this.preview.show(documents);
    const { isCursorMoved } = this;
    this.isCursorMoved = false;
    this.onSynced(isCursorMoved);
  }

  private onFileChanged(file: OpenFile, transactions: readonly Transaction[]): void {
    this.pane.update(file, transactions);
    const isUserEvent = transactions.some((each) =>
      ['select', 'input', 'delete'].some((kind) => each.isUserEvent(kind)),
    );
    if (!isUserEvent && !transactions.some(({ docChanged }) => docChanged)) return;
    this.isCursorMoved ||= isUserEvent;
    clearTimeout(this.debounceTimer);
    this.debounceTimer = setTimeout((): void => {
      this.documents?.storeDrafts();
      this.sync();
    }, DEBOUNCE_MS);
  }
}
