// Presents by uploading each frame as a WebGL texture, straight from the renderer's memory.
import { BufferImageSource, WebGLRenderer } from 'pixi.js';
import { type Feed, openScreen, type Screen } from './pixi-screen.ts';

export function presentByWebGL(): Promise<Screen> {
  return openScreen(new WebGLRenderer(), (width: number, height: number): Feed => {
    // Given 32-bit pixels, pixi shows black: it must have bytes.
    const source = new BufferImageSource({
      resource: new Uint8Array(),
      width,
      height,
      format: 'rgba8unorm',
      alphaMode: 'no-premultiply-alpha',
      scaleMode: 'nearest',
    });
    const write = (bytes: Uint8Array): void => {
      source.resource = bytes;
    };
    return { source, write };
  });
}
