// Finds paths for characters, and caches the navigation grids that this needs. A grid is built from the level's initial
// state, so that a game loaded from a save finds the same paths.

import type { Vec3 } from '../math/vec3.ts';
import type { Collider } from '../physics/collider.ts';
import { collides, facesOfSolid, placeSolid } from '../physics/collision-world.ts';
import { buildNavGrid, findPathIn, type NavGrid, type Path } from '../physics/pathfinding/find-path.ts';
import type { NavGeometry } from '../physics/pathfinding/nav-grid.ts';
import type { World } from '../world/world.ts';
import type { Actor } from './core/actor.ts';
import { CharacterController, Projectile, Transform } from './core/components.ts';
import type { Rules } from './core/simulation.ts';
import { Door } from './entities/door.ts';
import { Mover, moverPoseAt } from './entities/mover.ts';
import { Simulation } from './simulation.ts';

/** Navigation grids by level, then by the game's entity types (which add solids), then by the character's size. */
const navGrids = new WeakMap<World, Map<Rules['entities'], Map<string, NavGrid>>>();

/**
 * Returns the geometry to build a navigation grid from: the level's initial solids, and its doors both closed and open.
 */
function navGeometryOf({ world, game: rules }: Simulation): NavGeometry {
  const initial = new Simulation(world, { ...rules, systems: [] });
  const geometry: NavGeometry = { fixed: { world, solids: [], ladders: [] }, shutDoors: [], openDoors: [] };
  for (const solid of initial.space.solids) {
    const actor = initial.find(solid.owner) as Actor;
    const facesAt = (position: number): Collider[] => {
      placeSolid(solid, moverPoseAt(actor, position));
      return facesOfSolid(solid).filter(({ surface }) => collides(world, surface));
    };
    if (actor.has(Door)) {
      geometry.shutDoors.push(...facesAt(0));
      geometry.openDoors.push(
        ...facesAt(1),
        ...(actor.need(Door).twoWay && actor.need(Mover).swing ? facesAt(-1) : []),
      );
    } else if (actor.has(Mover)) {
      // A lift is an obstacle. Surface -1 keeps it from counting as a floor, because it may be at its other stop.
      geometry.fixed.solids.push({ ...solid, placed: facesOfSolid(solid).map((face) => ({ ...face, surface: -1 })) });
    } else if (!actor.has(Projectile)) geometry.fixed.solids.push(solid);
  }
  return geometry;
}

function navGridFor(sim: Simulation, character: Actor): NavGrid {
  const { radius, height, stepHeight } = character.need(CharacterController);
  const size = { radius, height, stepHeight };
  const key = Object.values(size).join();
  const byEntityTypes = navGrids.get(sim.world) ?? new Map<Rules['entities'], Map<string, NavGrid>>();
  const bySize = byEntityTypes.get(sim.game.entities) ?? new Map<string, NavGrid>();
  const grid = bySize.get(key) ?? buildNavGrid(navGeometryOf(sim), size);
  navGrids.set(sim.world, byEntityTypes.set(sim.game.entities, bySize.set(key, grid)));
  return grid;
}

/**
 * Finds a path by which `character` can walk upright to the point `to` on the floor, using A* on a navigation grid. The
 * path starts at the character's position, or at the option `from`. It may go through any door, except doors for which
 * the option `shuns` returns true.
 *
 * The first call for a level and a size of character builds the grid for the whole level. Later calls are fast.
 *
 * @example
 * ```ts
 * const { waypoints, arrives } = findPath(sim, guard, sim.player.need(Transform).at, {
 *   shuns: (door) => door.need(Door).locked,
 * });
 * ```
 */
export function findPath(
  sim: Simulation,
  character: Actor,
  to: Vec3,
  { from = character.need(Transform).at, shuns }: { from?: Vec3; shuns?: (door: Actor) => boolean } = {},
): Path {
  return findPathIn(navGridFor(sim, character), from, to, (id) => {
    const door = sim.find(id);
    return door !== undefined && (shuns?.(door) ?? false);
  });
}
