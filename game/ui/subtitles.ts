// What the guards have just said, as lines of text.
import type { Simulation } from 'gloam';
import { element } from 'gloam/browser';
import { subtitleOf } from '../guards/index.ts';
import { box } from './parts.ts';

const LINE_SECONDS = 3.5;
const MOST_LINES = 3;

export class Subtitles {
  readonly element = box('subtitles');
  private spoken: { line: HTMLElement; until: number }[] = [];

  /** Call it after each tick, while subtitles are on. */
  listen(sim: Simulation): void {
    for (const event of sim.events) {
      const speech = event.type === 'guard-voice' ? subtitleOf(sim, event) : null;
      if (!speech) continue;
      const line = element('p', { className: speech.mood }, element('b', {}, `${speech.speaker}: `), speech.text);
      this.element.append(line);
      this.spoken.push({ line, until: sim.seconds + LINE_SECONDS });
    }
  }

  /** Takes away the lines that have had their time. */
  expire(seconds: number): void {
    while (this.spoken.length > MOST_LINES || this.spoken[0]?.until < seconds) this.spoken.shift()?.line.remove();
  }

  clear(): void {
    this.expire(Number.POSITIVE_INFINITY);
  }
}
