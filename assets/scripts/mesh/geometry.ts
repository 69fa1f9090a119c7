// Low-polygon shapes as lists of faces, in glTF's frame: metres, Y up, the front toward +Z.
// Each shape's texture coordinates fill the unit square; `mapTo` moves them onto a patch of the model's atlas.

import { add, distance, dot, normalize, RADIANS_PER_DEGREE, subtract, type Vec3 } from '../../../engine/math/vec3.ts';

/** A position or a direction in glTF's frame. */
export type Point = Vec3;

/** A corner of a face. (u, v) is (0, 0) at the image's top left. */
export interface Corner {
  position: Point;
  normal: Point;
  uv: readonly [number, number];
}

/** A convex polygon, counter-clockwise from the front. */
export type Face = readonly Corner[];

/** Any number of faces. Join two with `[...a, ...b]`. */
export type Shape = readonly Face[];

/** A rectangle of a texture, in fractions of its size: left, top, right, bottom. */
export type Patch = readonly [number, number, number, number];

const CREASE_DEGREES = 65;

/** Newell's method, which does not mind corners in a line. */
function normalOf(points: readonly Point[]): Point {
  const area = (i: number, j: number): number =>
    points.reduce((sum, a, index) => {
      const b = points[(index + 1) % points.length];
      return sum + (a[i] - b[i]) * (a[j] + b[j]);
    }, 0);
  return normalize([area(1, 2), area(2, 0), area(0, 1)]);
}

/** A flat face. Left out, `uvs` suit a quad that starts at its bottom left corner. */
export function face(points: readonly Point[], uvs?: readonly Corner['uv'][]): Face {
  const normal = normalOf(points);
  return points.map((position, i) => ({
    position,
    normal,
    uv: uvs?.[i] ?? [i === 1 || i === 2 ? 1 : 0, i < 2 ? 1 : 0],
  }));
}

/** A box between its lowest and highest corners. Its faces are in the order front, right, back, left, top, bottom. */
export function box([x0, y0, z0]: Point, [x1, y1, z1]: Point): Shape {
  const corner = (bits: number): Point => [bits & 1 ? x1 : x0, bits & 2 ? y1 : y0, bits & 4 ? z1 : z0];
  return ['4576', '5137', '1023', '0462', '6732', '0154'].map((loop) => face([...loop].map(Number).map(corner)));
}

/** An upright rectangle in the plane z = 0, standing on the origin and seen from both sides. */
export function card(width: number, height: number): Shape {
  const [front] = box([-width / 2, 0, 0], [width / 2, height, 0]);
  return [front, flip(front)];
}

function flip(corners: Face): Face {
  return corners.map((c): Corner => ({ ...c, normal: [-c.normal[0], -c.normal[1], -c.normal[2]] })).reverse();
}

/**
 * A smooth skin over rings of points, from the bottom ring up. Each ring runs counter-clockwise seen from above,
 * and may shrink to a point to close the end. u goes round the rings, and v runs down them by distance.
 */
export function loft(rings: readonly (readonly Point[])[]): Shape {
  const sides = rings[0].length;
  const climbed = [0];
  for (let i = 1; i < rings.length; i++) climbed.push(climbed[i - 1] + distance(rings[i][0], rings[i - 1][0]));
  const faces: Face[] = [];
  for (let ring = 0; ring + 1 < rings.length; ring++) {
    for (let side = 0; side < sides; side++) {
      const corners = [0, 1, 1, 0]
        .map((step, i) => ({ column: side + step, row: ring + (i >> 1) }))
        .map(({ column, row }) => ({
          position: rings[row][column % sides],
          uv: [column / sides, 1 - climbed[row] / climbed[rings.length - 1]] as const,
        }))
        .filter((corner, i, all) => distance(corner.position, all[(i + 1) % 4].position) > 1e-6);
      if (corners.length > 2)
        faces.push(
          face(
            corners.map((c) => c.position),
            corners.map((c) => c.uv),
          ),
        );
    }
  }
  return smooth(faces);
}

/** A ring of points about the Y axis, starting at the back, so that the middle of a loft's texture is its front. */
export function ring(sides: number, y: number, radiusX: number, radiusZ = radiusX): Point[] {
  return Array.from({ length: sides }, (_, side): Point => {
    const angle = (side / sides) * 2 * Math.PI;
    return [-radiusX * Math.sin(angle), y, -radiusZ * Math.cos(angle)];
  });
}

