// Moves, rotates and resizes level objects. Each function returns new JSON, and does not change its argument. Lengths
// are in the space in which the changed values are written, not in world space.
import type { BrushJson, EntityJson, SurfaceJson } from '../level/schema.ts';
import { rotation, transformDirection } from '../math/mat4.ts';
import { wrap } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import { centreOfBrush, type LevelObject } from './level-objects.ts';
import { FINEST_GRID, offsetVector, roundForText, roundVectorForText, snap } from './snap.ts';

/**
 * Moves an object by `offset`, in the space in which its `at` is written. A cell is returned unchanged, because it
 * cannot move without its neighbours.
 */
export function moveObject({ kind, json }: LevelObject, offset: Vec3): LevelObject['json'] {
  if (kind === 'cell' || offset.every((length) => length === 0)) return json;
  if (kind === 'light') return { ...json, at: offsetVector(json.at, offset) };
  return kind === 'entity' ? moveEntity(json, offset) : moveBrush(json, offset);
}

function moveEntity(entity: EntityJson, offset: Vec3): EntityJson {
  const brushes = entity.brushes?.map((brush) => moveBrush(brush, offset));
  const isPlacedByBrushes = !entity.at && brushes?.length;
  return { ...entity, brushes, at: isPlacedByBrushes ? undefined : offsetVector(entity.at ?? [0, 0, 0], offset) };
}

/**
 * Moves a brush by changing its `at`. A convex brush without `at` has all its points moved instead, including each P
 * that is written, so that the textures move with it.
 */
function moveBrush(brush: BrushJson, offset: Vec3): BrushJson {
  if (brush.at || brush.patch || brush.prefab !== undefined)
    return { ...brush, at: offsetVector(brush.at ?? [0, 0, 0], offset) };
  const move = (point: Vec3): Vec3 => offsetVector(point, offset);
  const moveTexture = <Entry extends SurfaceJson | string | undefined>(entry: Entry): Entry =>
    typeof entry === 'object' && entry.P ? { ...entry, P: move(entry.P) } : entry;
  const sides = Object.entries(brush.surfaces ?? {}).map(([side, entry]) => [side, moveTexture(entry)]);
  return {
    ...brush,
    box: brush.box && [move(brush.box[0]), move(brush.box[1])],
    points: brush.points?.map(move),
    faces: brush.faces?.map((face) => ({ ...moveTexture(face), at: move(face.at) })),
    pivot: brush.pivot && move(brush.pivot),
    surfaces: brush.surfaces && Object.fromEntries(sides),
  };
}

/**
 * Moves one side of a brush's `box` by `offset` along `axis`, and snaps it to the grid. The side always stops short of
 * the opposite side.
 */
export function resizeBox(
  brush: BrushJson,
  axis: number,
  side: 'low' | 'high',
  offset: number,
  grid: number,
): BrushJson {
  const { box } = brush;
  if (!box) return brush;
  const corner = box[0][axis] < box[1][axis] === (side === 'low') ? 0 : 1;
  const [current, opposite] = [box[corner][axis], box[1 - corner][axis]];
  const minSize = Math.max(Math.min(grid, Math.abs(current - opposite)), FINEST_GRID);
  const wanted = snap(current + offset, grid);
  const value = roundForText(
    side === 'low' ? Math.min(wanted, opposite - minSize) : Math.max(wanted, opposite + minSize),
  );
  if (value === current) return brush;
  // Resizing moves the centre, so a brush that is rotated about its centre would shift. Writing out the old centre as
  // its `pivot` prevents this.
  const pivot = brush.pivot ?? (brush.rotate === undefined ? undefined : roundVectorForText(centreOfBrush(brush)));
  return { ...brush, pivot, box: box.with(corner, box[corner].with(axis, value) as Vec3) as [Vec3, Vec3] };
}

/**
 * Rotates an object anticlockwise about the vertical axis. Returns null for an object that has no orientation: a cell,
 * a brush entity, or a light without a direction.
 */
export function rotateObject({ kind, json }: LevelObject, degrees: number): LevelObject['json'] | null {
  const addRotation = (angle = 0): number => roundForText(180 - wrap(180 - angle - degrees, 360));
  if (kind === 'cell') return null;
  if (kind === 'entity') return json.brushes?.length ? null : { ...json, yaw: addRotation(json.yaw) };
  if (kind === 'light') {
    const direction =
      json.direction && roundVectorForText(transformDirection(rotation([0, 0, 1], degrees), json.direction));
    return direction ? { ...json, direction } : null;
  }
  const { rotate } = json;
  return {
    ...json,
    rotate: Array.isArray(rotate) ? [rotate[0], rotate[1], addRotation(rotate[2])] : addRotation(rotate) || undefined,
  };
}
