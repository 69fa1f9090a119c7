// How good the guards are at each difficulty.
import type { Actor, Simulation } from 'gloam';
import { Guard, Watch } from './guard.ts';

export interface Skill {
  /** Scales how far they see, and how fast what they see and hear alarms them. */
  keenness: number;
  /** The share of the thief's health that a blow takes. */
  damage: number;
  /** How many places they search before they give up. */
  thoroughness: number;
}

const SKILLS: Skill[] = [
  { keenness: 0.8, damage: 0.2, thoroughness: 2 },
  { keenness: 1, damage: 0.25, thoroughness: 3 },
  { keenness: 1.2, damage: 0.34, thoroughness: 5 },
];

const WARY_KEENNESS = 1.2;

export function skillOf(sim: Simulation): Skill {
  return SKILLS[sim.level.need(Watch).difficulty] ?? SKILLS[1];
}

/** A guard is keener while he is wary. */
export function keennessOf(sim: Simulation, guard: Actor): number {
  return skillOf(sim).keenness * (guard.need(Guard).wary > 0 ? WARY_KEENNESS : 1);
}