/** A profile `radius, y, radius, y, ...` turned about the Y axis. Going up makes the outside. */
export function lathe(sides: number, profile: readonly number[]): Shape {
  return loft(Array.from({ length: profile.length / 2 }, (_, i) => ring(sides, profile[2 * i + 1], profile[2 * i])));
}

/** A level lid that fits a lathe of as many sides, facing up, with the texture laid flat across it. */
export function disc(sides: number, radius: number, y: number): Shape {
  const points = ring(sides, y, radius);
  return [
    face(
      points,
      points.map(([x, , z]) => [0.5 + x / radius / 2, 0.5 + z / radius / 2]),
    ),
  ];
}

/** An open-ended rod from one point to another, which may taper. */
export function rod(from: Point, to: Point, radius: number, sides = 4, endRadius = radius): Shape {
  const [x, y, z] = subtract(to, from);
  const upright = lathe(sides, [radius, 0, endRadius, Math.hypot(x, y, z)]);
  const tilted = rotate(upright, 'x', Math.atan2(Math.hypot(x, z), y) / RADIANS_PER_DEGREE);
  return move(rotate(tilted, 'y', Math.atan2(x, z) / RADIANS_PER_DEGREE), from);
}

/** Shares normals between faces that meet at less than a crease. */
function smooth(shape: Shape): Shape {
  const corners = shape.flat();
  return mapCorners(shape, (corner) => {
    const normals = corners
      .filter((other) => other.position.every((value, axis) => Math.abs(value - corner.position[axis]) < 1e-6))
      .map((other) => other.normal)
      .filter((normal) => dot(normal, corner.normal) > Math.cos(CREASE_DEGREES * RADIANS_PER_DEGREE));
    return { ...corner, normal: normalize(normals.reduce(add)) };
  });
}

/** Gives each face its own normal, for cut gems and planed wood. */
export function faceted(shape: Shape): Shape {
  return shape.map((corners) =>
    face(
      corners.map((c) => c.position),
      corners.map((c) => c.uv),
    ),
  );
}

/** The shape with `change` applied to every corner. */
export function mapCorners(shape: Shape, change: (corner: Corner) => Corner): Shape {
  return shape.map((corners) => corners.map(change));
}

/** The shape moved by an offset. */
export function move(shape: Shape, offset: Point): Shape {
  return mapCorners(shape, (c) => ({ ...c, position: add(c.position, offset) }));
}

/** The shape scaled along each axis. A negative factor mirrors it. */
export function stretch(shape: Shape, [x, y, z]: Point): Shape {
  const scaled = mapCorners(shape, ({ position, normal, uv }) => ({
    position: [position[0] * x, position[1] * y, position[2] * z],
    normal: normalize([normal[0] / x, normal[1] / y, normal[2] / z]),
    uv,
  }));
  return x * y * z < 0 ? scaled.map((corners) => corners.toReversed()) : scaled;
}

/** The shape turned about an axis through the origin, by the right-hand rule. */
export function rotate(shape: Shape, axis: 'x' | 'y' | 'z', degrees: number): Shape {
  const [cos, sin] = [Math.cos(degrees * RADIANS_PER_DEGREE), Math.sin(degrees * RADIANS_PER_DEGREE)];
  const spin = ([x, y, z]: Point): Point => {
    if (axis === 'x') return [x, y * cos - z * sin, y * sin + z * cos];
    return axis === 'y' ? [x * cos + z * sin, y, z * cos - x * sin] : [x * cos - y * sin, x * sin + y * cos, z];
  };
  return mapCorners(shape, (c) => ({ ...c, position: spin(c.position), normal: spin(c.normal) }));
}

/** `count` copies, evenly spaced about the Y axis. */
export function around(shape: Shape, count: number): Shape {
  return Array.from({ length: count }, (_, copy) => rotate(shape, 'y', (360 * copy) / count)).flat();
}

/** The shape and its mirror image across x = 0. */
export function paired(shape: Shape): Shape {
  return [...shape, ...stretch(shape, [-1, 1, 1])];
}

/** The shape with its unit square of texture moved onto a patch of the atlas. */
export function mapTo(shape: Shape, [left, top, right, bottom]: Patch): Shape {
  return mapCorners(shape, (c) => ({ ...c, uv: [left + c.uv[0] * (right - left), top + c.uv[1] * (bottom - top)] }));
}
