// Presents frames by uploading each one as a WebGL texture, directly from the renderer's memory.
import { BufferImageSource, WebGLRenderer } from 'pixi.js';
import { createPixiScreen, type FrameUploader, type PixiScreen } from './pixi-screen.ts';

export function createWebGLScreen(): Promise<PixiScreen> {
  return createPixiScreen(new WebGLRenderer(), (width: number, height: number): FrameUploader => {
    // The resource must be a `Uint8Array`. With a `Uint32Array`, pixi shows black.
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
