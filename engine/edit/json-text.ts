// Finds and edits values in the text of JSON with comments (JSONC). An edit changes as little text as it can, so the
// author's formatting and comments are preserved. Each editing function returns the new text.
import { createScanner, findNodeAtOffset, getNodePath, type Node, parseTree } from 'jsonc-parser';
import { formatInline } from '../formats/format-json.ts';
import type { JsonPath } from '../io/problems.ts';

/** A range of character offsets. `from` is inclusive and `to` is exclusive. */
export interface TextRange {
  from: number;
  to: number;
}

/** Returns the smallest single replacement that turns `before` into `after`. The range refers to `before`. */
export function diffText(before: string, after: string): TextRange & { insert: string } {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  let tail = 0;
  while (tail < shorter - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

/** Returns the range of the value at a path. If there is no such value, it returns that of the nearest ancestor. */
export function rangeAtPath(text: string, path: JsonPath): TextRange {
  let node = parseJsonTree(text);
  for (const step of path) {
    const child = node && childOf(node, step);
    if (!child) break;
    node = child;
  }
  return node ? { from: node.offset, to: endOf(node) } : { from: 0, to: 0 };
}

/** Returns the path of the value at an offset. Between the entries of a list, it picks the entry on the same line. */
export function pathAtOffset(text: string, offset: number): JsonPath {
  const tree = parseJsonTree(text);
  const node = tree && findNodeAtOffset(tree, offset, true);
  if (!node) return [];
  const isOnLine = (child: Node): boolean =>
    !text.slice(Math.min(offset, endOf(child)), Math.max(offset, child.offset)).includes('\n');
  const entry = node.type === 'array' ? node.children?.find(isOnLine) : undefined;
  return getNodePath(entry ?? (node.type === 'property' ? (node.children?.[0] ?? node) : node));
}

/** Changes the value at a path from `before` to `after`. Only the parts that differ between them are rewritten. */
export function rewriteValue(text: string, path: JsonPath, before: unknown, after: unknown): string {
  const node = nodeAt(text, path);
  let valueText = text.slice(node.offset, endOf(node));
  for (const [inner, value] of changedValues(before, after, [])) {
    valueText = value === undefined ? removeEntry(valueText, inner) : setValue(valueText, inner, value);
  }
  return splice(text, node.offset, endOf(node), valueText);
}

/**
 * Appends a value to a top-level list, which is created if it is missing. Returns the text and the new entry's path.
 */
export function appendToList(text: string, list: string, value: unknown): { text: string; path: JsonPath } {
  const root = nodeAt(text, []);
  const node = childOf(root, list);
  if (node) return { text: addEntry(text, node, formatValue(value)), path: [list, node.children?.length ?? 0] };
  const indent = indentOf(text, root.children?.at(-1));
  const entries = indent === null ? formatValue(value) : `\n${indent}${indent}${formatValue(value)}\n${indent}`;
  return { text: addEntry(text, root, `${JSON.stringify(list)}: [${entries}]`), path: [list, 0] };
}

/**
 * Inserts a copy of a list entry, with the comments inside it, after the original. The copy is changed from `before` to
 * `after`, as by `rewriteValue`. Returns the text and the copy's path.
 */
export function duplicateEntry(
  text: string,
  path: JsonPath,
  before: unknown,
  after: unknown,
): { text: string; path: JsonPath } {
  const node = nodeAt(text, path);
  const copy = rewriteValue(text.slice(node.offset, endOf(node)), [], before, after);
  return { text: addAfter(text, node, copy), path: path.with(-1, Number(path.at(-1)) + 1) };
}

/** Removes a field or list entry with its comma, and also its line if that becomes empty. Comments beside it stay. */
export function removeEntry(text: string, path: JsonPath): string {
  const node = nodeAt(text, path);
  const entry = node.parent?.type === 'property' ? node.parent : node;
  const siblings = entry.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(entry) - 1];
  const ownComma = commaAfter(text, entry);
  // A last entry has no comma of its own, so the comma before it is removed instead.
  const previousComma = ownComma < 0 && previous ? commaAfter(text, previous) : -1;
  const head =
    previousComma < 0
      ? text.slice(0, entry.offset)
      : splice(text.slice(0, entry.offset), previousComma, previousComma + 1, '');
  const tail = (ownComma < 0 ? text : splice(text, ownComma, ownComma + 1, '')).slice(endOf(entry));
  const lineStart = head.lastIndexOf('\n') + 1;
  const startsLine = lineStart > 0 && head.slice(lineStart).trim() === '';
  if (startsLine && /^[ \t]*\r?\n/.test(tail)) return head.slice(0, lineStart) + tail.slice(tail.indexOf('\n') + 1);
  return startsLine || !previous ? head + tail.replace(/^[ \t]+/, '') : trimTrailingSpace(head) + tail;
}

function setValue(text: string, path: JsonPath, value: unknown): string {
  const container = nodeAt(text, path.slice(0, -1));
  const key = path.at(-1);
  const node = key === undefined ? container : childOf(container, key);
  if (node) return splice(text, node.offset, endOf(node), formatValue(value));
  return addEntry(text, container, `${JSON.stringify(key)}: ${formatValue(value)}`);
}

/** Yields the path and new value of each difference. The value is undefined for a field that was removed. */
function* changedValues(before: unknown, after: unknown, path: JsonPath): Generator<[JsonPath, unknown]> {
  if (before === after) return;
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    for (const index of after.keys()) yield* changedValues(before[index], after[index], [...path, index]);
  } else if (isRecord(before) && isRecord(after)) {
    for (const key of new Set([...Object.keys(after), ...Object.keys(before)])) {
      yield* changedValues(before[key], after[key], [...path, key]);
    }
  } else yield [path, after];
}

