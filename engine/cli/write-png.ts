// Writes PNG files, with Node's own zlib: a compressor in JavaScript takes several times as long over a frame.
import { deflateSync } from 'node:zlib';
import { checksumOf, SIGNATURE } from '../formats/png.ts';
import type { Texture } from '../world/texture.ts';

const RGB = 2;
const RGBA = 6;
/** A low level of zlib's, since `render` waits for it. */
const EFFORT = 3;

/** An eight-bit PNG, with an alpha channel only if the image needs one. */
export function encodePng({ width, height, pixels }: Texture): Uint8Array {
  const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, width * height * 4);
  const channels = isOpaque(bytes) ? 3 : 4;
  // Each row starts with its filter, which is 0 for none.
  const rows = new Uint8Array(height * (1 + width * channels));
  for (let y = 0, from = 0, to = 1; y < height; y++, to++) {
    for (let x = 0; x < width; x++, from += 4) for (let i = 0; i < channels; i++) rows[to++] = bytes[from + i];
  }
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([8, channels === 3 ? RGB : RGBA], 8);
  const chunks = [chunk('IHDR', header), chunk('IDAT', deflateSync(rows, { level: EFFORT })), chunk('IEND')];
  return new Uint8Array(Buffer.concat([Uint8Array.from(SIGNATURE), ...chunks]));
}

function isOpaque(bytes: Uint8Array): boolean {
  for (let alpha = 3; alpha < bytes.length; alpha += 4) if (bytes[alpha] !== 255) return false;
  return true;
}

function chunk(type: string, data: Uint8Array = new Uint8Array()): Buffer {
  const whole = Buffer.alloc(data.length + 12);
  whole.writeUInt32BE(data.length);
  whole.write(type, 4);
  whole.set(data, 8);
  whole.writeInt32BE(checksumOf(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}
