// Parses JSONC (JSON with comments and trailing commas). It explains syntax errors in plain words, and can find the
// line and column of any value.
import { type Node, type ParseErrorCode, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { MAX_NESTING } from '../io/limits.ts';
import type { FileLocation, JsonPath, Problem } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';

/** The result of parsing a JSONC file. */
export interface ParsedJson {
  /** The parsed value, or undefined if the text has a syntax error. */
  value: unknown;
  problems: Problem[];
  /**
   * Returns the position of the value at a path, or of its nearest ancestor if the value does not exist. The position
   * of an object's field is that of its key.
   */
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
/** The parser recovers cleanly from these errors, so the next error that it finds is real and not a side effect. */
const RECOVERABLE = ['CommaExpected', 'UnexpectedEndOfNumber', 'InvalidCharacter'];
/**
 * The errors for a backslash that starts no valid escape, as in a pasted Windows path. The string is then accepted with
 * its backslashes as they are written.
 */
const STRAY_BACKSLASH = ['InvalidEscapeCharacter', 'InvalidUnicode'];

/** Thrown from a visitor callback to stop the parser. */
const STOP = Symbol('stop');

type Container = Record<string, unknown> | unknown[];

/**
 * Parses a file's text. Syntax errors are returned in `problems`, and never thrown. `file` is used only in positions.
 */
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
    // At the end of the text the parser calls this with length 0, though no bracket closes. Keep the bracket on the
    // stack, so that the error that follows can say which one is open.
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

  // Most loads have no problem to locate, so the syntax tree is built only when a position is first needed.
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

/** Returns a function that converts a character offset to a line and column, by binary search of the line starts. */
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
