// Shows subtitles for the guards' speech on the HUD.
import type { Simulation } from 'gloam';
import { element } from 'gloam/browser';
import { subtitleOf } from '../guards/index.ts';
import { div } from './elements.ts';

const LINE_SECONDS = 3.5;
const MAX_LINES = 3;

export class Subtitles {
  readonly element = div('subtitles');
  private lines: { line: HTMLElement; until: number }[] = [];

  /** Adds a line for each audible voice event of this tick. Call it after every tick while subtitles are on. */
  addFromEvents(sim: Simulation): void {
    for (const event of sim.events) {
      const speech = event.type === 'guard-voice' ? subtitleOf(sim, event) : null;
      if (!speech) continue;
      const line = element('p', { className: speech.state }, element('b', {}, `${speech.speaker}: `), speech.text);
      this.element.append(line);
      this.lines.push({ line, until: sim.seconds + LINE_SECONDS });
    }
  }

  /** Removes the lines that have expired by the simulation time `seconds`, and the oldest lines beyond `MAX_LINES`. */
  expire(seconds: number): void {
    while (this.lines.length > MAX_LINES || this.lines[0]?.until < seconds) this.lines.shift()?.line.remove();
  }

  clear(): void {
    this.expire(Number.POSITIVE_INFINITY);
  }
}
