// All that can be bumped into: the level, the solids that move in it, and its ladders.

import { type Bounds, boundsOf, boxPlanes, cornersOf, overlaps } from '../math/bounds.ts';
import { identity, type Mat4, transformDirection, transformPoint } from '../math/mat4.ts';
import type { Polygon } from '../math/polygon.ts';
import { facesOf } from '../math/polyhedron.ts';
import { RADIANS_PER_DEGREE, scale, type Vec3 } from '../math/vec3.ts';
import { cellsTouching, detailOf } from '../world/find-cell.ts';
import type { Cell, World } from '../world/world.ts';
import { type Collider, colliderOf } from './collider.ts';

/** Where something stands and the way that it faces, in degrees. */
export interface Pose {
  at: Vec3;
  yaw: number;
  pitch: number;
}

/** A shape that moves as one: the brushes of a door, or the box round a prop. */
export interface Solid {
  /** A name of the maker's choosing, which hits report. */
  owner: string;
  /** Its index in `World.bodies`, or -1 for a box. */
  body: number;
  /** Its polygons and their bounds at `home`. */
  faces: Collider[];
  extent: Bounds;
  home: Pose;
  /** Where it is now; change it with `placeSolid`. */
  pose: Pose;
  matrix: Mat4;
  bounds: Bounds;
  placed: Collider[] | null;
}

/** A place to climb. `at` is the middle of its foot, and `out` points away from the wall. */
export interface LadderZone {
  at: Vec3;
  out: Vec3;
  width: number;
  height: number;
}

/** The level as it is at this moment. */
export interface CollisionWorld {
  world: World;
  solids: Solid[];
  ladders: LadderZone[];
}

const collidersByCell = new WeakMap<Cell, Collider[]>();
const collidersByCube = new WeakMap<World, Map<number, Collider[]>>();
/** The side of a cube in metres: more than the width of a walker's box for one tick, and than half of its height. */
const CUBE = 2;
const CUBES_A_ROW = 2 ** 17;
const touchedCells: number[] = [];
const turned: Pose = { at: [0, 0, 0], yaw: 0, pitch: 0 };

export function copyPose({ at, yaw, pitch }: Pose, out: Pose = { at: [0, 0, 0], yaw: 0, pitch: 0 }): Pose {
  for (let axis = 0; axis < 3; axis++) out.at[axis] = at[axis];
  out.yaw = yaw;
  out.pitch = pitch;
  return out;
}

/** Places a thing whose front is +X: scaled, pitched, turned and moved. It allocates nothing. */
export function poseMatrix({ at, yaw, pitch }: Pose, size: number, out: Mat4): Mat4 {
  const cosYaw = Math.cos(yaw * RADIANS_PER_DEGREE) * size;
  const sinYaw = Math.sin(yaw * RADIANS_PER_DEGREE) * size;
  const cosPitch = Math.cos(pitch * RADIANS_PER_DEGREE);
  const sinPitch = Math.sin(pitch * RADIANS_PER_DEGREE);
  for (let axis = 0; axis < 3; axis++) out[12 + axis] = at[axis];
  out[3] = out[6] = out[7] = out[11] = 0;
  out[15] = 1;
  out[0] = cosYaw * cosPitch;
  out[1] = sinYaw * cosPitch;
  out[2] = sinPitch * size;
  out[4] = -sinYaw;
  out[5] = cosYaw;
  out[8] = -cosYaw * sinPitch;
  out[9] = -sinYaw * sinPitch;
  out[10] = cosPitch * size;
  return out;
}

/** The matrix that takes something from one pose to another. Pitch plays no part. */
export function motionBetween(from: Pose, to: Pose, out: Mat4 = identity()): Mat4 {
  turned.yaw = to.yaw - from.yaw;
  transformDirection(poseMatrix(turned, 1, out), from.at, turned.at);
  for (let axis = 0; axis < 3; axis++) out[12 + axis] = to.at[axis] - turned.at[axis];
  return out;
}

function solidOf(owner: string, body: number, faces: Collider[], extent: Bounds, home: Pose): Solid {
  return { owner, body, faces, extent, home, pose: copyPose(home), matrix: identity(), bounds: extent, placed: faces };
}

