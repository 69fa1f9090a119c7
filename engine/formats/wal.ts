// Reads Quake 2's WAL textures. A WAL has palette indices but no palette, and no signature: only its name identifies it.
import type { Texture } from '../world/texture.ts';
import { textAt, viewOf } from './bytes.ts';
import { checkImageSize } from './decoded-image.ts';
import { greyPalette, paletteColorsOf } from './palette.ts';

const HEADER_BYTES = 100;
const NAME_BYTES = 32;
/** The offsets of the header's fields. `pixels` holds the offset of the largest mip level. */
const FIELD = { width: 32, height: 36, pixels: 40, nextFrame: 56, flags: 88, contents: 92, value: 96 };
const TRANSPARENT_INDEX = 255;
const GREYS = greyPalette((index): boolean => index >= 16);

export interface WalHeader {
  width: number;
  height: number;
  /** The surface flags, content flags and value (a light's strength) of a face that does not state its own. */
  flags: number;
  contents: number;
  value: number;
  /** The lower-case name of the texture that follows this one in an animation, or an empty string. */
  nextFrame: string;
}

export function isWalFile(path: string): boolean {
  return /\.wal$/i.test(path);
}

/** Reads a WAL's header. It throws if the file is damaged or too large. */
export function readWalHeader(bytes: Uint8Array): WalHeader {
  if (bytes.length < HEADER_BYTES) throw damagedError('it is cut off');
  const view = viewOf(bytes);
  const [width, height, start] = [FIELD.width, FIELD.height, FIELD.pixels].map((at) => view.getUint32(at, true));
  if (!width || !height || start < HEADER_BYTES || start > bytes.length)
    throw damagedError('its header makes no sense');
  checkImageSize(width, height);
  if (start + width * height > bytes.length) throw damagedError('it is cut off');
  const [flags, contents, value] = [FIELD.flags, FIELD.contents, FIELD.value].map((at) => view.getInt32(at, true));
  const nextFrame = textAt(bytes, FIELD.nextFrame, NAME_BYTES).split('\0')[0].toLowerCase();
  return { width, height, flags, contents, value, nextFrame };
}

/** Decodes a WAL's largest mip level, in grey if there is no palette. It throws if the file is damaged or too large. */
export function decodeWal(bytes: Uint8Array, palette: Uint8Array | null): Texture {
  const { width, height } = readWalHeader(bytes);
  const start = viewOf(bytes).getUint32(FIELD.pixels, true);
  const colors = paletteColorsOf(palette ?? GREYS);
  colors[TRANSPARENT_INDEX] &= 0xffffff;
  const pixels = new Uint32Array(width * height);
  for (let i = 0; i < pixels.length; i++) pixels[i] = colors[bytes[start + i]];
  return { width, height, pixels };
}

function damagedError(cause: string): Error {
  return new Error(
    `the WAL is damaged, or is not Quake 2's kind (${cause}); get a new copy, or use a PNG in its place`,
  );
}