function addEntry(text: string, container: Node, entry: string): string {
  const last = container.children?.at(-1);
  if (last) return addAfter(text, last, entry);
  const inside = text.slice(container.offset + 1, endOf(container) - 1);
  const pad = container.type === 'object' ? ' ' : '';
  const kept = inside.trim() === '' ? pad : inside;
  return splice(text, container.offset + 1, endOf(container) - 1, pad + entry + kept);
}

/**
 * Inserts an entry after a sibling, in the same style: on a line of its own if the sibling is, and with a trailing
 * comma if the sibling has one.
 */
function addAfter(text: string, sibling: Node, entry: string): string {
  const comma = commaAfter(text, sibling);
  const end = comma < 0 ? endOf(sibling) : comma + 1;
  const indent = indentOf(text, sibling);
  const trailingComment = indent === null ? '' : (/^[ \t]*(\/\/[^\n]*|\/\*.*?\*\/)/.exec(text.slice(end))?.[0] ?? '');
  const added = trailingComment + (indent === null ? ' ' : `\n${indent}`) + entry;
  return splice(text, end, end + trailingComment.length, comma < 0 ? `,${added}` : `${added},`);
}

/** Returns the indentation of a node, or null if the node is not the first thing on its line. */
function indentOf(text: string, node: Node | undefined): string | null {
  if (!node) return null;
  const before = text.slice(text.lastIndexOf('\n', node.offset) + 1, node.offset);
  return before.trim() === '' ? before : null;
}

/** Returns the offset of the comma that follows a node, or -1. */
function commaAfter(text: string, node: Node): number {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : -1;
}

/** Parses as much of the text as possible, ignoring syntax errors. Returns undefined if nothing can be parsed. */
export function parseJsonTree(text: string): Node | undefined {
  try {
    return parseTree(text, [], { allowTrailingComma: true });
  } catch {
    // The brackets are nested so deeply that the parser overflowed the stack. The loader reports this.
    return undefined;
  }
}

function nodeAt(text: string, path: JsonPath): Node {
  const node = path.reduce<Node | undefined>(
    (container, step) => container && childOf(container, step),
    parseJsonTree(text),
  );
  if (!node) throw new Error(`the text has nothing at ${JSON.stringify(path)}`);
  return node;
}

/** Returns the value at an index or key of a node. If a key occurs twice, the last occurrence is used. */
function childOf(node: Node, step: string | number): Node | undefined {
  if (node.type === 'array') return node.children?.[Number(step)];
  return node.children?.findLast((field) => field.children?.[0].value === step)?.children?.[1];
}

function trimTrailingSpace(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end);
}

const endOf = (node: Node): number => node.offset + node.length;
const formatValue = (value: unknown): string => formatInline(value, Number.POSITIVE_INFINITY) ?? 'null';
const splice = (text: string, from: number, to: number, insert: string): string =>
  text.slice(0, from) + insert + text.slice(to);
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
