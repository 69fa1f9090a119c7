// Checks parsed JSON against the level's schema, and keeps all that is sound.

import type { JsonPath } from '../io/problems.ts';
import { FORMAT_VERSION, type LevelJson, levelSchema } from './schema.ts';
import { explainIssue, type JsonContainer, type SchemaError, valueAtPath, zodIssuesOf } from './schema-errors.ts';

/** Fields that an entry means nothing without. */
const ESSENTIAL_FIELDS = ['box', 'points', 'faces', 'prefab', 'type', 'at', 'vertices'];
const ENTRY_LISTS = ['brushes', 'lights', 'entities', 'cells'];

/**
 * Finds every fault of form. What is refused is taken out of `value`, so that later checks can run on the rest; `partial`
 * tells whether a brush may have lost its meaning.
 */
export function validateLevel(value: unknown): { json: LevelJson | null; errors: SchemaError[]; partial: boolean } {
  const fatalError = fatalErrorOf(value);
  if (fatalError) return { json: null, errors: [fatalError], partial: true };
  const issues = zodIssuesOf(levelSchema, value);
  const errors = issues.flatMap((issue) => explainIssue(issue, levelSchema, value));
  const rejected = issues.filter((issue) => issue.code !== 'unrecognized_keys');
  for (const { path } of rejected) removeInvalid(value as JsonContainer, path as JsonPath);
  return { json: value as LevelJson, errors, partial: rejected.some(({ path }) => path.includes('brushes')) };
}

/** A fault that makes the rest of the file not worth reading. */
function fatalErrorOf(value: unknown): SchemaError | null {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return {
      path: [],
      message: `this is not a level; a level is an object that starts { "version": ${FORMAT_VERSION}`,
    };
  }
  const { version } = value as JsonContainer;
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return null;
  const message = `the level is of format version ${version}, and this Gloam reads version ${FORMAT_VERSION}; update Gloam`;
  return { path: ['version'], message };
}

/** Takes out the field that holds a refused value, or the whole entry if that would leave it senseless. */
function removeInvalid(root: JsonContainer, path: JsonPath): void {
  const isNamed = (path[0] === 'materials' || path[0] === 'prefabs') && path.length > 1;
  const itemStep = path.findLastIndex(
    (step, i) => typeof step === 'number' && ENTRY_LISTS.includes(String(path[i - 1])),
  );
  // The length of the path to the entry: a list's item, a material or prefab, or the level itself.
  const depth = itemStep >= 0 ? itemStep + 1 : isNamed ? 2 : 0;
  const field = path[depth];
  const entry = valueAtPath(root, path.slice(0, depth)) as JsonContainer | undefined;
  const parent = valueAtPath(root, path.slice(0, Math.max(depth - 1, 0))) as JsonContainer | undefined;
  if (entry === undefined || !parent) return;
  if (path[0] === 'cells' && itemStep >= 0) {
    // Portals may still name it, so its id stays.
    parent[path[itemStep]] = {
      id: typeof entry?.id === 'string' ? entry.id : `number ${path[1]}`,
      vertices: [],
      surfaces: [],
    };
  } else if (field !== undefined && !ESSENTIAL_FIELDS.includes(String(field))) delete entry?.[field];
  else if (itemStep >= 0) delete parent[path[itemStep]];
  else parent[path[1]] = {};
}
