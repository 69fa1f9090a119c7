// What an overlay is, and how a frame is drawn with one.

import type { Frame } from '../render/frame.ts';
import type { RenderSettings } from '../render/frame-context.ts';
import type { Renderer } from '../render/renderer.ts';
import type { Scene, View } from '../scene/scene.ts';
import type { World } from '../world/world.ts';
import { type OverlayCanvas, overlayCanvasOf } from './overlay-canvas.ts';
import { penOf } from './pen.ts';

/** A line of a legend, with a `#rrggbb` swatch if it explains a colour. */
export interface LegendEntry {
  color?: string;
  text: string;
}

/** What a page shows beside an overlay. */
export interface OverlayCaption {
  title: string;
  about: string;
  legend: LegendEntry[];
}

/** A way to show how a frame was made. */
export interface Overlay extends OverlayCaption {
  /** The renderer's mode while the frame is drawn. */
  mode?: RenderSettings['mode'];
  /** Draws over the finished frame. */
  draw?(sheet: OverlayCanvas): void;
}

const LEAK_COLOR = '#ff3b4e';

/** Draws a frame as `renderer.draw` does, then the overlay if there is one, and the way out if the level leaks. */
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
    // An overlay that is only a mode promises the renderer's own pixels.
    if (world.leak?.length && !overlay?.mode) drawLeak(overlayCanvasOf(renderer, frame, world), world.leak);
    return frame;
  } finally {
    renderer.settings.mode = mode;
  }
}

function drawLeak(sheet: OverlayCanvas, leak: NonNullable<World['leak']>): void {
  const pen = penOf(sheet);
  pen.path(leak, LEAK_COLOR);
  pen.dot(leak[0], LEAK_COLOR);
  pen.label(leak[0], 'the leak starts here', LEAK_COLOR);
  pen.label(leak[leak.length - 1], 'outside', LEAK_COLOR);
}
