// The guards' hearing: turns each tick's noise events into stimuli.
import { type SimEvent, type Simulation, soundFrom } from 'gloam';
import { pointAbove } from '../geometry.ts';
import { ALERT_SEARCH, applyStimulus, floorUnder, MAX_UNCONFIRMED_ALERT } from './alert.ts';
import { activeGuards, Guard, guardEyeOf, isHunting, isThiefDetectable } from './components.ts';
import { perceptionOf } from './difficulty.ts';
import { noiseRangeOf, THIEF_ID } from './noise.ts';

/** Guards ignore sounds that arrive quieter than this, on a scale from 0 to 1. */
const MIN_LOUDNESS = 0.02;
/** A sound adds `BASE_ALERT + ALERT_PER_LOUDNESS * loudness` to the alert level, scaled by the guard's perception. */
const BASE_ALERT = 0.12;
const ALERT_PER_LOUDNESS = 1.1;

/**
 * Returns whether guards react to an event. They ignore each other's footsteps and talk, and each other's use of doors.
 */
function isSuspiciousSound(sim: Simulation, { type, actor, target, sound }: SimEvent): boolean {
  if (type === 'guard-voice') return sound === 'guard-shout';
  if (type.startsWith('door-') || type.startsWith('lift-')) return target === THIEF_ID;
  if (actor === THIEF_ID) return isThiefDetectable(sim);
  return type === 'body-fall' || type === 'noise' || !sim.find(actor)?.has(Guard);
}

/** Applies this tick's noises to every guard who can hear them. */
export function updateHearing(sim: Simulation): void {
  // The loop runs over a copy, which leaves out the guards' replies. Otherwise one shout could spread through the
  // house.
  for (const event of [...sim.events]) {
    const range = noiseRangeOf(event);
    if (range === 0 || !isSuspiciousSound(sim, event)) continue;
    const caller = event.type === 'guard-voice' ? sim.find(event.actor)?.get(Guard) : undefined;
    const pathTo = soundFrom(sim.world, pointAbove(event.at, 0.1), sim.doorState);
    for (const guard of activeGuards(sim)) {
      const path = guard.id === event.actor ? null : pathTo(guardEyeOf(guard), range);
      if (!path || path.loudness < MIN_LOUDNESS || (caller && isHunting(guard.need(Guard)))) continue;
      const weight = caller
        ? ALERT_SEARCH
        : (BASE_ALERT + ALERT_PER_LOUDNESS * path.loudness) * perceptionOf(sim, guard);
      const at = caller?.clue ?? floorUnder(sim, event.at, path.points[0]);
      applyStimulus(sim, guard, {
        cause: caller ? 'call' : 'sound',
        at,
        from: path.from,
        weight,
        maxAlert: MAX_UNCONFIRMED_ALERT,
      });
    }
  }
}
