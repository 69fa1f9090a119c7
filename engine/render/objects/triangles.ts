// Converts a mesh's triangles and their UVs to planes and texture bases. This is `basisFromUVs` in two steps. The first
// step, the UV fit, depends only on the UVs and is done once. The second applies the fit to any value that is linear
// over the triangle: the positions in any pose, the shade or a colour.
import type { Vec2 } from '../../math/mapping.ts';
import type { MeshPart } from '../../world/mesh.ts';
import type { Texture } from '../../world/texture.ts';

/**
 * A UV fit has six numbers: the first vertex's s and t, the weights of the two edges from that vertex in one unit of s,
 * and their weights in one unit of t.
 */
const UV_FIT_SIZE = 6;
/** A plane has four numbers: a unit normal, and the plane's distance along it. */
export const PLANE_SIZE = 4;
/** A basis has nine numbers: P, S and T. */
export const BASIS_SIZE = 9;

/**
 * A UV triangle narrower than this many texels is widened. The change is invisible, but enough for the kernel's floats.
 */
const MIN_UV_WIDTH = 1 / 256;

/** Returns the UV fits of a part's triangles. */
export function uvFitsOf({ indices, uvs, texture }: MeshPart): Float64Array {
  const fits = new Float64Array((indices.length / 3) * UV_FIT_SIZE);
  for (let triangle = 0; triangle * 3 < indices.length; triangle++) {
    const corner = (i: number): Vec2 => [uvs[indices[triangle * 3 + i] * 2], uvs[indices[triangle * 3 + i] * 2 + 1]];
    const [[s0, t0], [s1, t1], [s2, t2]] = widenDegenerateUvs([corner(0), corner(1), corner(2)], texture);
    const area = (s1 - s0) * (t2 - t0) - (s2 - s0) * (t1 - t0);
    fits.set([s0, t0, (t2 - t0) / area, (t0 - t1) / area, (s0 - s2) / area, (s1 - s0) / area], triangle * UV_FIT_SIZE);
  }
  return fits;
}

/**
 * UVs that lie on a point or a line determine no basis. Returns a thin triangle that shows the same texels instead.
 * Other UVs are returned unchanged.
 */
function widenDegenerateUvs(uvs: Vec2[], { width, height }: Texture): Vec2[] {
  const texels = uvs.map(([s, t]): Vec2 => [s * width, t * height]);
  const sides = texels.map((_, i): Vec2 => {
    const [from, to] = [texels[(i + 1) % 3], texels[(i + 2) % 3]];
    return [to[0] - from[0], to[1] - from[1]];
  });
  const lengths = sides.map(([x, y]) => Math.hypot(x, y));
  const longest = Math.max(...lengths);
  if (longest < 2 * MIN_UV_WIDTH) {
    const [x, y] = texels[0].map(Math.floor);
    return [0, 1, 2].map((i): Vec2 => [(x + (i === 1 ? 0.75 : 0.25)) / width, (y + (i === 2 ? 0.75 : 0.25)) / height]);
  }
  if (Math.abs(sides[0][0] * sides[1][1] - sides[0][1] * sides[1][0]) >= MIN_UV_WIDTH * longest * 0.5) return uvs;
  // All three vertices move in the positive direction, because a line between two rows of texels belongs to the later
  // row.
  const apex = lengths.indexOf(longest);
  const isAlongS = Math.abs(sides[apex][0]) > Math.abs(sides[apex][1]);
  return texels.map(([x, y], i): Vec2 => {
    const nudge = MIN_UV_WIDTH * (i === apex ? 1.25 : 0.25);
    return isAlongS ? [x / width, (y + nudge) / height] : [(x + nudge) / width, y / height];
  });
}

/** Writes the plane of a triangle. A triangle with no area gets a zero normal, so it is always culled. */
export function writeTrianglePlane(
  positions: Float32Array,
  indices: Uint32Array,
  triangle: number,
  planes: Float64Array,
): void {
  const a = indices[triangle * 3] * 3;
  const b = indices[triangle * 3 + 1] * 3;
  const c = indices[triangle * 3 + 2] * 3;
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const inverseLength = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
  const offset = triangle * PLANE_SIZE;
  planes[offset] = x * inverseLength;
  planes[offset + 1] = y * inverseLength;
  planes[offset + 2] = z * inverseLength;
  planes[offset + 3] = (x * positions[a] + y * positions[a + 1] + z * positions[a + 2]) * inverseLength;
}

/** Writes the P, S and T of a triangle. */
export function writeTriangleBasis(
  positions: Float32Array,
  indices: Uint32Array,
  fits: Float64Array,
  triangle: number,
  bases: Float64Array,
): void {
  const fit = triangle * UV_FIT_SIZE;
  for (let axis = 0, offset = triangle * BASIS_SIZE; axis < 3; axis++, offset++) {
    const origin = positions[indices[triangle * 3] * 3 + axis];
    const first = positions[indices[triangle * 3 + 1] * 3 + axis] - origin;
    const second = positions[indices[triangle * 3 + 2] * 3 + axis] - origin;
    const S = first * fits[fit + 2] + second * fits[fit + 3];
    const T = first * fits[fit + 4] + second * fits[fit + 5];
    bases[offset] = origin - fits[fit] * S - fits[fit + 1] * T;
    bases[offset + 3] = S;
    bases[offset + 6] = T;
  }
}

/**
 * Finds the linear function of s and t that has `values` at a triangle's vertices. Writes its constant and its factors
 * for s and t, from `out[at]` on.
 */
export function fitLinearFunction(
  fits: Float64Array,
  triangle: number,
  values: Float64Array,
  out: Float64Array | number[],
  at: number,
): void {
  const fit = triangle * UV_FIT_SIZE;
  const perS = (values[1] - values[0]) * fits[fit + 2] + (values[2] - values[0]) * fits[fit + 3];
  const perT = (values[1] - values[0]) * fits[fit + 4] + (values[2] - values[0]) * fits[fit + 5];
  out[at] = values[0] - fits[fit] * perS - fits[fit + 1] * perT;
  out[at + 1] = perS;
  out[at + 2] = perT;
}
