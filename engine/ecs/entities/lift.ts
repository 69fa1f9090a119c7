// The `lift` entity type, and the system that moves lifts and platforms between their two stops.
import * as z from 'zod';
import { boundsOf, overlaps } from '../../math/bounds.ts';
import { type Actor, defineComponent } from '../core/actor.ts';
import { CharacterController, Transform, Usable } from '../core/components.ts';
import type { Simulation } from '../core/simulation.ts';
import { defineEntity } from '../core/simulation.ts';
import { brushBounds, emitMoverEvent, Mover, setUpMover, slideSchema, stepMover } from './mover.ts';

/** Makes an actor a lift, which carries the characters that stand on it. The actor also has a `Mover`. */
export const Lift = defineComponent('lift', {
  /** The stop that the lift returns to, as a `Mover.position`: 0 or 1. */
  rest: 0,
  /** Whether the lift leaves its `rest` stop when a character stands on it. */
  auto: true,
  /** Whether the lift travels back and forth by itself. */
  cycle: false,
});

/** A lift that was blocked waits at least this long before it tries again. */
const RETRY_SECONDS = 1;

export const liftEntityType = defineEntity({
  name: 'lift',
  description: 'Brushes that carry their riders to another stop, wait, and come back.',
  fields: z.object({
    slide: slideSchema.describe('The move from where its brushes are to its other stop, in its own axes.'),
    far: z.boolean().default(false).describe('It rests at that other stop, and travels to where its brushes are.'),
    speed: z.number().positive().default(1.5).describe('Metres a second.'),
    wait: z.number().min(-1).default(2).describe('Seconds that it waits at a stop, or -1 to wait until it is sent.'),
    auto: z.boolean().default(true).describe('It goes when someone stands on it, as well as by the use key.'),
    cycle: z.boolean().default(false).describe('It travels back and forth by itself.'),
  }),
  spawn(actor, { far, auto, cycle, ...travel }): void {
    setUpMover(actor, { ...travel, swing: 0, start: Number(far) });
    actor.set(Lift, { rest: Number(far), auto, cycle });
    if (cycle) actor.set(Mover, { timer: Math.max(travel.wait, 0) });
    else actor.set(Usable);
  },
  check(entity, world, report): void {
    if (!brushBounds(world, entity)) report('warning', 'this lift has nothing to move; give it "brushes"');
  },
});

/** Sends a lift to its other stop, or reverses it if it is moving. `by` is the actor that operates the lift. */
export function sendLift(sim: Simulation, lift: Actor, by?: Actor): void {
  const mover = lift.need(Mover);
  mover.goal = 1 - mover.goal;
  emitMoverEvent(sim, lift, 'lift-start', by);
}

/** Returns a character that stands on the lift with its centre over it, and not only on the edge. */
function riderOf(sim: Simulation, lift: Actor): Actor | undefined {
  return sim.query(CharacterController).find((character) => {
    if (character.need(CharacterController).riding !== lift.id) return false;
    const feet = boundsOf([character.need(Transform).at]);
    return sim.space.solids.some(({ owner, bounds }) => owner === lift.id && overlaps(bounds, feet, 0.01));
  });
}

/** The lift system. It moves every lift by one tick, and starts the lifts that should leave or turn back. */
export function moveLifts(sim: Simulation): void {
  for (const lift of sim.query(Lift)) {
    const { rest, auto, cycle } = lift.need(Lift);
    const mover = lift.need(Mover);
    const outcome = stepMover(sim, lift);
    const isStill = mover.position === mover.goal;
    const use = sim.events.find(({ type, target }) => type === 'use' && target === lift.id);
    // A lift that is blocked just as it leaves a stop never arrives at that stop again, so start its wait timer here.
    if (outcome === 'blocked') mover.timer = Math.max(mover.wait, RETRY_SECONDS);
    if (outcome === 'arrived') emitMoverEvent(sim, lift, 'lift-stop');
    else if (outcome === 'blocked' || (outcome === 'waited' && (cycle || mover.goal !== rest))) sendLift(sim, lift);
    else if (isStill && use) sendLift(sim, lift, sim.find(use.actor));
    else if (isStill && auto && mover.goal === rest && mover.timer < 0) {
      const rider = riderOf(sim, lift);
      if (rider) sendLift(sim, lift, rider);
    }
  }
}
