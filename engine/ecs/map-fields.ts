// Gives the fields of an entity from a .map the types that its entity type declares. Every value in a .map is text, and
// the importer, which does not know a game's types, can only infer a type from how the text is written.
import * as z from 'zod';
import type { Entity } from '../world/world.ts';
import type { EntityType } from './core/simulation.ts';

/** A conversion may reveal the next mismatch, as when a number becomes a list of one number that should be a string. */
const MAX_CONVERSIONS = 3;

/** Returns an entity's fields. Where a type rejects an inferred value, another reading of the text is used if it fits. */
export function typedFieldsOf(type: EntityType, { fields, texts }: Entity): Entity['fields'] {
  if (!texts) return fields;
  const typed = { ...fields };
  for (const [key, schema] of Object.entries(type.fields.shape)) {
    if (!Object.hasOwn(texts, key) || !Object.hasOwn(fields, key)) continue;
    const readings = [fields[key], texts[key], converted(schema, fields[key]), [texts[key]]];
    typed[key] = readings.find((reading): boolean => z.safeParse(schema, reading).success) ?? fields[key];
  }
  return typed;
}

/** Returns a copy of a value, in which each part that has the wrong type is converted if it can be. */
function converted(schema: z.core.$ZodType, value: unknown): unknown {
  const holder: Record<PropertyKey, unknown> = { value: structuredClone(value) };
  for (let round = 0; round < MAX_CONVERSIONS; round++) {
    for (const issue of z.safeParse(schema, holder.value).error?.issues ?? []) {
      const path = ['value', ...issue.path];
      const key = path.pop() as PropertyKey;
      const parent = path.reduce((outer, step) => Object(outer[step]), holder);
      if (parent[key] === undefined) continue;
      parent[key] = convertedTo(issue.code === 'invalid_type' ? issue.expected : issue.code, parent[key]);
    }
  }
  return holder.value;
}

function convertedTo(expected: string, value: unknown): unknown {
  if (expected === 'array') return [value];
  if (expected === 'boolean') return value === 0 || value === 1 ? value === 1 : value;
  // An `invalid_value` is one that is not among an enum's.
  const isText = expected === 'string' || expected === 'invalid_value';
  if (!isText || (typeof value === 'object' && !Array.isArray(value))) return value;
  return [value].flat().join(' ');
}
