// Converts zod's validation issues to error messages in plain words, each with the path of the invalid value.
import type * as z from 'zod';
import type { JsonPath } from '../io/problems.ts';
import { formatList, quote, suggestName } from '../io/spelling.ts';

type Issue = z.core.$ZodIssue;
/** An object or array in parsed JSON. */
export type JsonContainer = Record<string | number, unknown>;

/** The path of a value that a schema rejects, and the reason. */
export interface SchemaError {
  path: JsonPath;
  message: string;
}

const TYPE_DESCRIPTIONS: Record<string, string> = {
  string: 'text in double quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

/** Validates a value against a schema, and returns all the errors. */
export function schemaErrorsOf(schema: z.ZodType, value: unknown): SchemaError[] {
  return zodIssuesOf(schema, value).flatMap((issue) => explainIssue(issue, schema, value));
}

/** Validates a value against a schema, and returns zod's issues with unions resolved by `flattenUnionIssues`. */
export function zodIssuesOf(schema: z.ZodType, value: unknown): Issue[] {
  return flattenUnionIssues(schema.safeParse(value).error?.issues ?? [], []);
}

/**
 * Replaces each failed union with the issues of the option that the author evidently meant: the first option whose
 * basic type matches the value. If no option matches, the union's own issue is kept.
 */
function flattenUnionIssues(issues: Issue[], prefix: PropertyKey[]): Issue[] {
  return issues.flatMap((issue): Issue[] => {
    const path = [...prefix, ...issue.path];
    const isOtherType = ([first]: Issue[]): boolean => first.code === 'invalid_type' && first.path.length === 0;
    const intended = issue.code === 'invalid_union' && issue.errors.find((option) => !isOtherType(option));
    return intended ? flattenUnionIssues(intended, path) : [{ ...issue, path }];
  });
}

/** Converts one zod issue to errors. An issue about unknown fields becomes one error for each field. */
export function explainIssue(issue: Issue, schema: z.ZodType, root: unknown): SchemaError[] {
  const path = issue.path as JsonPath;
  const types = typesAt(path, schema);
  if (issue.code === 'unrecognized_keys') {
    const known = types.flatMap((def) => (def.type === 'object' ? Object.keys(def.shape) : []));
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `unknown field ${quote(key)}; ${suggestName(key, known, 'remove it')}`,
    }));
  }
  const value = valueAtPath(root, path);
  const items = issue.code !== 'invalid_union' && types.find((def) => def.type === 'tuple')?.items;
  const expected = items
    ? `a list of ${items.length} ${items[0]._zod.def.type === 'tuple' ? 'points' : 'numbers'}`
    : describeExpected(issue);
  const lastKeyIndex = path.findLastIndex((step) => typeof step === 'string');
  const subject = `${lastKeyIndex < path.length - 1 ? 'an entry of ' : ''}${lastKeyIndex < 0 ? 'the file' : quote(String(path[lastKeyIndex]))}`;
  if (value === undefined && lastKeyIndex === path.length - 1)
    return [{ path, message: `${subject} is missing; add it, as ${expected}` }];
  if (issue.code === 'invalid_value' && typeof value === 'string' && typeof issue.values[0] === 'string') {
    return [
      { path, message: `${subject} cannot be ${quote(value)}; ${suggestName(value, issue.values.map(String), '')}` },
    ];
  }
  return [{ path, message: `${subject} must be ${expected}, but is ${describeValue(value)}` }];
}

function describeExpected(issue: Issue): string {
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_DESCRIPTIONS[issue.expected] ?? issue.expected;
    case 'invalid_value':
      return typeof issue.values[0] === 'string'
        ? formatList(issue.values.map(String), 'or', 12)
        : issue.values.join(' or ');
    case 'invalid_format':
      return 'a colour such as "#ffc080"';
    case 'invalid_union':
      return [...new Set(issue.errors.map(([first]) => describeExpected(first)))].join(', or ');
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

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return quote(value);
  if (value === undefined) return 'missing';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Returns the value at a path, or undefined if the path does not exist. */
export function valueAtPath(root: unknown, path: JsonPath): unknown {
  return path.reduce((value, step) => (value as JsonContainer | null | undefined)?.[step], root);
}

/**
 * Returns the zod definitions of the types that the value at a path may have. A union contributes each of its options.
 */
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
