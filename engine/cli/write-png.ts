// Encodes PNG files with Node's zlib. A compressor written in JavaScript takes several times as long for a frame.
import { deflateSync } from 'node:zlib';
import { crc32, PNG_SIGNATURE } from '../formats/png.ts';
import type { Texture } from '../world/texture.ts';

/** This and `RGBA` are PNG colour types. */
const RGB = 2;
const RGBA = 6;
/** The zlib level is low, because `gloam render` waits for the compression. */
const COMPRESSION_LEVEL = 3;

/** Encodes an image as a PNG with 8 bits per channel. It has an alpha channel only if some pixel is not opaque. */
export function encodePng({ width, height, pixels }: Texture): Uint8Array {
  const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, width * height * 4);
  const channels = isOpaque(bytes) ? 3 : 4;
  // Each row starts with a byte for its filter type, which stays 0 (no filter).
  const rows = new Uint8Array(height * (1 + width * channels));
  for (let y = 0, from = 0, to = 1; y < height; y++, to++) {
    for (let x = 0; x < width; x++, from += 4) for (let i = 0; i < channels; i++) rows[to++] = bytes[from + i];
  }
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([8, channels === 3 ? RGB : RGBA], 8);
  const chunks = [chunk('IHDR', header), chunk('IDAT', deflateSync(rows, { level: COMPRESSION_LEVEL })), chunk('IEND')];
  return new Uint8Array(Buffer.concat([Uint8Array.from(PNG_SIGNATURE), ...chunks]));
}

function isOpaque(bytes: Uint8Array): boolean {
  for (let alpha = 3; alpha < bytes.length; alpha += 4) if (bytes[alpha] !== 255) return false;
  return true;
}

function chunk(type: string, data: Uint8Array = new Uint8Array()): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4);
  bytes.set(data, 8);
  bytes.writeInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}
