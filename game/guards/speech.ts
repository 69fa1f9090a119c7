// Makes guards say their voice lines, and provides subtitles for the lines that the thief can hear.
import { type Actor, type SimEvent, type Simulation, soundFrom } from 'gloam';
import { Guard, GuardBlackboard, type GuardState, guardEyeOf } from './components.ts';
import { noiseRangeOf } from './noise.ts';
import { type LineTopic, VOICE_LINES } from './voice-lines.ts';

/** A line that the thief has heard, with the speaker's state at that time. */
export interface Subtitle {
  speaker: string;
  text: string;
  state: GuardState;
}

/** A line that arrives quieter than this gets no subtitle. */
const MIN_SUBTITLE_LOUDNESS = 0.08;

/** Makes a guard say the next line on a topic. Each topic starts at a random line, and then cycles in order. */
export function sayLine(sim: Simulation, guard: Actor, topic: LineTopic): void {
  const { voice, texts } = VOICE_LINES[topic];
  const ai = guard.need(Guard);
  const lineIndices = sim.level.need(GuardBlackboard).linesSaid;
  const last = lineIndices[topic] ?? Math.floor(sim.random() * texts.length);
  lineIndices[topic] = (last + 1) % texts.length;
  ai.saying = texts[lineIndices[topic]];
  ai.silence = 0;
  sim.emit('guard-voice', guard, { at: guardEyeOf(guard), sound: voice });
}

/** Returns the subtitle for one of this tick's events, or null if the event is not speech or is too quiet. */
export function subtitleOf(sim: Simulation, event: SimEvent): Subtitle | null {
  const ai = event.type === 'guard-voice' ? sim.find(event.actor)?.get(Guard) : undefined;
  const path = ai && soundFrom(sim.world, event.at, sim.doorState)(sim.view().eye, noiseRangeOf(event));
  return ai && path && path.loudness >= MIN_SUBTITLE_LOUDNESS
    ? { speaker: ai.name, text: ai.saying, state: ai.state }
    : null;
}