/** One of the level's bodies, where the level has it. */
export function bodySolid(world: World, body: number, owner: string): Solid {
  const { entity, surfaces, bounds } = world.bodies[body];
  const faces = surfaces.flatMap((index): Collider[] => {
    const { polygons, plane } = world.surfaces[index];
    return polygons.map((polygon) => colliderOf(polygon, plane.normal, index, owner));
  });
  const { at, yaw } = world.entities[entity];
  return solidOf(owner, body, faces, bounds, { at, yaw, pitch: 0 });
}

/** A box about the origin. */
export function boxSolid(box: Bounds, owner: string): Solid {
  const planes = boxPlanes(box);
  const faces = facesOf(planes).flatMap((face, i) => (face ? [colliderOf(face, planes[i].normal, -1, owner)] : []));
  return solidOf(owner, -1, faces, box, { at: [0, 0, 0], yaw: 0, pitch: 0 });
}

/** Moves a solid, whatever is in the way. */
export function placeSolid(solid: Solid, pose: Pose): void {
  const { at, yaw } = solid.pose;
  if (yaw === pose.yaw && at[0] === pose.at[0] && at[1] === pose.at[1] && at[2] === pose.at[2]) return;
  copyPose(pose, solid.pose);
  motionBetween(solid.home, pose, solid.matrix);
  solid.bounds = boundsOf(cornersOf(solid.extent).map((corner) => transformPoint(solid.matrix, corner)));
  solid.placed = null;
}

/** A solid's polygons, where it is now. */
export function facesOfSolid(solid: Solid): Collider[] {
  const move = (polygon: Polygon): Polygon => polygon.map((point) => transformPoint(solid.matrix, point));
  solid.placed ??= solid.faces.map(({ polygon, normal, surface, owner }) =>
    colliderOf(move(polygon), transformDirection(solid.matrix, normal), surface, owner),
  );
  return solid.placed;
}

/** Whether a surface stops movement. The faces of a box, which have none, do. */
export function collides(world: World, surface: number): boolean {
  return surface < 0 || world.surfaces[surface].backing === 'solid';
}

function collidersOfCell(world: World, cell: Cell): Collider[] {
  let colliders = collidersByCell.get(cell);
  if (!colliders) {
    colliders = [...cell.walls, ...detailOf(cell)]
      .filter(({ surface }) => collides(world, surface))
      .map(({ polygon, surface }) => colliderOf(polygon, world.surfaces[surface].plane.normal, surface));
    collidersByCell.set(cell, colliders);
  }
  return colliders;
}

function gatherFromCells(world: World, box: Bounds): Collider[] {
  const near: Collider[] = [];
  touchedCells.length = 0;
  for (const cell of cellsTouching(world, box, touchedCells)) {
    for (const collider of collidersOfCell(world, world.cells[cell])) {
      if (overlaps(collider.bounds, box)) near.push(collider);
    }
  }
  return near;
}

/** A broad cell may hold hundreds of polygons, so those round each cube of the level are remembered for small boxes. */
function gatherFromLevel(world: World, box: Bounds): Collider[] {
  const { min, max } = box;
  if (Math.max(max[0] - min[0], max[1] - min[1]) > CUBE || max[2] - min[2] > 2 * CUBE)
    return gatherFromCells(world, box);
  const [x, y, z] = [Math.floor(min[0] / CUBE), Math.floor(min[1] / CUBE), Math.floor(min[2] / CUBE)];
  const key = (z * CUBES_A_ROW + y) * CUBES_A_ROW + x;
  let cubes = collidersByCube.get(world);
  if (!cubes) {
    cubes = new Map();
    collidersByCube.set(world, cubes);
  }
  let around = cubes.get(key);
  if (!around) {
    around = gatherFromCells(world, { min: scale([x, y, z], CUBE), max: scale([x + 2, y + 2, z + 3], CUBE) });
    cubes.set(key, around);
  }
  return around.filter(({ bounds }) => overlaps(bounds, box));
}

/** The polygons that stop movement and may touch a box. Gather them once, and sweep against them many times. */
export function gather({ world, solids }: CollisionWorld, box: Bounds): Collider[] {
  const near = gatherFromLevel(world, box);
  for (const solid of solids) {
    if (!overlaps(solid.bounds, box)) continue;
    for (const face of facesOfSolid(solid)) {
      if (overlaps(face.bounds, box) && collides(world, face.surface)) near.push(face);
    }
  }
  return near;
}
