// A run of changes to one thing, as in a drag, that is a single step to undo.
import { isolateHistory, undo } from '@codemirror/commands';
import { Annotation, Transaction } from '@codemirror/state';
import { differenceOf, rewrite } from '../../../edit/json-text.ts';
import type { Thing } from '../../../edit/survey.ts';
import type { DocumentStore } from './document-store.ts';
import type { OpenFile } from './open-file.ts';

/** Marks a change that the history should join to the one before. */
export const continuesStroke = Annotation.define<boolean>();

export class Stroke {
  private readonly before: string;
  private last: string;
  private steps = 0;
  /** Every step has the same time, so that a rest in a drag does not part them. */
  private readonly time = Transaction.time.of(Date.now());

  constructor(
    private readonly desk: DocumentStore,
    private readonly file: OpenFile,
    private readonly thing: Thing,
  ) {
    this.before = this.last = file.text;
  }

  /** Each step starts again from the text as it was, so a number that comes back is spelled as it was. */
  set(json: Thing['json']): void {
    const { file, thing } = this;
    // Something else has changed the text, such as a save in another editor.
    if (file.text !== this.last) return;
    const text = rewrite(this.before, thing.source.path, thing.json, json);
    if (text === this.last) return;
    const joint = this.steps++ === 0 ? isolateHistory.of('before') : continuesStroke.of(true);
    const changes = differenceOf(this.last, text);
    this.last = text;
    this.desk.edit(file, { changes, annotations: [joint, this.time] });
  }

  /** A stroke that is cancelled, or that ends where it began, leaves nothing to undo. */
  end(isCancelled = false): void {
    const { desk, file } = this;
    if (this.steps === 0 || file.text !== this.last) return;
    if (isCancelled || this.last === this.before) {
      undo({ state: file.state, dispatch: (transaction) => desk.apply(file, [transaction]) });
    } else desk.edit(file, { annotations: isolateHistory.of('after') });
  }
}
