// Converts one light entity of a .map into a Gloam point light or spotlight. Quake's tools have six falloff formulas
// and Gloam has one, so the radius and intensity are fitted to the formula that the light uses.

import { formatColor } from '../level/color.ts';
import type { LightJson } from '../level/schema.ts';
import { clamp } from '../math/scalar.ts';
import { direction, length, normalize, RADIANS_PER_DEGREE, subtract, type Vec3 } from '../math/vec3.ts';
import { colorOf } from './colors.ts';
import type { MapConversion } from './conversion.ts';
import {
  classnameOf,
  hasSpawnFlag,
  type MapEntity,
  numberOf,
  numbersOf,
  originOf,
  roundDecimals,
  roundVector,
  UNITS_PER_METRE,
  vectorOf,
} from './map-file.ts';

/** The `light` value at which a texture is shown at its own brightness. */
export const QUAKE_FULL_LIGHT = 256;
/** The keys that a light is converted from. A light entity with other keys is also kept as an entity. */
export const LIGHT_KEYS = ['light', '_light', '_color', 'color', 'wait', 'delay', 'style', 'mangle', 'angle', 'angles'];

const DEFAULT_LIGHT = 300;
const DEFAULT_CONE_ANGLE = 40;
/** Spawn flags. */
const STARTS_OFF = 1;
const QUAKE_3_LINEAR = 1;
/** In metres. */
export const MAX_LIGHT_RADIUS = 64;
/** The `flicker` that approximates each of Quake's light styles: the fraction by which the brightness dips. */
const STYLE_FLICKER = [0, 0.2, 0.6, 0.35, 0.6, 0.3, 0.2, 0.35, 0.35, 0.6, 0.5, 0.4];
export const MAX_FLICKER_STYLE = STYLE_FLICKER.length - 1;
/** The values of `delay` that the other keys of a light may stand for. */
const [LINEAR, INVERSE_SQUARE, SOFT_INVERSE_SQUARE] = [0, 2, 5];
/** Gloam's falloff is close to 0 well before its radius, so a linear light needs a radius this many times its reach. */
const LINEAR_RADIUS_FACTOR = 1.08;
/** Converts the `light` value of a Quake 3 light, which falls with the inverse square, to Quake's. */
const QUAKE_3_LIGHT_SCALE = 7500 / 128 ** 2;
/** In metres. */
const MAX_SOURCE_SIZE = 2;

/** All the fields of a light except its position. */
export type LightSettings = Omit<LightJson, 'at'>;

export function isLightEntity(entity: MapEntity): boolean {
  return /^light(_|$)/.test(classnameOf(entity));
}

/** Returns a light's `light` value, as `power`, and its colour. Half-Life's tools put both in the `_light` key. */
export function emissionOf(entity: MapEntity): { power: number; color: Vec3; isHalfLife: boolean } {
  const numbers = numbersOf(entity, '_light', 'light');
  if (numbers.length < 3) {
    return { power: numbers[0] ?? DEFAULT_LIGHT, color: colorOf(entity, '_color', 'color'), isHalfLife: false };
  }
  return { power: numbers[3] ?? QUAKE_FULL_LIGHT, color: colorOf(entity, '_light', 'light'), isHalfLife: true };
}

/** Returns the unit direction of a light, from its target or its angles. Undefined if it shines in all directions. */
export function lightDirectionOf(entity: MapEntity, entities: MapEntity[]): Vec3 | undefined {
  const offset = offsetToTarget(entity, entities);
  if (offset && length(offset) > 0) return normalize(offset);
  const mangle = vectorOf(entity, 'mangle');
  if (mangle) return direction(mangle[0], mangle[1]);
  if (!/^light_(spot|environment)$/.test(classnameOf(entity))) return undefined;
  const [pitch, yaw] = vectorOf(entity, 'angles') ?? [0, numberOf(entity, 'angle') ?? 0];
  return direction(yaw, numberOf(entity, 'pitch') || pitch);
}

function offsetToTarget(entity: MapEntity, entities: MapEntity[]): Vec3 | undefined {
  const name = entity.keys.get('target');
  const target = name ? entities.find(({ keys }): boolean => keys.get('targetname') === name) : undefined;
  return target && subtract(originOf(target) ?? [0, 0, 0], originOf(entity) ?? [0, 0, 0]);
}

/** Returns the cone of a Quake 3 spot light in degrees. Its `radius` is that of the lit circle at its target. */
function quake3ConeOf({ dialect, entities }: MapConversion, entity: MapEntity): number | undefined {
  const offset = dialect === 'quake3' && offsetToTarget(entity, entities);
  if (!offset) return undefined;
  const radius = (numberOf(entity, 'radius') || 64) / UNITS_PER_METRE;
  return roundDecimals((2 * Math.atan2(radius, length(offset))) / RADIANS_PER_DEGREE, 1);
}

