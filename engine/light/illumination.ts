// The interface through which the renderer reads a level's light. `LevelLight` implements it.

import type { Vec3 } from '../math/vec3.ts';
import type { Color } from '../world/world.ts';

/**
 * The layout of a surface's light map, in the (s, t) coordinates of its texture basis. Sample (x, y) is at
 * `(s0 + x·stepS, t0 + y·stepT)`. A grid has at least 2 × 2 samples.
 */
export interface LightMapGrid {
  /** The s coordinate of the first column. */
  s0: number;
  /** The t coordinate of the first row. */
  t0: number;
  /** The difference in s from one column to the next. */
  stepS: number;
  /** The difference in t from one row to the next. */
  stepT: number;
  /** The number of columns. */
  width: number;
  /** The number of rows. */
  height: number;
}

/** A rectangle of samples in a `LightMapGrid`. `x` and `y` are its first column and row. */
export interface LightMapRegion {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * A level's current light, including flicker, switches and moving lights. The renderer calls these methods in every
 * frame, so they must not allocate.
 */
export interface Illumination {
  /**
   * Returns the light map grid of a surface, given its index in `World.surfaces`. The grid covers all of the surface's
   * polygons, and changes only when the revision changes.
   */
  gridOf(surface: number): LightMapGrid;
  /**
   * Returns an integer that changes when the surface's light changes. Called for every drawn surface in every frame.
   */
  revisionOf(surface: number): number;
  /**
   * Writes a region's samples row by row, starting at `out[offset]`. Each sample is four numbers: red, green, blue and
   * one unused. They multiply the texture, so 1 leaves a texel unchanged.
   */
  writeSamples(surface: number, region: LightMapRegion, out: Float32Array, offset: number): void;
  /**
   * Writes the light at a point in open space into `out`, and returns `out`. If `toward` is given, it receives the
   * direction that most of the light comes from, with a length from 0 (evenly from all sides) to 1 (all from one side).
   */
  lightAt(point: Vec3, out: Color, toward?: Vec3): Color;
}
