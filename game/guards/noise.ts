// How far each event carries. The guards hear by these ranges, and the player's speakers play by them.
import type { Actor, SimEvent, Simulation, Vec3 } from 'gloam';

/** Metres that a running step carries on each kind of floor. */
const FLOORS = new Map(
  Object.entries({ carpet: 4, grass: 5.5, wood: 12, stone: 15, gravel: 17, water: 17, tile: 19, metal: 25, ladder: 9 }),
);
const PLAIN_FLOOR = 15;
/** Above 1, so that going slowly is more than in proportion quieter. */
const STEALTH_POWER = 1.25;
/** Guards do not creep, and the thief needs to hear them coming. */
const GUARD_STEPS = 18;
const SPEECH = 20;
const SHOUT = 30;
const FIXED_RANGES = new Map(
  Object.entries({
    mantle: 3,
    'door-open': 6,
    'door-close': 4,
    'door-shut': 7,
    'door-locked': 6,
    'lift-start': 12,
    'lift-stop': 12,
    'body-fall': 7,
    'sword-swing': 12,
    'guard-blow': 18,
  }),
);
/** The thief's id. */
export const THIEF = 'player';

/** The metres that an event carries in the open, or 0 if it makes no sound. */
export function rangeOf({ type, actor, strength, sound }: SimEvent): number {
  const floor = FLOORS.get(sound ?? '') ?? PLAIN_FLOOR;
  switch (type) {
    case 'footstep':
      return actor === THIEF ? floor * strength ** STEALTH_POWER : GUARD_STEPS;
    case 'jump':
    case 'land':
      return floor * Math.min(strength, 1.2);
    case 'splash':
    case 'impact':
      return 4 + 16 * Math.min(strength, 1);
    case 'guard-voice':
      return sound === 'guard-shout' ? SHOUT : sound === 'guard-knocked-out' ? 7 : SPEECH;
    case 'noise':
      return strength;
    default:
      return FIXED_RANGES.get(type) ?? 0;
  }
}

/** Makes a noise for the guards to hear, which carries `range` metres. It has no sound of its own. */
export function makeNoise(sim: Simulation, actor: Actor, range: number, at?: Vec3): void {
  sim.emit('noise', actor, { at, strength: range });
}