/** Converts a light entity's keys to the fields of a light. `gain` multiplies the intensity. */
export function lightSettingsOf(conversion: MapConversion, entity: MapEntity, gain: number): LightSettings {
  const { entities, dialect } = conversion;
  const { power, color } = emissionOf(entity);
  const [units, peak] = falloffOf(conversion, entity);
  const sign = numberOf(entity, '_nostaticlight') || entity.keys.get('_switchableshadow_target') ? 0 : Math.sign(power);
  const settings: LightSettings = {
    radius: roundDecimals(clamp(units / UNITS_PER_METRE || 0, 0.1, MAX_LIGHT_RADIUS), 2),
    intensity: roundDecimals(clamp((sign * peak * gain) / QUAKE_FULL_LIGHT || 0, -8, 8), 2),
  };
  const deviance = numberOf(entity, '_deviance') ?? 0;
  if (deviance > 0) settings.size = roundDecimals(Math.min(deviance / UNITS_PER_METRE, MAX_SOURCE_SIZE), 2);
  if (formatColor(color) !== '#ffffff') settings.color = formatColor(color);

  const spotDirection = lightDirectionOf(entity, entities);
  if (spotDirection) {
    const halfCone = numberOf(entity, '_cone2', '_cone');
    const cone = halfCone ? 2 * halfCone : (quake3ConeOf(conversion, entity) ?? numberOf(entity, 'angle') ?? 0);
    settings.direction = roundVector(spotDirection, 4);
    settings.angle = cone > 0 ? Math.min(cone, 360) : DEFAULT_CONE_ANGLE;
  }
  const flicker = STYLE_FLICKER[numberOf(entity, 'style', '_style') ?? 0];
  if (flicker) settings.flicker = flicker;
  if (dialect !== 'quake3' && entity.keys.get('targetname') && hasSpawnFlag(entity, STARTS_OFF)) {
    settings.id = `${entity.keys.get('targetname')}-${entity.line}`;
    settings.on = false;
  }
  return settings;
}

/** Returns the result of `fitFalloff` for a light's keys. */
function falloffOf({ worldspawn, dialect }: MapConversion, entity: MapEntity): [radius: number, peak: number] {
  const { power: signed, isHalfLife } = emissionOf(entity);
  // On a light, `wait` scales how fast it falls off with distance, and `delay` selects the falloff formula.
  let formula = numberOf(entity, 'delay') ?? LINEAR;
  let power = Math.abs(signed);
  const reach = numberOf(entity, '_falloff') ?? 0;
  if (isHalfLife) [formula, power] = [SOFT_INVERSE_SQUARE, 4 * power];
  else if (dialect === 'quake3' && !entity.keys.has('delay') && reach === 0) {
    power *= Math.abs(numberOf(entity, 'scale') || 1);
    if (!hasSpawnFlag(entity, QUAKE_3_LINEAR)) [formula, power] = [INVERSE_SQUARE, QUAKE_3_LIGHT_SCALE * power];
  } else if (dialect === 'quake2' && (reach === 1 || reach === INVERSE_SQUARE)) {
    // In ArghRad, a compiler for Quake 2, `_falloff` selects the formula.
    formula = reach;
  }
  const [radius, peak] = fitFalloff(formula, power);
  if (formula === LINEAR && reach > 0) return [LINEAR_RADIUS_FACTOR * reach, peak];
  return [radius / Math.abs((numberOf(entity, 'wait', '_fade') || 1) * (numberOf(worldspawn, '_dist') || 1)), peak];
}

/**
 * Returns the radius, in map units, and the `light` value at the centre with which Gloam's falloff best matches one of
 * Quake's formulas. The inverse formulas never reach zero, so their values are least-squares fits. Their radii are
 * slightly enlarged, because the faint distant light of many sources adds up.
 */
function fitFalloff(formula: number, power: number): [radius: number, peak: number] {
  const root = Math.sqrt(power);
  switch (formula) {
    case 1: // 1 / distance
      return [70 * root, Math.min(1.5 * power, 17 * root)];
    case 2: // 1 / distance²
      return [28 * root, Math.min(3 * power, QUAKE_FULL_LIGHT)];
    case 3: // No falloff.
    case 4:
      return [Infinity, power];
    case 5: // 1 / (1 + distance)²
      return [300 + 12 * root, 0.42 * power];
    default: // Linear.
      return [LINEAR_RADIUS_FACTOR * power, 1.05 * power];
  }
}
