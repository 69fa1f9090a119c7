// Carries a .map's lamps over to Gloam's, whose light has one shape of falling off where Quake's tools have six.

import { formatColor } from '../level/color.ts';
import type { LightJson } from '../level/schema.ts';
import { clamp } from '../math/scalar.ts';
import { direction, length, normalize, subtract, type Vec3 } from '../math/vec3.ts';
import { colorOf } from './colors.ts';
import type { Conversion } from './conversion.ts';
import {
  classOf,
  hasFlag,
  type MapEntity,
  numberOf,
  numbersOf,
  originOf,
  tidy,
  tidyVector,
  UNITS_PER_METRE,
  vectorOf,
} from './map-file.ts';

/** The `light` value that shows a texture at its own brightness. */
export const FULL_LIGHT = 256;
/** The keys that a lamp is made from. An entity is kept beside the lamp if it has others. */
export const LAMP_KEYS = ['light', '_light', '_color', 'color', 'wait', 'delay', 'style', 'mangle', 'angle', 'angles'];

const USUAL_LIGHT = 300;
const USUAL_CONE = 40;
const STARTS_OFF = 1;
const LONGEST_RADIUS = 64;
/** How far each of Quake's numbered styles dips. */
const STYLE_FLICKER = [0, 0.2, 0.6, 0.35, 0.6, 0.3, 0.2, 0.35, 0.35, 0.6, 0.5, 0.4];

/** A lamp but for its place. */
export type Lamp = Omit<LightJson, 'at'>;

export function isLight(entity: MapEntity): boolean {
  return /^light(_|$)/.test(classOf(entity));
}

/** A light's `light` value and colour. Half-Life's tools give both in `_light`. */
export function powerOf(entity: MapEntity): { power: number; color: Vec3; isHalfLife: boolean } {
  const numbers = numbersOf(entity, '_light', 'light');
  if (numbers.length < 3) {
    return { power: numbers[0] || USUAL_LIGHT, color: colorOf(entity, '_color', 'color'), isHalfLife: false };
  }
  return { power: numbers[3] ?? FULL_LIGHT, color: colorOf(entity, '_light', 'light'), isHalfLife: true };
}

/** The way that a light points, if it does: at its target, or by its angles. */
export function aimOf(entity: MapEntity, entities: MapEntity[]): Vec3 | undefined {
  const name = entity.keys.get('target');
  const target = name ? entities.find(({ keys }): boolean => keys.get('targetname') === name) : undefined;
  const offset = target && subtract(originOf(target) ?? [0, 0, 0], originOf(entity) ?? [0, 0, 0]);
  if (offset && length(offset) > 0) return normalize(offset);
  const mangle = vectorOf(entity, 'mangle');
  if (mangle) return direction(mangle[0], mangle[1]);
  if (!/^light_(spot|environment)$/.test(classOf(entity))) return undefined;
  const [pitch, yaw] = vectorOf(entity, 'angles') ?? [0, numberOf(entity, 'angle') ?? 0];
  return direction(yaw, numberOf(entity, 'pitch') || pitch);
}

/** `gain` multiplies its light. */
export function lampOf({ worldspawn, entities }: Conversion, entity: MapEntity, gain: number): Lamp {
  const { power, color, isHalfLife } = powerOf(entity);
  const shrink = Math.abs((numberOf(entity, 'wait') || 1) * (numberOf(worldspawn, '_dist') || 1));
  const formula = isHalfLife ? 5 : (numberOf(entity, 'delay') ?? 0);
  const [units, peak] = fitFalloff(formula, Math.abs(power) * (isHalfLife ? 4 : 1));
  const lamp: Lamp = {
    radius: tidy(clamp(units / shrink / UNITS_PER_METRE, 0.1, LONGEST_RADIUS), 2),
    intensity: tidy(clamp((Math.sign(power) * peak * gain) / FULL_LIGHT || 0, -8, 8), 2),
  };
  if (formatColor(color) !== '#ffffff') lamp.color = formatColor(color);

  const aim = aimOf(entity, entities);
  if (aim) {
    const halfCone = numberOf(entity, '_cone2', '_cone');
    const cone = halfCone ? 2 * halfCone : (numberOf(entity, 'angle') ?? 0);
    lamp.direction = tidyVector(aim, 4);
    lamp.angle = cone > 0 ? Math.min(cone, 360) : USUAL_CONE;
  }
  const flicker = STYLE_FLICKER[numberOf(entity, 'style') ?? 0];
  if (flicker) lamp.flicker = flicker;
  if (entity.keys.get('targetname') && hasFlag(entity, STARTS_OFF)) {
    lamp.id = `${entity.keys.get('targetname')}-${entity.line}`;
    lamp.on = false;
  }
  return lamp;
}

/**
 * The radius in units, and the `light` value at the middle, with which Gloam's falloff comes nearest to a `delay`.
 * The inverse formulas have no end, so these are least-squares fits, drawn out a little since many dim tails add up.
 */
function fitFalloff(formula: number, power: number): [radius: number, peak: number] {
  const root = Math.sqrt(power);
  switch (formula) {
    case 1: // 1 / distance
      return [70 * root, Math.min(1.5 * power, 17 * root)];
    case 2: // 1 / distance²
      return [28 * root, Math.min(3 * power, FULL_LIGHT)];
    case 3: // No falling off.
    case 4:
      return [Infinity, power];
    case 5: // 1 / (1 + distance)²
      return [300 + 12 * root, 0.42 * power];
    default:
      return [1.08 * power, 1.05 * power];
  }
}
