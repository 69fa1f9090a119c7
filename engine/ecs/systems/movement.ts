// The systems that move walkers, projectiles and animations on by a tick.
import { moveCharacter } from '../../physics/move-character.ts';
import { isUnderWater, waterline } from '../../physics/open-space.ts';
import { moveProjectile } from '../../physics/projectile.ts';
import { type Bystander, separate } from '../../physics/push.ts';
import { CharacterController, Model, Projectile, Transform } from '../core/components.ts';
import { TICK } from '../core/input.ts';
import type { Simulation } from '../core/simulation.ts';

/** How long one animation takes to fade into the next. */
export const FADE_SECONDS = 0.2;
/** Metres a second at which a blow has strength 1. */
const HARD_IMPACT = 8;

export function bystandersOf(sim: Simulation): Bystander[] {
  return sim
    .query(CharacterController)
    .map((actor) => ({ pose: actor.need(Transform), character: actor.need(CharacterController) }));
}

export function moveWalkers(sim: Simulation): void {
  const everyone = bystandersOf(sim);
  for (let i = 0; i < everyone.length; i++) {
    for (let j = 0; j < i; j++) separate(sim.space, everyone[j], everyone[i]);
  }
  sim.query(CharacterController).forEach((actor, i) => {
    const { pose, character } = everyone[i];
    moveCharacter(sim.space, pose, character, TICK, ({ type, ...details }) => sim.emit(type, actor, details));
  });
}

export function moveProjectiles(sim: Simulation): void {
  const { world, space } = sim;
  for (const actor of sim.query(Projectile)) {
    const place = actor.need(Transform);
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
