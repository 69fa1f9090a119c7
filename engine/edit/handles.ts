// The editor's drag handles, for moving an object, resizing a box and aligning a texture. Each handle computes the
// object's new JSON from a drag. The viewport draws the handles and passes pointer movement to them.
import { isDegenerate, transformBasis } from '../math/basis.ts';
import { boundsOf, centreOf } from '../math/bounds.ts';
import { invertRigid, type Mat4, transformDirection, transformPoint } from '../math/mat4.ts';
import { uprightAxes } from '../math/plane.ts';
import { add, addScaled, dot, scale, subtract, type Vec3 } from '../math/vec3.ts';
import type { EditableFace } from './faces.ts';
import { type LevelObject, localToWorldOf } from './level-objects.ts';
import { snap } from './snap.ts';
import { anchorBasisNear, withBasis } from './texture-alignment.ts';
import { moveObject, resizeBox } from './transform-objects.ts';

/** A point that the user can drag. All its vectors are in world space. */
export interface DragHandle {
  /** `P`, `S` or `T` for a texture; `x`, `y`, `z` or `xy` for a move; or a side of a box, such as `west`. */
  name: string;
  at: Vec3;
  /** The start of the handle's arrow, if it has one. The arrow ends at `at`. */
  from?: Vec3;
  /** Whether the handle moves on the line along `direction`, or in the plane perpendicular to `direction`. */
  constraint: 'line' | 'plane';
  direction: Vec3;
  /**
   * Returns the object's JSON after a drag by `offset` from the start, snapped to `grid` metres, and the new anchor
   * point of the handles. Returns null if the result would be invalid.
   */
  drag(offset: Vec3, grid: number): { json: LevelObject['json']; point: Vec3 } | null;
}

/** A ray from the camera through the pointer, in world space. `from` is its origin and `along` its unit direction. */
export interface PointerRay {
  from: Vec3;
  along: Vec3;
}

const BOX_SIDE_NAMES = [
  ['west', 'east'],
  ['south', 'north'],
  ['bottom', 'top'],
];
/**
 * The sine of the smallest angle between the pointer ray and a handle's line or plane. At a smaller angle, one pixel of
 * pointer movement would drag the handle too far.
 */
const MIN_VIEW_SINE = 0.02;

const axisOf = (matrix: Mat4, axis: number): Vec3 => [matrix[axis * 4], matrix[axis * 4 + 1], matrix[axis * 4 + 2]];

/**
 * Returns the point where the pointer ray meets a handle's plane, or the point of a handle's line that is nearest to
 * the ray. Returns null if that is behind the camera, or if the ray is almost parallel to the line or plane.
 */
export function projectPointerOnHandle(
  { at, constraint, direction }: DragHandle,
  { from, along }: PointerRay,
): Vec3 | null {
  const cosine = dot(direction, along);
  const offset = subtract(at, from);
  if (constraint === 'plane') {
    const rayDistance = dot(offset, direction) / cosine;
    return Math.abs(cosine) > MIN_VIEW_SINE && rayDistance > 0 ? addScaled(from, along, rayDistance) : null;
  }
  const squaredSine = 1 - cosine ** 2;
  const rayDistance = (dot(offset, along) - cosine * dot(offset, direction)) / squaredSine;
  if (!(squaredSine > MIN_VIEW_SINE ** 2 && rayDistance > 0)) return null;
  return addScaled(at, direction, rayDistance * cosine - dot(offset, direction));
}

/**
 * Returns the handles that move an object: three arrows of length `size` that start at `point` and follow the axes of
 * the parent's space, and a dot that moves in the XY plane of that space. A cell has none.
 */
export function moveHandles(object: LevelObject, point: Vec3, size: number): DragHandle[] {
  if (object.kind === 'cell') return [];
  const axes = [0, 1, 2].map((axis) => axisOf(object.parentToWorld, axis));
  const drag: DragHandle['drag'] = (offset, grid) => {
    const step = axes.map((axis) => snap(dot(offset, axis), grid)) as Vec3;
    return { json: moveObject(object, step), point: add(point, transformDirection(object.parentToWorld, step)) };
  };
  const arrows = axes.map((direction, axis): DragHandle => {
    return {
      name: 'xyz'[axis],
      from: point,
      at: addScaled(point, direction, size),
      constraint: 'line',
      direction,
      drag,
    };
  });
  return [...arrows, { name: 'xy', at: point, constraint: 'plane', direction: axes[2], drag }];
}

/** Returns the handles that resize a brush's `box`, one at the centre of each side. Other objects have none. */
export function sizeHandles(object: LevelObject, point: Vec3): DragHandle[] {
  if (object.kind !== 'brush' || !object.json.box) return [];
  const box = boundsOf(object.json.box);
  const matrix = localToWorldOf(object);
  return BOX_SIDE_NAMES.flatMap((names, axis) =>
    (['low', 'high'] as const).map((side, index): DragHandle => {
      const direction = axisOf(matrix, axis);
      const centre = centreOf(box).with(axis, [box.min, box.max][index][axis]) as Vec3;
      const drag: DragHandle['drag'] = (offset, grid) => ({
        json: resizeBox(object.json, axis, side, dot(offset, direction), grid),
        point,
      });
      return { name: names[index], at: transformPoint(matrix, centre), constraint: 'line', direction, drag };
    }),
  );
}

/**
 * Returns the handles S, T and P of a face's texture basis, shown at the corner of a repeat that is nearest to `point`.
 * They snap to a grid along the face's upright axes, in the object's local space.
 */
export function basisHandles(object: LevelObject, face: EditableFace, point: Vec3): DragHandle[] {
  const matrix = localToWorldOf(object);
  const inverse = invertRigid(matrix);
  const shown = anchorBasisNear(face.basis, point);
  const local = transformBasis(inverse, shown);
  const axes = uprightAxes(transformDirection(inverse, face.plane.normal));
  // If the JSON gives P, the drag starts from that P. Otherwise the texture is anchored at the corner that is shown.
  const start = face.written.P && !face.fit ? face.basis : shown;
  return (['S', 'T', 'P'] as const).map((name): DragHandle => {
    const drag: DragHandle['drag'] = (offset, grid) => {
      const wanted = add(local[name], transformDirection(inverse, offset));
      const steps = axes.map((axis) => scale(axis, snap(dot(wanted, axis), grid) - dot(local[name], axis)));
      const step = transformDirection(matrix, add(steps[0], steps[1]));
      const basis = { ...start, [name]: add(start[name], step) };
      if (isDegenerate(basis)) return null;
      return { json: withBasis(object, face, basis), point: name === 'P' ? add(shown.P, step) : shown.P };
    };
    const position = name === 'P' ? { at: shown.P } : { from: shown.P, at: add(shown.P, shown[name]) };
    return { name, ...position, constraint: 'plane', direction: face.plane.normal, drag };
  });
}
