// What doors and lifts share: a body that slides or swings between where the level has it and another stop.
import * as z from 'zod';
import { type Bounds, centreOf } from '../../math/bounds.ts';
import { placement, transformDirection } from '../../math/mat4.ts';
import { clamp } from '../../math/scalar.ts';
import { addScaled, length, type Vec3 } from '../../math/vec3.ts';
import type { Pose } from '../../physics/collision-world.ts';
import { pushSolid } from '../../physics/push.ts';
import type { Entity, World } from '../../world/world.ts';
import { type Actor, defineComponent } from '../core/actor.ts';
import { Transform } from '../core/components.ts';
import { TICK } from '../core/input.ts';
import type { Simulation } from '../core/simulation.ts';
import { bystandersOf } from '../systems/movement.ts';

/** The travel of a door or lift. */
export const Mover = defineComponent('mover', {
  /** Where the level has it. */
  home: Transform.defaults,
  /** The whole of its travel: a move in the level's axes, and a turn in degrees. */
  slide: [0, 0, 0] as Vec3,
  swing: 0,
  /** Travels a second. */
  rate: 1,
  /** 0 where the level has it, and 1 at the other stop; -1 for a door swung the other way. */
  position: 0,
  goal: 0,
  /** Seconds that it waits at a stop, or -1 for ever, and those left of this wait. */
  wait: -1,
  timer: -1,
});

export const slideField = z.tuple([z.number(), z.number(), z.number()]);

/** Where a mover is at a position of its travel. */
export function moverPoseAt(actor: Actor, position: number): Pose {
  const { home, slide, swing } = actor.need(Mover);
  return { at: addScaled(home.at, slide, position), yaw: home.yaw + swing * position, pitch: 0 };
}

/** Makes a level's actor a mover. `slide` is in its own axes, and `speed` in metres, or with none degrees, a second. */
export function spawnMover(
  actor: Actor,
  { slide, swing, speed, wait, start }: { slide: Vec3; swing: number; speed: number; wait: number; start: number },
): void {
  actor.set(Mover, {
    home: actor.need(Transform),
    slide: transformDirection(placement([0, 0, 0], actor.need(Transform).yaw), slide),
    swing,
    rate: speed / (length(slide) || Math.abs(swing) || 1),
    position: start,
    goal: start,
    wait,
  });
  actor.set(Transform, moverPoseAt(actor, start));
}

/** Takes a mover one tick toward its goal, or counts down its wait there. */
export function driveMover(sim: Simulation, actor: Actor): 'idle' | 'waited' | 'moved' | 'arrived' | 'blocked' {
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
  if (solid && !pushSolid(sim.space, solid, pose, bystandersOf(sim))) return 'blocked';
  Object.assign(actor.need(Transform), pose);
  mover.position = next;
  if (next !== goal) return 'moved';
  mover.timer = mover.wait;
  return 'arrived';
}

/** The bounds of an entity's brushes where the level has them. */
export function brushBounds(world: World, entity: Entity | null): Bounds | undefined {
  return world.bodies.find((body) => world.entities[body.entity] === entity)?.bounds;
}

/** Emits an event from the middle of a mover. */
export function emitFrom(sim: Simulation, actor: Actor, type: string, by?: Actor): void {
  const solid = sim.space.solids.find(({ owner }) => owner === actor.id);
  sim.emit(type, actor, { at: solid && centreOf(solid.bounds), target: by?.id, strength: 0.5 });
}
