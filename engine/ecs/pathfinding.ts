// Finds paths for walkers. The floor plan comes from the level as it starts, so a loaded game finds the same paths.

import type { Vec3 } from '../math/vec3.ts';
import type { Collider } from '../physics/collider.ts';
import { collides, facesOfSolid, placeSolid } from '../physics/collision-world.ts';
import { type FloorPlan, findPathIn, type Path, planFloors } from '../physics/pathfinding/find-path.ts';
import type { Site } from '../physics/pathfinding/nav-grid.ts';
import type { World } from '../world/world.ts';
import type { Actor } from './core/actor.ts';
import { CharacterController, Projectile, Transform } from './core/components.ts';
import type { Rules } from './core/simulation.ts';
import { Door } from './entities/door.ts';
import { Mover, moverPoseAt } from './entities/mover.ts';
import { Simulation } from './simulation.ts';

/** Floor plans by level, then by the entity types that furnish it, and then by the walker's build. */
const plans = new WeakMap<World, Map<Rules['entities'], Map<string, FloorPlan>>>();

function siteOf({ world, game }: Simulation): Site {
  const fresh = new Simulation(world, { ...game, systems: [] });
  const site: Site = { fixed: { world, solids: [], ladders: [] }, shutDoors: [], openDoors: [] };
  for (const solid of fresh.space.solids) {
    const actor = fresh.find(solid.owner) as Actor;
    const facesAt = (position: number): Collider[] => {
      placeSolid(solid, moverPoseAt(actor, position));
      return facesOfSolid(solid).filter(({ surface }) => collides(world, surface));
    };
    if (actor.has(Door)) {
      site.shutDoors.push(...facesAt(0));
      site.openDoors.push(...facesAt(1), ...(actor.need(Door).twoWay && actor.need(Mover).swing ? facesAt(-1) : []));
    } else if (actor.has(Mover)) {
      // A lift is in the way, but is no floor, since it may not be there.
      site.fixed.solids.push({ ...solid, placed: facesOfSolid(solid).map((face) => ({ ...face, surface: -1 })) });
    } else if (!actor.has(Projectile)) site.fixed.solids.push(solid);
  }
  return site;
}

function planFor(sim: Simulation, walker: Actor): FloorPlan {
  const { radius, height, stepHeight } = walker.need(CharacterController);
  const build = { radius, height, stepHeight };
  const key = Object.values(build).join();
  const byGame = plans.get(sim.world) ?? new Map<Rules['entities'], Map<string, FloorPlan>>();
  const byBuild = byGame.get(sim.game.entities) ?? new Map<string, FloorPlan>();
  const plan = byBuild.get(key) ?? planFloors(siteOf(sim), build);
  plans.set(sim.world, byGame.set(sim.game.entities, byBuild.set(key, plan)));
  return plan;
}

/**
 * A walker's way, upright and on foot, to a point of the floor. It starts where they are or at `from`, and goes through
 * any door but those that `shuns` picks out. The first call for a level and a size of walker surveys the whole level, and
 * the rest are quick.
 */
export function findPath(
  sim: Simulation,
  walker: Actor,
  to: Vec3,
  { from = walker.need(Transform).at, shuns }: { from?: Vec3; shuns?: (door: Actor) => boolean } = {},
): Path {
  return findPathIn(planFor(sim, walker), from, to, (id) => {
    const door = sim.find(id);
    return door !== undefined && (shuns?.(door) ?? false);
  });
}
