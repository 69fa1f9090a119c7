// Runs the benchmark where the player stands, and shows what it found.
import type { GameHandle } from '../game.ts';
import { button, element, figures } from './dom.ts';

const SIZES: [number, number][] = [
  [640, 360],
  [1280, 720],
  [1920, 1080],
];

/** A button for each size of frame, and the figures of the last run. */
export function benchmarkPanel(game: GameHandle): HTMLElement {
  const result = element('div', { role: 'status' });
  const choices = element('div', { className: 'gloam-buttons' });

  async function run(width: number, height: number): Promise<void> {
    result.replaceChildren(element('p', { className: 'gloam-note' }, 'Running. The page stands still meanwhile.'));
    const found = await game.benchmark(width, height);
    if (!found) return result.replaceChildren('There is no level to draw, or a run is under way.');
    const ms = (time: number): string => `${time.toFixed(2)} ms`;
    result.replaceChildren(
      figures([
        { label: 'Frame', value: `${width}×${height}` },
        { label: 'Drawing', value: `${ms(found.msPerFrame)}, or ${Math.round(1000 / found.msPerFrame)} a second` },
        { label: 'At the worst angle', value: ms(found.worstMs) },
        { label: 'Presenting', value: `${ms(found.presentMs)} by ${found.presenter}` },
        { label: 'Kernel', value: game.renderer.kernel },
        { label: 'Threads', value: `${game.renderer.threads}` },
      ]),
    );
  }

  choices.append(...SIZES.map(([width, height]) => button(`${width}×${height}`, () => run(width, height))));
  const about = 'Turns nine times round where you stand, 128 frames to a turn, drawing the level alone and in full.';
  return element('div', { className: 'gloam-prose' }, element('p', {}, about), choices, result);
}
