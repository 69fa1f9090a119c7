// Says in plain words how a value does not fit a schema.
import type * as z from 'zod';
import type { JsonPath } from '../io/problems.ts';
import { listOf, quote, suggestName } from '../io/spelling.ts';

type Issue = z.core.$ZodIssue;
/** An object or a list of parsed JSON. */
export type Holder = Record<string | number, unknown>;

/** A value that a schema refuses. */
export interface Fault {
  path: JsonPath;
  message: string;
}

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

/** Every way in which a value does not fit a schema. */
export function faultsOf(schema: z.ZodType, value: unknown): Fault[] {
  return issuesOf(schema, value).flatMap((issue) => explain(issue, schema, value));
}

/** Zod's own account of the faults. */
export function issuesOf(schema: z.ZodType, value: unknown): Issue[] {
  return flatten(schema.safeParse(value).error?.issues ?? [], []);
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

/** One issue as faults: several if it is of several unknown fields. */
export function explain(issue: Issue, schema: z.ZodType, root: unknown): Fault[] {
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

/** Undefined where the path leads nowhere. */
export function valueAt(root: unknown, path: JsonPath): unknown {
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
