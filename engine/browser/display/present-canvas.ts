// Presents frames through a 2D canvas. It is used where WebGL is missing or is emulated in software.
import { CanvasRenderer, CanvasSource } from 'pixi.js';
import { createPixiScreen, type FrameUploader, type PixiScreen } from './pixi-screen.ts';

export function createCanvasScreen(): Promise<PixiScreen> {
  return createPixiScreen(new CanvasRenderer(), (width: number, height: number): FrameUploader => {
    // pixi's canvas renderer never reads a buffer source a second time, so the frame goes to a canvas first.
    const source = new CanvasSource({ width, height, scaleMode: 'nearest' });
    // `ImageData` cannot use shared memory, so each frame is copied into it.
    const image = new ImageData(width, height);
    const write = (bytes: Uint8Array): void => {
      image.data.set(bytes);
      source.context2D.putImageData(image, 0, 0);
    };
    return { source, write };
  });
}
