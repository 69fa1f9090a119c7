// What both presenters share: one pixi sprite that fills the canvas.
import { type Renderer, Sprite, Texture, type TextureSource } from 'pixi.js';
import type { Frame } from '../../render/frame.ts';

export interface Screen {
  canvas: HTMLCanvasElement;
  present(frame: Frame): void;
}

/** How frames of one size reach pixi. */
export interface Feed {
  source: TextureSource;
  /** Takes a frame as red, green, blue and alpha bytes. */
  write(bytes: Uint8Array): void;
}

export async function openScreen(
  renderer: Renderer,
  feedFor: (width: number, height: number) => Feed,
): Promise<Screen> {
  // pixi's extensions (events, filters, accessibility) would only add to the download.
  await renderer.init({ width: 1, height: 1, skipExtensionImports: true, clearBeforeRender: false, antialias: false });
  const sprite = new Sprite();
  let feed: Feed | null = null;
  let shown: Uint32Array | null = null;
  let bytes: Uint8Array = new Uint8Array();

  function present({ width, height, pixels }: Frame): void {
    if (feed?.source.width !== width || feed.source.height !== height) {
      // A source cannot change its size.
      const old = feed && sprite.texture;
      feed = feedFor(width, height);
      sprite.texture = new Texture({ source: feed.source });
      old?.destroy(true);
      renderer.resize(width, height);
      shown = null;
    }
    // The renderer's memory can grow, which leaves earlier views of it empty.
    if (pixels !== shown) bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, width * height * 4);
    shown = pixels;
    feed.write(bytes);
    feed.source.update();
    renderer.render(sprite);
  }
  return { canvas: renderer.canvas, present };
}
