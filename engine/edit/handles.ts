// The points of a thing that can be dragged, and what each drag makes of its JSON.
import { isDegenerate, transformBasis } from '../math/basis.ts';
import { boundsOf, centreOf } from '../math/bounds.ts';
import { invertRigid, type Mat4, transformDirection, transformPoint } from '../math/mat4.ts';
import { uprightAxes } from '../math/plane.ts';
import { add, addScaled, dot, scale, subtract, type Vec3 } from '../math/vec3.ts';
import { anchoredNear, withBasis } from './align.ts';
import type { Face } from './faces.ts';
import { moved, resized } from './move.ts';
import { snap } from './snap.ts';
import { matrixOf, type Thing } from './survey.ts';

/** A point to drag. Its vectors are in the world. */
export interface Handle {
  /** P, S or T; x, y, z or xy for a move; or the side of a box. */
  name: string;
  at: Vec3;
  /** Where its arrow starts, if it has one. */
  from?: Vec3;
  /** It keeps to the line along `direction`, or to the plane square to it. */
  keepsTo: 'line' | 'plane';
  direction: Vec3;
  /** The thing's JSON after the pointer has gone so far, and where its handles then gather. Null if that cannot be. */
  drag(by: Vec3, grid: number): { json: Thing['json']; point: Vec3 } | null;
}

/** A ray from the eye through the pointer. */
export interface Aim {
  from: Vec3;
  along: Vec3;
}

const SIDES = [
  ['west', 'east'],
  ['south', 'north'],
  ['bottom', 'top'],
];
/** Nearer to edge-on than this, a pixel is too many metres to drag by. */
const LEAST_SINE = 0.02;

const axisOf = (matrix: Mat4, axis: number): Vec3 => [matrix[axis * 4], matrix[axis * 4 + 1], matrix[axis * 4 + 2]];

/** Where on a handle's line or plane the pointer is; null if that is behind the eye, or too far off to tell. */
export function pointerOn({ at, keepsTo, direction }: Handle, { from, along }: Aim): Vec3 | null {
  const cosine = dot(direction, along);
  const offset = subtract(at, from);
  if (keepsTo === 'plane') {
    const reach = dot(offset, direction) / cosine;
    return Math.abs(cosine) > LEAST_SINE && reach > 0 ? addScaled(from, along, reach) : null;
  }
  const squaredSine = 1 - cosine ** 2;
  const reach = (dot(offset, along) - cosine * dot(offset, direction)) / squaredSine;
  if (!(squaredSine > LEAST_SINE ** 2 && reach > 0)) return null;
  return addScaled(at, direction, reach * cosine - dot(offset, direction));
}

/** Arrows of this length at a point, along the axes that the thing is placed by, and a dot that slides level. */
export function moveHandles(thing: Thing, point: Vec3, size: number): Handle[] {
  if (thing.kind === 'cell') return [];
  const axes = [0, 1, 2].map((axis) => axisOf(thing.outer, axis));
  const drag: Handle['drag'] = (by, grid) => {
    const step = axes.map((axis) => snap(dot(by, axis), grid)) as Vec3;
    return { json: moved(thing, step), point: add(point, transformDirection(thing.outer, step)) };
  };
  const arrows = axes.map((direction, axis): Handle => {
    return { name: 'xyz'[axis], from: point, at: addScaled(point, direction, size), keepsTo: 'line', direction, drag };
  });
  return [...arrows, { name: 'xy', at: point, keepsTo: 'plane', direction: axes[2], drag }];
}

/** One in the middle of each side of a brush's box. */
export function sizeHandles(thing: Thing, point: Vec3): Handle[] {
  if (thing.kind !== 'brush' || !thing.json.box) return [];
  const box = boundsOf(thing.json.box);
  const matrix = matrixOf(thing);
  return SIDES.flatMap((names, axis) =>
    (['low', 'high'] as const).map((side, index): Handle => {
      const direction = axisOf(matrix, axis);
      const middle = centreOf(box).with(axis, [box.min, box.max][index][axis]) as Vec3;
      const drag: Handle['drag'] = (by, grid) => ({
        json: resized(thing.json, axis, side, dot(by, direction), grid),
        point,
      });
      return { name: names[index], at: transformPoint(matrix, middle), keepsTo: 'line', direction, drag };
    }),
  );
}

/** S, T and P, on the repeat whose corner is nearest to a point. They snap to the face's own upright grid. */
export function basisHandles(thing: Thing, face: Face, point: Vec3): Handle[] {
  const matrix = matrixOf(thing);
  const inverse = invertRigid(matrix);
  const shown = anchoredNear(face.basis, point);
  const own = transformBasis(inverse, shown);
  const axes = uprightAxes(transformDirection(inverse, face.plane.normal));
  // A written P stays where it is. Otherwise the image is pinned to the corner that is shown.
  const start = face.written.P && !face.fit ? face.basis : shown;
  return (['S', 'T', 'P'] as const).map((name): Handle => {
    const drag: Handle['drag'] = (by, grid) => {
      const wanted = add(own[name], transformDirection(inverse, by));
      const steps = axes.map((axis) => scale(axis, snap(dot(wanted, axis), grid) - dot(own[name], axis)));
      const step = transformDirection(matrix, add(steps[0], steps[1]));
      const basis = { ...start, [name]: add(start[name], step) };
      if (isDegenerate(basis)) return null;
      return { json: withBasis(thing, face, basis), point: name === 'P' ? add(shown.P, step) : shown.P };
    };
    const place = name === 'P' ? { at: shown.P } : { from: shown.P, at: add(shown.P, shown[name]) };
    return { name, ...place, keepsTo: 'plane', direction: face.plane.normal, drag };
  });
}
