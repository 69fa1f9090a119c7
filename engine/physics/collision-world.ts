// The collision world (the fixed level, its moving solids and its ladders), and the broad phase of collision detection:
// `gatherColliders` finds the polygons near a box.

import { type Bounds, boundsOf, boxPlanes, cornersOf, overlaps } from '../math/bounds.ts';
import { identity, type Mat4, transformDirection, transformPoint } from '../math/mat4.ts';
import type { Polygon } from '../math/polygon.ts';
import { polyhedronFacesOf } from '../math/polyhedron.ts';
import { RADIANS_PER_DEGREE, scale, type Vec3 } from '../math/vec3.ts';
import { cellsTouching, detailFacetsOf } from '../world/find-cell.ts';
import type { Cell, World } from '../world/world.ts';
import { type Collider, colliderOf } from './collider.ts';

/** A position and an orientation. */
export interface Pose {
  /** The position in metres. For a character, this is the point between the feet. */
  at: Vec3;
  /** The heading in degrees: 0 faces +X, and 90 faces +Y. */
  yaw: number;
  /** The tilt in degrees. Positive is up. */
  pitch: number;
}

/** A rigid collision shape that can move, such as the brushes of a door or the box around a prop. */
export interface Solid {
  /** Identifies the solid in ray hits and contacts. The simulation uses the id of the solid's actor. */
  owner: string;
  /** Its index in `World.bodies`, or -1 for a box. */
  body: number;
  /** Its polygons when it is at `home`. */
  faces: Collider[];
  /** Its bounding box when it is at `home`. */
  extent: Bounds;
  /** The pose in which `faces` and `extent` are given. */
  home: Pose;
  /** Its current pose. Do not set it directly: the engine's `placeSolid` keeps the fields below in step with it. */
  pose: Pose;
  /** The transform from `home` to `pose`. */
  matrix: Mat4;
  /** Its current bounding box. */
  bounds: Bounds;
  /** A cache of its polygons at `pose`. Null after a move, until they are next needed. */
  placed: Collider[] | null;
}

/** The area in which a character can climb a ladder. */
export interface LadderZone {
  /** The centre of the ladder's bottom edge. */
  at: Vec3;
  /** A horizontal unit vector that points away from the wall. */
  out: Vec3;
  /** In metres. */
  width: number;
  /** In metres, from `at` upward. */
  height: number;
}

/** Everything that movement collides with: the fixed level, and the solids and ladders in their current positions. */
export interface CollisionWorld {
  world: World;
  solids: Solid[];
  ladders: LadderZone[];
}

const collidersByCell = new WeakMap<Cell, Collider[]>();
const collidersByCube = new WeakMap<World, Map<number, Collider[]>>();
/**
 * The collider cache divides space into cubes whose side is this many metres. The box that a character needs for one
 * tick is less than one cube wide and less than two cubes tall.
 */
const CUBE_SIZE = 2;
const CUBES_PER_ROW = 2 ** 17;
const touchedCells: number[] = [];
const scratchPose: Pose = { at: [0, 0, 0], yaw: 0, pitch: 0 };

/** Copies a pose into `out`, and returns `out`. */
export function copyPose({ at, yaw, pitch }: Pose, out: Pose = { at: [0, 0, 0], yaw: 0, pitch: 0 }): Pose {
  for (let axis = 0; axis < 3; axis++) out.at[axis] = at[axis];
  out.yaw = yaw;
  out.pitch = pitch;
  return out;
}

/**
 * Writes the model matrix for a pose into `out`, and returns `out`. The model, whose front is +X, is scaled by `size`,
 * pitched, turned by the yaw, and then moved. It allocates nothing.
 *
 * @example
 * ```ts
 * poseMatrix({ at: [2, 0, 1], yaw: 90, pitch: 0 }, 1, matrix);
 * scene.objects.push({ mesh, matrix });
 * ```
 */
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

/** Returns the rigid transform from one pose to another. Pitch is ignored. */
export function motionBetween(from: Pose, to: Pose, out: Mat4 = identity()): Mat4 {
  scratchPose.yaw = to.yaw - from.yaw;
  transformDirection(poseMatrix(scratchPose, 1, out), from.at, scratchPose.at);
  for (let axis = 0; axis < 3; axis++) out[12 + axis] = to.at[axis] - scratchPose.at[axis];
  return out;
}

