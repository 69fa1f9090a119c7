// Which sound each event makes.
import type { SimEvent, Simulation } from 'gloam';
import type { SoundOptions } from 'gloam/browser';
import { above } from '../bearings.ts';
import { rangeOf } from '../guards/index.ts';

/** One of assets/sounds, and how to play it. */
type Sound = SoundOptions & { name: string };

const FLOORS = ['carpet', 'wood', 'stone', 'tile', 'metal', 'grass', 'gravel'];
/** The thief must be able to follow a guard by ear, whatever the floor. */
const LEAST_GUARD_RANGE = 14;

/** Sounds that carry as far as is written here. One with no `range` has no place, and is heard alike everywhere. */
const CUES = new Map<string, Sound>(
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

/** Sounds that carry as far as the guards hear them. */
const NOISES: Record<string, Sound> = {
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

function cueOf(event: SimEvent): Sound | undefined {
  if (event.type !== 'impact') return CUES.get(event.type);
  return { name: 'clatter', range: 1.5 * rangeOf(event), volume: Math.min(0.3 + event.strength, 1) };
}

function stepOn(floor = 'stone'): Sound {
  if (floor === 'water') return { name: 'splash', volume: 0.35, rate: 1.3 };
  return { name: `step-${floor === 'ladder' ? 'wood' : FLOORS.includes(floor) ? floor : 'stone'}` };
}

function noiseOf({ type, sound }: SimEvent): Sound | undefined {
  if (type === 'footstep' || type === 'jump') return stepOn(sound);
  return type === 'guard-voice' && sound ? { name: sound } : NOISES[type];
}

/** What the thief hears of an event. */
export function soundFor(sim: Simulation, event: SimEvent): Sound | null {
  const cue = cueOf(event);
  if (cue) return cue.range === undefined ? cue : { ...cue, at: event.at };
  const sound = noiseOf(event);
  if (!sound) return null;
  const range = rangeOf(event);
  // His own noises are as loud as they are far-reaching, which teaches what the guards can hear.
  if (event.actor === sim.player.id) return { ...sound, volume: (sound.volume ?? 1) * Math.min(0.2 + range / 16, 1) };
  return { ...sound, at: above(event.at, 0.1), range: Math.max(range, LEAST_GUARD_RANGE) };
}
