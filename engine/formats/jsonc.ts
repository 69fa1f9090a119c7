// Reads JSON with comments and trailing commas, and finds the line and column of any value in it.
import { type Node, type ParseErrorCode, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { MAX_NESTING } from '../io/limits.ts';
import type { FileLocation, JsonPath, Problem } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';

/** A JSON file, parsed. */
export interface ParsedJson {
  /** Undefined if the text is not JSON. */
  value: unknown;
  problems: Problem[];
  /** Where the value at a path is written, or else the nearest thing that holds it. A field is found at its name. */
  locate(path: JsonPath): FileLocation;
}

const OPTIONS = { allowTrailingComma: true };
const MAX_SYNTAX_ERRORS = 20;

const SYNTAX_MESSAGES: Record<string, string> = {
  InvalidNumberFormat: 'this is not a number; write one such as 2, -0.5 or 1e-3',
  PropertyNameExpected: 'a field name is missing here; write it in double quotes, or remove a stray comma',
  ValueExpected: 'a value is missing here; add one, or remove a stray comma',
  ColonExpected: 'a colon is missing; put one between the name and its value',
  CommaExpected: 'a comma is missing before this; add one, or close the bracket that is open',
  CloseBraceExpected: 'a "}" is missing here; add one',
  CloseBracketExpected: 'a "]" is missing here; add one',
  EndOfFileExpected: 'there is more after the last closing bracket; remove it, or the bracket that closes too soon',
  UnexpectedEndOfComment: 'this comment never ends; close it with */',
  UnexpectedEndOfString: 'this text never ends; close it with a double quote on the same line',
  UnexpectedEndOfNumber: 'this number is unfinished; add digits after its point or exponent',
  InvalidCharacter: 'this text holds a tab or another control character; remove it, or write \\t',
};
/** After these the parser is still in step, so that what it finds next is a fault of its own. */
const RECOVERABLE = ['CommaExpected', 'UnexpectedEndOfNumber', 'InvalidCharacter'];
/** A string whose backslashes are not all escapes, such as a Windows path that was pasted in. */
const STRAY_BACKSLASH = ['InvalidEscapeCharacter', 'InvalidUnicode'];

/** Thrown through the parser to stop it. */
const STOP = Symbol('stop');

type Container = Record<string, unknown> | unknown[];

/** Parses a file's text. It never throws. */
export function parseJson(text: string, file: string): ParsedJson {
  const locationAt = createLocator(text, file);
  const problems: Problem[] = [];
  const addProblem = (severity: Problem['severity'], offset: number, message: string): void => {
    problems.push({ ...locationAt(offset), severity, message });
  };
  const root: unknown[] = [];
  const openBrackets: { container: Container; offset: number }[] = [];
  let container: Container = root;
  let key = '';
  let errorCount = 0;
  let rawStringOffset = -1;

  const store = (value: unknown): void => {
    if (Array.isArray(container)) container.push(value);
    else if (key !== '__proto__') container[key] = value;
  };
  const fail = (offset: number, message: string, canContinue = false): void => {
    addProblem('error', offset, message);
    if (++errorCount >= MAX_SYNTAX_ERRORS || !canContinue) throw STOP;
  };
  const begin = (child: Container, offset: number): void => {
    if (openBrackets.length >= MAX_NESTING)
      fail(offset, `too deeply nested: the limit is ${MAX_NESTING} levels of brackets`);
    store(child);
    openBrackets.push({ container, offset });
    container = child;
  };
  const end = (_offset: number, length: number): void => {
    // At the end of the text nothing is closed, and the error that follows names what is still open.
    if (length > 0) container = openBrackets.pop()?.container ?? root;
  };
  const onLiteralValue = (value: unknown, offset: number, length: number): void => {
    store(offset === rawStringOffset ? text.slice(offset + 1, offset + length - 1).replaceAll('\\\\', '\\') : value);
  };
  const onObjectProperty = (name: string, offset: number): void => {
    key = name;
    if (Object.hasOwn(container, name))
      addProblem('warning', offset, `${quote(name)} is given twice; remove one, as only the last counts`);
  };
  const onError = (code: ParseErrorCode, offset: number, length: number): void => {
    const kind = printParseErrorCode(code);
    if (STRAY_BACKSLASH.includes(kind)) rawStringOffset = offset;
    else if (offset + length >= text.trimEnd().length && openBrackets.length > 0 && !/[\]}]/.test(text[offset] ?? '')) {
      const { line } = locationAt(openBrackets[openBrackets.length - 1].offset);
      const advice = `the bracket on line ${line} is never closed; add the rest, or save the file again`;
      fail(Math.min(offset, text.trimEnd().length), `the file ends too soon, as if cut off: ${advice}`);
    } else if (text.trim() === '') fail(0, 'the file is empty; write some JSON in it');
    else
      fail(
        offset,
        SYNTAX_MESSAGES[kind] ?? describeInvalidToken(text.slice(offset, offset + length)),
        RECOVERABLE.includes(kind),
      );
  };

  try {
    visit(
      text,
      {
        onObjectBegin: (offset: number): void => begin({}, offset),
        onArrayBegin: (offset: number): void => begin([], offset),
        onObjectEnd: end,
        onArrayEnd: end,
        onObjectProperty,
        onLiteralValue,
        onError,
      },
      OPTIONS,
    );
  } catch (thrown) {
    if (thrown !== STOP) throw thrown;
  }

  // Most loads find no fault, so the tree of positions is built only when one is asked for.
  let tree: Node | undefined;
  const locate = (path: JsonPath): FileLocation => {
    if (errorCount === 0) tree ??= parseTree(text, [], OPTIONS);
    return locationAt(tree ? offsetOf(tree, path) : 0);
  };
  return { value: errorCount > 0 ? undefined : root[0], problems, locate };
}

function describeInvalidToken(word: string): string {
  if (/^[-+.\d]/.test(word)) return SYNTAX_MESSAGES.InvalidNumberFormat;
  return `${quote(word.slice(0, 30))} is not JSON; put names and text in straight double quotes`;
}

function offsetOf(root: Node, path: JsonPath): number {
  let node = root;
  let { offset } = root;
  for (const step of path) {
    const child =
      node.type === 'object'
        ? node.children?.findLast((field) => field.children?.[0].value === step)
        : node.children?.[Number(step)];
    if (!child) break;
    offset = child.offset;
    node = child.type === 'property' ? (child.children?.[1] ?? child) : child;
  }
  return offset;
}

function createLocator(text: string, file: string): (offset: number) => FileLocation {
  let lineStarts: number[] | undefined;
  return (offset: number): FileLocation => {
    lineStarts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
    let low = 0;
    let high = lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { file, line: low + 1, column: offset - lineStarts[low] + 1 };
  };
}