function createSolid(owner: string, body: number, faces: Collider[], extent: Bounds, home: Pose): Solid {
  return { owner, body, faces, extent, home, pose: copyPose(home), matrix: identity(), bounds: extent, placed: faces };
}

/** Returns the solid for one of `World.bodies`, at its position in the level. */
export function bodySolid(world: World, body: number, owner: string): Solid {
  const { entity, surfaces, bounds } = world.bodies[body];
  const faces = surfaces.flatMap((index): Collider[] => {
    const { polygons, plane } = world.surfaces[index];
    return polygons.map((polygon) => colliderOf(polygon, plane.normal, index, owner));
  });
  const { at, yaw } = world.entities[entity];
  return createSolid(owner, body, faces, bounds, { at, yaw, pitch: 0 });
}

/** Returns a box-shaped solid. `box` is relative to the solid's pose, which starts at the origin. */
export function boxSolid(box: Bounds, owner: string): Solid {
  const planes = boxPlanes(box);
  const faces = polyhedronFacesOf(planes).flatMap((face, i) =>
    face ? [colliderOf(face, planes[i].normal, -1, owner)] : [],
  );
  return createSolid(owner, -1, faces, box, { at: [0, 0, 0], yaw: 0, pitch: 0 });
}

/** Moves a solid to a pose, with no collision test. */
export function placeSolid(solid: Solid, pose: Pose): void {
  const { at, yaw } = solid.pose;
  if (yaw === pose.yaw && at[0] === pose.at[0] && at[1] === pose.at[1] && at[2] === pose.at[2]) return;
  copyPose(pose, solid.pose);
  motionBetween(solid.home, pose, solid.matrix);
  solid.bounds = boundsOf(cornersOf(solid.extent).map((corner) => transformPoint(solid.matrix, corner)));
  solid.placed = null;
}

/** Returns a solid's polygons at its current pose. */
export function facesOfSolid(solid: Solid): Collider[] {
  const move = (polygon: Polygon): Polygon => polygon.map((point) => transformPoint(solid.matrix, point));
  solid.placed ??= solid.faces.map(({ polygon, normal, surface, owner }) =>
    colliderOf(move(polygon), transformDirection(solid.matrix, normal), surface, owner),
  );
  return solid.placed;
}

/** Returns whether a surface stops movement. Surface -1, which is a face of a box, always does. */
export function collides(world: World, surface: number): boolean {
  return surface < 0 || world.surfaces[surface].backing === 'solid';
}

function collidersOfCell(world: World, cell: Cell): Collider[] {
  let colliders = collidersByCell.get(cell);
  if (!colliders) {
    colliders = [...cell.walls, ...detailFacetsOf(cell)]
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

/**
 * Returns the fixed level's colliders near a box. A large cell may have hundreds of polygons, so for small boxes the
 * colliders around each cube of a uniform grid are cached.
 */
function gatherFromLevel(world: World, box: Bounds): Collider[] {
  const { min, max } = box;
  if (Math.max(max[0] - min[0], max[1] - min[1]) > CUBE_SIZE || max[2] - min[2] > 2 * CUBE_SIZE)
    return gatherFromCells(world, box);
  const [x, y, z] = [Math.floor(min[0] / CUBE_SIZE), Math.floor(min[1] / CUBE_SIZE), Math.floor(min[2] / CUBE_SIZE)];
  const key = (z * CUBES_PER_ROW + y) * CUBES_PER_ROW + x;
  let cubes = collidersByCube.get(world);
  if (!cubes) {
    cubes = new Map();
    collidersByCube.set(world, cubes);
  }
  let around = cubes.get(key);
  if (!around) {
    around = gatherFromCells(world, { min: scale([x, y, z], CUBE_SIZE), max: scale([x + 2, y + 2, z + 3], CUBE_SIZE) });
    cubes.set(key, around);
  }
  return around.filter(({ bounds }) => overlaps(bounds, box));
}

/**
 * Returns the polygons that stop movement and may touch a box. Gather them once, then sweep against them many times.
 */
export function gatherColliders({ world, solids }: CollisionWorld, box: Bounds): Collider[] {
  const near = gatherFromLevel(world, box);
  for (const solid of solids) {
    if (!overlaps(solid.bounds, box)) continue;
    for (const face of facesOfSolid(solid)) {
      if (overlaps(face.bounds, box) && collides(world, face.surface)) near.push(face);
    }
  }
  return near;
}
