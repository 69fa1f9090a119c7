// Turns what guards hear into clues.
import { type SimEvent, type Simulation, soundFrom } from 'gloam';
import { above } from '../bearings.ts';
import { floorUnder, notice, SEARCHING, UNSURE } from './alarm.ts';
import { keennessOf } from './difficulty.ts';
import { eyeOf, Guard, guardsOnDuty, isHunting, isThiefAbout } from './guard.ts';
import { rangeOf, THIEF } from './noise.ts';

/** A sound fainter than this is lost in the night's own. */
const FAINTEST = 0.02;
/** Alarm from the faintest sound, and what the loudest adds to that. */
const RUSTLE_WEIGHT = 0.12;
const DIN_WEIGHT = 1.1;

/** Whether an event would make a guard who heard it wonder. They know one another's steps, and who opens doors. */
function isTelltale(sim: Simulation, { type, actor, target, sound }: SimEvent): boolean {
  if (type === 'guard-voice') return sound === 'guard-shout';
  if (type.startsWith('door-') || type.startsWith('lift-')) return target === THIEF;
  if (actor === THIEF) return isThiefAbout(sim);
  return type === 'body-fall' || type === 'noise' || !sim.find(actor)?.has(Guard);
}

/** Lets the guards hear this tick's events. */
export function listen(sim: Simulation): void {
  // What they say in answer is not in the copy, so that one shout cannot echo round the house.
  for (const event of [...sim.events]) {
    const range = rangeOf(event);
    if (range === 0 || !isTelltale(sim, event)) continue;
    const caller = event.type === 'guard-voice' ? sim.find(event.actor)?.get(Guard) : undefined;
    const pathTo = soundFrom(sim.world, above(event.at, 0.1), sim.doorState);
    for (const guard of guardsOnDuty(sim)) {
      const path = guard.id === event.actor ? null : pathTo(eyeOf(guard), range);
      if (!path || path.loudness < FAINTEST || (caller && isHunting(guard.need(Guard)))) continue;
      const weight = caller ? SEARCHING : (RUSTLE_WEIGHT + DIN_WEIGHT * path.loudness) * keennessOf(sim, guard);
      const at = caller?.clue ?? floorUnder(sim, event.at, path.points[0]);
      notice(sim, guard, { cause: caller ? 'call' : 'sound', at, from: path.from, weight, most: UNSURE });
    }
  }
}
