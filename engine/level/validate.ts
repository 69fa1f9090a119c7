// Validates parsed JSON against the level schema. Invalid parts are removed and the rest is kept, so that one load can
// report the errors of the later stages too.

import type { JsonPath } from '../io/problems.ts';
import { FORMAT_VERSION, type LevelJson, levelSchema } from './schema.ts';
import { explainIssue, type JsonContainer, type SchemaError, valueAtPath, zodIssuesOf } from './schema-errors.ts';

/** If one of these fields is invalid, its whole entry is removed, because the entry means nothing without the field. */
const ESSENTIAL_FIELDS = ['box', 'points', 'faces', 'patch', 'prefab', 'type', 'at', 'vertices'];
const ENTRY_LISTS = ['brushes', 'lights', 'entities', 'cells'];

/**
 * Returns every schema error, and removes the invalid parts from `value` in place, so that later checks can run on the
 * rest. `partial` is true if a brush was changed or removed. `json` is null if nothing in the file is usable.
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

/** Returns an error that makes the whole file unusable, or null if there is none. */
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

/** Removes the field that contains an invalid value, or the whole entry if the field is essential. */
function removeInvalid(root: JsonContainer, path: JsonPath): void {
  const isNamed = (path[0] === 'materials' || path[0] === 'prefabs') && path.length > 1;
  const itemStep = path.findLastIndex(
    (step, i) => typeof step === 'number' && ENTRY_LISTS.includes(String(path[i - 1])),
  );
  // The length of the path to the enclosing entry: an item of a list, a material, a prefab, or the level itself.
  const depth = itemStep >= 0 ? itemStep + 1 : isNamed ? 2 : 0;
  const field = path[depth];
  const entry = valueAtPath(root, path.slice(0, depth)) as JsonContainer | undefined;
  const parent = valueAtPath(root, path.slice(0, Math.max(depth - 1, 0))) as JsonContainer | undefined;
  if (entry === undefined || !parent) return;
  if (path[0] === 'cells' && itemStep >= 0) {
    // An invalid cell becomes an empty cell with the same id, because other cells' portals may refer to it.
    parent[path[itemStep]] = {
      id: typeof entry?.id === 'string' ? entry.id : `number ${path[1]}`,
      vertices: [],
      surfaces: [],
    };
  } else if (field !== undefined && !ESSENTIAL_FIELDS.includes(String(field))) delete entry?.[field];
  else if (itemStep >= 0) delete parent[path[itemStep]];
  else parent[path[1]] = {};
}
