// Scales, rotates and moves the brushes and patches of a parsed .map. The textures stay fixed to the faces.
import { transformPatch } from '../level/brushes/patch.ts';
import { identity, type Mat4, multiply, transformDirection, transformPoint } from '../math/mat4.ts';
import { dot, normalize, scale, type Vec3, vec3 } from '../math/vec3.ts';
import { type MapFace, type MapGeometry, rawNormalOf } from './map-file.ts';
import { textureAxesOf } from './texture-projection.ts';

/** Returns a copy of the geometry that is scaled by `factors`, none of them 0, and then moved by a rigid transform. */
export function transformGeometry(
  { brushes, patches }: MapGeometry,
  rigid: Mat4,
  factors: Vec3 = [1, 1, 1],
): MapGeometry {
  const scaling = identity();
  for (let axis = 0; axis < 3; axis++) scaling[axis * 5] = factors[axis];
  const matrix = multiply(rigid, scaling);
  const offset = transformPoint(rigid, [0, 0, 0]);
  const isMirrored = factors[0] * factors[1] * factors[2] < 0;

  const transformFace = (face: MapFace): MapFace => {
    const [a, b, c] = face.points.map((point): Vec3 => transformPoint(matrix, point));
    // A texture axis is a gradient, so it is divided by the factors that points are multiplied by.
    const [U, V] = textureAxesOf(face, normalize(rawNormalOf(face.points))).map((axis, i): Vec3 => {
      const unscaled = vec3(axis[0] / factors[0], axis[1] / factors[1], axis[2] / factors[2]);
      return transformDirection(rigid, scale(unscaled, 1 / (face.scale[i] || 1)));
    });
    return {
      ...face,
      points: isMirrored ? [c, b, a] : [a, b, c],
      axes: [U, V],
      shift: [face.shift[0] - dot(U, offset), face.shift[1] - dot(V, offset)],
      scale: [1, 1],
    };
  };
  return {
    brushes: brushes.map((brush) => ({ ...brush, faces: brush.faces.map(transformFace) })),
    patches: patches.map((patch) => transformPatch(matrix, patch)),
  };
}
