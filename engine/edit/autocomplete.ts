// Autocompletion and hover help for a level's JSON text. Suggestions come from the JSON Schema, and from the names of
// the level's materials and prefabs.
import { createScanner, findNodeAtLocation, getLocation, getNodeValue, type Node } from 'jsonc-parser';
import type { JsonPath } from '../io/problems.ts';
import type { JsonSchema } from './json-schema.ts';
import { parseJsonTree, type TextRange } from './json-text.ts';

/** The names of the materials and prefabs that the level can use. */
export interface LevelNames {
  materials: string[];
  prefabs: string[];
}

/** One completion. `insert` is the text to insert, and may contain `CURSOR`. */
export interface Suggestion {
  label: string;
  kind: 'field' | 'value' | 'material' | 'prefab';
  insert: string;
  about?: string;
}

/** Marks where the cursor goes in the inserted text. */
export const CURSOR = '\0';

/** The text that is inserted after a new field's name, by the field's type. */
const EMPTY_VALUES: Record<string, string> = {
  string: `"${CURSOR}"`,
  array: `[${CURSOR}]`,
  object: `{ ${CURSOR} }`,
};

/** Returns the completions for the word at an offset, and the range of text that a completion replaces. */
export function suggestAt(
  text: string,
  offset: number,
  root: JsonSchema,
  names: LevelNames,
): TextRange & { options: Suggestion[] } {
  const word = wordAt(text, offset);
  if (!word) return { from: offset, to: offset, options: [] };
  // Replace the half-typed word with an empty string, so that the text around it parses.
  const blanked = `${text.slice(0, word.from)}""${text.slice(word.to)}`;
  const { path, isAtPropertyKey } = getLocation(blanked, word.from + 1);
  const tree = parseJsonTree(blanked);
  if (!isAtPropertyKey) return { ...word, options: suggestValues(schemasAt(root, tree, path), path, names) };

  const parent = path.slice(0, -1);
  const present = (tree && findNodeAtLocation(tree, parent))?.children?.map((field) => field.children?.[0].value) ?? [];
  const rest = text.slice(word.to, word.to + 200);
  const options = new Map<string, Suggestion>();
  for (const schema of schemasAt(root, tree, parent)) {
    for (const label of Object.keys(schema.properties ?? {}).filter((name) => !present.includes(name))) {
      const fieldSchemas = schemasAt(root, tree, [...parent, label]);
      const emptyValue = EMPTY_VALUES[String(fieldSchemas.find(({ type }) => type)?.type)] ?? CURSOR;
      const value = /^\s*:/.test(rest) ? '' : `: ${emptyValue}${/^\s*"/.test(rest) ? ',' : ''}`;
      options.set(label, {
        label,
        kind: 'field',
        insert: JSON.stringify(label) + value,
        about: descriptionOf(fieldSchemas),
      });
    }
  }
  if (parent.at(-1) === 'swap') return { ...word, options: suggestNames(names.materials, 'material') };
  return { ...word, options: [...options.values()] };
}

/**
 * Returns the schema's description of the field at an offset, or of the entity type named there. Null if it has none.
 */
export function helpAt(
  text: string,
  offset: number,
  root: JsonSchema,
): (TextRange & { title: string; about: string }) | null {
  const word = wordAt(text, offset);
  if (!word || word.from === word.to) return null;
  const tree = parseJsonTree(text);
  const { path, isAtPropertyKey } = getLocation(text, word.from + 1);
  const field = path.slice(0, path.findLastIndex((step) => typeof step === 'string') + 1);
  const schemas = schemasAt(root, tree, field);
  const written = text.slice(word.from, word.to);
  const choice = isAtPropertyKey ? undefined : schemas.find((schema) => JSON.stringify(schema.const) === written);
  if (choice?.description) return { ...word, title: String(choice.const), about: choice.description };
  const about = descriptionOf(schemas);
  return about ? { ...word, title: String(field.at(-1)), about } : null;
}

/** Returns the range of the string or bare word at an offset, which may be empty. Returns null inside a comment. */
function wordAt(text: string, offset: number): TextRange | null {
  const scanner = createScanner(text);
  do scanner.scan();
  while (scanner.getPosition() < Math.min(offset, text.length));
  const from = scanner.getTokenOffset();
  const token = text.slice(from, scanner.getPosition());
  if (token.startsWith('/')) return null;
  if (token.startsWith('"') && (token.length < 2 || !token.endsWith('"'))) return { from, to: offset };
  return /^["\w-]/.test(token) ? { from, to: from + token.length } : { from: offset, to: offset };
}

/** Returns every schema that may describe the value at a path. */
function schemasAt(root: JsonSchema, tree: Node | undefined, path: JsonPath): JsonSchema[] {
  let node = tree;
  let schemas = expandSchema(root, root, node);
  for (const step of path) {
    const child = node && findNodeAtLocation(node, [step]);
    schemas = schemas.flatMap((schema) => expandSchema(childSchema(schema, step), root, child));
    node = child;
  }
  return schemas;
}

function childSchema({ properties, additionalProperties, items }: JsonSchema, step: string | number): unknown {
  if (typeof step === 'number') return Array.isArray(items) ? items[step] : items;
  return properties && Object.hasOwn(properties, step) ? properties[step] : additionalProperties;
}

/**
 * Returns a schema and, recursively, the schemas in its `$ref`, `allOf`, `anyOf` and `oneOf`. A `then` schema, such as
 * the fields of one entity type, is included only if `node` meets the `if` condition.
 */
function expandSchema(part: unknown, root: JsonSchema, node: Node | undefined): JsonSchema[] {
  if (typeof part !== 'object' || part === null) return [];
  const schema = part as JsonSchema;
  const { $ref, allOf = [], anyOf = [], oneOf = [] } = schema;
  const target = $ref && (root.definitions as Record<string, JsonSchema>)?.[$ref.slice($ref.lastIndexOf('/') + 1)];
  const conditionHolds = Object.entries((schema.if as JsonSchema | undefined)?.properties ?? {}).every(
    ([key, wanted]) => {
      const field = node && findNodeAtLocation(node, [key]);
      return field && getNodeValue(field) === (wanted as JsonSchema).const;
    },
  );
  const parts = [target, ...allOf, ...anyOf, ...oneOf, conditionHolds && schema.then];
  return [schema, ...parts.flatMap((each) => expandSchema(each, root, node))];
}

function descriptionOf(schemas: JsonSchema[]): string | undefined {
  return schemas.find((schema) => schema.description && schema.const === undefined)?.description;
}

function suggestValues(schemas: JsonSchema[], path: JsonPath, names: LevelNames): Suggestion[] {
  const [parent, key] = path.slice(-2);
  if (key === 'prefab') return suggestNames(names.prefabs, 'prefab');
  const isSide = parent === 'surfaces' && typeof key === 'string';
  if (key === 'material' || parent === 'swap' || isSide) return suggestNames(names.materials, 'material');
  return schemas.flatMap((schema) => {
    const isBoolean = [schema.type].flat().includes('boolean');
    const values = schema.enum ?? (schema.const === undefined ? (isBoolean ? [true, false] : []) : [schema.const]);
    const about = schema.const === undefined ? undefined : schema.description;
    return values.map(
      (value): Suggestion => ({ label: String(value), kind: 'value', insert: JSON.stringify(value), about }),
    );
  });
}

function suggestNames(names: string[], kind: Suggestion['kind']): Suggestion[] {
  return names.map((label) => ({ label, kind, insert: JSON.stringify(label) }));
}
