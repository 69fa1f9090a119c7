// The open files of the level that is being edited. The store reads and saves them, and keeps drafts of unsaved text in
// the browser. If a file changes on disk while it has unsaved edits, it keeps both versions until the user chooses.
import type { EditorState as CodeMirrorState, Transaction, TransactionSpec } from '@codemirror/state';
import { encodeLikeOriginal } from '../../../edit/encoding.ts';
import type { FileSource } from '../../../io/file-source.ts';
import { findFile } from '../../../io/find-file.ts';
import { baseNameOf } from '../../../io/paths.ts';
import { decodeText } from '../../../io/text-encoding.ts';
import type { DevServer } from '../../dev-server.ts';
import { element } from '../../ui/dom.ts';
import { readDraft, writeDraft } from './draft-storage.ts';
import { OpenFile } from './open-file.ts';

const STORAGE_FULL_MESSAGE =
  'The browser cannot keep a draft. Your text is still here: save or download it before you leave.';
/** A download's blob URL is revoked after this time, by when the browser has started the download. */
const DOWNLOAD_URL_LIFETIME_MS = 60_000;

/** The callbacks through which a `DocumentStore` reaches its owner. */
export interface DocumentListener {
  /** Creates the CodeMirror state for a newly opened file. */
  createState(text: string): CodeMirrorState;
  /** Called after these transactions are applied to a file. An empty list means that only its save status changed. */
  changed(file: OpenFile, transactions: readonly Transaction[]): void;
}

export class DocumentStore {
  /** The open files, by both the requested path and the path at which the file was found. */
  private readonly opened = new Map<string, OpenFile>();
  /** Saves and reads run one at a time, so that the editor never mistakes its own save for an external change. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    /** The path of the level's main file. */
    readonly level: string,
    private readonly source: FileSource,
    /** Null if files cannot be written, as on a static host or for dropped files. */
    readonly server: DevServer | null,
    private readonly listener: DocumentListener,
  ) {}

  get files(): OpenFile[] {
    return [...new Set(this.opened.values())];
  }

  fileAt(path: string): OpenFile | undefined {
    return this.opened.get(path);
  }

  /** Returns the text of each unsaved file, by path. */
  drafts(): Record<string, string> {
    return Object.fromEntries(this.files.filter((file) => file.isUnsaved).map(({ path, text }) => [path, text]));
  }

  /** Opens a file, unless it is already open, and restores its draft. Returns null if there is no file or draft. */
  async open(requestedPath: string): Promise<OpenFile | null> {
    if (this.opened.has(requestedPath)) return this.opened.get(requestedPath) ?? null;
    const found = await findFile(this.source, requestedPath);
    const path = found?.path ?? requestedPath;
    const draft = readDraft(path);
    let file = this.opened.get(path);
    if (!file && (found || draft)) {
      const bytes = found?.bytes ?? new Uint8Array();
      const onDisk = decodeText(bytes);
      const base = draft?.base ?? onDisk;
      file = new OpenFile(path, bytes, base, this.listener.createState(base));
      if (draft) file.state = file.state.update(file.changeTo(draft.text)).state;
      this.opened.set(path, file);
      this.reconcileWithDisk(file, onDisk);
    }
    if (file) this.opened.set(requestedPath, file);
    return file ?? null;
  }

  /** Applies transactions to a file. Every change to an open file's CodeMirror state must go through this method. */
  apply(file: OpenFile, transactions: readonly Transaction[]): void {
    file.state = transactions[transactions.length - 1].state;
    if (transactions.some(({ docChanged }) => docChanged)) file.isDraftStored = false;
    this.listener.changed(file, transactions);
  }

  edit(file: OpenFile, ...specs: TransactionSpec[]): void {
    this.apply(file, [file.state.update(...specs)]);
  }

  /** Brings the drafts in the browser's storage up to date. Returns whether all of them were stored. */
  storeDrafts(): boolean {
    for (const file of this.files.filter(({ isDraftStored }) => !isDraftStored)) {
      file.isDraftStored = writeDraft(file.path, file.isUnsaved ? { base: file.base, text: file.text } : null);
      if (!file.isDraftStored) file.failure ??= STORAGE_FULL_MESSAGE;
      else if (file.failure === STORAGE_FULL_MESSAGE || !file.isUnsaved) file.failure = null;
      this.listener.changed(file, []);
    }
    return this.files.every(({ isDraftStored }) => isDraftStored);
  }

  /**
   * Like `storeDrafts`, for when the page closes or another level is opened. It writes every draft again, because
   * another tab may have replaced or removed it.
   */
  storeDraftsBeforeLeaving(): boolean {
    for (const file of this.files) file.isDraftStored &&= !file.isUnsaved;
    return this.storeDrafts();
  }

  /** Reads these files again, if they are open, after they have changed on disk. */
  refresh(paths: string[]): Promise<void> {
    return this.enqueue(async (): Promise<void> => {
      for (const file of this.files.filter(({ path }) => paths.includes(path))) {
        // A file that cannot be read now is skipped. Saving it checks for a conflict again.
        const bytes = await this.source.read(file.path).catch(() => null);
        if (!bytes) continue;
        file.bytes = bytes;
        this.reconcileWithDisk(file, decodeText(bytes));
      }
    });
  }

  /** Writes each unsaved file, except files that have a conflict. */
  save(): Promise<void> {
    return this.enqueue(async (): Promise<void> => {
      for (const file of this.files.filter(({ isUnsaved, conflict }) => isUnsaved && conflict === null)) {
        const { path, text, base } = file;
        const result = await this.server?.write(path, text, base);
        file.failure = result?.kind === 'failed' ? result.message : null;
        if (result?.kind === 'written') file.base = text;
        if (result?.kind === 'conflict') this.reconcileWithDisk(file, result.onDisk);
        this.rewriteDraft(file);
      }
    });
  }

  /** Resolves a conflict. One undo brings back the version that was not chosen. */
  resolveConflict(file: OpenFile, choice: 'mine' | 'theirs'): void {
    const { conflict: theirs, text: mine } = file;
    if (theirs === null) return;
    file.base = theirs;
    file.conflict = null;
    this.edit(file, file.changeTo(theirs));
    if (choice === 'mine') this.edit(file, file.changeTo(mine));
    this.rewriteDraft(file);
  }

  /** Downloads a text through the browser, in the file's original encoding. */
  download(file: OpenFile, text = file.text, name = baseNameOf(file.path)): void {
    const href = URL.createObjectURL(new Blob([encodeLikeOriginal(file.bytes, text)], { type: 'application/json' }));
    element('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_URL_LIFETIME_MS);
  }

  /**
   * Handles the file's current text on disk. A file with no edits adopts that text. An edited file gets a conflict if
   * the text on disk differs from both its base and its edited text.
   */
  private reconcileWithDisk(file: OpenFile, onDisk: string): void {
    const isEdited = file.text !== file.base;
    file.conflict = isEdited && onDisk !== file.base && onDisk !== file.text ? onDisk : null;
    if (file.conflict === null && onDisk !== file.base) {
      file.base = onDisk;
      if (!isEdited) this.edit(file, file.changeTo(onDisk));
      this.rewriteDraft(file);
    }
    this.listener.changed(file, []);
  }

  /** Stores a file's draft again, after its base text or its save status has changed. */
  private rewriteDraft(file: OpenFile): void {
    file.isDraftStored = false;
    this.storeDrafts();
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(reportError);
    return done;
  }
}
