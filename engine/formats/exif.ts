// Reads the orientation from an image's Exif data, which a camera writes instead of turning the pixels.
import { textAt, viewOf } from './bytes.ts';

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;

/** The orientation is not applied, because map editors and glTF's texture coordinates do not apply it either. */
const ORIENTATION_IGNORED =
  'an Exif orientation tag is ignored, so the image is turned or mirrored from what a photo viewer shows; export it from an image editor to turn the pixels themselves';

/** Returns a warning if Exif data says that the image is turned or mirrored. Damaged data says nothing. */
export function orientationWarningsOf(exif: Uint8Array): string[] {
  const tiff = textAt(exif, 0, 4) === 'Exif' ? exif.subarray(6) : exif;
  if (tiff.length < 8) return [];
  const view = viewOf(tiff);
  const isLittleEndian = textAt(tiff, 0, 2) === 'II';
  const directory = view.getUint32(4, isLittleEndian);
  if (directory + 2 > tiff.length) return [];
  const end = Math.min(tiff.length, directory + 2 + view.getUint16(directory, isLittleEndian) * ENTRY_BYTES);
  for (let entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
    if (view.getUint16(entry, isLittleEndian) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(entry + 8, isLittleEndian);
    return orientation >= 2 && orientation <= 8 ? [ORIENTATION_IGNORED] : [];
  }
  return [];
}
