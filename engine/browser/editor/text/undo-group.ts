// Groups a series of changes to one object, such as the steps of a drag, into a single undo step.
import { isolateHistory, undo } from '@codemirror/commands';
import { Annotation, Transaction } from '@codemirror/state';
import { diffText, rewriteValue } from '../../../edit/json-text.ts';
import type { LevelObject } from '../../../edit/level-objects.ts';
import type { DocumentStore } from './document-store.ts';
import type { OpenFile } from './open-file.ts';

/** Marks a change that the undo history should merge with the previous one. */
export const continuesUndoGroup = Annotation.define<boolean>();

export class UndoGroup {
  private readonly originalText: string;
  private latestText: string;
  private changeCount = 0;
  /** All changes get the same timestamp, so that the history does not split the group at a pause in the drag. */
  private readonly time = Transaction.time.of(Date.now());

  constructor(
    private readonly documents: DocumentStore,
    private readonly file: OpenFile,
    private readonly object: LevelObject,
  ) {
    this.originalText = this.latestText = file.text;
  }

  /**
   * Replaces the object's JSON. Every call rewrites the original text, so a number that returns to its original value
   * also gets its original spelling back.
   */
  set(json: LevelObject['json']): void {
    const { file, object } = this;
    // Something else has changed the text, such as a save in another editor.
    if (file.text !== this.latestText) return;
    const text = rewriteValue(this.originalText, object.source.path, object.json, json);
    if (text === this.latestText) return;
    const grouping = this.changeCount++ === 0 ? isolateHistory.of('before') : continuesUndoGroup.of(true);
    const changes = diffText(this.latestText, text);
    this.latestText = text;
    this.documents.edit(file, { changes, annotations: [grouping, this.time] });
  }

  /** Ends the group. If it is cancelled, or the text is back to the original, it leaves no undo step. */
  end(isCancelled = false): void {
    const { documents, file } = this;
    if (this.changeCount === 0 || file.text !== this.latestText) return;
    if (isCancelled || this.latestText === this.originalText) {
      undo({ state: file.state, dispatch: (transaction) => documents.apply(file, [transaction]) });
    } else documents.edit(file, { annotations: isolateHistory.of('after') });
  }
}
