// What the renderer and gameplay ask of a level's light.

import type { Vec3 } from '../math/vec3.ts';
import type { Color } from '../world/world.ts';

/** Where a surface's light samples lie on its basis: sample (x, y) is at `(s0 + x·stepS, t0 + y·stepT)`. At least 2 × 2. */
export interface LightMapGrid {
  s0: number;
  t0: number;
  stepS: number;
  stepT: number;
  width: number;
  height: number;
}

/** A rectangle of a grid's samples. */
export interface LightMapRegion {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Light as it is now, with flicker, switches and moving lamps. The renderer's calls must not allocate. */
export interface Illumination {
  /** The grid covers all of the surface's polygons. It changes only when the revision does. */
  gridOf(surface: number): LightMapGrid;
  /** A whole number that changes when the surface's light does. It is asked for every drawn surface in every frame. */
  revisionOf(surface: number): number;
  /** Writes a window's samples row by row from `out[offset]`: red, green, blue and one unused. 1 leaves a texel as it is. */
  writeSamples(surface: number, window: LightMapRegion, out: Float32Array, offset: number): void;
  /** The light that falls on a point in open space. `toward` gets the way that most comes from, of length 0 to 1. */
  lightAt(point: Vec3, out: Color, toward?: Vec3): Color;
}
