// Converts one light entity of a .map into a Gloam point light or spotlight. Quake's tools have six falloff formulas
// and Gloam has one, so the radius and intensity are fitted to the formula that the light uses.

import { formatColor } from '../level/color.ts';
import type { LightJson } from '../level/schema.ts';
import { clamp } from '../math/scalar.ts';
import { direction, length, normalize, subtract, type Vec3 } from '../math/vec3.ts';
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
/** A spawn flag. */
const STARTS_OFF = 1;
/** In metres. */
const MAX_RADIUS = 64;
/** The `flicker` that approximates each of Quake's light styles: the fraction by which the brightness dips. */
const STYLE_FLICKER = [0, 0.2, 0.6, 0.35, 0.6, 0.3, 0.2, 0.35, 0.35, 0.6, 0.5, 0.4];

/** All the fields of a light except its position. */
export type LightSettings = Omit<LightJson, 'at'>;

export function isLightEntity(entity: MapEntity): boolean {
  return /^light(_|$)/.test(classnameOf(entity));
}

/** Returns a light's `light` value, as `power`, and its colour. Half-Life's tools put both in the `_light` key. */
export function emissionOf(entity: MapEntity): { power: number; color: Vec3; isHalfLife: boolean } {
  const numbers = numbersOf(entity, '_light', 'light');
  if (numbers.length < 3) {
    return { power: numbers[0] || DEFAULT_LIGHT, color: colorOf(entity, '_color', 'color'), isHalfLife: false };
  }
  return { power: numbers[3] ?? QUAKE_FULL_LIGHT, color: colorOf(entity, '_light', 'light'), isHalfLife: true };
}

/** Returns the unit direction of a light, from its target or its angles. Undefined if it shines in all directions. */
export function lightDirectionOf(entity: MapEntity, entities: MapEntity[]): Vec3 | undefined {
  const name = entity.keys.get('target');
  const target = name ? entities.find(({ keys }): boolean => keys.get('targetname') === name) : undefined;
  const offset = target && subtract(originOf(target) ?? [0, 0, 0], originOf(entity) ?? [0, 0, 0]);
  if (offset && length(offset) > 0) return normalize(offset);
  const mangle = vectorOf(entity, 'mangle');
  if (mangle) return direction(mangle[0], mangle[1]);
  if (!/^light_(spot|environment)$/.test(classnameOf(entity))) return undefined;
  const [pitch, yaw] = vectorOf(entity, 'angles') ?? [0, numberOf(entity, 'angle') ?? 0];
  return direction(yaw, numberOf(entity, 'pitch') || pitch);
}

/** Converts a light entity's keys to the fields of a light. `gain` multiplies the intensity. */
export function lightSettingsOf(
  { worldspawn, entities }: MapConversion,
  entity: MapEntity,
  gain: number,
): LightSettings {
  const { power, color, isHalfLife } = emissionOf(entity);
  // On a light, `wait` scales how fast it falls off with distance, and `delay` selects the falloff formula.
  const falloffScale = Math.abs((numberOf(entity, 'wait') || 1) * (numberOf(worldspawn, '_dist') || 1));
  const formula = isHalfLife ? 5 : (numberOf(entity, 'delay') ?? 0);
  const [units, peak] = fitFalloff(formula, Math.abs(power) * (isHalfLife ? 4 : 1));
  const settings: LightSettings = {
    radius: roundDecimals(clamp(units / falloffScale / UNITS_PER_METRE, 0.1, MAX_RADIUS), 2),
    intensity: roundDecimals(clamp((Math.sign(power) * peak * gain) / QUAKE_FULL_LIGHT || 0, -8, 8), 2),
  };
  if (formatColor(color) !== '#ffffff') settings.color = formatColor(color);

  const spotDirection = lightDirectionOf(entity, entities);
  if (spotDirection) {
    const halfCone = numberOf(entity, '_cone2', '_cone');
    const cone = halfCone ? 2 * halfCone : (numberOf(entity, 'angle') ?? 0);
    settings.direction = roundVector(spotDirection, 4);
    settings.angle = cone > 0 ? Math.min(cone, 360) : DEFAULT_CONE_ANGLE;
  }
  const flicker = STYLE_FLICKER[numberOf(entity, 'style') ?? 0];
  if (flicker) settings.flicker = flicker;
  if (entity.keys.get('targetname') && hasSpawnFlag(entity, STARTS_OFF)) {
    settings.id = `${entity.keys.get('targetname')}-${entity.line}`;
    settings.on = false;
  }
  return settings;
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
      return [1.08 * power, 1.05 * power];
  }
}
