// Checks parsed JSON against the level's schema, and keeps all that is sound.

import type { JsonPath } from '../io/problems.ts';
import { FORMAT_VERSION, type LevelJson, levelSchema } from './schema.ts';
import { explain, type Fault, type Holder, issuesOf, valueAt } from './schema-errors.ts';

/** Fields that an entry means nothing without. */
const ESSENTIAL = ['box', 'points', 'faces', 'prefab', 'type', 'at', 'vertices'];
const LISTS = ['brushes', 'lights', 'entities', 'cells'];

/**
 * Finds every fault of form. What is refused is taken out of `value`, so that later checks can run on the rest; `partial`
 * tells whether a brush may have lost its meaning.
 */
export function checkLevel(value: unknown): { json: LevelJson | null; faults: Fault[]; partial: boolean } {
  const refusal = refusalOf(value);
  if (refusal) return { json: null, faults: [refusal], partial: true };
  const issues = issuesOf(levelSchema, value);
  const faults = issues.flatMap((issue) => explain(issue, levelSchema, value));
  const refused = issues.filter((issue) => issue.code !== 'unrecognized_keys');
  for (const { path } of refused) prune(value as Holder, path as JsonPath);
  return { json: value as LevelJson, faults, partial: refused.some(({ path }) => path.includes('brushes')) };
}

/** A fault that makes the rest of the file not worth reading. */
function refusalOf(value: unknown): Fault | null {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return {
      path: [],
      message: `this is not a level; a level is an object that starts { "version": ${FORMAT_VERSION}`,
    };
  }
  const { version } = value as Holder;
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return null;
  const message = `the level is of format version ${version}, and this Gloam reads version ${FORMAT_VERSION}; update Gloam`;
  return { path: ['version'], message };
}

/** Takes out the field that holds a refused value, or the whole entry if that would leave it senseless. */
function prune(root: Holder, path: JsonPath): void {
  const isNamed = (path[0] === 'materials' || path[0] === 'prefabs') && path.length > 1;
  const listed = path.findLastIndex((step, i) => typeof step === 'number' && LISTS.includes(String(path[i - 1])));
  // The length of the path to the entry: a list's item, a material or prefab, or the level itself.
  const depth = listed >= 0 ? listed + 1 : isNamed ? 2 : 0;
  const field = path[depth];
  const entry = valueAt(root, path.slice(0, depth)) as Holder | undefined;
  const parent = valueAt(root, path.slice(0, Math.max(depth - 1, 0))) as Holder | undefined;
  if (entry === undefined || !parent) return;
  if (path[0] === 'cells' && listed >= 0) {
    // Portals may still name it, so its id stays.
    parent[path[listed]] = {
      id: typeof entry?.id === 'string' ? entry.id : `number ${path[1]}`,
      vertices: [],
      surfaces: [],
    };
  } else if (field !== undefined && !ESSENTIAL.includes(String(field))) delete entry?.[field];
  else if (listed >= 0) delete parent[path[listed]];
  else parent[path[1]] = {};
}
