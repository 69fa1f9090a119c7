// Lays out a surface's light map grid. The samples lie on a lattice that depends only on the texture basis, so surfaces
// with the same basis have their samples at the same points, and show no seam.

import { dualOf, pointAt } from '../../math/basis.ts';
import { type Bounds, boundsOf } from '../../math/bounds.ts';
import { clamp } from '../../math/scalar.ts';
import { dot, length } from '../../math/vec3.ts';
import type { Surface } from '../../world/world.ts';
import type { LightMapGrid } from '../illumination.ts';

/** While a grid exceeds either limit, its sample spacing is doubled. */
export const MAX_GRID_SAMPLES = 1 << 17;
export const MAX_GRID_SIDE = 1024;
/** The most steps each way in a grid that is fitted to its surface. It keeps the grid within both limits. */
const MAX_FITTED_STEPS = 255;
/**
 * A vertex that is less than this fraction of a step past a lattice line adds no row or column. The value is arbitrary,
 * so that hand-typed coordinates never land exactly on the threshold.
 */
const EDGE_TOLERANCE = 0.0137;

/** Returns the smallest grid that covers a surface with samples about `spacing` metres apart. */
export function createSampleGrid({ basis: { P, S, T }, polygons, normals }: Surface, spacing: number): LightMapGrid {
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
  // These steps give each sample the same area, however skewed the basis is.
  let stepS = spacing * Math.sqrt(length(U) / length(S));
  let stepT = spacing * Math.sqrt(length(V) / length(T));
  if (!Number.isFinite((maxS - minS) / stepS + (maxT - minT) / stepT)) return fallbackGrid();
  if (normals && maxS > minS && maxT > minT) {
    // The faces of a curved surface share no lattice. With samples on their edges, they agree where they meet.
    const [across, down] = [(maxS - minS) / stepS, (maxT - minT) / stepT].map((steps) =>
      clamp(Math.ceil(steps - EDGE_TOLERANCE), 1, MAX_FITTED_STEPS),
    );
    [stepS, stepT] = [(maxS - minS) / across, (maxT - minT) / down];
    return { s0: minS, t0: minT, stepS, stepT, width: across + 1, height: down + 1 };
  }
  for (; ; stepS *= 2, stepT *= 2) {
    const left = Math.floor(minS / stepS + EDGE_TOLERANCE);
    const top = Math.floor(minT / stepT + EDGE_TOLERANCE);
    const width = Math.max(2, Math.ceil(maxS / stepS - EDGE_TOLERANCE) - left + 1);
    const height = Math.max(2, Math.ceil(maxT / stepT - EDGE_TOLERANCE) - top + 1);
    if (width * height <= MAX_GRID_SAMPLES && Math.max(width, height) <= MAX_GRID_SIDE) {
      return { s0: left * stepS, t0: top * stepT, stepS, stepT, width, height };
    }
  }
}

/** Returns the bounding box of a grid's lattice points. */
export function boundsOfGrid({ basis }: Surface, { s0, t0, stepS, stepT, width, height }: LightMapGrid): Bounds {
  const s1 = s0 + (width - 1) * stepS;
  const t1 = t0 + (height - 1) * stepT;
  return boundsOf([pointAt(basis, s0, t0), pointAt(basis, s1, t0), pointAt(basis, s0, t1), pointAt(basis, s1, t1)]);
}

/** Returns the grid for a surface with no polygons or a degenerate basis. */
function fallbackGrid(): LightMapGrid {
  return { s0: 0, t0: 0, stepS: 1, stepT: 1, width: 2, height: 2 };
}
