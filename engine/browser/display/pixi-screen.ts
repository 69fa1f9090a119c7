// The code that the WebGL and 2D canvas presenters share. Both show the frame as one pixi sprite that fills the canvas.
import { type Renderer, Sprite, Texture, type TextureSource } from 'pixi.js';
import type { Frame } from '../../render/frame.ts';

export interface PixiScreen {
  canvas: HTMLCanvasElement;
  present(frame: Frame): void;
}

/** Copies frames of one size into a pixi texture source. */
export interface FrameUploader {
  source: TextureSource;
  /** Receives a frame's pixels as RGBA bytes. */
  write(bytes: Uint8Array): void;
}

export async function createPixiScreen(
  renderer: Renderer,
  createUploader: (width: number, height: number) => FrameUploader,
): Promise<PixiScreen> {
  // pixi's extensions (events, filters, accessibility) would only add to the download.
  await renderer.init({ width: 1, height: 1, skipExtensionImports: true, clearBeforeRender: false, antialias: false });
  const sprite = new Sprite();
  let uploader: FrameUploader | null = null;
  let lastPixels: Uint32Array | null = null;
  let bytes: Uint8Array = new Uint8Array();

  function present({ width, height, pixels }: Frame): void {
    if (uploader?.source.width !== width || uploader.source.height !== height) {
      // A texture source cannot be resized, so it is replaced.
      const oldTexture = uploader && sprite.texture;
      uploader = createUploader(width, height);
      sprite.texture = new Texture({ source: uploader.source });
      oldTexture?.destroy(true);
      renderer.resize(width, height);
      lastPixels = null;
    }
    // The renderer's WebAssembly memory can grow, which detaches earlier typed arrays over it.
    if (pixels !== lastPixels) bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, width * height * 4);
    lastPixels = pixels;
    uploader.write(bytes);
    uploader.source.update();
    renderer.render(sprite);
  }
  return { canvas: renderer.canvas, present };
}
