// The inspector's sheet and its crosshair, which a key shows and hides.
import { inspect, inspectionRows } from '../../debug/inspector.ts';
import type { Frame } from '../../render/frame.ts';
import type { Display } from '../display/display.ts';
import type { GameHandle } from '../game.ts';
import { element, figures } from './dom.ts';

/** Taking a frame apart costs more than drawing it, and nobody reads faster than this. */
const INSPECTION_MS = 100;

export class Inspector {
  readonly crosshair = element('div', { className: 'gloam-crosshair', hidden: true });
  readonly element = element('aside', {
    className: 'gloam-sheet gloam-inspector',
    ariaLabel: 'Inspector',
    hidden: true,
  });

  attach(game: GameHandle, { ms, presenter }: Display): void {
    let shownAt = Number.NEGATIVE_INFINITY;
    game.on('action', (action: string): void => {
      if (action === 'inspector') this.crosshair.hidden = this.element.hidden = !this.element.hidden;
    });
    game.on('drawn', (frame: Frame): void => {
      if (this.element.hidden || performance.now() - shownAt < INSPECTION_MS) return;
      this.element.replaceChildren(
        figures([
          ...inspectionRows(inspect(game.renderer, frame)),
          { label: 'present', value: `${ms.present.toFixed(2)} ms by ${presenter.kind}` },
          { label: 'display', value: `${frame.width}×${frame.height} at ${Math.round(1000 / ms.interval)} Hz` },
        ]),
      );
      shownAt = performance.now();
    });
  }
}
