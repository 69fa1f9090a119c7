// Smooth shading for the faces of a curved surface: a normal at each corner, and the field that interpolates them.
import { coordinatesOf } from '../../math/basis.ts';
import { type Basis, basisFromUVs } from '../../math/mapping.ts';
import type { Plane } from '../../math/plane.ts';
import type { Polygon } from '../../math/polygon.ts';
import { clamp } from '../../math/scalar.ts';
import { addScaled, dot, normalize, RADIANS_PER_DEGREE, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import type { NormalField } from '../../world/world.ts';

/** Faces that meet at more than 50° form a crease, and are not smoothed together. */
const CREASE_COSINE = Math.cos(50 * RADIANS_PER_DEGREE);
/** A face counts as flat if the cosine between it and each corner's normal is above this. */
const FLAT_COSINE = 1 - 1e-6;

/**
 * Returns, for each face, the normals at its corners, or undefined if it is flat. Each is the mean normal of the faces
 * that share the corner, weighted by their angles there, so that it does not depend on how they are triangulated.
 */
export function cornerNormalsOf(faces: { plane: Plane; polygon: Polygon }[]): (Vec3[] | undefined)[] {
  const facesByCorner = new Map<string, { normal: Vec3; angle: number }[]>();
  const neighbours = faces.map(({ plane: { normal }, polygon }) =>
    polygon.map((corner, i) => {
      const [before, after] = [i - 1, (i + 1) % polygon.length].map((other) =>
        normalize(subtract(polygon.at(other) ?? corner, corner)),
      );
      const key = corner.map((metres) => Math.round(metres * 1e4)).join();
      const sharing = facesByCorner.get(key) ?? [];
      facesByCorner.set(key, sharing);
      sharing.push({ normal, angle: Math.acos(clamp(dot(before, after), -1, 1)) });
      return sharing;
    }),
  );
  return faces.map(({ plane }, face) => {
    const normals = neighbours[face].map((sharing) =>
      normalize(
        sharing
          .filter(({ normal }) => dot(normal, plane.normal) > CREASE_COSINE)
          .reduce((sum, { normal, angle }) => addScaled(sum, normal, angle), vec3(0, 0, 0)),
      ),
    );
    return normals.every((normal) => dot(normal, plane.normal) > FLAT_COSINE) ? undefined : normals;
  });
}

/** Returns the field that has the given normals at the first three corners of a polygon, if they span an area. */
export function normalFieldOf(basis: Basis, polygon: Polygon, normals: Vec3[]): NormalField | undefined {
  const [a, b, c] = polygon.map((corner) => coordinatesOf(basis, corner));
  // A normal is affine in s and t, as a position is, so the same fit finds it.
  const fit = basisFromUVs([normals[0], normals[1], normals[2]], [a, b, c]);
  return fit ? [fit.P, fit.S, fit.T] : undefined;
}
