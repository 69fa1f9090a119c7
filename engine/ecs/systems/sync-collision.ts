// Keeps the solids and ladders of the `CollisionWorld` up to date with the actors that own them.
import type { Bounds } from '../../math/bounds.ts';
import { direction } from '../../math/vec3.ts';
import { bodySolid, boxSolid, type Pose, placeSolid, type Solid } from '../../physics/collision-world.ts';
import type { Actor } from '../core/actor.ts';
import { BoxCollider, BrushModel, Transform } from '../core/components.ts';
import type { Simulation } from '../core/simulation.ts';
import { Door } from '../entities/door.ts';
import { Mover } from '../entities/mover.ts';
import { Ladder } from '../entities/props.ts';

/** A solid, and the component data that it follows. */
interface SolidBinding {
  solid: Solid;
  transform: Pose;
  box?: Bounds;
}

interface SolidList {
  /** The `BrushModel` query result that the list was built from. */
  bodies: readonly Actor[];
  bindings: SolidBinding[];
  /** The `Mover` of each door, by its index in `World.bodies`. */
  doors: Map<number, { position: number }>;
}

/**
 * The solids of each simulation. There are many, so the list is rebuilt only when a box collider has changed, or when
 * queries return new lists, which happens when any component is added or removed.
 */
const solidLists = new WeakMap<Simulation, SolidList>();
/**
 * Solids that have been built already. The key of a brush model is its actor, which is replaced by an edit or by
 * loading a save. The key of a box collider is its component data.
 */
const solidCache = new WeakMap<object, Solid>();

/** Returns whether a box collider's corners have been replaced since its solid was built. */
function isStale({ solid: { extent }, box }: SolidBinding): boolean {
  return box !== undefined && (box.min !== extent.min || box.max !== extent.max);
}

function bindSolids(sim: Simulation): SolidBinding[] {
  const { world } = sim;
  const bindings: SolidBinding[] = [];
  for (const actor of sim.query(BrushModel)) {
    const cached = solidCache.get(actor);
    const body = cached?.body ?? world.bodies.findIndex(({ entity }) => world.entities[entity] === actor.entity);
    if (body < 0) continue;
    const solid = cached ?? bodySolid(world, body, actor.id);
    solidCache.set(actor, solid);
    bindings.push({ solid, transform: actor.need(Transform) });
  }
  for (const actor of sim.query(BoxCollider)) {
    const box = actor.need(BoxCollider);
    const transform = actor.need(Transform);
    let solid = solidCache.get(box);
    if (!solid || isStale({ solid, transform, box })) solid = boxSolid({ ...box }, actor.id);
    solidCache.set(box, solid);
    bindings.push({ solid, transform, box });
  }
  return bindings;
}

/**
 * Returns how far a door is closed, from 0 (open) to 1, by its index in `World.bodies`. Returns 0 for a body that is
 * not a door. It is called for every door in every frame, so it must not allocate.
 */
export function doorClosedFraction(sim: Simulation, body: number): number {
  return 1 - Math.abs(solidLists.get(sim)?.doors.get(body)?.position ?? 1);
}

/** Updates `sim.space` from the current transforms of the actors. */
export function syncCollisionWorld(sim: Simulation): void {
  const bodies = sim.query(BrushModel);
  let list = solidLists.get(sim);
  if (list?.bodies !== bodies || list.bindings.some(isStale)) {
    list = { bodies, bindings: bindSolids(sim), doors: new Map() };
    solidLists.set(sim, list);
    sim.space.solids = list.bindings.map(({ solid }) => solid);
    for (const door of sim.query(Door, Mover, BrushModel)) {
      list.doors.set(solidCache.get(door)?.body ?? -1, door.need(Mover));
    }
  }
  for (const { solid, transform } of list.bindings) placeSolid(solid, transform);
  sim.space.ladders = sim.query(Ladder).map((actor) => {
    const { at, yaw } = actor.need(Transform);
    return { at, out: direction(yaw), ...actor.need(Ladder) };
  });
}
