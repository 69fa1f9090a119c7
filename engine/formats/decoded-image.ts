// What the image decoders share: their result, their warnings and their errors. Each error's message is worded to
// follow the file's name and a colon.
import { MAX_TEXTURE_SIZE } from '../io/limits.ts';
import type { Texture } from '../world/texture.ts';

/** An image whose alpha is ordinary opacity, not multiplied into its colours. */
export interface DecodedImage extends Texture {
  /**
   * What the file holds that `pixels` do not show, with advice. The texts do not vary from file to file, so that one
   * warning can name all the files that have the same text.
   */
  warnings?: string[];
}

export const FIRST_FRAME_ONLY =
  'only the first frame of an animated image is drawn; save each frame as a file, for a material\'s "frames" or as +0name, +1name… in a map';

/** Throws if an image is too large. Call it with the size in the file's header, before any pixels are unpacked. */
export function checkImageSize(width: number, height: number, subject = 'the image'): void {
  if (width <= MAX_TEXTURE_SIZE && height <= MAX_TEXTURE_SIZE) return;
  throw new Error(
    `${subject} is ${width}×${height}, and the limit on texture size is ${MAX_TEXTURE_SIZE} a side; scale it down`,
  );
}

export function damagedImageError(format: string, cause: string): Error {
  return new Error(`the ${format} is damaged (${cause}); save it again from an image editor`);
}
