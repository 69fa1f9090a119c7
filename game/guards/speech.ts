// Lets guards speak, and tells the page what the thief overhears.
import { type Actor, type SimEvent, type Simulation, soundFrom } from 'gloam';
import { eyeOf, Guard, type GuardState, Watch } from './guard.ts';
import { LINES, type Occasion } from './lines.ts';
import { rangeOf } from './noise.ts';

/** A line that the thief overhears. */
export interface Subtitle {
  speaker: string;
  text: string;
  mood: GuardState;
}

/** Words fainter than this cannot be made out. */
const LEAST_CLEAR = 0.08;

export function say(sim: Simulation, guard: Actor, occasion: Occasion): void {
  const { voice, texts } = LINES[occasion];
  const mind = guard.need(Guard);
  const said = sim.level.need(Watch).linesSaid;
  const last = said[occasion] ?? Math.floor(sim.random() * texts.length);
  said[occasion] = (last + 1) % texts.length;
  mind.saying = texts[said[occasion]];
  mind.silence = 0;
  sim.emit('guard-voice', guard, { at: eyeOf(guard), sound: voice });
}

/** The words of one of this tick's events, or null if it has none or the thief cannot make them out. */
export function subtitleOf(sim: Simulation, event: SimEvent): Subtitle | null {
  const mind = event.type === 'guard-voice' ? sim.find(event.actor)?.get(Guard) : undefined;
  const path = mind && soundFrom(sim.world, event.at, sim.doorState)(sim.view().eye, rangeOf(event));
  return mind && path && path.loudness >= LEAST_CLEAR
    ? { speaker: mind.name, text: mind.saying, mood: mind.state }
    : null;
}
