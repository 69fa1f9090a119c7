// Configures CodeMirror for level files: highlighting for JSON with comments, completion, hover help and key bindings.
import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  closeBrackets,
  closeBracketsKeymap,
  pickedCompletion,
  startCompletion,
} from '@codemirror/autocomplete';
import { defaultKeymap, historyKeymap, indentWithTab } from '@codemirror/commands';
import {
  bracketMatching,
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from '@codemirror/language';
import { lintGutter } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  hoverTooltip,
  keymap,
  lineNumbers,
  type Tooltip,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { CURSOR, helpAt, type LevelNames, type Suggestion, suggestAt } from '../../../edit/autocomplete.ts';
import type { JsonSchema } from '../../../edit/json-schema.ts';
import { element } from '../../ui/dom.ts';

/** The data that completion and hover help use. */
export interface CompletionData {
  schema: JsonSchema;
  /** Returns the names of the level's materials and prefabs. */
  names(): LevelNames;
  thumbnailOf(material: string): HTMLElement | null;
}

/** A tokenizer for syntax highlighting only. Errors are reported by the level loader. */
const jsonWithComments = StreamLanguage.define<{ isInComment: boolean }>({
  startState: () => ({ isInComment: false }),
  token(stream: StringStream, state: { isInComment: boolean }): string | null {
    if (state.isInComment || stream.match('/*')) {
      state.isInComment = !stream.match(/^.*?\*\//);
      if (state.isInComment) stream.skipToEnd();
      return 'comment';
    }
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^"(\\.|[^"\\])*"?/)) return stream.match(/^\s*:/, false) ? 'propertyName' : 'string';
    if (stream.match(/^-?\d[\d.eE+-]*/)) return 'number';
    if (stream.match(/^(true|false|null)\b/)) return 'atom';
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: '//' }, closeBrackets: { brackets: ['[', '{', '"'], before: ']},:' } },
});

const highlightStyle = HighlightStyle.define([
  { tag: tags.propertyName, color: 'var(--ink)' },
  { tag: tags.string, color: '#a9c98a' },
  { tag: tags.number, color: 'var(--flame)' },
  { tag: tags.atom, color: '#c9a0ff' },
  { tag: tags.comment, color: '#8d9bb0', fontStyle: 'italic' },
]);

/** Returns all of the CodeMirror extensions for a level file, except the undo history and those of decorations.ts. */
export function levelLanguageSupport(data: CompletionData): Extension {
  return [
    jsonWithComments,
    syntaxHighlighting(highlightStyle),
    EditorView.darkTheme.of(true),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'The level’s text' }),
    lintGutter(),
    lineNumbers(),
    highlightActiveLineGutter(),
    drawSelection(),
    bracketMatching(),
    closeBrackets(),
    search({ top: true }),
    autocompletion({ override: [(context) => completeAt(context, data)], icons: false }),
    hoverTooltip((view, offset, side) => hoverHelpAt(view, side < 0 ? offset : offset + 1, data), {
      hideOnChange: true,
    }),
    keymap.of([
      { key: 'Tab', run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...searchKeymap,
      ...historyKeymap,
      indentWithTab,
    ]),
  ];
}

function completeAt({ state, pos, explicit }: CompletionContext, data: CompletionData): CompletionResult | null {
  const text = state.doc.toString();
  const { from, to, options } = suggestAt(text, pos, data.schema, data.names());
  const isQuoted = text[from] === '"' && to > from;
  const isPastWord = isQuoted && pos === to && to - from > 1 && text[to - 1] === '"';
  if (options.length === 0 || isPastWord || (from === to && !explicit)) return null;
  const completionOf = ({ label, kind, insert, about }: Suggestion): Completion => ({
    label,
    info: kind === 'material' ? () => data.thumbnailOf(label) : about,
    apply(view: EditorView, completion: Completion, _start: number, end: number): void {
      const cursor = insert.includes(CURSOR) ? insert.indexOf(CURSOR) : insert.length;
      view.dispatch({
        // The user may have typed more characters since the list of suggestions was made.
        changes: { from, to: end + to - pos, insert: insert.replace(CURSOR, '') },
        selection: { anchor: from + cursor },
        annotations: pickedCompletion.of(completion),
        userEvent: 'input.complete',
      });
      if (insert.includes(CURSOR)) startCompletion(view);
    },
  });
  return { from: isQuoted ? from + 1 : from, options: options.map(completionOf) };
}

function hoverHelpAt(view: EditorView, offset: number, { schema }: CompletionData): Tooltip | null {
  const found = helpAt(view.state.doc.toString(), offset, schema);
  if (!found) return null;
  const dom = element('div', { className: 'gloam-help' }, element('b', {}, found.title), found.about);
  return { pos: found.from, end: found.to, above: true, create: () => ({ dom }) };
}
