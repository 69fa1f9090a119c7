// Lays a surface's light samples on a lattice of its basis, so that surfaces with one basis share their samples.

import { dualOf, pointAt } from '../../math/basis.ts';
import { type Bounds, boundsOf } from '../../math/bounds.ts';
import { dot, length } from '../../math/vec3.ts';
import type { Surface } from '../../world/world.ts';
import type { LightMapGrid } from '../illumination.ts';

/** Past either of these, a surface's samples are set twice as far apart. */
export const MAX_GRID_SAMPLES = 1 << 17;
export const MAX_GRID_SIDE = 1024;
/** A vertex this many steps past a lattice line adds no row. It is a number that no tidy coordinate lands on. */
const SLACK = 0.0137;

/** The least grid over a surface whose samples are about `spacing` metres apart. */
export function layGrid({ basis: { P, S, T }, polygons }: Surface, spacing: number): LightMapGrid {
  const [U, V] = dualOf(S, T);
  const originS = dot(U, P);
  const originT = dot(V, P);
  let minS = Infinity;
  let maxS = -Infinity;
  let minT = Infinity;
  let maxT = -Infinity;
  for (const polygon of polygons) {
    for (const point of polygon) {
      const s = dot(U, point) - originS;
      const t = dot(V, point) - originT;
      minS = Math.min(minS, s);
      maxS = Math.max(maxS, s);
      minT = Math.min(minT, t);
      maxT = Math.max(maxT, t);
    }
  }
  // However skewed the basis, these give each sample the same area.
  let stepS = spacing * Math.sqrt(length(U) / length(S));
  let stepT = spacing * Math.sqrt(length(V) / length(T));
  if (!Number.isFinite((maxS - minS) / stepS + (maxT - minT) / stepT)) return plainGrid();
  for (; ; stepS *= 2, stepT *= 2) {
    const left = Math.floor(minS / stepS + SLACK);
    const top = Math.floor(minT / stepT + SLACK);
    const width = Math.max(2, Math.ceil(maxS / stepS - SLACK) - left + 1);
    const height = Math.max(2, Math.ceil(maxT / stepT - SLACK) - top + 1);
    if (width * height <= MAX_GRID_SAMPLES && Math.max(width, height) <= MAX_GRID_SIDE) {
      return { s0: left * stepS, t0: top * stepT, stepS, stepT, width, height };
    }
  }
}

/** The box that holds a grid's lattice points. */
export function boundsOfGrid({ basis }: Surface, { s0, t0, stepS, stepT, width, height }: LightMapGrid): Bounds {
  const s1 = s0 + (width - 1) * stepS;
  const t1 = t0 + (height - 1) * stepT;
  return boundsOf([pointAt(basis, s0, t0), pointAt(basis, s1, t0), pointAt(basis, s0, t1), pointAt(basis, s1, t1)]);
}

function plainGrid(): LightMapGrid {
  return { s0: 0, t0: 0, stepS: 1, stepT: 1, width: 2, height: 2 };
}
