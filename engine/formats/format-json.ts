// A JSON pretty-printer for files that people edit. A value that fits on one line stays on one line, and a list of
// points is wrapped like a paragraph of text.

const LINE_WIDTH = 120;
/**
 * The longest line for a flat object in a list, such as a surface or a face. Such objects may exceed `LINE_WIDTH`, so
 * that the list reads as a table with one row for each.
 */
const TABLE_ROW_WIDTH = 400;
const INDENT = '  ';

/** Formats a value as the text of a JSON file, with a final newline. Fields that are undefined are omitted. */
export function formatJson(value: unknown): string {
  return `${formatValue(value, '', false)}\n`;
}

function formatValue(value: unknown, indent: string, isArrayItem: boolean): string {
  const isRow = isArrayItem && !Array.isArray(value) && childrenOf(value).every(([, child]) => isAtom(child));
  const line = formatInline(
    value,
    isAtom(value) ? Infinity : isRow ? TABLE_ROW_WIDTH : LINE_WIDTH - indent.length - 16,
  );
  if (line !== null && (indent !== '' || isAtom(value))) return line;
  const inner = indent + INDENT;
  const isList = Array.isArray(value);
  const entries = childrenOf(value).map(([label, child]) => label + formatValue(child, inner, isList));
  const lines = isList && value.every(Array.isArray) ? fillLines(entries, LINE_WIDTH - inner.length) : entries;
  return `${isList ? '[' : '{'}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${isList ? ']' : '}'}`;
}

/**
 * Formats a value on one line. Returns null for an object or array whose contents need more than `maxLength`
 * characters.
 */
export function formatInline(value: unknown, maxLength: number): string | null {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value) && value.length > maxLength) return null;
  let text = '';
  for (const [label, child] of childrenOf(value)) {
    const part = formatInline(child, maxLength - text.length);
    if (part === null || text.length + label.length + part.length > maxLength) return null;
    text += (text === '' ? '' : ', ') + label + part;
  }
  return Array.isArray(value) ? `[${text}]` : text === '' ? '{}' : `{ ${text} }`;
}

/** Returns whether a value is never split over lines: a primitive, or an array of numbers. */
function isAtom(value: unknown): boolean {
  return typeof value !== 'object' || value === null || (Array.isArray(value) && value.every(Number.isFinite));
}

/**
 * Returns the entries of an array or object. The label is the text before the value: `"key": `, or empty in an array.
 */
function childrenOf(value: unknown): [label: string, child: unknown][] {
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value.map((child) => ['', child]);
  return Object.entries(value).flatMap(([key, child]) =>
    child === undefined ? [] : [[`${JSON.stringify(key)}: `, child]],
  );
}

/** Joins entries with commas, putting as many on each line as fit in `width` columns. */
function fillLines(entries: string[], width: number): string[] {
  const lines: string[] = [];
  for (const entry of entries) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + entry.length + 3 <= width) lines[lines.length - 1] = `${last}, ${entry}`;
    else lines.push(entry);
  }
  return lines;
}
