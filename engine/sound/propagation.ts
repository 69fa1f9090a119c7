// Sound propagation: finds the path of a sound through the level's cells and portals, and its loudness at the listener.
// The player's audio and the hearing of other characters use the same paths.

import { projectOnto, signedDistance } from '../math/plane.ts';
import { addScaled, distance, type Vec3 } from '../math/vec3.ts';
import { cellAt, cellsTouching } from '../world/find-cell.ts';
import { NO_CELL, type Portal, type World } from '../world/world.ts';
import { findPortalChains } from './portal-search.ts';
import { type CellPoint, polylineLength, pullString, shortestCrossing, straightChain } from './string-pull.ts';

/** Returns how far the door with this index in `World.bodies` is closed: 1 when fully closed, 0 when fully open. */
export type DoorState = (body: number) => number;

/** The path along which a sound reaches a listener most loudly. */
export interface SoundPath {
  /** The source, each corner that the sound bends around, and the listener, in that order. */
  points: Vec3[];
  /** The length of the path, in metres. */
  length: number;
  /** Where the sound seems to come from: the last corner or doorway that it bent around, or else the source. */
  from: Vec3;
  /**
   * The number of closed doors and water surfaces that the sound passed through. A partly open door counts as a
   * fraction. Each closed door or water surface weakens the sound as much as 8 m of distance.
   */
  muffle: number;
  /** The loudness at the listener: 1 at the source, falling to 0 at the end of the sound's range. */
  loudness: number;
}

/**
 * Returns the path between the query's fixed end and `point`, for a sound that carries `range` metres in open air.
 * Returns null if the sound cannot be heard.
 */
export type SoundQuery = (point: Vec3, range: number) => SoundPath | null;

/** A closed door or a water surface weakens a sound as much as this many metres of air. */
const METRES_PER_MUFFLE = 8;
/** The search overestimates a path's length, but seldom by more than this factor, so its range is scaled by this. */
const SEARCH_RANGE_FACTOR = 1.1;
/** A point up to this many metres inside a wall, as a torch may be, counts as being in the room. */
const MAX_WALL_DEPTH = 0.5;
/** A source within this many metres of a door is the door itself, and is heard equally on both sides. */
const DOOR_SOURCE_RADIUS = 0.15;

/**
 * Returns a query for one listener and many sources. Call the query with each source's position and range.
 *
 * @example
 * ```ts
 * const pathFrom = hearFrom(sim.world, sim.view().eye, sim.doorState);
 * const volume = pathFrom(fountain, 15)?.loudness ?? 0;
 * ```
 */
export function hearFrom(world: World, listener: Vec3, doors: DoorState): SoundQuery {
  return queryFrom(world, listener, doors, false);
}

/**
 * Returns a query for one source and many listeners. Call the query with each listener's position and the sound's
 * range. It finds exactly the same paths as `hearFrom`.
 *
 * @example
 * ```ts
 * const pathTo = soundFrom(sim.world, footstep, sim.doorState);
 * const path = pathTo(guardEar, 12);
 * if (path && path.loudness > 0.1) investigate(path.from);
 * ```
 */
export function soundFrom(world: World, source: Vec3, doors: DoorState): SoundQuery {
  return queryFrom(world, source, doors, true);
}

function loudnessOf(length: number, muffle: number, range: number): number {
  const remaining = Math.max(0, 1 - (length + muffle * METRES_PER_MUFFLE) / range);
  return remaining * remaining;
}

function queryFrom(world: World, at: Vec3, doors: DoorState, isSource: boolean): SoundQuery {
  const origin = locateInCell(world, at);
  if (!origin) return (): null => null;

  return (point, range): SoundPath | null => {
    const other = distance(at, point) < range ? locateInCell(world, point) : null;
    return (
      other &&
      (isSource ? pathBetween(world, origin, other, doors, range) : pathBetween(world, other, origin, doors, range))
    );
  };
}

function pathBetween(
  world: World,
  source: CellPoint,
  listener: CellPoint,
  doors: DoorState,
  range: number,
): SoundPath | null {
  const muffleOf = (portal: Portal, cell: number): number => {
    const hasDoor =
      portal.door >= 0 && distance(source.at, shortestCrossing(portal, source.at, source.at)) > DOOR_SOURCE_RADIUS;
    return (hasDoor ? doors(portal.door) : 0) + (world.cells[cell].medium === world.cells[portal.to].medium ? 0 : 1);
  };
  const isClear = (portal: Portal, cell: number): boolean => muffleOf(portal, cell) === 0;
  const penaltyOf = (portal: Portal, cell: number): number => muffleOf(portal, cell) * METRES_PER_MUFFLE;
  const straight = straightChain(world, source, listener.at, isClear);
  let best: SoundPath | null = null;
  for (const chain of straight
    ? [straight]
    : findPortalChains(world, source, listener, penaltyOf, range * SEARCH_RANGE_FACTOR)) {
    const points = straight ? [source.at, listener.at] : pullString(world, source, chain, listener.at, isClear);
    const length = polylineLength(points);
    const muffle = chain.reduce((sum, portal, i): number => sum + muffleOf(portal, chain[i - 1]?.to ?? source.cell), 0);
    const loudness = loudnessOf(length, muffle, range);
    if (loudness > (best?.loudness ?? 0)) best = { points, length, from: points[points.length - 2], muffle, loudness };
  }
  return best;
}

/**
 * Returns a point with its cell. A point that is a little inside a wall is moved into the nearest cell. Returns null if
 * no cell is near.
 */
function locateInCell(world: World, point: Vec3): CellPoint | null {
  const containingCell = cellAt(world, point);
  if (containingCell !== NO_CELL) return { at: [...point], cell: containingCell };
  const box = { min: addScaled(point, [1, 1, 1], -MAX_WALL_DEPTH), max: addScaled(point, [1, 1, 1], MAX_WALL_DEPTH) };
  let best: CellPoint | null = null;
  for (const cell of cellsTouching(world, box)) {
    let at = point;
    for (const { plane } of world.cells[cell].hull) if (signedDistance(plane, at) > 0) at = projectOnto(plane, at);
    if (distance(at, point) < (best ? distance(best.at, point) : MAX_WALL_DEPTH)) best = { at, cell };
  }
  return best;
}
