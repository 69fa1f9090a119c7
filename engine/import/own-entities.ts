// Gloam's own entities in a .map, as its FGD offers them. A key's value is text, so its spelling gives its type.

import { MAX_NESTING } from '../io/limits.ts';
import { quote } from '../io/spelling.ts';
import { type EntityJson, type LightJson, SCHEMA_PARTS } from '../level/schema.ts';
import { faultsOf } from '../level/schema-errors.ts';
import { type Conversion, from } from './conversion.ts';
import { type BrushEntity, keptKeys, yawOf } from './entities.ts';
import { classOf, type MapEntity, originOf } from './map-file.ts';

/** Before a type's name, it makes the class. */
export const OWN_PREFIX = 'gloam_';
export const OWN_LIGHT = `${OWN_PREFIX}light`;
/** Brushes of any type, which its `type` key names. */
export const OWN_BODY = `${OWN_PREFIX}body`;

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;
/** Text in single quotes, since a .map cannot hold double ones, or else a bare word. */
const WORD = /'(?:\\.|[^'\\])*'|[^[\]{},:\s][^[\]{},:]*/g;

export function isOwn(entity: MapEntity): boolean {
  return classOf(entity).startsWith(OWN_PREFIX);
}

export function ownEntityOf(conversion: Conversion, entity: MapEntity, body?: BrushEntity): EntityJson {
  const { keys } = entity;
  const named = classOf(entity) === OWN_BODY ? keys.get('type') : undefined;
  const json: EntityJson = { type: named || (keys.get('classname') ?? '').trim().slice(OWN_PREFIX.length) };
  const [at, yaw] = [body?.pivot ?? originOf(entity), yawOf(entity)];
  for (const key of ['id', 'model']) if (keys.get(key)) json[key] = keys.get(key);
  if (at) json.at = at;
  if (yaw) json.yaw = yaw;
  const fields = fieldsOf(conversion, entity, ['id', 'model', 'type', 'angle', 'angles']);
  return from(conversion, entity, { ...json, ...fields, ...(body && { brushes: body.brushes }) });
}

/** One with a bad field is reported, and left out. */
export function ownLightsOf(conversion: Conversion): LightJson[] {
  return conversion.entities.flatMap((entity): LightJson[] => {
    if (classOf(entity) !== OWN_LIGHT) return [];
    const id = entity.keys.get('id');
    const light = { ...(id && { id }), at: originOf(entity), ...fieldsOf(conversion, entity, ['id']) };
    const faults = faultsOf(SCHEMA_PARTS.light, light);
    for (const { message } of faults) conversion.complain('warning', entity, `this light is left out: ${message}`);
    return faults.length > 0 ? [] : [from(conversion, entity, light as LightJson)];
  });
}

function fieldsOf(conversion: Conversion, entity: MapEntity, used: string[]): Record<string, unknown> {
  const written = Object.entries(keptKeys(entity, used)).filter(([, text]): boolean => text.trim() !== '');
  return Object.fromEntries(written.map(([key, text]) => [key, typedValue(conversion, entity, text.trim())]));
}

function typedValue(conversion: Conversion, entity: MapEntity, text: string): unknown {
  const isNested = /^(\[.*\]|\{.*\})$/s.test(text) && (text.match(/[[{]/g)?.length ?? 0) < MAX_NESTING * 8;
  if (!isNested) return simpleValue(conversion, entity, text);
  try {
    return JSON.parse(text.replace(WORD, (word) => JSON.stringify(simpleValue(conversion, entity, word.trim()))));
  } catch {
    return text;
  }
}

function simpleValue({ entities, complain }: Conversion, entity: MapEntity, word: string): unknown {
  if (word === 'true' || word === 'false') return word === 'true';
  if (/^'.*'$/s.test(word)) return word.slice(1, -1).replace(/\\(.)/g, '$1');
  const numbers = word.split(/\s+/);
  if (numbers.every((number): boolean => NUMBER.test(number))) {
    return numbers.length === 1 ? Number(word) : numbers.map(Number);
  }
  if (!/^@\S+$/.test(word)) return word;
  const marker = entities.find(({ keys }): boolean => keys.get('targetname') === word.slice(1));
  const place = marker && originOf(marker);
  if (!place)
    complain('warning', entity, `no point entity has the targetname ${quote(word.slice(1))}; add an info_null`);
  return place ?? word;
}
