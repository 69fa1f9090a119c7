// CodeMirror decorations for the level's text: the highlight on the selected object's JSON, a hanging indent for
// wrapped lines, and underlines for the loader's problems.
import type { Diagnostic } from '@codemirror/lint';
import {
  type EditorState as CodeMirrorState,
  RangeSetBuilder,
  StateEffect,
  StateField,
  type Text,
} from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { TextRange } from '../../../edit/json-text.ts';
import type { FileLocation, Problem } from '../../../io/problems.ts';

/** The extra indent of a wrapped line's continuation rows, in columns. */
const HANGING_INDENT = 2;
const MAX_HANGING_INDENT = 24;

/** An effect that highlights a range as the selected object's source. Null removes the highlight. */
export const setSourceHighlight = StateEffect.define<TextRange | null>();

export const sourceHighlight = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes }) {
    const effect = effects.findLast((each) => each.is(setSourceHighlight));
    if (!effect) return decorations.map(changes);
    const range: TextRange | null = effect.value;
    if (!range || range.from === range.to) return Decoration.none;
    return Decoration.set(Decoration.mark({ class: 'gloam-source' }).range(range.from, range.to));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * Indents wrapped lines. A level has one object on each line, and lines are long, so without this the rest of a wrapped
 * line would look like the next object.
 */
export const hangingIndent = ViewPlugin.define(
  (view: EditorView) => ({
    lines: indentDecorationsOf(view),
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged) this.lines = indentDecorationsOf(update.view);
    },
  }),
  { decorations: ({ lines }) => lines },
);

function indentDecorationsOf({ state, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to; ) {
    const { from, to, text } = state.doc.lineAt(at);
    const indent = Math.min(text.length - text.trimStart().length + HANGING_INDENT, MAX_HANGING_INDENT);
    builder.add(from, from, Decoration.line({ attributes: { style: `--hang: ${indent}ch` } }));
    at = to + 1;
  }
  return builder.finish();
}

/** Converts a line and column to an offset. If the text has become shorter, it returns the nearest valid offset. */
export function offsetOfLocation(doc: Text, { line, column }: FileLocation): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + column - 1, to);
}

/** Returns CodeMirror diagnostics that underline the token at each problem's location. */
export function diagnosticsOf({ doc }: CodeMirrorState, problems: Problem[]): Diagnostic[] {
  return problems.map((problem): Diagnostic => {
    const from = offsetOfLocation(doc, problem);
    const word = /^("[^"]*"|[\w.+-]+|.)?/.exec(doc.sliceString(from, doc.lineAt(from).to))?.[0] ?? '';
    return { from, to: from + word.length, severity: problem.severity, message: problem.message };
  });
}
