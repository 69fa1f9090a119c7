// Makes the thumbnail image for a save.
import type { Texture } from 'gloam';
import { element } from 'gloam/browser';

const THUMBNAIL = { width: 160, height: 90, quality: 0.7 };

/** Crops a frame around its centre and scales it down. Returns a JPEG in base64. */
export function saveThumbnailOf({ width, height, pixels }: Texture): string | undefined {
  const image = new ImageData(THUMBNAIL.width, THUMBNAIL.height);
  const texels = new Uint32Array(image.data.buffer);
  const step = Math.min(width / image.width, height / image.height);
  for (let i = 0; i < texels.length; i++) {
    const x = width / 2 + ((i % image.width) + 0.5 - image.width / 2) * step;
    const y = height / 2 + (Math.floor(i / image.width) + 0.5 - image.height / 2) * step;
    texels[i] = pixels[Math.floor(y) * width + Math.floor(x)];
  }
  const canvas = element('canvas', { width: image.width, height: image.height });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas.toDataURL('image/jpeg', THUMBNAIL.quality).split(',')[1];
}
