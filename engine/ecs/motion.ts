// The systems that put physics to work on actors, and keep the space's solids and ladders in step with them.
import { direction } from '../math/vec3.ts';
import { moveCharacter } from '../physics/move.ts';
import { isUnderWater, waterline } from '../physics/open.ts';
import { moveProjectile } from '../physics/projectile.ts';
import { type Bystander, separate } from '../physics/push.ts';
import { bodySolid, boxSolid, placeSolid, type Solid } from '../physics/space.ts';
import type { Actor } from './actor.ts';
import { Block, Body, Model, Place, Projectile, Walker } from './components.ts';
import { Ladder } from './fixtures.ts';
import { TICK } from './input.ts';
import type { Simulation } from './simulation.ts';

/** How long one animation takes to fade into the next. */
export const FADE_SECONDS = 0.2;
/** Metres a second at which a blow has strength 1. */
const HARD_IMPACT = 8;

/** By the component data that each was made from. */
const solids = new WeakMap<object, Solid>();

export function bystandersOf(sim: Simulation): Bystander[] {
  return sim.query(Walker).map((actor) => ({ pose: actor.need(Place), character: actor.need(Walker) }));
}

/** Brings the space up to date with where the actors are. */
export function syncSpace(sim: Simulation): void {
  const { world, space } = sim;
  space.solids.length = 0;
  const add = (actor: Actor, key: object, solid: Solid): void => {
    solids.set(key, solid);
    placeSolid(solid, actor.need(Place));
    space.solids.push(solid);
  };
  for (const actor of sim.query(Body)) {
    const key = actor.need(Body);
    const known = solids.get(key);
    const body = known?.body ?? world.bodies.findIndex(({ entity }) => world.entities[entity] === actor.entity);
    if (body >= 0) add(actor, key, known ?? bodySolid(world, body, actor.id));
  }
  for (const actor of sim.query(Block)) {
    const box = actor.need(Block);
    const known = solids.get(box);
    const isCurrent = known?.extent.min === box.min && known.extent.max === box.max;
    add(actor, box, isCurrent ? known : boxSolid({ ...box }, actor.id));
  }
  space.ladders = sim.query(Ladder).map((actor) => {
    const { at, yaw } = actor.need(Place);
    return { at, out: direction(yaw), ...actor.need(Ladder) };
  });
}

export function moveWalkers(sim: Simulation): void {
  const everyone = bystandersOf(sim);
  for (let i = 0; i < everyone.length; i++) {
    for (let j = 0; j < i; j++) separate(sim.space, everyone[j], everyone[i]);
  }
  sim.query(Walker).forEach((actor, i) => {
    const { pose, character } = everyone[i];
    moveCharacter(sim.space, pose, character, TICK, ({ type, ...details }) => sim.emit(type, actor, details));
  });
}

export function moveProjectiles(sim: Simulation): void {
  const { world, space } = sim;
  for (const actor of sim.query(Projectile)) {
    const place = actor.need(Place);
    const from = place.at;
    const impact = moveProjectile(space, place, actor.need(Projectile), TICK);
    if (isUnderWater(world, place.at) && !isUnderWater(world, from)) {
      sim.emit('splash', actor, { at: waterline(world, from, place.at), strength: 0.3, sound: 'water' });
    }
    if (!impact) continue;
    const { surface, owner } = impact.contact.collider;
    const sound = surface < 0 ? undefined : world.materials[world.surfaces[surface].material].sound;
    sim.emit('impact', actor, { strength: impact.speed / HARD_IMPACT, sound, target: owner || undefined });
  }
}

export function playAnimations(sim: Simulation): void {
  for (const actor of sim.query(Model)) {
    const model = actor.need(Model);
    if (model.clip) model.clip.seconds += TICK * model.speed;
    if (!model.fading) continue;
    model.fading.share -= TICK / FADE_SECONDS;
    if (model.fading.share <= 0) model.fading = null;
  }
}
