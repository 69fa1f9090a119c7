// The tokeniser for .map files. It reads words, numbers and quoted strings on demand, and tracks the line and column.
import type { MapPosition } from './map-file.ts';

const code = (character: string): number => character.charCodeAt(0);
const [NEWLINE, SPACE, QUOTE, SLASH, SEMICOLON, MINUS, DOT, ZERO, NINE] = [...'\n "/;-.09'].map(code);
const [CLOSE_PAREN, CLOSE_BRACKET, CLOSE_BRACE] = [...')]}'].map(code);
/** A decimal with at most this many digits can be parsed exactly, as an integer divided by a power of ten. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power): number => Number(`1e${power}`));
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Matches NaN and infinity as C libraries print them. Map editors save such values after a division by zero. */
const NOT_A_NUMBER = /^[+-]?(nan|inf|1\.#)/i;
/** Matches the text that may follow a value's closing quote. A quote followed by anything else is part of the value. */
const AFTER_VALUE = /[ \t]*(\n|$|[{}]|\/\/|;[^"\n]*(\n|$))|[ \t]+"[^"\n]*"[ \t]+"/y;

/** The value that `peek` returns at the end of the text. */
export const END_OF_TEXT = -1;

/** A syntax error, thrown by the scanner or the parser. The parser catches it, and continues on the next line. */
export class MapSyntaxError {
  constructor(
    readonly position: MapPosition,
    readonly message: string,
  ) {}
}

/** A cursor in the text of a .map. The lines of the text must end in `\n`. */
export class MapScanner {
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  /** The offset just after the last token that was read. */
  private tokenEnd = 0;

  constructor(private readonly text: string) {}

  position(): MapPosition {
    return { line: this.line, column: this.offset - this.lineStart + 1 };
  }

  /** Skips white space and comments, and returns the code of the next character without consuming it. */
  peek(): number {
    const { text } = this;
    while (this.offset < text.length) {
      const next = text.charCodeAt(this.offset);
      if (next <= SPACE) {
        this.offset++;
        if (next === NEWLINE) {
          this.line++;
          this.lineStart = this.offset;
        }
      } else if (next === SEMICOLON || (next === SLASH && text.charCodeAt(this.offset + 1) === SLASH)) this.skipLine();
      else return next;
    }
    return END_OF_TEXT;
  }

  /** Consumes the next character if it is the given one, and returns whether it was. */
  accept(character: string): boolean {
    if (this.peek() !== code(character)) return false;
    this.tokenEnd = ++this.offset;
    return true;
  }

  /** Consumes the text that a sticky pattern matches at the next token, and returns it. Returns null if none does. */
  acceptMatch(pattern: RegExp): string | null {
    this.peek();
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.text)?.[0] ?? null;
    if (text !== null) this.tokenEnd = this.offset += text.length;
    return text;
  }

  /** Consumes the given character, or throws. `context` goes into the error message, as in "to start a face". */
  expect(character: string, context: string): void {
    if (!this.accept(character)) throw this.missingTokenError(`"${character}" ${context}`);
  }

  /** Skips spaces, and returns whether a number comes next on the current line. */
  hasNumber(): boolean {
    let next = this.text.charCodeAt(this.offset);
    while (next <= SPACE && next !== NEWLINE) next = this.text.charCodeAt(++this.offset);
    return next === MINUS || (next >= ZERO && next <= NINE);
  }

  /** Returns whether these characters are at the cursor. It skips nothing, so it can also match a comment. */
  startsWith(start: string): boolean {
    return this.text.startsWith(start, this.offset);
  }

  skipLine(): void {
    const end = this.text.indexOf('\n', this.offset);
    this.offset = end < 0 ? this.text.length : end;
  }

  /** Reads a quoted string, or else everything up to the next white space. */
  readWord(): string {
    if (this.peek() === QUOTE) return this.readKey();
    const start = this.offset;
    while (this.text.charCodeAt(this.offset) > SPACE) this.offset++;
    this.tokenEnd = this.offset;
    return this.text.slice(start, this.offset);
  }

  /** Reads a number, or throws with `context` in the message. Returns NaN for the C spellings of NaN and infinity. */
  readNumber(context: string): number {
    const { text } = this;
    const sign = this.peek() === MINUS ? -1 : 1;
    let end = sign < 0 ? this.offset + 1 : this.offset;
    let mantissa = 0;
    let digits = 0;
    let point = -1;
    let isPlain = true;
    for (; end < text.length; end++) {
      const next = text.charCodeAt(end);
      if (next >= ZERO && next <= NINE) {
        mantissa = mantissa * 10 + (next - ZERO);
        digits++;
      } else if (next === DOT && point < 0) point = digits;
      else if (next <= SPACE || next === CLOSE_PAREN || next === CLOSE_BRACKET || next === CLOSE_BRACE) break;
      else if (next === SLASH || next === SEMICOLON) break;
      else isPlain = false;
    }
    let value: number;
    if (isPlain && digits > 0) {
      if (digits > EXACT_DIGITS) value = Number(text.slice(this.offset, end));
      else value = (sign * mantissa) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
    } else {
      const word = text.slice(this.offset, end);
      if (!DECIMAL.test(word) && !NOT_A_NUMBER.test(word)) throw this.missingTokenError(`a number ${context}`);
      value = Number(word);
      // Microsoft's C library prints `-nan(ind)`, and the loop above stopped at its closing bracket.
      if (word.endsWith('(ind')) end++;
    }
    this.tokenEnd = this.offset = end;
    return value;
  }

  /** Reads the quoted string at the cursor, which ends at the next quote on the same line. */
  readKey(): string {
    const end = this.findQuoteOnLine(this.offset + 1);
    if (end < 0) throw this.unclosedStringError();
    return this.readQuotedUpTo(end);
  }

  /** Reads the quoted value of `key`. A value may contain quotes, end in a backslash, or span several lines. */
  readValue(key: string): string {
    const { text } = this;
    const { line } = this;
    if (this.peek() !== QUOTE || this.line !== line)
      throw this.missingTokenError(`a value in quotes for "${key.slice(0, 40)}"`);
    const first = this.findQuoteOnLine(this.offset + 1);
    for (let end = first; end >= 0; end = this.findQuoteOnLine(end + 1)) {
      AFTER_VALUE.lastIndex = end + 1;
      if (AFTER_VALUE.test(text)) return this.readQuotedUpTo(end).replaceAll('\\"', '"');
    }
    if (first >= 0) return this.readQuotedUpTo(first);
    // The value has no closing quote on this line. The next quote closes it only if that quote ends its line. Otherwise
    // that quote starts the next key.
    const end = text.indexOf('"', this.offset + 1);
    if (end < 0 || text.charCodeAt(end + 1) !== NEWLINE) throw this.unclosedStringError();
    const value = this.readQuotedUpTo(end);
    this.line += value.split('\n').length - 1;
    this.lineStart = text.lastIndexOf('\n', end) + 1;
    return value;
  }

  /** Returns whether the text ends on the current line, with no closing brace after the cursor. */
  isTruncated(): boolean {
    return !/[\n}]/.test(this.text.slice(this.offset));
  }

  unexpectedTokenError(expected: string): MapSyntaxError {
    const word = this.text.slice(this.offset, this.offset + 24).split(/\s/)[0];
    const found = word ? JSON.stringify(word) : 'the end of the line';
    return new MapSyntaxError(this.position(), `expected ${expected}, but found ${found}`);
  }

  /**
   * Returns the error for a missing token. If the line ended too early, the cursor has already moved on to a later
   * line, so this moves it back to report the error on the right line.
   */
  private missingTokenError(expected: string): MapSyntaxError {
    const skipped = this.text.slice(this.tokenEnd, this.offset).split('\n').length - 1;
    if (skipped > 0 && this.offset < this.text.length) {
      this.line -= skipped;
      this.offset = this.tokenEnd;
      this.lineStart = this.text.lastIndexOf('\n', this.offset - 1) + 1;
    }
    return this.unexpectedTokenError(expected);
  }

  private unclosedStringError(): MapSyntaxError {
    return new MapSyntaxError(this.position(), 'this string has no closing quote; add one');
  }

  /** Returns the offset of the next quote on the line, or -1. */
  private findQuoteOnLine(from: number): number {
    for (let i = from; i < this.text.length; i++) {
      const next = this.text.charCodeAt(i);
      if (next === QUOTE) return i;
      if (next === NEWLINE) break;
    }
    return -1;
  }

  private readQuotedUpTo(end: number): string {
    const inside = this.text.slice(this.offset + 1, end);
    this.tokenEnd = this.offset = end + 1;
    return inside;
  }
}
