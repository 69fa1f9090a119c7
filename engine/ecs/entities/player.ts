// The player: turns input into wishes, and finds what the use key would act on.
import * as z from 'zod';
import { clamp, wrap } from '../../math/scalar.ts';
import { add, addScaled, direction, distance, dot, subtract, type Vec3 } from '../../math/vec3.ts';
import { above, newCharacter } from '../../physics/character.ts';
import { isOpenAt } from '../../physics/open-space.ts';
import { type Actor, defineComponent } from '../core/actor.ts';
import { BrushModel, CharacterController, Transform, Usable } from '../core/components.ts';
import type { Simulation } from '../core/simulation.ts';
import { defineEntity } from '../core/simulation.ts';

/** Marks the one actor that input steers. */
export const Player = defineComponent('player', {
  /** The id of the usable actor under the crosshair, or ''. */
  focus: '',
  /** How far away a thing can be used, in metres. */
  reach: 2.2,
  /** While true, input neither moves nor turns them, and uses nothing. */
  frozen: false,
  /** How far the eye is from its place above the feet, in the level's axes. A game that sets it keeps it out of walls. */
  lean: [0, 0, 0] as Vec3,
});

const STEEPEST_PITCH = 89;
const { stepHeight, jumpHeight } = newCharacter();

export function clampPitch(pitch: number): number {
  return clamp(pitch, -STEEPEST_PITCH, STEEPEST_PITCH);
}

export const playerType = defineEntity({
  name: 'player',
  description: 'Where the player starts; `at` is at the feet.',
  fields: z.object({
    pitch: z.number().min(-90).max(90).default(0).describe('Degrees above level that they look.'),
    stepHeight: z.number().min(0).max(2).default(stepHeight).describe('The highest step that they walk up, in metres.'),
    jumpHeight: z.number().min(0).max(20).default(jumpHeight).describe('How high they jump, in metres.'),
  }),
  spawn(actor, { pitch, ...build }): void {
    actor.set(Transform, { pitch });
    // A little over, so that a step of just that height is taken whatever the rounding.
    actor.set(CharacterController, { ...build, stepHeight: build.stepHeight + 1e-3 });
    actor.set(Player);
  },
  check({ at }, world, report): void {
    if ([0.9, 0.1, 1.6].some((height) => isOpenAt(world, above(at, height)))) return;
    report('error', `the player at [${at.join(', ')}] is inside a wall; move "at", their feet, into open space`);
  },
});

export function eyeOf(player: Actor): Vec3 {
  return add(above(player.need(Transform).at, player.need(CharacterController).eye), player.need(Player).lean);
}

function focusOf(sim: Simulation, eye: Vec3, aim: Vec3, reach: number): string {
  const hit = sim.castRay(eye, addScaled(eye, aim, reach), 'use');
  let focus = hit && sim.find(hit.owner)?.has(Usable) ? hit.owner : '';
  let leastMiss = 1;
  for (const actor of sim.query(Usable)) {
    const { radius, height } = actor.need(Usable);
    const { at } = actor.need(Transform);
    if (distance(at, eye) > reach + 2 * radius + Math.abs(height) || actor.has(BrushModel)) continue;
    const middle = above(at, height);
    const range = dot(subtract(middle, eye), aim);
    if (range <= 0 || range - radius > (hit?.distance ?? reach)) continue;
    const miss = distance(middle, addScaled(eye, aim, range)) / radius;
    if (miss >= leastMiss) continue;
    // Its middle may be a hair inside the table or wall that holds it.
    const cover = sim.castRay(eye, middle, 'use');
    if (cover && distance(cover.point, middle) > 0.02) continue;
    focus = actor.id;
    leastMiss = miss;
  }
  return focus;
}

export function steerPlayer(sim: Simulation): void {
  const { input, player: actor } = sim;
  const place = actor.need(Transform);
  const walker = actor.need(CharacterController);
  const player = actor.need(Player);
  if (player.frozen) {
    walker.wish = [0, 0, 0];
    walker.jump = false;
    player.focus = '';
    return;
  }
  place.yaw = wrap(place.yaw + input.turn, 360);
  place.pitch = clampPitch(place.pitch + input.tilt);
  if (sim.pressed('fly')) walker.mode = walker.mode === 'fly' ? 'fall' : 'fly';
  const aim = direction(place.yaw, place.pitch);
  const ahead = walker.mode === 'swim' || walker.mode === 'fly' ? aim : direction(place.yaw);
  const forward = addScaled([0, 0, 0], ahead, clamp(input.forward, -1, 1));
  walker.wish = addScaled(forward, direction(place.yaw - 90), clamp(input.right, -1, 1));
  walker.pace = sim.held('sneak') ? 'sneak' : sim.held('run') ? 'run' : 'walk';
  walker.jump = sim.held('jump');
  walker.crouch = sim.held('crouch');

  const eye = eyeOf(actor);
  player.focus = focusOf(sim, eye, aim, player.reach);
  if (player.focus && sim.pressed('use')) sim.emit('use', actor, { at: eye, target: player.focus, strength: 0 });
}
