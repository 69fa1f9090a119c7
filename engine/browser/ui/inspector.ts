// The inspector's panel and crosshair, which the `inspector` action shows and hides.
import { inspectionRows, inspectPixel } from '../../debug/inspector.ts';
import type { Frame } from '../../render/frame.ts';
import type { Display } from '../display/display.ts';
import type { GameHandle } from '../game.ts';
import { element, valueTable } from './dom.ts';

/** The interval between updates. Inspecting a frame costs more than drawing it, and faster updates are unreadable. */
const REFRESH_MS = 100;

export class Inspector {
  readonly crosshair = element('div', { className: 'gloam-crosshair', hidden: true });
  readonly element = element('aside', {
    className: 'gloam-sheet gloam-inspector',
    ariaLabel: 'Inspector',
    hidden: true,
  });

  attach(game: GameHandle, { averageMs, presenter }: Display): void {
    let shownAt = Number.NEGATIVE_INFINITY;
    game.on('action', (action: string): void => {
      if (action === 'inspector') this.crosshair.hidden = this.element.hidden = !this.element.hidden;
    });
    game.on('drawn', (frame: Frame): void => {
      if (this.element.hidden || performance.now() - shownAt < REFRESH_MS) return;
      this.element.replaceChildren(
        valueTable([
          ...inspectionRows(inspectPixel(game.renderer, frame)),
          { label: 'present', value: `${averageMs.present.toFixed(2)} ms by ${presenter.kind}` },
          { label: 'display', value: `${frame.width}×${frame.height} at ${Math.round(1000 / averageMs.interval)} Hz` },
        ]),
      );
      shownAt = performance.now();
    });
  }
}
