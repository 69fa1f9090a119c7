// Keeps the space's solids and ladders in step with the actors that they belong to.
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
interface Link {
  solid: Solid;
  place: Pose;
  box?: Bounds;
}

interface Listing {
  bodies: readonly Actor[];
  links: Link[];
  /** The travel of each door, by body. */
  doors: Map<number, { position: number }>;
}

/** Solids are many, so they are listed again only when queries give new lists: when any component comes or goes. */
const listings = new WeakMap<Simulation, Listing>();
/** A body's by its actor, which an edit or a load makes anew, and a block's by its data. */
const made = new WeakMap<object, Solid>();

function isStale({ solid: { extent }, box }: Link): boolean {
  return box !== undefined && (box.min !== extent.min || box.max !== extent.max);
}

function listSolids(sim: Simulation): Link[] {
  const { world } = sim;
  const links: Link[] = [];
  for (const actor of sim.query(BrushModel)) {
    const known = made.get(actor);
    const body = known?.body ?? world.bodies.findIndex(({ entity }) => world.entities[entity] === actor.entity);
    if (body < 0) continue;
    const solid = known ?? bodySolid(world, body, actor.id);
    made.set(actor, solid);
    links.push({ solid, place: actor.need(Transform) });
  }
  for (const actor of sim.query(BoxCollider)) {
    const box = actor.need(BoxCollider);
    const place = actor.need(Transform);
    let solid = made.get(box);
    if (!solid || isStale({ solid, place, box })) solid = boxSolid({ ...box }, actor.id);
    made.set(box, solid);
    links.push({ solid, place, box });
  }
  return links;
}

/** How shut a body is, from 1 to 0. It is asked of every door in every frame, and allocates nothing. */
export function shutShare(sim: Simulation, body: number): number {
  return 1 - Math.abs(listings.get(sim)?.doors.get(body)?.position ?? 1);
}

/** Brings the space up to date with where the actors are. */
export function syncSpace(sim: Simulation): void {
  const bodies = sim.query(BrushModel);
  let listing = listings.get(sim);
  if (listing?.bodies !== bodies || listing.links.some(isStale)) {
    listing = { bodies, links: listSolids(sim), doors: new Map() };
    listings.set(sim, listing);
    sim.space.solids = listing.links.map(({ solid }) => solid);
    for (const door of sim.query(Door, Mover, BrushModel)) {
      listing.doors.set(made.get(door)?.body ?? -1, door.need(Mover));
    }
  }
  for (const { solid, place } of listing.links) placeSolid(solid, place);
  sim.space.ladders = sim.query(Ladder).map((actor) => {
    const { at, yaw } = actor.need(Transform);
    return { at, out: direction(yaw), ...actor.need(Ladder) };
  });
}
