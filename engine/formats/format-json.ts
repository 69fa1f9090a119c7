// Writes JSON for people to read: one thing a line where it fits, and lists of points filled like text.

const LINE_WIDTH = 120;
/** A surface or a face stays on one line even past the width, so that a list of them reads as a table. */
const TABLE_ROW_WIDTH = 400;
const INDENT = '  ';

/** The text of a file, with its last newline. Fields that are undefined are left out. */
export function formatJson(value: unknown): string {
  return `${formatValue(value, '', false)}\n`;
}

function formatValue(value: unknown, indent: string, isArrayItem: boolean): string {
  const isRow = isArrayItem && !Array.isArray(value) && childrenOf(value).every(([, child]) => isAtom(child));
  const line = inline(value, isAtom(value) ? Infinity : isRow ? TABLE_ROW_WIDTH : LINE_WIDTH - indent.length - 16);
  if (line !== null && (indent !== '' || isAtom(value))) return line;
  const inner = indent + INDENT;
  const isList = Array.isArray(value);
  const entries = childrenOf(value).map(([label, child]) => label + formatValue(child, inner, isList));
  const lines = isList && value.every(Array.isArray) ? fillLines(entries, LINE_WIDTH - inner.length) : entries;
  return `${isList ? '[' : '{'}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${isList ? ']' : '}'}`;
}

/** A value on one line, or null if that takes more than `room` characters. */
export function inline(value: unknown, maxLength: number): string | null {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value) && value.length > maxLength) return null;
  let text = '';
  for (const [label, child] of childrenOf(value)) {
    const part = inline(child, maxLength - text.length);
    if (part === null || text.length + label.length + part.length > maxLength) return null;
    text += (text === '' ? '' : ', ') + label + part;
  }
  return Array.isArray(value) ? `[${text}]` : text === '' ? '{}' : `{ ${text} }`;
}

/** Whether a value is never broken over lines: a word, a number or a list of numbers. */
function isAtom(value: unknown): boolean {
  return typeof value !== 'object' || value === null || (Array.isArray(value) && value.every(Number.isFinite));
}

/** The entries of a list or object, each with what is written before it. */
function childrenOf(value: unknown): [label: string, child: unknown][] {
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value.map((child) => ['', child]);
  return Object.entries(value).flatMap(([key, child]) =>
    child === undefined ? [] : [[`${JSON.stringify(key)}: `, child]],
  );
}

function fillLines(entries: string[], width: number): string[] {
  const lines: string[] = [];
  for (const entry of entries) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + entry.length + 3 <= width) lines[lines.length - 1] = `${last}, ${entry}`;
    else lines.push(entry);
  }
  return lines;
}
