// Baked light as plain data, which a worker can post.
import type { Bounds } from '../math/bounds.ts';
import type { LightMapGrid } from './illumination.ts';

/** `quick` is for a first look, and `fine` has smoother shadows, sky light and corners. */
export type LightQuality = 'quick' | 'fine';

/** From worst to best. A draft only stands in: it is left from before an edit, or made while a frame is drawn. */
export const QUALITIES = ['draft', 'quick', 'fine'] as const;
export type Quality = (typeof QUALITIES)[number];

/** What each grade spends. Spacings are in metres, and the counts of rays are for each sample. */
export const EFFORT = {
  draft: { spacing: 1.5, shadowRays: 1, cornerRays: 0, skySpacing: 3, skyRays: 6 },
  quick: { spacing: 0.5, shadowRays: 8, cornerRays: 4, skySpacing: 1, skyRays: 16 },
  fine: { spacing: 0.25, shadowRays: 32, cornerRays: 16, skySpacing: 0.5, skyRays: 96 },
} as const;

/** Stands for the sun where an index in `World.lights` is wanted. */
export const SUN = -1;

/** The share that each sample gets of light that may change: it flickers, switches or comes through a door. */
export interface Layer {
  /** Its index in `World.lights`, or `SUN`. */
  light: number;
  /** The body of the door that it comes through, or `NO_DOOR`. */
  door: number;
  codes: Uint8Array;
}

/** One surface's light. Samples are held as codes: see `LEVELS`. */
export interface LightMap {
  grade: Quality;
  grid: LightMapGrid;
  /** The light that never changes: every sample's red, then green, then blue. */
  steady: Uint8Array;
  layers: Layer[];
  /** Holds everything that decided the sun's and sky's light here, for telling what an edit changes. Null if unknown. */
  horizon: Bounds | null;
  /** True of a draft that was this very surface's fine map until the last edit, so that most of it may still hold. */
  isMendable?: boolean;
}

/** A world's light maps, by surface. Null where one is not baked yet. */
export type Bake = (LightMap | null)[];

/** The code of a light level of 1. Codes go by the square root, which keeps the steps in shadows small. */
const UNIT_CODE = 128;

/** The light level that each code stands for, from 0 to nearly 4. */
export const LEVELS = Float32Array.from({ length: 256 }, (_, code) => (code / UNIT_CODE) ** 2);

export function codeOf(level: number): number {
  return level > 0 ? Math.min(255, Math.round(Math.sqrt(level) * UNIT_CODE)) : 0;
}

/** A map's layers are in this order. */
export function byLayerOrder(a: Layer, b: Layer): number {
  return a.light - b.light || a.door - b.door;
}
