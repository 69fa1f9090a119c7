// The menu panel that runs the benchmark at the player's position and shows the result.
import type { GameHandle } from '../game.ts';
import { button, element, valueTable } from './dom.ts';

const SIZES: [number, number][] = [
  [640, 360],
  [1280, 720],
  [1920, 1080],
];

/** Creates a menu panel with a button that runs the benchmark at each of several frame sizes, and the last result. */
export function benchmarkPanel(game: GameHandle): HTMLElement {
  const result = element('div', { role: 'status' });
  const choices = element('div', { className: 'gloam-buttons' });

  async function run(width: number, height: number): Promise<void> {
    result.replaceChildren(element('p', { className: 'gloam-note' }, 'Running. The page stands still meanwhile.'));
    const timings = await game.benchmark(width, height);
    if (!timings) return result.replaceChildren('There is no level to draw, or a run is under way.');
    const ms = (time: number): string => `${time.toFixed(2)} ms`;
    result.replaceChildren(
      valueTable([
        { label: 'Frame', value: `${width}×${height}` },
        { label: 'Drawing', value: `${ms(timings.msPerFrame)}, or ${Math.round(1000 / timings.msPerFrame)} a second` },
        { label: 'At the worst angle', value: ms(timings.worstMs) },
        { label: 'Presenting', value: `${ms(timings.presentMs)} by ${timings.presenter}` },
        { label: 'Kernel', value: game.renderer.kernel },
        { label: 'Threads', value: `${game.renderer.threads}` },
      ]),
    );
  }

  choices.append(...SIZES.map(([width, height]) => button(`${width}×${height}`, () => run(width, height))));
  const about = 'Turns nine times round where you stand, 128 frames to a turn, drawing the level alone and in full.';
  return element('div', { className: 'gloam-prose' }, element('p', {}, about), choices, result);
}
