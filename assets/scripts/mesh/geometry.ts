// Builds and transforms low-polygon geometry, in glTF's coordinates: metres, with Y up and the front toward +Z. Each
// primitive's UVs fill the unit square. Use `mapToRegion` to move them to a region of the model's texture atlas.

import { add, distance, dot, normalize, RADIANS_PER_DEGREE, subtract, type Vec3 } from '../../../engine/math/vec3.ts';

/** A position or a direction in glTF's coordinates. */
export type ModelVector = Vec3;

/** A vertex of a face. The UV (0, 0) is the image's top left corner. */
export interface MeshVertex {
  position: ModelVector;
  normal: ModelVector;
  uv: readonly [number, number];
}

/** A convex polygon, wound counter-clockwise when seen from the front. */
export type MeshFace = readonly MeshVertex[];

/** A list of faces. Combine two with `[...a, ...b]`. */
export type Geometry = readonly MeshFace[];

/** A rectangle in a texture, as fractions of its size: left, top, right, bottom. */
export type UvRect = readonly [number, number, number, number];

/** An edge stays sharp if the normals of its faces differ by more than this angle. */
const CREASE_DEGREES = 65;

/** Returns a polygon's normal by Newell's method, which tolerates collinear vertices. */
function normalOf(points: readonly ModelVector[]): ModelVector {
  const area = (i: number, j: number): number =>
    points.reduce((sum, a, index) => {
      const b = points[(index + 1) % points.length];
      return sum + (a[i] - b[i]) * (a[j] + b[j]);
    }, 0);
  return normalize([area(1, 2), area(2, 0), area(0, 1)]);
}

/** Returns a flat-shaded face. The default `uvs` are for a quad whose first point is its bottom left corner. */
export function flatFace(points: readonly ModelVector[], uvs?: readonly MeshVertex['uv'][]): MeshFace {
  const normal = normalOf(points);
  return points.map((position, i) => ({
    position,
    normal,
    uv: uvs?.[i] ?? [i === 1 || i === 2 ? 1 : 0, i < 2 ? 1 : 0],
  }));
}

/**
 * Returns a box, from its minimum and maximum corners. The faces are in the order front, right, back, left, top,
 * bottom.
 */
export function boxGeometry([x0, y0, z0]: ModelVector, [x1, y1, z1]: ModelVector): Geometry {
  const corner = (bits: number): ModelVector => [bits & 1 ? x1 : x0, bits & 2 ? y1 : y0, bits & 4 ? z1 : z0];
  // Each string lists a face's corners. Bits 0, 1 and 2 of a digit select the maximum x, y and z.
  return ['4576', '5137', '1023', '0462', '6732', '0154'].map((loop) => flatFace([...loop].map(Number).map(corner)));
}

/** Returns a rectangle in the plane z = 0, visible from both sides. The origin is the middle of its bottom edge. */
export function twoSidedQuad(width: number, height: number): Geometry {
  const [front] = boxGeometry([-width / 2, 0, 0], [width / 2, height, 0]);
  return [front, flipFace(front)];
}

function flipFace(vertices: MeshFace): MeshFace {
  return vertices.map((c): MeshVertex => ({ ...c, normal: [-c.normal[0], -c.normal[1], -c.normal[2]] })).reverse();
}

/**
 * Returns a smooth surface that joins rings of points, from the bottom ring up. Each ring runs counter-clockwise when
 * seen from above, and may shrink to a point to close the end. u runs around the rings, and v runs from the top ring to
 * the bottom one in proportion to distance.
 */
export function loft(rings: readonly (readonly ModelVector[])[]): Geometry {
  const sides = rings[0].length;
  const distances = [0];
  for (let i = 1; i < rings.length; i++) distances.push(distances[i - 1] + distance(rings[i][0], rings[i - 1][0]));
  const faces: MeshFace[] = [];
  for (let ring = 0; ring + 1 < rings.length; ring++) {
    for (let side = 0; side < sides; side++) {
      const vertices = [0, 1, 1, 0]
        .map((step, i) => ({ column: side + step, row: ring + (i >> 1) }))
        .map(({ column, row }) => ({
          position: rings[row][column % sides],
          uv: [column / sides, 1 - distances[row] / distances[rings.length - 1]] as const,
        }))
        .filter((vertex, i, all) => distance(vertex.position, all[(i + 1) % 4].position) > 1e-6);
      if (vertices.length > 2)
        faces.push(
          flatFace(
            vertices.map((c) => c.position),
            vertices.map((c) => c.uv),
          ),
        );
    }
  }
  return smoothNormals(faces);
}

/**
 * Returns points on an ellipse around the Y axis. They start at the back, so that the middle of a loft's texture is at
 * the front.
 */
export function ringPoints(sides: number, y: number, radiusX: number, radiusZ = radiusX): ModelVector[] {
  return Array.from({ length: sides }, (_, side): ModelVector => {
    const angle = (side / sides) * 2 * Math.PI;
    return [-radiusX * Math.sin(angle), y, -radiusZ * Math.cos(angle)];
  });
}

