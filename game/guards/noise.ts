// The range of each event's noise, in metres. The guards' hearing and the player's audio both use these ranges.
import type { Actor, SimEvent, Simulation, Vec3 } from 'gloam';

/** The range of a running footstep on each kind of floor. */
const FOOTSTEP_RANGES = new Map(
  Object.entries({ carpet: 4, grass: 5.5, wood: 12, stone: 15, gravel: 17, water: 17, tile: 19, metal: 25, ladder: 9 }),
);
const DEFAULT_FOOTSTEP_RANGE = 15;
/** The exponent on a footstep's strength. It is above 1, so that half the speed has less than half the range. */
const FOOTSTEP_EXPONENT = 1.25;
/** Guards' footsteps carry this far on any floor, because the player needs to hear them coming. */
const GUARD_FOOTSTEP_RANGE = 18;
const SPEECH_RANGE = 20;
const SHOUT_RANGE = 30;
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
/** The id of the player's actor. */
export const THIEF_ID = 'player';

/** Returns how many metres an event's noise carries in open space, or 0 if the event makes no noise. */
export function noiseRangeOf({ type, actor, strength, sound }: SimEvent): number {
  const floorRange = FOOTSTEP_RANGES.get(sound ?? '') ?? DEFAULT_FOOTSTEP_RANGE;
  switch (type) {
    case 'footstep':
      return actor === THIEF_ID ? floorRange * strength ** FOOTSTEP_EXPONENT : GUARD_FOOTSTEP_RANGE;
    case 'jump':
    case 'land':
      return floorRange * Math.min(strength, 1.2);
    case 'splash':
    case 'impact':
      return 4 + 16 * Math.min(strength, 1);
    case 'guard-voice':
      return sound === 'guard-shout' ? SHOUT_RANGE : sound === 'guard-knocked-out' ? 7 : SPEECH_RANGE;
    case 'noise':
      return strength;
    default:
      return FIXED_RANGES.get(type) ?? 0;
  }
}

/** Emits a noise that guards can hear within `range` metres. It plays no audio. */
export function makeNoise(sim: Simulation, actor: Actor, range: number, at?: Vec3): void {
  sim.emit('noise', actor, { at, strength: range });
}
