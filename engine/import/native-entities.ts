// Converts native entities: those with a `gloam_` class from Gloam's FGD file, which map directly to a game's entity
// types. Every value in a .map is a string, so the type of each field is inferred from how its value is written.

import { MAX_NESTING } from '../io/limits.ts';
import { quote } from '../io/spelling.ts';
import { type EntityJson, type LightJson, SCHEMA_PARTS } from '../level/schema.ts';
import { schemaErrorsOf } from '../level/schema-errors.ts';
import { transformDirection } from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import { type BrushEntity, mapYawOf, unusedKeysOf } from './entities.ts';
import { classnameOf, type MapEntity, originOf, rotationOfAngles, roundVector, vectorOf } from './map-file.ts';

/** The class name of a native entity is this prefix followed by the name of its entity type. */
export const NATIVE_PREFIX = 'gloam_';
export const NATIVE_LIGHT_CLASS = `${NATIVE_PREFIX}light`;
/** The class of a brush entity of any type. Its `type` key names the type. */
export const NATIVE_BODY_CLASS = `${NATIVE_PREFIX}body`;
/** The keys that a map editor changes itself. A field with such a name is written with `FIELD_PREFIX` before it. */
export const EDITOR_KEYS = ['classname', 'origin', 'angle', 'angles', 'mangle'];
export const FIELD_PREFIX = 'field_';

/** The keys that every native entity may have, and that are not fields. */
const ENTITY_KEYS = ['id', 'model', 'type', 'angle', 'angles'];
/** The values of `angle` that mean straight up and straight down, and the pitch of each. */
const VERTICAL_PITCHES = new Map([
  [-1, 90],
  [-2, -90],
]);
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
  const fields = fieldsOf(conversion, entity, ENTITY_KEYS);
  return recordSource(conversion, entity, { ...json, ...fields, ...(body && { brushes: body.brushes }) });
}

/** Converts the `gloam_light` entities. A light with an invalid field is left out, with a warning. */
export function nativeLightsOf(conversion: MapConversion): LightJson[] {
  return conversion.entities.flatMap((entity): LightJson[] => {
    if (classnameOf(entity) !== NATIVE_LIGHT_CLASS) return [];
    const id = entity.keys.get('id');
    const fields = fieldsOf(conversion, entity, ['id', 'angles']);
    const light = { ...(id && { id }), at: originOf(entity), ...withSpot(conversion, entity, fields) };
    const errors = schemaErrorsOf(SCHEMA_PARTS.light, light);
    for (const { message } of errors) conversion.report('warning', entity, `this light is left out: ${message}`);
    return errors.length > 0 ? [] : [recordSource(conversion, entity, light as LightJson)];
  });
}

/**
 * Converts the keys of a light's cone to the fields `direction` and `angle`. A map editor rewrites `angle` or `angles`
 * when an entity is turned, so the width has the key `cone`. Without that key, `angle` is the width.
 */
function withSpot(
  { report }: MapConversion,
  entity: MapEntity,
  { cone, angle, direction, ...others }: Record<string, unknown>,
): Record<string, unknown> {
  if (cone === undefined && direction === undefined) return others;
  let width = cone ?? angle;
  if (cone === undefined && typeof angle === 'number' && !(angle > 0 && angle <= 360)) {
    const advice = 'a map editor changes "angle" when the light is turned, so give the width as "cone" instead';
    report('warning', entity, `this light has the default cone, because its "angle" is ${angle}; ${advice}`);
    width = undefined;
  }
  const written = direction ?? [1, 0, 0];
  const isVector = Array.isArray(written) && written.length === 3 && written.every(Number.isFinite);
  const yaw = cone !== undefined && typeof angle === 'number' ? angle : 0;
  const up = VERTICAL_PITCHES.get(yaw);
  const angles = vectorOf(entity, 'angles') ?? (up ? [-up, 0, 0] : [0, yaw, 0]);
  const isTurned = isVector && angles.some(Boolean);
  return {
    ...others,
    direction: isTurned ? roundVector(transformDirection(rotationOfAngles(angles), written as Vec3)) : written,
    ...(width !== undefined && { angle: width }),
  };
}

/** Returns the text of each field of a converted entity, or undefined if it is not a native one. */
export function nativeTextsOf({ positions }: MapConversion, json: EntityJson): Record<string, string> | undefined {
  const source = positions.get(json);
  const entity = source && 'keys' in source ? (source as MapEntity) : undefined;
  return entity && isNativeEntity(entity) ? Object.fromEntries(textsOf(entity, ENTITY_KEYS)) : undefined;
}

/** Returns the name and the text of each field, which is every key that has a value and is not in `used`. */
function textsOf(entity: MapEntity, used: string[]): [field: string, text: string][] {
  return Object.entries(unusedKeysOf(entity, used)).flatMap(([key, text]): [string, string][] => {
    const field = EDITOR_KEYS.find((name): boolean => key === FIELD_PREFIX + name) ?? key;
    return text.trim() === '' ? [] : [[field, text.trim()]];
  });
}

function fieldsOf(conversion: MapConversion, entity: MapEntity, used: string[]): Record<string, unknown> {
  return Object.fromEntries(textsOf(entity, used).map(([key, text]) => [key, parseKeyValue(conversion, entity, text)]));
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
