// A game's own overlays, such as sound paths, sight and routes.
import type { Caption, Overlay } from './overlay.ts';
import { type Pen, penOf } from './pen.ts';
import type { Sheet } from './sheet.ts';

/** An overlay of lines and labels in the world. `mark` is called for each frame that shows it. */
export function markerOverlay(caption: Caption, mark: (pen: Pen) => void): Overlay {
  return { ...caption, draw: (sheet: Sheet): void => mark(penOf(sheet)) };
}
