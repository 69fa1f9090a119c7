// Light maps and their quality settings. A light map is plain data, so that a worker can post it.
import type { Bounds } from '../math/bounds.ts';
import type { LightMapGrid } from './illumination.ts';

/**
 * The quality setting of a bake. `quick` is a preview, and `fine` has smoother shadows, sky light and ambient
 * occlusion.
 */
export type BakeQuality = 'quick' | 'fine';

/** Every quality that a light map can have, from worst to best. */
export const QUALITY_ORDER = ['draft', 'quick', 'fine'] as const;
/**
 * The quality that a light map has: a `BakeQuality`, or `draft`. A draft is a placeholder until the surface is baked.
 * It is either left over from before an edit, or baked roughly while a frame is drawn.
 */
export type LightMapQuality = (typeof QUALITY_ORDER)[number];

/** The sample spacings, in metres, and the numbers of rays for each sample, at each quality. */
export const QUALITY_SETTINGS = {
  draft: { spacing: 1.5, shadowRays: 1, occlusionRays: 0, skySpacing: 3, skyRays: 6 },
  quick: { spacing: 0.5, shadowRays: 8, occlusionRays: 4, skySpacing: 1, skyRays: 16 },
  fine: { spacing: 0.25, shadowRays: 32, occlusionRays: 16, skySpacing: 0.5, skyRays: 96 },
} as const;

/** Stands for the sun in place of an index in `World.lights`. */
export const SUN = -1;

/**
 * The part of a light map that comes from one source that can change at run time, because it flickers, switches or
 * shines through a door. A layer is scaled by its light style and added to the static light.
 */
export interface LightLayer {
  /** The source's index in `World.lights`, or `SUN`. */
  light: number;
  /** The index in `World.bodies` of the door that the light passes through, or `NO_DOOR`. */
  door: number;
  /** For each sample, the encoded fraction of the source's light that reaches it. */
  codes: Uint8Array;
}

/** One surface's baked light. Each light level is stored as a one-byte code: see `encodeLevel`. */
export interface LightMap {
  quality: LightMapQuality;
  grid: LightMapGrid;
  /** The light that never changes: the red codes of all samples, then the green codes, then the blue codes. */
  staticCodes: Uint8Array;
  layers: LightLayer[];
  /**
   * Contains the end points of the rays that were cast to the sun and sky, for finding the maps that an edit affects.
   * Null if unknown, as in a map that was read from a file.
   */
  skyRayBounds: Bounds | null;
  /**
   * True for a draft that was this same surface's fine map until the last edit. Most of it may still be valid, so only
   * the affected tiles need baking.
   */
  canRebakeTiles?: boolean;
}

/** A world's light maps, indexed like `World.surfaces`. Null for a surface that is not baked yet. */
export type Bake = (LightMap | null)[];

/**
 * The code for a light level of 1. A code is proportional to the level's square root, so dark areas get finer steps.
 */
const UNIT_CODE = 128;

/** The light level that each code stands for, from 0 to nearly 4. */
export const LEVEL_BY_CODE = Float32Array.from({ length: 256 }, (_, code) => (code / UNIT_CODE) ** 2);

/** Returns the one-byte code for a light level. `LEVEL_BY_CODE` is the inverse. */
export function encodeLevel(level: number): number {
  return level > 0 ? Math.min(255, Math.round(Math.sqrt(level) * UNIT_CODE)) : 0;
}

/** The sort order of a map's layers: by light, then by door. */
export function compareLayers(a: LightLayer, b: LightLayer): number {
  return a.light - b.light || a.door - b.door;
}
