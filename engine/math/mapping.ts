// The cross-product texture mapping (Sean Barrett, 1994). docs/mapping.md derives it.
// This file is the whole of `gloam/mapper`, so it imports nothing.

/** A point or direction. In Gloam the world is in metres, right-handed, with Z up. */
export type Vec3 = [x: number, y: number, z: number];

/** Texture coordinates. */
export type Vec2 = [u: number, v: number];

/** Texture coordinate (s, t) lies at `P + s·S + t·T`. One unit is one repeat of the image, and t runs down it. */
export interface Basis {
  P: Vec3;
  S: Vec3;
  T: Vec3;
}

/** A basis in screen space. At `D = (x, y, 1)`: `s = H·D / J·D`, `t = I·D / J·D` and `1/w = J·D / PJ`. */
export interface Gradients {
  H: Vec3;
  I: Vec3;
  J: Vec3;
  /** `P·J`, which is 0 for a plane seen edge-on. */
  PJ: number;
}

/** A point on a textured plane. `w` is its clip-space w: under perspective, its depth in front of the eye. */
export interface PlanePoint {
  s: number;
  t: number;
  w: number;
}

// The basis in clip space, kept between calls so that a frame allocates nothing.
const P = new Float64Array(3);
const S = new Float64Array(3);
const T = new Float64Array(3);

/** Returns the gradients of a basis. `M` is any object-to-clip matrix, as 16 numbers in column-major order. */
export function gradientsOf(
  basis: Basis,
  M: ArrayLike<number>,
  out: Gradients = { H: [0, 0, 0], I: [0, 0, 0], J: [0, 0, 0], PJ: 0 },
): Gradients {
  toClip(M, basis.P, 1, P);
  toClip(M, basis.S, 0, S);
  toClip(M, basis.T, 0, T);
  // Cramer's rule on P + s·S + t·T = w·D.
  cross(T, P, out.H);
  cross(P, S, out.I);
  cross(S, T, out.J);
  out.PJ = P[0] * out.J[0] + P[1] * out.J[1] + P[2] * out.J[2];
  return out;
}

/** Returns the point of the plane that is seen at normalised device position (x, y). It may be behind the eye. */
export function mapPixel({ H, I, J, PJ }: Gradients, x: number, y: number): PlanePoint {
  const a = H[0] * x + H[1] * y + H[2];
  const b = I[0] * x + I[1] * y + I[2];
  const c = J[0] * x + J[1] * y + J[2];
  return { s: a / c, t: b / c, w: PJ / c };
}

/** Like `mapPixel`, but returns null unless the point is in front of the eye and within the image: 0 ≤ s, t < 1. */
export function hitTest(gradients: Gradients, x: number, y: number): PlanePoint | null {
  const hit = mapPixel(gradients, x, y);
  return hit.w > 0 && hit.s >= 0 && hit.s < 1 && hit.t >= 0 && hit.t < 1 ? hit : null;
}

/** Returns the basis that maps a triangle's corners to texture coordinates `uvs`, or null if `uvs` are collinear. */
export function basisFromUVs(corners: [Vec3, Vec3, Vec3], uvs: [Vec2, Vec2, Vec2]): Basis | null {
  const [[s0, t0], [s1, t1], [s2, t2]] = uvs;
  const area = (s1 - s0) * (t2 - t0) - (s2 - s0) * (t1 - t0);
  if (!(Math.abs(area) > 1e-14)) return null;
  const basis: Basis = { P: [0, 0, 0], S: [0, 0, 0], T: [0, 0, 0] };
  for (let axis = 0; axis < 3; axis++) {
    const first = corners[1][axis] - corners[0][axis];
    const second = corners[2][axis] - corners[0][axis];
    basis.S[axis] = (first * (t2 - t0) - second * (t1 - t0)) / area;
    basis.T[axis] = (second * (s1 - s0) - first * (s2 - s0)) / area;
    basis.P[axis] = corners[0][axis] - s0 * basis.S[axis] - t0 * basis.T[axis];
  }
  return basis;
}

/** Transforms a point (w = 1) or a direction (w = 0), and keeps x, y and w. */
function toClip(M: ArrayLike<number>, v: Vec3, w: number, out: Float64Array): void {
  out[0] = M[0] * v[0] + M[4] * v[1] + M[8] * v[2] + M[12] * w;
  out[1] = M[1] * v[0] + M[5] * v[1] + M[9] * v[2] + M[13] * w;
  out[2] = M[3] * v[0] + M[7] * v[1] + M[11] * v[2] + M[15] * w;
}

function cross(a: Float64Array, b: Float64Array, out: Vec3): void {
  out[0] = a[1] * b[2] - a[2] * b[1];
  out[1] = a[2] * b[0] - a[0] * b[2];
  out[2] = a[0] * b[1] - a[1] * b[0];
}
