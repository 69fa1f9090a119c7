// What the pane shows on top of a text: the stretch that made the selected thing, and the loader's problems.
import type { Diagnostic } from '@codemirror/lint';
import { type EditorState, RangeSetBuilder, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Range } from '../../../edit/json-text.ts';
import type { FileLocation, Problem } from '../../../io/problems.ts';

/** How many columns the rest of a wrapped line stands in from its start. */
const HANG = 2;
const MOST_HANG = 24;

/** Marks a stretch as the source of the selected thing, or with null marks none. */
export const markSource = StateEffect.define<Range | null>();

export const sourceMark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const effect = effects.findLast((each) => each.is(markSource));
    if (!effect) return marks.map(changes);
    const range: Range | null = effect.value;
    if (!range || range.from === range.to) return Decoration.none;
    return Decoration.set(Decoration.mark({ class: 'gloam-source' }).range(range.from, range.to));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** A level has one thing a line, and its lines are long, so what wraps must not look like the next thing. */
export const hangingIndent = ViewPlugin.define(
  (view: EditorView) => ({
    lines: hangsIn(view),
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged) this.lines = hangsIn(update.view);
    },
  }),
  { decorations: ({ lines }) => lines },
);

function hangsIn({ state, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to; ) {
    const { from, to, text } = state.doc.lineAt(at);
    const hang = Math.min(text.length - text.trimStart().length + HANG, MOST_HANG);
    builder.add(from, from, Decoration.line({ attributes: { style: `--hang: ${hang}ch` } }));
    at = to + 1;
  }
  return builder.finish();
}

/** The offset of a place, or of the nearest one that the text still has. */
export function offsetOf(doc: Text, { line, column }: FileLocation): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + column - 1, to);
}

/** Underlines the word at each problem's place. */
export function diagnosticsOf({ doc }: EditorState, problems: Problem[]): Diagnostic[] {
  return problems.map((problem): Diagnostic => {
    const from = offsetOf(doc, problem);
    const word = /^("[^"]*"|[\w.+-]+|.)?/.exec(doc.sliceString(from, doc.lineAt(from).to))?.[0] ?? '';
    return { from, to: from + word.length, severity: problem.severity, message: problem.message };
  });
}
