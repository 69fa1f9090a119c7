// A convex polygon made ready for collision with an upright eight-sided prism, which is the shape of all that moves.
import { type Bounds, boundsOf } from '../math/bounds.ts';
import type { Polygon } from '../math/polygon.ts';
import { cross, dot, length, normalize, subtract, type Vec3 } from '../math/vec3.ts';

/** One side of a polygon. */
export interface Collider {
  polygon: Polygon;
  normal: Vec3;
  bounds: Bounds;
  /** Its index in `World.surfaces`, or -1. */
  surface: number;
  /** The `owner` of the solid that it is part of, or '' in the fixed level. */
  owner: string;
  /** Made on first use by `slabsOf`: most polygons are never touched. */
  slabs: Float64Array | null;
}

/** A slab is an axis (3 numbers), the polygon's least and greatest extent along it, and that of a prism of radius 1. */
export const SLAB_SIZE = 6;

const UP: Vec3 = [0, 0, 1];
const PRISM_SIDES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [Math.SQRT1_2, Math.SQRT1_2, 0],
  [Math.SQRT1_2, -Math.SQRT1_2, 0],
];
const HALF_SIDE = Math.SQRT2 - 1;

export function colliderOf(polygon: Polygon, normal: Vec3, surface: number, owner = ''): Collider {
  return { polygon, normal, bounds: boundsOf(polygon), surface, owner, slabs: null };
}

/** Every axis that can separate the polygon from a prism: the faces of each, and the crossings of their edges. */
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
    // A prism's level edges run in the same four ways that its sides face.
    for (const prismEdge of [UP, ...PRISM_SIDES]) addAxis(cross(edge, prismEdge));
  });
  collider.slabs = new Float64Array(
    axes.flatMap((axis): number[] => {
      const extents = polygon.map((point) => dot(point, axis));
      const x = Math.abs(axis[0]);
      const y = Math.abs(axis[1]);
      return [...axis, Math.min(...extents), Math.max(...extents), Math.max(x, y) + Math.min(x, y) * HALF_SIDE];
    }),
  );
  return collider.slabs;
}
