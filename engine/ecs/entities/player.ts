// The `player` entity type, and the system that applies input to the player and finds the target of the use key.
import * as z from 'zod';
import { clamp, wrap } from '../../math/scalar.ts';
import { add, addScaled, direction, distance, dot, subtract, type Vec3 } from '../../math/vec3.ts';
import { newCharacter, pointAbove } from '../../physics/character.ts';
import { isOpenAt } from '../../physics/open-space.ts';
import { type Actor, defineComponent } from '../core/actor.ts';
import { BrushModel, CharacterController, Transform, Usable } from '../core/components.ts';
import type { Simulation } from '../core/simulation.ts';
import { defineEntity } from '../core/simulation.ts';

/** Marks the one actor that input controls, which is `Simulation.player`. */
export const Player = defineComponent('player', {
  /** The id of the `Usable` actor under the crosshair, or '' if there is none. The engine sets it in each tick. */
  focus: '',
  /** The greatest distance at which the player can use an actor, in metres. */
  reach: 2.2,
  /** While true, the player cannot move, turn or use anything. */
  frozen: false,
  /**
   * An offset of the eye, in metres along the world's axes. It affects the view and the use key. The engine does not
   * check it for collision, so a game that sets it must keep the eye out of walls.
   */
  lean: [0, 0, 0] as Vec3,
});

/** How far the player can look up or down, in degrees. */
const MAX_PITCH = 89;
const { stepHeight, jumpHeight } = newCharacter();

export function clampPitch(pitch: number): number {
  return clamp(pitch, -MAX_PITCH, MAX_PITCH);
}

export const playerEntityType = defineEntity({
  name: 'player',
  description: 'Where the player starts; `at` is at the feet.',
  fields: z.object({
    pitch: z.number().min(-90).max(90).default(0).describe('How far the player looks up, in degrees.'),
    stepHeight: z
      .number()
      .min(0)
      .max(2)
      .default(stepHeight)
      .describe('The highest step that can be climbed, in metres.'),
    jumpHeight: z.number().min(0).max(20).default(jumpHeight).describe('The height of a jump, in metres.'),
  }),
  spawn(actor, { pitch, ...heights }): void {
    actor.set(Transform, { pitch });
    // The extra millimetre lets the player climb a step of exactly `stepHeight`, in spite of rounding errors.
    actor.set(CharacterController, { ...heights, stepHeight: heights.stepHeight + 1e-3 });
    actor.set(Player);
  },
  check({ at }, world, report): void {
    if ([0.9, 0.1, 1.6].some((height) => isOpenAt(world, pointAbove(at, height)))) return;
    report('error', `the player at [${at.join(', ')}] is inside a wall; move "at", their feet, into open space`);
  },
});

/** Returns the position of the player's eye, including the lean. */
export function playerEyeOf(player: Actor): Vec3 {
  return add(pointAbove(player.need(Transform).at, player.need(CharacterController).eye), player.need(Player).lean);
}

/**
 * Returns the id of the usable actor that the player aims at, or ''. Among the target spheres that the ray crosses, the
 * one that is aimed at most centrally wins. Without any, the target is the usable brush model that the ray hits.
 */
function findUseTarget(sim: Simulation, eye: Vec3, aim: Vec3, reach: number): string {
  const hit = sim.castRay(eye, addScaled(eye, aim, reach), 'use');
  let focus = hit && sim.find(hit.owner)?.has(Usable) ? hit.owner : '';
  let bestOffset = 1;
  for (const actor of sim.query(Usable)) {
    const { radius, height } = actor.need(Usable);
    const { at } = actor.need(Transform);
    if (distance(at, eye) > reach + 2 * radius + Math.abs(height) || actor.has(BrushModel)) continue;
    const centre = pointAbove(at, height);
    const distanceAhead = dot(subtract(centre, eye), aim);
    if (distanceAhead <= 0 || distanceAhead - radius > (hit?.distance ?? reach)) continue;
    const offset = distance(centre, addScaled(eye, aim, distanceAhead)) / radius;
    if (offset >= bestOffset) continue;
    // The centre may be slightly inside the table or wall that the actor rests on.
    const obstacle = sim.castRay(eye, centre, 'use');
    if (obstacle && distance(obstacle.point, centre) > 0.02) continue;
    focus = actor.id;
    bestOffset = offset;
  }
  return focus;
}

/** The input system. It turns the player, sets the controls of its `CharacterController`, and emits `use` events. */
export function applyPlayerInput(sim: Simulation): void {
  const { input, player: actor } = sim;
  const transform = actor.need(Transform);
  const character = actor.need(CharacterController);
  const player = actor.need(Player);
  if (player.frozen) {
    character.wish = [0, 0, 0];
    character.jump = false;
    player.focus = '';
    return;
  }
  transform.yaw = wrap(transform.yaw + input.turn, 360);
  transform.pitch = clampPitch(transform.pitch + input.tilt);
  if (sim.pressed('fly')) character.mode = character.mode === 'fly' ? 'fall' : 'fly';
  const aim = direction(transform.yaw, transform.pitch);
  const ahead = character.mode === 'swim' || character.mode === 'fly' ? aim : direction(transform.yaw);
  const forward = addScaled([0, 0, 0], ahead, clamp(input.forward, -1, 1));
  character.wish = addScaled(forward, direction(transform.yaw - 90), clamp(input.right, -1, 1));
  character.pace = sim.held('sneak') ? 'sneak' : sim.held('run') ? 'run' : 'walk';
  character.jump = sim.held('jump');
  character.crouch = sim.held('crouch');

  const eye = playerEyeOf(actor);
  player.focus = findUseTarget(sim, eye, aim, player.reach);
  if (player.focus && sim.pressed('use')) sim.emit('use', actor, { at: eye, target: player.focus, strength: 0 });
}
