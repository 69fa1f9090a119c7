// A game's own overlays, such as sound paths, sight and routes.
import type { Overlay, OverlayCaption } from './overlay.ts';
import type { OverlayCanvas } from './overlay-canvas.ts';
import { type OverlayPen, penOf } from './pen.ts';

/** An overlay of lines and labels in the world. `mark` is called for each frame that shows it. */
export function markerOverlay(caption: OverlayCaption, mark: (pen: OverlayPen) => void): Overlay {
  return { ...caption, draw: (sheet: OverlayCanvas): void => mark(penOf(sheet)) };
}
