// Presents through a 2D canvas, where WebGL is missing or runs in software.
import { CanvasRenderer, CanvasSource } from 'pixi.js';
import { type Feed, openScreen, type Screen } from './pixi-screen.ts';

export function presentByCanvas(): Promise<Screen> {
  return openScreen(new CanvasRenderer(), (width: number, height: number): Feed => {
    // pixi's canvas renderer never reads a buffer source a second time, so the frame goes to a canvas first.
    const source = new CanvasSource({ width, height, scaleMode: 'nearest' });
    // Image data cannot lie in shared memory, hence the copy.
    const image = new ImageData(width, height);
    const write = (bytes: Uint8Array): void => {
      image.data.set(bytes);
      source.context2D.putImageData(image, 0, 0);
    };
    return { source, write };
  });
}
