// Checks parsed JSON against the schema, says what is wrong in plain words, and keeps all that is sound.
import type * as z from 'zod';
import type { JsonPath } from './problems.ts';
import { FORMAT_VERSION, type LevelJson, levelSchema } from './schema.ts';
import { listOf, quote, suggestName } from './spelling.ts';

type Issue = z.core.$ZodIssue;
type Holder = Record<string | number, unknown>;

/** A value that the schema refuses. */
export interface Fault {
  path: JsonPath;
  message: string;
}

/** Fields that an entry means nothing without. */
const ESSENTIAL = ['box', 'points', 'faces', 'prefab', 'type', 'at', 'vertices'];
const LISTS = ['brushes', 'lights', 'entities', 'cells'];
const KINDS: Record<string, string> = {
  string: 'text in double quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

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

/** Every way in which a value does not fit a schema. */
export function faultsOf(schema: z.ZodType, value: unknown): Fault[] {
  return issuesOf(schema, value).flatMap((issue) => explain(issue, schema, value));
}

function issuesOf(schema: z.ZodType, value: unknown): Issue[] {
  return flatten(schema.safeParse(value).error?.issues ?? [], []);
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

/** Replaces a failed choice of types with the faults of the type that was plainly meant. */
function flatten(issues: Issue[], prefix: PropertyKey[]): Issue[] {
  return issues.flatMap((issue): Issue[] => {
    const path = [...prefix, ...issue.path];
    const isOtherType = ([first]: Issue[]): boolean => first.code === 'invalid_type' && first.path.length === 0;
    const meant = issue.code === 'invalid_union' && issue.errors.find((option) => !isOtherType(option));
    return meant ? flatten(meant, path) : [{ ...issue, path }];
  });
}

function explain(issue: Issue, schema: z.ZodType, root: unknown): Fault[] {
  const path = issue.path as JsonPath;
  const types = typesAt(path, schema);
  if (issue.code === 'unrecognized_keys') {
    const known = types.flatMap((def) => (def.type === 'object' ? Object.keys(def.shape) : []));
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `unknown field ${quote(key)}; ${suggestName(key, known, 'remove it')}`,
    }));
  }
  const value = valueAt(root, path);
  const items = issue.code !== 'invalid_union' && types.find((def) => def.type === 'tuple')?.items;
  const kind = items
    ? `a list of ${items.length} ${items[0]._zod.def.type === 'tuple' ? 'points' : 'numbers'}`
    : wanted(issue);
  const named = path.findLastIndex((step) => typeof step === 'string');
  const subject = `${named < path.length - 1 ? 'an entry of ' : ''}${named < 0 ? 'the file' : quote(String(path[named]))}`;
  if (value === undefined && named === path.length - 1)
    return [{ path, message: `${subject} is missing; add it, as ${kind}` }];
  if (issue.code === 'invalid_value' && typeof value === 'string' && typeof issue.values[0] === 'string') {
    return [
      { path, message: `${subject} cannot be ${quote(value)}; ${suggestName(value, issue.values.map(String), '')}` },
    ];
  }
  return [{ path, message: `${subject} must be ${kind}, but is ${describe(value)}` }];
}

function wanted(issue: Issue): string {
  switch (issue.code) {
    case 'invalid_type':
      return KINDS[issue.expected] ?? issue.expected;
    case 'invalid_value':
      return typeof issue.values[0] === 'string'
        ? listOf(issue.values.map(String), 'or', 12)
        : issue.values.join(' or ');
    case 'invalid_format':
      return 'a colour such as "#ffc080"';
    case 'invalid_union':
      return [...new Set(issue.errors.map(([first]) => wanted(first)))].join(', or ');
    case 'too_small':
      if (issue.origin === 'array') return `a list of at least ${issue.minimum}`;
      return `${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
    case 'too_big':
      if (issue.origin === 'array') return `within the limit of ${issue.maximum} entries`;
      return issue.inclusive ? `no more than the limit of ${issue.maximum}` : `less than ${issue.maximum}`;
    default:
      return `valid (${issue.message})`;
  }
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return quote(value);
  if (value === undefined) return 'missing';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

function valueAt(root: unknown, path: JsonPath): unknown {
  return path.reduce((value, step) => (value as Holder | null | undefined)?.[step], root);
}

/** What the value at a path may be. */
function typesAt(path: JsonPath, schema: z.core.$ZodType): z.core.$ZodTypes['_zod']['def'][] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === 'optional') return typesAt(path, def.innerType);
  if (def.type === 'union') return def.options.flatMap((option) => typesAt(path, option));
  if (path.length === 0) return [def];
  const [step, ...rest] = path;
  if (def.type === 'array' && typeof step === 'number') return typesAt(rest, def.element);
  if (def.type === 'tuple' && typeof step === 'number') return typesAt(rest, def.items[0]);
  if (def.type === 'record') return typesAt(rest, def.valueType);
  return def.type === 'object' && Object.hasOwn(def.shape, step) ? typesAt(rest, def.shape[step]) : [];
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
