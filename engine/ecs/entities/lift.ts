// Lifts and moving platforms, which carry their riders.
import * as z from 'zod';
import { boundsOf, overlaps } from '../../math/bounds.ts';
import { type Actor, defineComponent } from '../core/actor.ts';
import { CharacterController, Transform, Usable } from '../core/components.ts';
import type { Simulation } from '../core/simulation.ts';
import { defineEntity } from '../core/simulation.ts';
import { brushBounds, driveMover, emitFrom, Mover, slideField, spawnMover } from './mover.ts';

/** A lift. `rest` is the position of its `Mover`, 0 or 1, to which it returns. */
export const Lift = defineComponent('lift', { rest: 0, auto: true, cycle: false });

const RETRY_SECONDS = 1;

export const liftType = defineEntity({
  name: 'lift',
  description: 'Brushes that carry their riders to another stop, wait, and come back.',
  fields: z.object({
    slide: slideField.describe('The move from where its brushes are to its other stop, in its own axes.'),
    far: z.boolean().default(false).describe('It rests at that other stop, and travels to where its brushes are.'),
    speed: z.number().positive().default(1.5).describe('Metres a second.'),
    wait: z.number().min(-1).default(2).describe('Seconds that it waits at a stop, or -1 to wait until it is sent.'),
    auto: z.boolean().default(true).describe('It goes when someone stands on it, as well as by the use key.'),
    cycle: z.boolean().default(false).describe('It goes to and fro by itself.'),
  }),
  spawn(actor, { far, auto, cycle, ...travel }): void {
    spawnMover(actor, { ...travel, swing: 0, start: Number(far) });
    actor.set(Lift, { rest: Number(far), auto, cycle });
    if (cycle) actor.set(Mover, { timer: Math.max(travel.wait, 0) });
    else actor.set(Usable);
  },
  check(entity, world, report): void {
    if (!brushBounds(world, entity)) report('warning', 'this lift has nothing to move; give it "brushes"');
  },
});

/** Sends a lift to its other stop, or back if it is on its way. */
export function sendLift(sim: Simulation, lift: Actor, by?: Actor): void {
  const mover = lift.need(Mover);
  mover.goal = 1 - mover.goal;
  emitFrom(sim, lift, 'lift-start', by);
}

/** Someone who stands on the lift with more than a toe. */
function riderOf(sim: Simulation, lift: Actor): Actor | undefined {
  return sim.query(CharacterController).find((walker) => {
    if (walker.need(CharacterController).riding !== lift.id) return false;
    const feet = boundsOf([walker.need(Transform).at]);
    return sim.space.solids.some(({ owner, bounds }) => owner === lift.id && overlaps(bounds, feet, 0.01));
  });
}

export function moveLifts(sim: Simulation): void {
  for (const lift of sim.query(Lift)) {
    const { rest, auto, cycle } = lift.need(Lift);
    const mover = lift.need(Mover);
    const outcome = driveMover(sim, lift);
    const isStill = mover.position === mover.goal;
    const use = sim.events.find(({ type, target }) => type === 'use' && target === lift.id);
    // Blocked at its stop, it is back at once, and must wait there as if it had arrived.
    if (outcome === 'blocked') mover.timer = Math.max(mover.wait, RETRY_SECONDS);
    if (outcome === 'arrived') emitFrom(sim, lift, 'lift-stop');
    else if (outcome === 'blocked' || (outcome === 'waited' && (cycle || mover.goal !== rest))) sendLift(sim, lift);
    else if (isStill && use) sendLift(sim, lift, sim.find(use.actor));
    else if (isStill && auto && mover.goal === rest && mover.timer < 0) {
      const rider = riderOf(sim, lift);
      if (rider) sendLift(sim, lift, rider);
    }
  }
}
