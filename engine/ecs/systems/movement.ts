// The systems that advance characters, projectiles and animations by one tick.
import { moveCharacter } from '../../physics/move-character.ts';
import { findWaterCrossing, isUnderWater } from '../../physics/open-space.ts';
import { moveProjectile } from '../../physics/projectile.ts';
import { type PlacedCharacter, separateCharacters } from '../../physics/push.ts';
import { CharacterController, Model, Projectile, Transform } from '../core/components.ts';
import { TICK } from '../core/input.ts';
import type { Simulation } from '../core/simulation.ts';

/** The duration of a cross-fade between two animations. */
export const FADE_SECONDS = 0.2;
/** The speed, in metres per second, at which an `impact` event has strength 1. */
const FULL_IMPACT_SPEED = 8;

/** Returns the transform and the controller data of every character, in query order. The data is not copied. */
export function posedCharactersOf(sim: Simulation): PlacedCharacter[] {
  return sim
    .query(CharacterController)
    .map((actor) => ({ pose: actor.need(Transform), character: actor.need(CharacterController) }));
}

/** Pushes overlapping characters apart, then moves each character and emits its events, such as footsteps. */
export function moveCharacters(sim: Simulation): void {
  const characters = posedCharactersOf(sim);
  for (let i = 0; i < characters.length; i++) {
    for (let j = 0; j < i; j++) separateCharacters(sim.space, characters[j], characters[i]);
  }
  sim.query(CharacterController).forEach((actor, i) => {
    const { pose, character } = characters[i];
    moveCharacter(sim.space, pose, character, TICK, ({ type, ...details }) => sim.emit(type, actor, details));
  });
}

export function moveProjectiles(sim: Simulation): void {
  const { world, space } = sim;
  for (const actor of sim.query(Projectile)) {
    const transform = actor.need(Transform);
    const from = transform.at;
    const impact = moveProjectile(space, transform, actor.need(Projectile), TICK);
    if (isUnderWater(world, transform.at) && !isUnderWater(world, from)) {
      sim.emit('splash', actor, { at: findWaterCrossing(world, from, transform.at), strength: 0.3, sound: 'water' });
    }
    if (!impact) continue;
    const { surface, owner } = impact.contact.collider;
    const sound = surface < 0 ? undefined : world.materials[world.surfaces[surface].material].sound;
    sim.emit('impact', actor, { strength: impact.speed / FULL_IMPACT_SPEED, sound, target: owner || undefined });
  }
}

export function advanceAnimations(sim: Simulation): void {
  for (const actor of sim.query(Model)) {
    const model = actor.need(Model);
    if (model.clip) model.clip.seconds += TICK * model.speed;
    if (!model.fading) continue;
    model.fading.share -= TICK / FADE_SECONDS;
    if (model.fading.share <= 0) model.fading = null;
  }
}
