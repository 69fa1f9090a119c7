// The movement that doors and lifts share: a brush model slides or swings between two stops, pushing characters aside.
import * as z from 'zod';
import { type Bounds, centreOf } from '../../math/bounds.ts';
import { placementMatrix, transformDirection } from '../../math/mat4.ts';
import { clamp } from '../../math/scalar.ts';
import { addScaled, length, type Vec3 } from '../../math/vec3.ts';
import type { Pose } from '../../physics/collision-world.ts';
import { pushSolid } from '../../physics/push.ts';
import type { Entity, World } from '../../world/world.ts';
import { type Actor, defineComponent } from '../core/actor.ts';
import { Transform } from '../core/components.ts';
import { TICK } from '../core/input.ts';
import type { Simulation } from '../core/simulation.ts';
import { posedCharactersOf } from '../systems/movement.ts';

/** The movement of a door or lift between two stops. Stop 0 is where the level places its brushes. */
export const Mover = defineComponent('mover', {
  /** The actor's transform at stop 0. */
  home: Transform.defaults,
  /** The translation from stop 0 to stop 1, in metres along the world's axes. */
  slide: [0, 0, 0] as Vec3,
  /** The rotation from stop 0 to stop 1, in degrees, anticlockwise from above. */
  swing: 0,
  /** Speed, as the fraction of the full travel covered in one second. */
  rate: 1,
  /** The current position, from 0 to 1 between the stops. It goes down to -1 for a door that swings the other way. */
  position: 0,
  /** The `position` that the actor is moving to, or resting at. */
  goal: 0,
  /** How long the actor waits at a stop, in seconds, or -1 to wait until it is operated. */
  wait: -1,
  /** The seconds left of the current wait, or -1 if no wait is being timed. */
  timer: -1,
});

export const slideSchema = z.tuple([z.number(), z.number(), z.number()]);

/** Returns the transform that a mover has at the given `Mover.position`. */
export function moverPoseAt(actor: Actor, position: number): Pose {
  const { home, slide, swing } = actor.need(Mover);
  return { at: addScaled(home.at, slide, position), yaw: home.yaw + swing * position, pitch: 0 };
}

/**
 * Adds a `Mover` to a newly spawned actor, and puts it at the position `start`. `slide` is in the actor's local axes.
 * `speed` is in metres per second, or in degrees per second if `slide` is zero.
 */
export function setUpMover(
  actor: Actor,
  { slide, swing, speed, wait, start }: { slide: Vec3; swing: number; speed: number; wait: number; start: number },
): void {
  actor.set(Mover, {
    home: actor.need(Transform),
    slide: transformDirection(placementMatrix([0, 0, 0], actor.need(Transform).yaw), slide),
    swing,
    rate: speed / (length(slide) || Math.abs(swing) || 1),
    position: start,
    goal: start,
    wait,
  });
  actor.set(Transform, moverPoseAt(actor, start));
}

/**
 * Moves a mover toward its goal by one tick, or counts down its wait there. Returns `waited` in the tick when the wait
 * ends, and `blocked` if a character cannot be pushed out of the way.
 */
export function stepMover(sim: Simulation, actor: Actor): 'idle' | 'waited' | 'moved' | 'arrived' | 'blocked' {
  const mover = actor.need(Mover);
  const { position, goal, rate, timer } = mover;
  if (position === goal) {
    if (timer < 0) return 'idle';
    mover.timer = timer > TICK ? timer - TICK : -1;
    return mover.timer < 0 ? 'waited' : 'idle';
  }
  const step = rate * TICK;
  const next = Math.abs(goal - position) <= step * (1 + 1e-9) ? goal : position + clamp(goal - position, -step, step);
  const pose = moverPoseAt(actor, next);
  const solid = sim.space.solids.find(({ owner }) => owner === actor.id);
  if (solid && !pushSolid(sim.space, solid, pose, posedCharactersOf(sim))) return 'blocked';
  Object.assign(actor.need(Transform), pose);
  mover.position = next;
  if (next !== goal) return 'moved';
  mover.timer = mover.wait;
  return 'arrived';
}

/** Returns the bounds of an entity's brushes as the level places them, or undefined if it has no brushes. */
export function brushBounds(world: World, entity: Entity | null): Bounds | undefined {
  return world.bodies.find((body) => world.entities[body.entity] === entity)?.bounds;
}

/** Emits an event at the centre of a mover's brushes. `by` becomes the event's `target`. */
export function emitMoverEvent(sim: Simulation, actor: Actor, type: string, by?: Actor): void {
  const solid = sim.space.solids.find(({ owner }) => owner === actor.id);
  sim.emit(type, actor, { at: solid && centreOf(solid.bounds), target: by?.id, strength: 0.5 });
}
