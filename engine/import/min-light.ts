// Reads the minimum light of a map and of its brush entities. The results are fractions of `QUAKE_FULL_LIGHT`.
import { scale, type Vec3 } from '../math/vec3.ts';
import { colorOf } from './colors.ts';
import type { MapConversion } from './conversion.ts';
import type { MapDialect } from './dialect.ts';
import { type MapEntity, numberOf, vectorOf } from './map-file.ts';
import { QUAKE_FULL_LIGHT } from './point-lights.ts';

const COLOR_KEYS = ['_minlight_color', '_mincolor'];
/** Quake 2 and Half-Life write a minimum light from 0 to 2, where 1 stands for this value of Quake's. */
const SHORT_SCALE_UNIT = 128;
const SHORT_SCALE_MAX = 2;

export function worldMinLightOf({ dialect, worldspawn }: MapConversion): Vec3 {
  return scale(worldColorOf(worldspawn), levelOf(dialect, worldValueOf(worldspawn)));
}

/**
 * Returns a brush entity's own minimum light, or undefined if it has none. If it sets only the level or only the
 * colour, the worldspawn gives the other.
 */
export function entityMinLightOf({ dialect, worldspawn }: MapConversion, entity: MapEntity): Vec3 | undefined {
  const hasColor = vectorOf(entity, ...COLOR_KEYS) !== undefined;
  const level = levelOf(dialect, numberOf(entity, '_minlight') ?? (hasColor ? worldValueOf(worldspawn) : 0));
  if (level === 0) return undefined;
  return scale(hasColor ? colorOf(entity, ...COLOR_KEYS) : worldColorOf(worldspawn), level);
}

function worldValueOf(worldspawn: MapEntity): number {
  return numberOf(worldspawn, '_minlight', 'light', '_ambient', 'ambient') ?? 0;
}

function worldColorOf(worldspawn: MapEntity): Vec3 {
  return colorOf(worldspawn, ...COLOR_KEYS, '_color');
}

function levelOf(dialect: MapDialect, value: number): number {
  // On Quake's scale a value below 1 would be black, so it is on the short scale in any dialect.
  const isShort = value < 1 || (value <= SHORT_SCALE_MAX && (dialect === 'quake2' || dialect === 'half-life'));
  return Math.max(isShort ? value * SHORT_SCALE_UNIT : value, 0) / QUAKE_FULL_LIGHT;
}
