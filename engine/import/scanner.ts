// Reads the words, numbers and quoted strings of a .map, and keeps count of its lines.
import type { Spot } from './map-file.ts';

const code = (letter: string): number => letter.charCodeAt(0);
const [NEWLINE, SPACE, QUOTE, SLASH, SEMICOLON, MINUS, DOT, ZERO, NINE] = [...'\n "/;-.09'].map(code);
const [CLOSE_PAREN, CLOSE_BRACKET, CLOSE_BRACE] = [...')]}'].map(code);
/** With no more digits than this, a decimal is a whole number divided exactly by a power of ten. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power): number => Number(`1e${power}`));
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** How C libraries print what is no number. Editors save these after dividing by zero. */
const NOT_A_NUMBER = /^[+-]?(nan|inf|1\.#)/i;
/** What may follow the quote that ends a value. Any other quote is part of the value. */
const AFTER_VALUE = /[ \t]*(\n|$|[{}]|\/\/|;[^"\n]*(\n|$))|[ \t]+"[^"\n]*"[ \t]+"/y;

/** What `peek` gives at the end of the text. */
export const END = -1;

/** A fault in the syntax. The parser catches it, and carries on from the next line. */
export class Mistake {
  constructor(
    readonly spot: Spot,
    readonly message: string,
  ) {}
}

/** A cursor in the text of a .map, whose lines end in `\n`. */
export class Scanner {
  private at = 0;
  private line = 1;
  private lineStart = 0;
  /** The end of the last thing that was read. */
  private taken = 0;

  constructor(private readonly text: string) {}

  spot(): Spot {
    return { line: this.line, column: this.at - this.lineStart + 1 };
  }

  /** Skips space and comments, and gives the code of the next character. */
  peek(): number {
    const { text } = this;
    while (this.at < text.length) {
      const next = text.charCodeAt(this.at);
      if (next <= SPACE) {
        this.at++;
        if (next === NEWLINE) {
          this.line++;
          this.lineStart = this.at;
        }
      } else if (next === SEMICOLON || (next === SLASH && text.charCodeAt(this.at + 1) === SLASH)) this.skipLine();
      else return next;
    }
    return END;
  }

  /** Takes the next character if it is this one. */
  take(mark: string): boolean {
    if (this.peek() !== code(mark)) return false;
    this.taken = ++this.at;
    return true;
  }

  expect(mark: string, what: string): void {
    if (!this.take(mark)) throw this.lacking(`"${mark}" ${what}`);
  }

  /** Whether a number comes next on this line. */
  hasNumber(): boolean {
    let next = this.text.charCodeAt(this.at);
    while (next <= SPACE && next !== NEWLINE) next = this.text.charCodeAt(++this.at);
    return next === MINUS || (next >= ZERO && next <= NINE);
  }

  /** Whether the text goes on with these characters, even if they are a comment. */
  startsWith(start: string): boolean {
    return this.text.startsWith(start, this.at);
  }

  skipLine(): void {
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  /** Everything up to the next space, or else a quoted string. */
  word(): string {
    if (this.peek() === QUOTE) return this.key();
    const start = this.at;
    while (this.text.charCodeAt(this.at) > SPACE) this.at++;
    this.taken = this.at;
    return this.text.slice(start, this.at);
  }

  number(what: string): number {
    const { text } = this;
    const sign = this.peek() === MINUS ? -1 : 1;
    let end = sign < 0 ? this.at + 1 : this.at;
    let whole = 0;
    let digits = 0;
    let point = -1;
    let isPlain = true;
    for (; end < text.length; end++) {
      const next = text.charCodeAt(end);
      if (next >= ZERO && next <= NINE) {
        whole = whole * 10 + (next - ZERO);
        digits++;
      } else if (next === DOT && point < 0) point = digits;
      else if (next <= SPACE || next === CLOSE_PAREN || next === CLOSE_BRACKET || next === CLOSE_BRACE) break;
      else if (next === SLASH || next === SEMICOLON) break;
      else isPlain = false;
    }
    let value: number;
    if (isPlain && digits > 0) {
      if (digits > EXACT_DIGITS) value = Number(text.slice(this.at, end));
      else value = (sign * whole) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
    } else {
      const word = text.slice(this.at, end);
      if (!DECIMAL.test(word) && !NOT_A_NUMBER.test(word)) throw this.lacking(`a number ${what}`);
      value = Number(word);
      if (word.endsWith('(ind')) end++;
    }
    this.taken = this.at = end;
    return value;
  }

  /** A quoted string, which ends at the next quote. */
  key(): string {
    const end = this.quoteOnLine(this.at + 1);
    if (end < 0) throw this.unclosed();
    return this.quotedUpTo(end);
  }

  /** A quoted string that may hold quotes, end in a backslash, or run over several lines. */
  value(key: string): string {
    const { text } = this;
    const { line } = this;
    if (this.peek() !== QUOTE || this.line !== line) throw this.lacking(`a value in quotes for "${key.slice(0, 40)}"`);
    const first = this.quoteOnLine(this.at + 1);
    for (let end = first; end >= 0; end = this.quoteOnLine(end + 1)) {
      AFTER_VALUE.lastIndex = end + 1;
      if (AFTER_VALUE.test(text)) return this.quotedUpTo(end).replaceAll('\\"', '"');
    }
    if (first >= 0) return this.quotedUpTo(first);
    // A quote that ends a later line closes this value; one that starts a key does not.
    const end = text.indexOf('"', this.at + 1);
    if (end < 0 || text.charCodeAt(end + 1) !== NEWLINE) throw this.unclosed();
    const value = this.quotedUpTo(end);
    this.line += value.split('\n').length - 1;
    this.lineStart = text.lastIndexOf('\n', end) + 1;
    return value;
  }

  /** Whether the text ends within the current line, with no brace to close it. */
  isCutOff(): boolean {
    return !/[\n}]/.test(this.text.slice(this.at));
  }

  unexpected(wanted: string): Mistake {
    const word = this.text.slice(this.at, this.at + 24).split(/\s/)[0];
    const found = word ? JSON.stringify(word) : 'the end of the line';
    return new Mistake(this.spot(), `expected ${wanted}, but found ${found}`);
  }

  /** Where a line ends too soon, the mistake is there and not on the next, so this goes back. */
  private lacking(wanted: string): Mistake {
    const skipped = this.text.slice(this.taken, this.at).split('\n').length - 1;
    if (skipped > 0 && this.at < this.text.length) {
      this.line -= skipped;
      this.at = this.taken;
      this.lineStart = this.text.lastIndexOf('\n', this.at - 1) + 1;
    }
    return this.unexpected(wanted);
  }

  private unclosed(): Mistake {
    return new Mistake(this.spot(), 'this string has no closing quote; add one');
  }

  private quoteOnLine(from: number): number {
    for (let i = from; i < this.text.length; i++) {
      const next = this.text.charCodeAt(i);
      if (next === QUOTE) return i;
      if (next === NEWLINE) break;
    }
    return -1;
  }

  private quotedUpTo(end: number): string {
    const inside = this.text.slice(this.at + 1, end);
    this.taken = this.at = end + 1;
    return inside;
  }
}
