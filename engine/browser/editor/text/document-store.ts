// The files of the level that is being edited. It reads and saves them, keeps their drafts, and loses neither version.
import type { EditorState, Transaction, TransactionSpec } from '@codemirror/state';
import { encodeLike } from '../../../edit/encoding.ts';
import type { FileSource } from '../../../io/file-source.ts';
import { findFile } from '../../../io/find-file.ts';
import { nameOf } from '../../../io/paths.ts';
import { decodeText } from '../../../io/text-encoding.ts';
import type { LiveServer } from '../../dev-server.ts';
import { element } from '../../ui/dom.ts';
import { readDraft, writeDraft } from './drafts.ts';
import { OpenFile } from './open-file.ts';

const STORE_FULL = 'The browser cannot keep a draft. Your text is still here: save or download it before you leave.';
/** The browser has begun any download by then. */
const DOWNLOAD_MS = 60_000;

/** What a desk tells of. */
export interface DocumentListener {
  stateOf(text: string): EditorState;
  /** A file's state has gone through these transactions. With none, only its standing has changed. */
  changed(file: OpenFile, transactions: readonly Transaction[]): void;
}

export class DocumentStore {
  /** By the path that was asked for. */
  private readonly opened = new Map<string, OpenFile>();
  /** Saves and readings go in turn, so that the news of our own save is never taken for someone else's. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly level: string,
    private readonly source: FileSource,
    /** Null where files cannot be written. */
    readonly server: LiveServer | null,
    private readonly listener: DocumentListener,
  ) {}

  get files(): OpenFile[] {
    return [...new Set(this.opened.values())];
  }

  fileAt(path: string): OpenFile | undefined {
    return this.opened.get(path);
  }

  /** The unsaved texts, by path. */
  drafts(): Record<string, string> {
    return Object.fromEntries(this.files.filter((file) => file.isUnsaved).map(({ path, text }) => [path, text]));
  }

  /** Reads a file, unless it is open, and takes up its draft. Null if there is neither. */
  async open(asked: string): Promise<OpenFile | null> {
    if (this.opened.has(asked)) return this.opened.get(asked) ?? null;
    const found = await findFile(this.source, asked);
    const path = found?.path ?? asked;
    const draft = readDraft(path);
    let file = this.opened.get(path);
    if (!file && (found || draft)) {
      const bytes = found?.bytes ?? new Uint8Array();
      const onDisk = decodeText(bytes);
      const base = draft?.base ?? onDisk;
      file = new OpenFile(path, bytes, base, this.listener.stateOf(base));
      if (draft) file.state = file.state.update(file.stepTo(draft.text)).state;
      this.opened.set(path, file);
      this.takeIn(file, onDisk);
    }
    if (file) this.opened.set(asked, file);
    return file ?? null;
  }

  /** Every change to a file's state comes through here. */
  apply(file: OpenFile, transactions: readonly Transaction[]): void {
    file.state = transactions[transactions.length - 1].state;
    if (transactions.some(({ docChanged }) => docChanged)) file.isKept = false;
    this.listener.changed(file, transactions);
  }

  edit(file: OpenFile, ...specs: TransactionSpec[]): void {
    this.apply(file, [file.state.update(...specs)]);
  }

  /** Puts the unsaved texts in the browser's store. Returns whether all of them are there. */
  keepDrafts(): boolean {
    for (const file of this.files.filter(({ isKept }) => !isKept)) {
      file.isKept = writeDraft(file.path, file.isUnsaved ? { base: file.base, text: file.text } : null);
      if (!file.isKept) file.failure ??= STORE_FULL;
      else if (file.failure === STORE_FULL || !file.isUnsaved) file.failure = null;
      this.listener.changed(file, []);
    }
    return this.files.every(({ isKept }) => isKept);
  }

  /** As `keepDrafts`, as the page goes. Another tab may have replaced or removed a draft that was kept before. */
  leave(): boolean {
    for (const file of this.files) file.isKept &&= !file.isUnsaved;
    return this.keepDrafts();
  }

  /** Reads these open files again. */
  refresh(paths: string[]): Promise<void> {
    return this.inTurn(async (): Promise<void> => {
      for (const file of this.files.filter(({ path }) => paths.includes(path))) {
        // A file that cannot be read now is read again when it is saved.
        const bytes = await this.source.read(file.path).catch(() => null);
        if (!bytes) continue;
        file.bytes = bytes;
        this.takeIn(file, decodeText(bytes));
      }
    });
  }

  /** Writes each unsaved file, but for those with a conflict. */
  save(): Promise<void> {
    return this.inTurn(async (): Promise<void> => {
      for (const file of this.files.filter(({ isUnsaved, conflict }) => isUnsaved && conflict === null)) {
        const { path, text, base } = file;
        const result = await this.server?.write(path, text, base);
        file.failure = result?.kind === 'failed' ? result.message : null;
        if (result?.kind === 'written') file.base = text;
        if (result?.kind === 'conflict') this.takeIn(file, result.onDisk);
        this.storeAgain(file);
      }
    });
  }

  /** Ends a conflict. The version that is not chosen is one undo away. */
  resolve(file: OpenFile, choice: 'mine' | 'theirs'): void {
    const { conflict: theirs, text: mine } = file;
    if (theirs === null) return;
    file.base = theirs;
    file.conflict = null;
    this.edit(file, file.stepTo(theirs));
    if (choice === 'mine') this.edit(file, file.stepTo(mine));
    this.storeAgain(file);
  }

  /** Hands a text to the browser's downloads, in the file's own encoding. */
  download(file: OpenFile, text = file.text, name = nameOf(file.path)): void {
    const href = URL.createObjectURL(new Blob([encodeLike(file.bytes, text)], { type: 'application/json' }));
    element('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  }

  /** Takes in what the file now holds. */
  private takeIn(file: OpenFile, onDisk: string): void {
    const isEdited = file.text !== file.base;
    file.conflict = isEdited && onDisk !== file.base && onDisk !== file.text ? onDisk : null;
    if (file.conflict === null && onDisk !== file.base) {
      file.base = onDisk;
      if (!isEdited) this.edit(file, file.stepTo(onDisk));
      this.storeAgain(file);
    }
    this.listener.changed(file, []);
  }

  /** Stores the draft again, after its base or its standing has changed. */
  private storeAgain(file: OpenFile): void {
    file.isKept = false;
    this.keepDrafts();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(reportError);
    return done;
  }
}
