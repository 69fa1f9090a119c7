// One file that is open in the editor: its text, its undo history, and whether it differs from the file on disk.
import { isolateHistory } from '@codemirror/commands';
import type { EditorState as CodeMirrorState, Text, TransactionSpec } from '@codemirror/state';
import { diffText } from '../../../edit/json-text.ts';

export class OpenFile {
  /** The text on disk, if that changed while there were unsaved edits and the user has not yet chosen a version. */
  conflict: string | null = null;
  /** Why the last attempt to save the file or store its draft failed. It is cleared once nothing is unsaved. */
  failure: string | null = null;
  /** Whether the browser's storage is up to date: it has the current text as a draft, or no draft is needed. */
  isDraftStored = true;
  private textCache: { doc: Text; text: string } | null = null;

  constructor(
    readonly path: string,
    /** The file's bytes when it was last read. They give the encoding for a download. */
    public bytes: Uint8Array,
    /** The text that the edits started from. */
    public base: string,
    public state: CodeMirrorState,
  ) {}

  get text(): string {
    const { doc } = this.state;
    if (this.textCache?.doc !== doc) this.textCache = { doc, text: doc.toString() };
    return this.textCache.text;
  }

  get isUnsaved(): boolean {
    return this.conflict !== null || this.text !== this.base;
  }

  /** Returns a transaction that changes the file's text to `text`, as one undo step. */
  changeTo(text: string): TransactionSpec {
    return { changes: diffText(this.text, text), annotations: isolateHistory.of('full') };
  }
}
