// Maps simulation events to sound cues: which sound to play, where and how loudly.
import type { SimEvent, Simulation } from 'gloam';
import type { SoundOptions } from 'gloam/browser';
import { pointAbove } from '../geometry.ts';
import { noiseRangeOf } from '../guards/index.ts';

/** The name of a file in assets/sounds, with the options to play it with. */
type SoundCue = SoundOptions & { name: string };

const FOOTSTEP_FLOORS = ['carpet', 'wood', 'stone', 'tile', 'metal', 'grass', 'gravel'];
/** A guard's noises are audible from at least this many metres, so that the player can track him on any floor. */
const MIN_GUARD_RANGE = 14;

/** Cues with their own range in metres, by event type. A cue with no `range` is not positional. */
const FIXED_RANGE_CUES = new Map<string, SoundCue>(
  Object.entries({
    loot: { name: 'loot' },
    key: { name: 'key' },
    pickup: { name: 'page', volume: 0.6 },
    lockpick: { name: 'lockpick', range: 10 },
    unlock: { name: 'unlock', range: 12 },
    locked: { name: 'door-locked', range: 10 },
    chest: { name: 'chest', range: 12 },
    lever: { name: 'lever', range: 14 },
    dial: { name: 'dial', range: 10 },
    'dial-set': { name: 'lockpick', range: 10 },
    safe: { name: 'safe', range: 14 },
    page: { name: 'page' },
    douse: { name: 'douse', range: 30 },
    'arrow-hit': { name: 'arrow-hit', range: 25, volume: 0.6 },
    'bow-draw': { name: 'bow-draw' },
    bow: { name: 'bow' },
    'blackjack-swing': { name: 'blackjack-swing' },
    'blackjack-hit': { name: 'blackjack-hit', range: 14 },
    hurt: { name: 'hurt' },
    drink: { name: 'splash', volume: 0.3 },
    throw: { name: 'blackjack-swing', volume: 0.6 },
    objective: { name: 'objective' },
    secret: { name: 'objective', volume: 0.7 },
    won: { name: 'win' },
    lost: { name: 'lose' },
  }),
);

/** Cues for noises that guards can hear, by event type. Their range comes from `noiseRangeOf`. */
const NOISE_CUES: Record<string, SoundCue> = {
  land: { name: 'land' },
  splash: { name: 'splash' },
  mantle: { name: 'land', volume: 0.4, rate: 1.2 },
  'door-open': { name: 'door-open' },
  'door-shut': { name: 'door-close' },
  'door-locked': { name: 'door-locked' },
  'lift-start': { name: 'lever', rate: 0.7 },
  'lift-stop': { name: 'door-close', rate: 0.7 },
  'sword-swing': { name: 'sword-swing' },
  'guard-blow': { name: 'sword-hit' },
  'body-fall': { name: 'body-fall' },
};

function fixedRangeCueOf(event: SimEvent): SoundCue | undefined {
  if (event.type !== 'impact') return FIXED_RANGE_CUES.get(event.type);
  return { name: 'clatter', range: 1.5 * noiseRangeOf(event), volume: Math.min(0.3 + event.strength, 1) };
}

function footstepCueOf(floor = 'stone'): SoundCue {
  if (floor === 'water') return { name: 'splash', volume: 0.35, rate: 1.3 };
  return { name: `step-${floor === 'ladder' ? 'wood' : FOOTSTEP_FLOORS.includes(floor) ? floor : 'stone'}` };
}

function noiseCueOf({ type, sound }: SimEvent): SoundCue | undefined {
  if (type === 'footstep' || type === 'jump') return footstepCueOf(sound);
  return type === 'guard-voice' && sound ? { name: sound } : NOISE_CUES[type];
}

/** Returns the sound that the player hears for an event, or null if the event is silent. */
export function soundCueOf(sim: Simulation, event: SimEvent): SoundCue | null {
  const cue = fixedRangeCueOf(event);
  if (cue) return cue.range === undefined ? cue : { ...cue, at: event.at };
  const sound = noiseCueOf(event);
  if (!sound) return null;
  const range = noiseRangeOf(event);
  // The thief's own noises are louder the farther they carry. This teaches the player what the guards can hear.
  if (event.actor === sim.player.id) return { ...sound, volume: (sound.volume ?? 1) * Math.min(0.2 + range / 16, 1) };
  return { ...sound, at: pointAbove(event.at, 0.1), range: Math.max(range, MIN_GUARD_RANGE) };
}
