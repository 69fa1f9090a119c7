// How a sound reaches an ear through the level's cells, and how loud it is there. Players and guards hear alike.

import { heightAbove, projectOnto } from '../math/plane.ts';
import { addScaled, distance, type Vec3 } from '../math/vec3.ts';
import { cellAt, cellsTouching } from '../world/find-cell.ts';
import { NO_CELL, type Portal, type World } from '../world/world.ts';
import { searchChains } from './portal-search.ts';
import { lengthOf, type Place, pullTight, straightChain, tautPoint } from './string-pull.ts';

/** How shut the door with this index in `World.bodies` is: 1 when shut, 0 when open. */
export type DoorState = (body: number) => number;

/** The way by which a sound is loudest. */
export interface SoundPath {
  /** The source, each corner that the sound turns, and the ear. */
  points: Vec3[];
  /** In metres. */
  length: number;
  /** Where it seems to come from: the last corner or doorway that it turned, or else the source. */
  from: Vec3;
  /** The shut doors and water surfaces that it passed. A door ajar counts in part. */
  muffle: number;
  /** From 1 at the source down to 0 at the end of its range. */
  loudness: number;
}

/** Finds the path to or from a point, for a sound that carries `range` metres in the open. Null is out of earshot. */
export type SoundQuery = (point: Vec3, range: number) => SoundPath | null;

/** A shut door or a water surface takes as much from a sound as this many metres of air. */
const METRES_PER_MUFFLE = 8;
/** The search seldom overrates a path by more than this factor. */
const MOST_SLACKNESS = 1.1;
/** A point this far into a wall, as a torch may be, still sounds in the room. */
const WALL_REACH = 0.5;
/** A source this near a door is the door itself, which is heard alike on both sides. */
const DOOR_REACH = 0.15;

/** For many sources and one ear. */
export function hearFrom(world: World, ear: Vec3, doors: DoorState): SoundQuery {
  return queryFrom(world, ear, doors, false);
}

/** For one source and many ears. It gives the very paths that `hearFrom` does. */
export function soundFrom(world: World, source: Vec3, doors: DoorState): SoundQuery {
  return queryFrom(world, source, doors, true);
}

function loudnessOf(length: number, muffle: number, range: number): number {
  const left = Math.max(0, 1 - (length + muffle * METRES_PER_MUFFLE) / range);
  return left * left;
}

function queryFrom(world: World, at: Vec3, doors: DoorState, isSource: boolean): SoundQuery {
  const origin = placeOf(world, at);
  if (!origin) return (): null => null;

  return (point, range): SoundPath | null => {
    const other = distance(at, point) < range ? placeOf(world, point) : null;
    return (
      other &&
      (isSource ? pathBetween(world, origin, other, doors, range) : pathBetween(world, other, origin, doors, range))
    );
  };
}

function pathBetween(world: World, source: Place, ear: Place, doors: DoorState, range: number): SoundPath | null {
  const muffleOf = (portal: Portal, cell: number): number => {
    const isBarred = portal.door >= 0 && distance(source.at, tautPoint(portal, source.at, source.at)) > DOOR_REACH;
    return (isBarred ? doors(portal.door) : 0) + (world.cells[cell].medium === world.cells[portal.to].medium ? 0 : 1);
  };
  const isClear = (portal: Portal, cell: number): boolean => muffleOf(portal, cell) === 0;
  const toll = (portal: Portal, cell: number): number => muffleOf(portal, cell) * METRES_PER_MUFFLE;
  const straight = straightChain(world, source, ear.at, isClear);
  let best: SoundPath | null = null;
  for (const chain of straight ? [straight] : searchChains(world, source, ear, toll, range * MOST_SLACKNESS)) {
    const points = straight ? [source.at, ear.at] : pullTight(world, source, chain, ear.at, isClear);
    const length = lengthOf(points);
    const muffle = chain.reduce((sum, portal, i): number => sum + muffleOf(portal, chain[i - 1]?.to ?? source.cell), 0);
    const loudness = loudnessOf(length, muffle, range);
    if (loudness > (best?.loudness ?? 0)) best = { points, length, from: points[points.length - 2], muffle, loudness };
  }
  return best;
}

/** The point in its cell, or moved into the nearest one if it lies a little way inside a wall. */
function placeOf(world: World, point: Vec3): Place | null {
  const holder = cellAt(world, point);
  if (holder !== NO_CELL) return { at: [...point], cell: holder };
  const box = { min: addScaled(point, [1, 1, 1], -WALL_REACH), max: addScaled(point, [1, 1, 1], WALL_REACH) };
  let best: Place | null = null;
  for (const cell of cellsTouching(world, box)) {
    let at = point;
    for (const { plane } of world.cells[cell].hull) if (heightAbove(plane, at) > 0) at = projectOnto(plane, at);
    if (distance(at, point) < (best ? distance(best.at, point) : WALL_REACH)) best = { at, cell };
  }
  return best;
}
