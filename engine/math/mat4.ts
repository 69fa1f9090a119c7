// 4×4 matrices in column-major order, as WebGL and glTF store them. The functions that build a matrix take an optional
// `out` to write it into, for loops that must not allocate.
import { type Plane, planeAt } from './plane.ts';
import { normalize, RADIANS_PER_DEGREE, scale, subtract, type Vec3, vec3 } from './vec3.ts';

/** A 4×4 matrix as 16 numbers in column-major order. The translation is in elements 12 to 14. */
export type Mat4 = Float64Array;

export function identity(out: Mat4 = new Float64Array(16)): Mat4 {
  out.fill(0);
  out[0] = out[5] = out[10] = out[15] = 1;
  return out;
}

/** Returns the product a × b, which applies `b` first and then `a`. `out` may be `b`, but not `a`. */
export function multiply(a: Mat4, b: Mat4, out: Mat4 = new Float64Array(16)): Mat4 {
  for (let column = 0; column < 16; column += 4) {
    const x = b[column];
    const y = b[column + 1];
    const z = b[column + 2];
    const w = b[column + 3];
    for (let row = 0; row < 4; row++)
      out[column + row] = a[row] * x + a[row + 4] * y + a[row + 8] * z + a[row + 12] * w;
  }
  return out;
}

export function translation(offset: Vec3, out: Mat4 = new Float64Array(16)): Mat4 {
  identity(out).set(offset, 12);
  return out;
}

/**
 * Returns a rotation about the line through `pivot` along `axis`. A positive angle is anticlockwise when the axis
 * points at the viewer.
 */
export function rotation(axis: Vec3, degrees: number, pivot: Vec3 = [0, 0, 0], out: Mat4 = new Float64Array(16)): Mat4 {
  const [x, y, z] = normalize(axis);
  // Multiples of 90° are made exact, so that rotated boxes still share planes with their neighbours.
  const snap = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const cos = snap(Math.cos(degrees * RADIANS_PER_DEGREE));
  const sin = snap(Math.sin(degrees * RADIANS_PER_DEGREE));
  const oneMinusCos = 1 - cos;
  identity(out);
  out.set([cos + x * x * oneMinusCos, y * x * oneMinusCos + z * sin, z * x * oneMinusCos - y * sin], 0);
  out.set([x * y * oneMinusCos - z * sin, cos + y * y * oneMinusCos, z * y * oneMinusCos + x * sin], 4);
  out.set([x * z * oneMinusCos + y * sin, y * z * oneMinusCos - x * sin, cos + z * z * oneMinusCos], 8);
  out.set(subtract(pivot, transformDirection(out, pivot)), 12);
  return out;
}

/** Returns the object-to-world matrix of an object that faces +X: a rotation by `yaw` degrees, then a move to `at`. */
export function placementMatrix(at: Vec3, yaw: number, out: Mat4 = new Float64Array(16)): Mat4 {
  rotation([0, 0, 1], yaw, [0, 0, 0], out).set(at, 12);
  return out;
}

/** Transforms a direction, which ignores the matrix's translation. `out` may be `v`. */
export function transformDirection(m: Mat4, v: Vec3, out = vec3(0, 0, 0)): Vec3 {
  const x = v[0];
  const y = v[1];
  const z = v[2];
  out[0] = m[0] * x + m[4] * y + m[8] * z;
  out[1] = m[1] * x + m[5] * y + m[9] * z;
  out[2] = m[2] * x + m[6] * y + m[10] * z;
  return out;
}

/**
 * Transforms a point by an affine matrix (one without perspective). Returns `out`, which by default is a new vector.
 */
export function transformPoint(m: Mat4, point: Vec3, out = vec3(0, 0, 0)): Vec3 {
  transformDirection(m, point, out);
  out[0] += m[12];
  out[1] += m[13];
  out[2] += m[14];
  return out;
}

/** Transforms a plane by a rigid matrix: one that only rotates and translates. */
export function transformPlane(m: Mat4, { normal, distance }: Plane): Plane {
  return planeAt(transformPoint(m, scale(normal, distance)), transformDirection(m, normal));
}

/** Returns the inverse of a rigid matrix: one that only rotates and translates. `out` must not be `m`. */
export function invertRigid(m: Mat4, out: Mat4 = new Float64Array(16)): Mat4 {
  identity(out);
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) out[i * 4 + j] = m[j * 4 + i];
    out[12 + i] = -(m[i * 4] * m[12] + m[i * 4 + 1] * m[13] + m[i * 4 + 2] * m[14]);
  }
  return out;
}
