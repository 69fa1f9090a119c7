// Lets a game define debug overlays of its own, such as sound paths, lines of sight and patrol routes.
import type { Overlay, OverlayCaption } from './overlay.ts';
import type { OverlayCanvas } from './overlay-canvas.ts';
import { type OverlayPen, overlayPenOf } from './pen.ts';

/**
 * Creates an overlay that draws lines and labels at positions in the world. `draw` is called for each frame while the
 * overlay is shown.
 *
 * @example
 * ```ts
 * const routes = markerOverlay({ title: 'Routes', about: 'Where the guard walks.', legend: [] }, (pen) => {
 *   pen.path(route, '#ffe066');
 *   pen.label(route[0], 'start');
 * });
 * await startGame({ name: 'Heist', level: 'levels/chapel.json', overlays: () => ({ routes }) });
 * ```
 */
export function markerOverlay(caption: OverlayCaption, draw: (pen: OverlayPen) => void): Overlay {
  return { ...caption, draw: (canvas: OverlayCanvas): void => draw(overlayPenOf(canvas)) };
}
