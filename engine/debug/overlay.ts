// The interface of a debug overlay, and the function that draws a frame with one.

import type { Frame } from '../render/frame.ts';
import type { RenderSettings } from '../render/frame-context.ts';
import type { Renderer } from '../render/renderer.ts';
import type { Scene, View } from '../scene/scene.ts';
import type { World } from '../world/world.ts';
import { type OverlayCanvas, overlayCanvasOf } from './overlay-canvas.ts';
import { overlayPenOf } from './pen.ts';

/** One line of an overlay's legend. */
export interface LegendEntry {
  /** The `#rrggbb` colour that the line explains. It is shown as a swatch beside the text. */
  color?: string;
  text: string;
}

/** The help text that the page shows beside an overlay. */
export interface OverlayCaption {
  title: string;
  /** A sentence or two that explain what the overlay shows. */
  about: string;
  legend: LegendEntry[];
}

/**
 * A debug view. It can change how the frame is rendered, draw over the finished frame, or both. To draw lines and
 * labels in the world, make one with `markerOverlay`.
 */
export interface Overlay extends OverlayCaption {
  /** The render mode to use while this overlay is shown. By default the renderer keeps its current mode. */
  mode?: RenderSettings['mode'];
  /** Draws over the finished frame. */
  draw?(canvas: OverlayCanvas): void;
}

const LEAK_COLOR = '#ff3b4e';

/**
 * Draws a frame as `renderer.draw` does, and then the overlay if there is one. If the level leaks, it also draws the
 * path from the inside of the level to the outside.
 */
export function drawOverlaid(
  renderer: Renderer,
  world: World,
  view: View,
  scene: Scene | undefined,
  overlay: Overlay | null,
): Frame {
  const { mode } = renderer.settings;
  renderer.settings.mode = overlay?.mode ?? mode;
  try {
    const frame = renderer.draw(view, scene);
    overlay?.draw?.(overlayCanvasOf(renderer, frame, world));
    // An overlay with a render mode is meant to show the renderer's own pixels, so the leak is not drawn over it.
    if (world.leak?.length && !overlay?.mode) drawLeak(overlayCanvasOf(renderer, frame, world), world.leak);
    return frame;
  } finally {
    renderer.settings.mode = mode;
  }
}

function drawLeak(canvas: OverlayCanvas, leak: NonNullable<World['leak']>): void {
  const pen = overlayPenOf(canvas);
  pen.path(leak, LEAK_COLOR);
  pen.dot(leak[0], LEAK_COLOR);
  pen.label(leak[0], 'the leak starts here', LEAK_COLOR);
  pen.label(leak[leak.length - 1], 'outside', LEAK_COLOR);
}
