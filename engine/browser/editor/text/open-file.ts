// One level file in the editor: its text with the undo history, and how that stands to the file itself.
import { isolateHistory } from '@codemirror/commands';
import type { EditorState, Text, TransactionSpec } from '@codemirror/state';
import { differenceOf } from '../../../edit/json-text.ts';

export class OpenFile {
  /** The file's text, if it has changed under unsaved edits and the person has yet to choose. */
  conflict: string | null = null;
  /** Why the last save, or the keeping of the draft, failed. It lapses when there is nothing left to save. */
  failure: string | null = null;
  /** Whether the browser holds the present text as a draft, or has no need to. */
  isKept = true;
  private known: { doc: Text; text: string } | null = null;

  constructor(
    readonly path: string,
    /** As last read, for its encoding. */
    public bytes: Uint8Array,
    /** The text that the edits started from. */
    public base: string,
    public state: EditorState,
  ) {}

  get text(): string {
    const { doc } = this.state;
    if (this.known?.doc !== doc) this.known = { doc, text: doc.toString() };
    return this.known.text;
  }

  get isUnsaved(): boolean {
    return this.conflict !== null || this.text !== this.base;
  }

  /** The change to another text, as one step to undo. */
  stepTo(text: string): TransactionSpec {
    return { changes: differenceOf(this.text, text), annotations: isolateHistory.of('full') };
  }
}
