// What a JSON Schema and a level's own names can say at a place in its text: completions, and help.
import { createScanner, findNodeAtLocation, getLocation, getNodeValue, type Node } from 'jsonc-parser';
import type { JsonPath } from '../io/problems.ts';
import type { JsonSchema } from './json-schema.ts';
import { type Range, treeOf } from './json-text.ts';

/** The materials and prefabs that the level can use. */
export interface Names {
  materials: string[];
  prefabs: string[];
}

/** Something that could be written. In `insert`, `CURSOR` marks where typing goes on. */
export interface Suggestion {
  label: string;
  kind: 'field' | 'value' | 'material' | 'prefab';
  insert: string;
  about?: string;
}

export const CURSOR = '\0';

const BLANKS: Record<string, string> = {
  string: `"${CURSOR}"`,
  array: `[${CURSOR}]`,
  object: `{ ${CURSOR} }`,
};

/** Suggestions for the word at an offset, and the text that one replaces. */
export function suggestAt(
  text: string,
  offset: number,
  root: JsonSchema,
  names: Names,
): Range & { options: Suggestion[] } {
  const word = wordAt(text, offset);
  if (!word) return { from: offset, to: offset, options: [] };
  // With the word out of the way, what is round it parses as though nothing had been typed yet.
  const blanked = `${text.slice(0, word.from)}""${text.slice(word.to)}`;
  const { path, isAtPropertyKey } = getLocation(blanked, word.from + 1);
  const tree = treeOf(blanked);
  if (!isAtPropertyKey) return { ...word, options: valuesFor(schemasAt(root, tree, path), path, names) };

  const holder = path.slice(0, -1);
  const present = (tree && findNodeAtLocation(tree, holder))?.children?.map((field) => field.children?.[0].value) ?? [];
  const rest = text.slice(word.to, word.to + 200);
  const options = new Map<string, Suggestion>();
  for (const schema of schemasAt(root, tree, holder)) {
    for (const label of Object.keys(schema.properties ?? {}).filter((name) => !present.includes(name))) {
      const own = schemasAt(root, tree, [...holder, label]);
      const blank = BLANKS[String(own.find(({ type }) => type)?.type)] ?? CURSOR;
      const value = /^\s*:/.test(rest) ? '' : `: ${blank}${/^\s*"/.test(rest) ? ',' : ''}`;
      options.set(label, { label, kind: 'field', insert: JSON.stringify(label) + value, about: aboutOf(own) });
    }
  }
  if (holder.at(-1) === 'swap') return { ...word, options: named(names.materials, 'material') };
  return { ...word, options: [...options.values()] };
}

/** What the schema says of the field at an offset, or of the entity type that is named there. */
export function helpAt(
  text: string,
  offset: number,
  root: JsonSchema,
): (Range & { title: string; about: string }) | null {
  const word = wordAt(text, offset);
  if (!word || word.from === word.to) return null;
  const tree = treeOf(text);
  const { path, isAtPropertyKey } = getLocation(text, word.from + 1);
  const field = path.slice(0, path.findLastIndex((step) => typeof step === 'string') + 1);
  const schemas = schemasAt(root, tree, field);
  const written = text.slice(word.from, word.to);
  const choice = isAtPropertyKey ? undefined : schemas.find((schema) => JSON.stringify(schema.const) === written);
  if (choice?.description) return { ...word, title: String(choice.const), about: choice.description };
  const about = aboutOf(schemas);
  return about ? { ...word, title: String(field.at(-1)), about } : null;
}

/** The string or bare word that an offset is in, which may be empty; null in a comment. */
function wordAt(text: string, offset: number): Range | null {
  const scanner = createScanner(text);
  do scanner.scan();
  while (scanner.getPosition() < Math.min(offset, text.length));
  const from = scanner.getTokenOffset();
  const token = text.slice(from, scanner.getPosition());
  if (token.startsWith('/')) return null;
  if (token.startsWith('"') && (token.length < 2 || !token.endsWith('"'))) return { from, to: offset };
  return /^["\w-]/.test(token) ? { from, to: from + token.length } : { from: offset, to: offset };
}

/** Every schema that may describe the value at a path. */
function schemasAt(root: JsonSchema, tree: Node | undefined, path: JsonPath): JsonSchema[] {
  let node = tree;
  let schemas = spread(root, root, node);
  for (const step of path) {
    const child = node && findNodeAtLocation(node, [step]);
    schemas = schemas.flatMap((schema) => spread(childSchema(schema, step), root, child));
    node = child;
  }
  return schemas;
}

function childSchema({ properties, additionalProperties, items }: JsonSchema, step: string | number): unknown {
  if (typeof step === 'number') return Array.isArray(items) ? items[step] : items;
  return properties && Object.hasOwn(properties, step) ? properties[step] : additionalProperties;
}

/** A schema and all that it refers to or chooses among. A rule for one type of entity counts if `node` has that type. */
function spread(part: unknown, root: JsonSchema, node: Node | undefined): JsonSchema[] {
  if (typeof part !== 'object' || part === null) return [];
  const schema = part as JsonSchema;
  const { $ref, allOf = [], anyOf = [], oneOf = [] } = schema;
  const target = $ref && (root.definitions as Record<string, JsonSchema>)?.[$ref.slice($ref.lastIndexOf('/') + 1)];
  const holds = Object.entries((schema.if as JsonSchema | undefined)?.properties ?? {}).every(([key, wanted]) => {
    const field = node && findNodeAtLocation(node, [key]);
    return field && getNodeValue(field) === (wanted as JsonSchema).const;
  });
  const parts = [target, ...allOf, ...anyOf, ...oneOf, holds && schema.then];
  return [schema, ...parts.flatMap((each) => spread(each, root, node))];
}

function aboutOf(schemas: JsonSchema[]): string | undefined {
  return schemas.find((schema) => schema.description && schema.const === undefined)?.description;
}

function valuesFor(schemas: JsonSchema[], path: JsonPath, names: Names): Suggestion[] {
  const [holder, key] = path.slice(-2);
  if (key === 'prefab') return named(names.prefabs, 'prefab');
  const isSide = holder === 'surfaces' && typeof key === 'string';
  if (key === 'material' || holder === 'swap' || isSide) return named(names.materials, 'material');
  return schemas.flatMap((schema) => {
    const isSwitch = [schema.type].flat().includes('boolean');
    const values = schema.enum ?? (schema.const === undefined ? (isSwitch ? [true, false] : []) : [schema.const]);
    const about = schema.const === undefined ? undefined : schema.description;
    return values.map(
      (value): Suggestion => ({ label: String(value), kind: 'value', insert: JSON.stringify(value), about }),
    );
  });
}

function named(names: string[], kind: Suggestion['kind']): Suggestion[] {
  return names.map((label) => ({ label, kind, insert: JSON.stringify(label) }));
}
