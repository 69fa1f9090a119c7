// Moves, turns and resizes what a level places. Each function gives the new JSON, and takes lengths in its own space.
import type { BrushJson, EntityJson, SurfaceJson } from '../level/schema.ts';
import { rotation, transformDirection } from '../math/mat4.ts';
import { wrap } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import { FINEST_GRID, shifted, snap, tidy, tidyVector } from './snap.ts';
import { middleOfBrush, type Thing } from './survey.ts';

/** `by` is in the space that the thing's `at` is written in. A cell cannot move without its neighbours, and stays. */
export function moved({ kind, json }: Thing, by: Vec3): Thing['json'] {
  if (kind === 'cell' || by.every((length) => length === 0)) return json;
  if (kind === 'light') return { ...json, at: shifted(json.at, by) };
  return kind === 'entity' ? movedEntity(json, by) : movedBrush(json, by);
}

function movedEntity(entity: EntityJson, by: Vec3): EntityJson {
  const brushes = entity.brushes?.map((brush) => movedBrush(brush, by));
  const standsByItsBrushes = !entity.at && brushes?.length;
  return { ...entity, brushes, at: standsByItsBrushes ? undefined : shifted(entity.at ?? [0, 0, 0], by) };
}

/** Changes `at` if there is one. Otherwise every point moves, each written P included, so that images stay on. */
function movedBrush(brush: BrushJson, by: Vec3): BrushJson {
  if (brush.at || brush.prefab !== undefined) return { ...brush, at: shifted(brush.at ?? [0, 0, 0], by) };
  const move = (point: Vec3): Vec3 => shifted(point, by);
  const moveImage = <Entry extends SurfaceJson | string | undefined>(entry: Entry): Entry =>
    typeof entry === 'object' && entry.P ? { ...entry, P: move(entry.P) } : entry;
  const sides = Object.entries(brush.surfaces ?? {}).map(([side, entry]) => [side, moveImage(entry)]);
  return {
    ...brush,
    box: brush.box && [move(brush.box[0]), move(brush.box[1])],
    points: brush.points?.map(move),
    faces: brush.faces?.map((face) => ({ ...moveImage(face), at: move(face.at) })),
    pivot: brush.pivot && move(brush.pivot),
    surfaces: brush.surfaces && Object.fromEntries(sides),
  };
}

/** Moves one side of a box to the grid line nearest to where `by` takes it, but never as far as the other side. */
export function resized(brush: BrushJson, axis: number, side: 'low' | 'high', by: number, grid: number): BrushJson {
  const { box } = brush;
  if (!box) return brush;
  const corner = box[0][axis] < box[1][axis] === (side === 'low') ? 0 : 1;
  const [own, other] = [box[corner][axis], box[1 - corner][axis]];
  const least = Math.max(Math.min(grid, Math.abs(own - other)), FINEST_GRID);
  const wanted = snap(own + by, grid);
  const value = tidy(side === 'low' ? Math.min(wanted, other - least) : Math.max(wanted, other + least));
  if (value === own) return brush;
  // The middle moves, and a brush that turns about it would swing away from under the pointer.
  const pivot = brush.pivot ?? (brush.rotate === undefined ? undefined : tidyVector(middleOfBrush(brush)));
  return { ...brush, pivot, box: box.with(corner, box[corner].with(axis, value) as Vec3) as [Vec3, Vec3] };
}

/** Turns a thing anticlockwise about the vertical; null for one that has no way of facing. */
export function turned({ kind, json }: Thing, degrees: number): Thing['json'] | null {
  const plus = (angle = 0): number => tidy(180 - wrap(180 - angle - degrees, 360));
  if (kind === 'cell') return null;
  if (kind === 'entity') return json.brushes?.length ? null : { ...json, yaw: plus(json.yaw) };
  if (kind === 'light') {
    const direction = json.direction && tidyVector(transformDirection(rotation([0, 0, 1], degrees), json.direction));
    return direction ? { ...json, direction } : null;
  }
  const { rotate } = json;
  return {
    ...json,
    rotate: Array.isArray(rotate) ? [rotate[0], rotate[1], plus(rotate[2])] : plus(rotate) || undefined,
  };
}
