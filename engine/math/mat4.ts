// 4×4 matrices, column by column as WebGL and glTF store them. Each maker takes an `out` for loops that must not allocate.
import { type Plane, planeAt } from './plane.ts';
import { normalize, RADIANS_PER_DEGREE, scale, subtract, type Vec3, vec3 } from './vec3.ts';

/** Sixteen numbers, column by column. */
export type Mat4 = Float64Array;

export function identity(out: Mat4 = new Float64Array(16)): Mat4 {
  out.fill(0);
  out[0] = out[5] = out[10] = out[15] = 1;
  return out;
}

/** The matrix that applies `b`, then `a`. `out` may be `b`, but not `a`. */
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

/** A turn in degrees, anticlockwise seen from the axis's tip, about a line through `pivot`. */
export function rotation(axis: Vec3, degrees: number, pivot: Vec3 = [0, 0, 0], out: Mat4 = new Float64Array(16)): Mat4 {
  const [x, y, z] = normalize(axis);
  // Quarter turns are exact, so that turned boxes still share planes.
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

/** Places a thing whose front is +X: turned by `yaw` degrees, then moved to `at`. */
export function placement(at: Vec3, yaw: number, out: Mat4 = new Float64Array(16)): Mat4 {
  rotation([0, 0, 1], yaw, [0, 0, 0], out).set(at, 12);
  return out;
}

export function transformDirection(m: Mat4, v: Vec3, out = vec3(0, 0, 0)): Vec3 {
  const x = v[0];
  const y = v[1];
  const z = v[2];
  out[0] = m[0] * x + m[4] * y + m[8] * z;
  out[1] = m[1] * x + m[5] * y + m[9] * z;
  out[2] = m[2] * x + m[6] * y + m[10] * z;
  return out;
}

/** Applies a matrix that has no perspective. */
export function transformPoint(m: Mat4, point: Vec3, out = vec3(0, 0, 0)): Vec3 {
  transformDirection(m, point, out);
  out[0] += m[12];
  out[1] += m[13];
  out[2] += m[14];
  return out;
}

/** Applies a matrix that only turns and moves. */
export function transformPlane(m: Mat4, { normal, distance }: Plane): Plane {
  return planeAt(transformPoint(m, scale(normal, distance)), transformDirection(m, normal));
}

/** The inverse of a matrix that only turns and moves. `out` may not be `m`. */
export function invertRigid(m: Mat4, out: Mat4 = new Float64Array(16)): Mat4 {
  identity(out);
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) out[i * 4 + j] = m[j * 4 + i];
    out[12 + i] = -(m[i * 4] * m[12] + m[i * 4 + 1] * m[13] + m[i * 4 + 2] * m[14]);
  }
  return out;
}
