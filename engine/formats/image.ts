// Decodes an image of any supported format. Each decoder but the PNG one is imported when a file first needs it.
import type { DecodedImage } from './decoded-image.ts';
import { imageFormatOf } from './image-format.ts';
import { decodePng } from './png.ts';

/**
 * Decodes a PNG, JPEG, WebP or TGA file. For a file that is damaged, too large or of another format, it throws an error
 * that says what is wrong and how to fix it. The message is worded to follow the file's name and a colon.
 */
export async function decodeImage(bytes: Uint8Array): Promise<DecodedImage> {
  switch (imageFormatOf(bytes)) {
    case 'png':
      return decodePng(bytes);
    case 'jpeg':
      return (await import('./jpeg.ts')).decodeJpeg(bytes);
    case 'webp':
      return (await import('./webp.ts')).decodeWebp(bytes);
    case 'tga':
      return (await import('./tga.ts')).decodeTga(bytes);
  }
}
