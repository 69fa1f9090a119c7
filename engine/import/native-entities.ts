// Converts native entities: those with a `gloam_` class from Gloam's FGD file, which map directly to a game's entity
// types. Every value in a .map is a string, so the type of each field is inferred from how its value is written.

import { MAX_NESTING } from '../io/limits.ts';
import { quote } from '../io/spelling.ts';
import { type EntityJson, type LightJson, SCHEMA_PARTS } from '../level/schema.ts';
import { schemaErrorsOf } from '../level/schema-errors.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import { type BrushEntity, mapYawOf, unusedKeysOf } from './entities.ts';
import { classnameOf, type MapEntity, originOf } from './map-file.ts';

/** The class name of a native entity is this prefix followed by the name of its entity type. */
export const NATIVE_PREFIX = 'gloam_';
export const NATIVE_LIGHT_CLASS = `${NATIVE_PREFIX}light`;
/** The class of a brush entity of any type. Its `type` key names the type. */
export const NATIVE_BODY_CLASS = `${NATIVE_PREFIX}body`;

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;
/** Matches a bare word, or a string in single quotes (a .map value cannot hold double quotes). */
const WORD = /'(?:\\.|[^'\\])*'|[^[\]{},:\s][^[\]{},:]*/g;

export function isNativeEntity(entity: MapEntity): boolean {
  return classnameOf(entity).startsWith(NATIVE_PREFIX);
}

/** Converts a native entity. `body` holds its brushes, if it has any. */
export function nativeEntityOf(conversion: MapConversion, entity: MapEntity, body?: BrushEntity): EntityJson {
  const { keys } = entity;
  const typeKey = classnameOf(entity) === NATIVE_BODY_CLASS ? keys.get('type') : undefined;
  const json: EntityJson = { type: typeKey || (keys.get('classname') ?? '').trim().slice(NATIVE_PREFIX.length) };
  const [at, yaw] = [body?.pivot ?? originOf(entity), mapYawOf(entity)];
  for (const key of ['id', 'model']) if (keys.get(key)) json[key] = keys.get(key);
  if (at) json.at = at;
  if (yaw) json.yaw = yaw;
  const fields = fieldsOf(conversion, entity, ['id', 'model', 'type', 'angle', 'angles']);
  return recordSource(conversion, entity, { ...json, ...fields, ...(body && { brushes: body.brushes }) });
}

/** Converts the `gloam_light` entities. A light with an invalid field is left out, with a warning. */
export function nativeLightsOf(conversion: MapConversion): LightJson[] {
  return conversion.entities.flatMap((entity): LightJson[] => {
    if (classnameOf(entity) !== NATIVE_LIGHT_CLASS) return [];
    const id = entity.keys.get('id');
    const light = { ...(id && { id }), at: originOf(entity), ...fieldsOf(conversion, entity, ['id']) };
    const errors = schemaErrorsOf(SCHEMA_PARTS.light, light);
    for (const { message } of errors) conversion.report('warning', entity, `this light is left out: ${message}`);
    return errors.length > 0 ? [] : [recordSource(conversion, entity, light as LightJson)];
  });
}

function fieldsOf(conversion: MapConversion, entity: MapEntity, used: string[]): Record<string, unknown> {
  const written = Object.entries(unusedKeysOf(entity, used)).filter(([, text]): boolean => text.trim() !== '');
  return Object.fromEntries(written.map(([key, text]) => [key, parseKeyValue(conversion, entity, text.trim())]));
}

/** Parses a value. It may be a list or an object in relaxed JSON, such as `[one, 'two', { name: three }]`. */
function parseKeyValue(conversion: MapConversion, entity: MapEntity, text: string): unknown {
  const isNested = /^(\[.*\]|\{.*\})$/s.test(text) && (text.match(/[[{]/g)?.length ?? 0) < MAX_NESTING * 8;
  if (!isNested) return parseSimpleValue(conversion, entity, text);
  try {
    return JSON.parse(text.replace(WORD, (word) => JSON.stringify(parseSimpleValue(conversion, entity, word.trim()))));
  } catch {
    return text;
  }
}

/**
 * Parses a boolean, a quoted string, a number, a vector (numbers with spaces between them) or `@name`, which stands for
 * the origin of the entity with that `targetname`. Anything else stays a string.
 */
function parseSimpleValue({ entities, report }: MapConversion, entity: MapEntity, word: string): unknown {
  if (word === 'true' || word === 'false') return word === 'true';
  if (/^'.*'$/s.test(word)) return word.slice(1, -1).replace(/\\(.)/g, '$1');
  const numbers = word.split(/\s+/);
  if (numbers.every((number): boolean => NUMBER.test(number))) {
    return numbers.length === 1 ? Number(word) : numbers.map(Number);
  }
  if (!/^@\S+$/.test(word)) return word;
  const marker = entities.find(({ keys }): boolean => keys.get('targetname') === word.slice(1));
  const origin = marker && originOf(marker);
  if (!origin)
    report('warning', entity, `no point entity has the targetname ${quote(word.slice(1))}; add an info_null`);
  return origin ?? word;
}