/**
 * Revolves a profile `radius, y, radius, y, ...` around the Y axis. Where the profile rises, the surface faces outward.
 */
export function lathe(sides: number, profile: readonly number[]): Geometry {
  return loft(
    Array.from({ length: profile.length / 2 }, (_, i) => ringPoints(sides, profile[2 * i + 1], profile[2 * i])),
  );
}

/** Returns a horizontal cap that faces up, with a planar texture mapping. It fits a lathe with the same `sides`. */
export function disc(sides: number, radius: number, y: number): Geometry {
  const points = ringPoints(sides, y, radius);
  return [
    flatFace(
      points,
      points.map(([x, , z]) => [0.5 + x / radius / 2, 0.5 + z / radius / 2]),
    ),
  ];
}

/** Returns an open-ended cylinder between two points. It tapers if `endRadius` differs from `radius`. */
export function rod(from: ModelVector, to: ModelVector, radius: number, sides = 4, endRadius = radius): Geometry {
  const [x, y, z] = subtract(to, from);
  const upright = lathe(sides, [radius, 0, endRadius, Math.hypot(x, y, z)]);
  const tilted = rotate(upright, 'x', Math.atan2(Math.hypot(x, z), y) / RADIANS_PER_DEGREE);
  return translate(rotate(tilted, 'y', Math.atan2(x, z) / RADIANS_PER_DEGREE), from);
}

/** Averages the normals at each shared vertex, except across edges that are sharper than `CREASE_DEGREES`. */
function smoothNormals(shape: Geometry): Geometry {
  const vertices = shape.flat();
  return mapVertices(shape, (vertex) => {
    const normals = vertices
      .filter((other) => other.position.every((value, axis) => Math.abs(value - vertex.position[axis]) < 1e-6))
      .map((other) => other.normal)
      .filter((normal) => dot(normal, vertex.normal) > Math.cos(CREASE_DEGREES * RADIANS_PER_DEGREE));
    return { ...vertex, normal: normalize(normals.reduce(add)) };
  });
}

/** Gives each face a single normal, so that every edge looks sharp, as on a cut gem. */
export function flatShaded(shape: Geometry): Geometry {
  return shape.map((vertices) =>
    flatFace(
      vertices.map((c) => c.position),
      vertices.map((c) => c.uv),
    ),
  );
}

/** Returns a copy of the geometry with `change` applied to every vertex. */
export function mapVertices(shape: Geometry, change: (vertex: MeshVertex) => MeshVertex): Geometry {
  return shape.map((vertices) => vertices.map(change));
}

/** Returns the geometry moved by `offset`. */
export function translate(shape: Geometry, offset: ModelVector): Geometry {
  return mapVertices(shape, (c) => ({ ...c, position: add(c.position, offset) }));
}

/** Returns the geometry scaled along each axis. A negative factor mirrors it, and the faces still point outward. */
export function scaleAxes(shape: Geometry, [x, y, z]: ModelVector): Geometry {
  const scaled = mapVertices(shape, ({ position, normal, uv }) => ({
    position: [position[0] * x, position[1] * y, position[2] * z],
    normal: normalize([normal[0] / x, normal[1] / y, normal[2] / z]),
    uv,
  }));
  return x * y * z < 0 ? scaled.map((vertices) => vertices.toReversed()) : scaled;
}

/** Returns the geometry rotated around an axis through the origin, by the right-hand rule. */
export function rotate(shape: Geometry, axis: 'x' | 'y' | 'z', degrees: number): Geometry {
  const [cos, sin] = [Math.cos(degrees * RADIANS_PER_DEGREE), Math.sin(degrees * RADIANS_PER_DEGREE)];
  const rotateVector = ([x, y, z]: ModelVector): ModelVector => {
    if (axis === 'x') return [x, y * cos - z * sin, y * sin + z * cos];
    return axis === 'y' ? [x * cos + z * sin, y, z * cos - x * sin] : [x * cos - y * sin, x * sin + y * cos, z];
  };
  return mapVertices(shape, (c) => ({ ...c, position: rotateVector(c.position), normal: rotateVector(c.normal) }));
}

/** Returns `count` copies of the geometry, evenly spaced around the Y axis. */
export function radialCopies(shape: Geometry, count: number): Geometry {
  return Array.from({ length: count }, (_, copy) => rotate(shape, 'y', (360 * copy) / count)).flat();
}

/** Returns the geometry together with its mirror image across x = 0. */
export function withMirrorCopy(shape: Geometry): Geometry {
  return [...shape, ...scaleAxes(shape, [-1, 1, 1])];
}

/** Returns the geometry with its UVs mapped from the unit square to a region of the atlas. */
export function mapToRegion(shape: Geometry, [left, top, right, bottom]: UvRect): Geometry {
  return mapVertices(shape, (c) => ({ ...c, uv: [left + c.uv[0] * (right - left), top + c.uv[1] * (bottom - top)] }));
}
