// The sound of each event of the thief, of things and of the mission.
import type { SimEvent } from 'gloam';
import { rangeOf } from '../guards/index.ts';

/** One of assets/sounds. With no `range` it has no place, and is heard alike everywhere. */
export interface Cue {
  name: string;
  range?: number;
  volume?: number;
}

const CUES = new Map<string, Cue>(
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

/** Null for an event that is silent, or is a walker's, a door's or a guard's. */
export function soundOf(event: SimEvent): Cue | null {
  if (event.type !== 'impact') return CUES.get(event.type) ?? null;
  return { name: 'clatter', range: 1.5 * rangeOf(event), volume: Math.min(0.3 + event.strength, 1) };
}
