// Turns a mesh's triangles, with their UVs, into planes and bases for the mapper.
//
// This is `basisFromUVs` split in two. The half that depends on the UVs alone is done once, and serves every pose of a
// skin, and the light too: whatever is linear over a triangle is fitted to (s, t) as x, y and z are.
import type { MeshPart } from '../../world/mesh.ts';
import type { Texture } from '../../world/texture.ts';

/** A fit is the first corner's s and t, then the share of the two edges in a step of s, then in a step of t. */
export const FIT_SIZE = 6;
/** A normal of length 1, and the plane's distance along it. */
export const PLANE_SIZE = 4;
/** P, S and T. */
export const BASIS_SIZE = 9;

/** UVs narrower than this many texels are widened to it: too little to see, and enough for the kernel's 32 bits. */
const LEAST_WIDTH = 1 / 256;

type Point = [number, number];

/** The fit of each of a part's triangles. */
export function fitsOf({ indices, uvs, texture }: MeshPart): Float64Array {
  const fits = new Float64Array((indices.length / 3) * FIT_SIZE);
  for (let triangle = 0; triangle * 3 < indices.length; triangle++) {
    const corner = (i: number): Point => [uvs[indices[triangle * 3 + i] * 2], uvs[indices[triangle * 3 + i] * 2 + 1]];
    const [[s0, t0], [s1, t1], [s2, t2]] = widen([corner(0), corner(1), corner(2)], texture);
    const area = (s1 - s0) * (t2 - t0) - (s2 - s0) * (t1 - t0);
    fits.set([s0, t0, (t2 - t0) / area, (t0 - t1) / area, (s0 - s2) / area, (s1 - s0) / area], triangle * FIT_SIZE);
  }
  return fits;
}

/** UVs on a point or a line determine no basis. These span a sliver that shows the same texels. */
function widen(uvs: Point[], { width, height }: Texture): Point[] {
  const texels = uvs.map(([s, t]): Point => [s * width, t * height]);
  const sides = texels.map((_, i): Point => {
    const [from, to] = [texels[(i + 1) % 3], texels[(i + 2) % 3]];
    return [to[0] - from[0], to[1] - from[1]];
  });
  const lengths = sides.map(([x, y]) => Math.hypot(x, y));
  const longest = Math.max(...lengths);
  if (longest < 2 * LEAST_WIDTH) {
    const [x, y] = texels[0].map(Math.floor);
    return [0, 1, 2].map((i): Point => [(x + (i === 1 ? 0.75 : 0.25)) / width, (y + (i === 2 ? 0.75 : 0.25)) / height]);
  }
  if (Math.abs(sides[0][0] * sides[1][1] - sides[0][1] * sides[1][0]) >= LEAST_WIDTH * longest * 0.5) return uvs;
  // All move forward, as a line that lies between two rows of texels belongs to the later one.
  const apex = lengths.indexOf(longest);
  const isAlongS = Math.abs(sides[apex][0]) > Math.abs(sides[apex][1]);
  return texels.map(([x, y], i): Point => {
    const nudge = LEAST_WIDTH * (i === apex ? 1.25 : 0.25);
    return isAlongS ? [x / width, (y + nudge) / height] : [(x + nudge) / width, y / height];
  });
}

/** Writes the plane of a triangle. One with no area gets a normal of zero, and faces no eye. */
export function writePlane(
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
  const unit = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
  const at = triangle * PLANE_SIZE;
  planes[at] = x * unit;
  planes[at + 1] = y * unit;
  planes[at + 2] = z * unit;
  planes[at + 3] = (x * positions[a] + y * positions[a + 1] + z * positions[a + 2]) * unit;
}

/** Writes the P, S and T of a triangle. */
export function writeBasis(
  positions: Float32Array,
  indices: Uint32Array,
  fits: Float64Array,
  triangle: number,
  bases: Float64Array,
): void {
  const fit = triangle * FIT_SIZE;
  for (let axis = 0, at = triangle * BASIS_SIZE; axis < 3; axis++, at++) {
    const origin = positions[indices[triangle * 3] * 3 + axis];
    const first = positions[indices[triangle * 3 + 1] * 3 + axis] - origin;
    const second = positions[indices[triangle * 3 + 2] * 3 + axis] - origin;
    const S = first * fits[fit + 2] + second * fits[fit + 3];
    const T = first * fits[fit + 4] + second * fits[fit + 5];
    bases[at] = origin - fits[fit] * S - fits[fit + 1] * T;
    bases[at + 3] = S;
    bases[at + 6] = T;
  }
}
