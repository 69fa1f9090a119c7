// Finds values in JSON text with comments, and changes them without touching the text round them.
import { createScanner, findNodeAtOffset, getNodePath, type Node, parseTree } from 'jsonc-parser';
import { inline } from '../formats/format-json.ts';
import type { JsonPath } from '../io/problems.ts';

/** A stretch of a text, from one offset up to another. */
export interface Range {
  from: number;
  to: number;
}

/** The one replacement that turns a text into another. */
export function differenceOf(before: string, after: string): Range & { insert: string } {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  let tail = 0;
  while (tail < shorter - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

/** Where the value at a path is written, or else the nearest thing that holds it. */
export function rangeOf(text: string, path: JsonPath): Range {
  let node = treeOf(text);
  for (const step of path) {
    const child = node && childOf(node, step);
    if (!child) break;
    node = child;
  }
  return node ? { from: node.offset, to: endOf(node) } : { from: 0, to: 0 };
}

/** The path of the value at an offset. In the space round a list's entry, it is that of the entry on the same line. */
export function pathAt(text: string, offset: number): JsonPath {
  const tree = treeOf(text);
  const node = tree && findNodeAtOffset(tree, offset, true);
  if (!node) return [];
  const isOnLine = (child: Node): boolean =>
    !text.slice(Math.min(offset, endOf(child)), Math.max(offset, child.offset)).includes('\n');
  const entry = node.type === 'array' ? node.children?.find(isOnLine) : undefined;
  return getNodePath(entry ?? (node.type === 'property' ? (node.children?.[0] ?? node) : node));
}

/** Turns the value at a path from `before` into `after`. Only what differs between them is written. */
export function rewrite(text: string, path: JsonPath, before: unknown, after: unknown): string {
  const node = nodeAt(text, path);
  let own = text.slice(node.offset, endOf(node));
  for (const [inner, value] of differences(before, after, [])) {
    own = value === undefined ? remove(own, inner) : set(own, inner, value);
  }
  return splice(text, node.offset, endOf(node), own);
}

/** Adds to the end of one of the level's lists, which is made if need be. */
export function append(text: string, list: string, value: unknown): { text: string; path: JsonPath } {
  const root = nodeAt(text, []);
  const node = childOf(root, list);
  if (node) return { text: addEntry(text, node, spell(value)), path: [list, node.children?.length ?? 0] };
  const indent = indentOf(text, root.children?.at(-1));
  const entries = indent === null ? spell(value) : `\n${indent}${indent}${spell(value)}\n${indent}`;
  return { text: addEntry(text, root, `${JSON.stringify(list)}: [${entries}]`), path: [list, 0] };
}

/** Copies an entry of a list, comments and all, to the place after it, and rewrites the copy. */
export function duplicate(
  text: string,
  path: JsonPath,
  before: unknown,
  after: unknown,
): { text: string; path: JsonPath } {
  const node = nodeAt(text, path);
  const copy = rewrite(text.slice(node.offset, endOf(node)), [], before, after);
  return { text: addAfter(text, node, copy), path: path.with(-1, Number(path.at(-1)) + 1) };
}

/** Takes out a field or an entry, with its comma, and its line if nothing else is on it. Comments beside it stay. */
export function remove(text: string, path: JsonPath): string {
  const node = nodeAt(text, path);
  const entry = node.parent?.type === 'property' ? node.parent : node;
  const siblings = entry.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(entry) - 1];
  const own = commaAfter(text, entry);
  const spare = own < 0 && previous ? commaAfter(text, previous) : -1;
  const head = spare < 0 ? text.slice(0, entry.offset) : splice(text.slice(0, entry.offset), spare, spare + 1, '');
  const tail = (own < 0 ? text : splice(text, own, own + 1, '')).slice(endOf(entry));
  const lineStart = head.lastIndexOf('\n') + 1;
  const startsLine = lineStart > 0 && head.slice(lineStart).trim() === '';
  if (startsLine && /^[ \t]*\r?\n/.test(tail)) return head.slice(0, lineStart) + tail.slice(tail.indexOf('\n') + 1);
  return startsLine || !previous ? head + tail.replace(/^[ \t]+/, '') : withoutEndingSpace(head) + tail;
}

function set(text: string, path: JsonPath, value: unknown): string {
  const holder = nodeAt(text, path.slice(0, -1));
  const key = path.at(-1);
  const node = key === undefined ? holder : childOf(holder, key);
  if (node) return splice(text, node.offset, endOf(node), spell(value));
  return addEntry(text, holder, `${JSON.stringify(key)}: ${spell(value)}`);
}

function* differences(before: unknown, after: unknown, path: JsonPath): Generator<[JsonPath, unknown]> {
  if (before === after) return;
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    for (const index of after.keys()) yield* differences(before[index], after[index], [...path, index]);
  } else if (isRecord(before) && isRecord(after)) {
    for (const key of new Set([...Object.keys(after), ...Object.keys(before)])) {
      yield* differences(before[key], after[key], [...path, key]);
    }
  } else yield [path, after];
}

function addEntry(text: string, holder: Node, entry: string): string {
  const last = holder.children?.at(-1);
  if (last) return addAfter(text, last, entry);
  const inside = text.slice(holder.offset + 1, endOf(holder) - 1);
  const pad = holder.type === 'object' ? ' ' : '';
  const kept = inside.trim() === '' ? pad : inside;
  return splice(text, holder.offset + 1, endOf(holder) - 1, pad + entry + kept);
}

/** The new entry gets a line of its own if its sibling has one, and a comma after it if its sibling has. */
function addAfter(text: string, sibling: Node, entry: string): string {
  const comma = commaAfter(text, sibling);
  const end = comma < 0 ? endOf(sibling) : comma + 1;
  const indent = indentOf(text, sibling);
  const remark = indent === null ? '' : (/^[ \t]*(\/\/[^\n]*|\/\*.*?\*\/)/.exec(text.slice(end))?.[0] ?? '');
  const added = remark + (indent === null ? ' ' : `\n${indent}`) + entry;
  return splice(text, end, end + remark.length, comma < 0 ? `,${added}` : `${added},`);
}

/** The space before a node that starts its line, or else null. */
function indentOf(text: string, node: Node | undefined): string | null {
  if (!node) return null;
  const before = text.slice(text.lastIndexOf('\n', node.offset) + 1, node.offset);
  return before.trim() === '' ? before : null;
}

/** The offset of the comma that follows a node, or -1. */
function commaAfter(text: string, node: Node): number {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : -1;
}

/** As much of the text as can be parsed. */
export function treeOf(text: string): Node | undefined {
  try {
    return parseTree(text, [], { allowTrailingComma: true });
  } catch {
    // The brackets are nested past the stack's depth, which the loader reports.
    return undefined;
  }
}

function nodeAt(text: string, path: JsonPath): Node {
  const node = path.reduce<Node | undefined>((holder, step) => holder && childOf(holder, step), treeOf(text));
  if (!node) throw new Error(`the text has nothing at ${JSON.stringify(path)}`);
  return node;
}

/** Of a field that is given twice, the last counts. */
function childOf(node: Node, step: string | number): Node | undefined {
  if (node.type === 'array') return node.children?.[Number(step)];
  return node.children?.findLast((field) => field.children?.[0].value === step)?.children?.[1];
}

function withoutEndingSpace(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end);
}

const endOf = (node: Node): number => node.offset + node.length;
const spell = (value: unknown): string => inline(value, Number.POSITIVE_INFINITY) ?? 'null';
const splice = (text: string, from: number, to: number, insert: string): string =>
  text.slice(0, from) + insert + text.slice(to);
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
