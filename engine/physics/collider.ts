// Prepares convex polygons for the separating axis test against an upright eight-sided prism, which is the collision
// shape of every character and projectile.
import { type Bounds, boundsOf } from '../math/bounds.ts';
import type { Polygon } from '../math/polygon.ts';
import { cross, dot, length, normalize, subtract, type Vec3 } from '../math/vec3.ts';

/** A one-sided convex polygon that characters and projectiles collide with. */
export interface Collider {
  polygon: Polygon;
  /** The unit normal of the front, which is the only side that stops movement. */
  normal: Vec3;
  bounds: Bounds;
  /** The index in `World.surfaces` of its surface, or -1 if it has none, as on the box around a prop. */
  surface: number;
  /** The `owner` of the `Solid` that it is part of, or an empty string for the fixed level. */
  owner: string;
  /** A cache of its separating axes, for the engine's use. Null until needed, since most polygons are never touched. */
  slabs: Float64Array | null;
}

/**
 * A slab is six numbers: a unit axis (three), the polygon's minimum and maximum along that axis, and the half-extent
 * along it of a prism with radius 1 and no height.
 */
export const SLAB_SIZE = 6;

const UP: Vec3 = [0, 0, 1];
/** The normals of the prism's sides: one for each opposite pair. */
const PRISM_SIDES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [Math.SQRT1_2, Math.SQRT1_2, 0],
  [Math.SQRT1_2, -Math.SQRT1_2, 0],
];
/** Half the length of a side of a regular octagon whose sides are at distance 1 from its centre. */
const OCTAGON_HALF_SIDE = Math.SQRT2 - 1;

export function colliderOf(polygon: Polygon, normal: Vec3, surface: number, owner = ''): Collider {
  return { polygon, normal, bounds: boundsOf(polygon), surface, owner, slabs: null };
}

/**
 * Returns a slab for every axis that can separate the polygon from a prism: the face normals of both shapes, and the
 * cross products of their edges.
 */
export function slabsOf(collider: Collider): Float64Array {
  if (collider.slabs) return collider.slabs;
  const { polygon, normal } = collider;
  const axes: Vec3[] = [];
  const addAxis = (along: Vec3): void => {
    if (length(along) < 1e-6) return;
    const axis = normalize(along);
    if (axes.every((other) => Math.abs(dot(axis, other)) < 1 - 1e-12)) axes.push(axis);
  };
  for (const axis of [normal, UP, ...PRISM_SIDES]) addAxis(axis);
  polygon.forEach((from, i) => {
    const edge = normalize(subtract(polygon[(i + 1) % polygon.length], from));
    // A prism's horizontal edges run in the same four directions as the normals of its sides.
    for (const prismEdge of [UP, ...PRISM_SIDES]) addAxis(cross(edge, prismEdge));
  });
  collider.slabs = new Float64Array(
    axes.flatMap((axis): number[] => {
      const extents = polygon.map((point) => dot(point, axis));
      const x = Math.abs(axis[0]);
      const y = Math.abs(axis[1]);
      return [...axis, Math.min(...extents), Math.max(...extents), Math.max(x, y) + Math.min(x, y) * OCTAGON_HALF_SIDE];
    }),
  );
  return collider.slabs;
}
