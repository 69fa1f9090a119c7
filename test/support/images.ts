// Encodes small images for tests, in each format that textures may have.
import { readFileSync } from 'node:fs';
import createWebpEncoder from '@jsquash/webp/codec/enc/webp_enc.js';
import { defaultOptions } from '@jsquash/webp/meta.js';
import jpeg from 'jpeg-js';
import { packRgba, type Texture } from '../../engine/world/texture.ts';

export function imageOf(width: number, height: number, colorAt: (x: number, y: number) => number[]): Texture {
  const pixels = Uint32Array.from({ length: width * height }, (_, i) =>
    packRgba(...colorAt(i % width, Math.floor(i / width))),
  );
  return { width, height, pixels };
}

export const channelsOf = (pixel: number) => [0, 8, 16, 24].map((shift) => (pixel >>> shift) & 255);

export function jpegOf({ width, height, pixels }: Texture): Uint8Array {
  return new Uint8Array(jpeg.encode({ width, height, data: new Uint8Array(pixels.buffer) }, 100).data);
}

let webpEncoder: ReturnType<typeof createWebpEncoder>;

export async function webpOf({ width, height, pixels }: Texture, isLossless = true): Promise<Uint8Array> {
  webpEncoder ??= createWebpEncoder({ wasmBinary: readFileSync('node_modules/@jsquash/webp/codec/enc/webp_enc.wasm') });
  const options = { ...defaultOptions, lossless: Number(isLossless), exact: 1, quality: 100 };
  return (await webpEncoder).encode(new Uint8Array(pixels.buffer), width, height, options);
}

/** Returns a TGA's header. `palette` is the first index, the number of colours and their depth. */
export function tgaHeader(type: number, width: number, height: number, depth: number, descriptor = 0, palette = []) {
  const [first = 0, count = 0, bits = 0] = palette;
  const short = (value: number) => [value & 255, value >> 8];
  return [0, Number(count > 0), type, ...short(first), ...short(count), bits, 0, 0, 0, 0]
    .concat(short(width), short(height))
    .concat(depth, descriptor);
}

/** Returns an uncompressed 32-bit TGA, with its rows from the top. */
export function tgaOf({ width, height, pixels }: Texture): Uint8Array {
  const data = [...pixels].map(channelsOf).flatMap(([red, green, blue, alpha]) => [blue, green, red, alpha]);
  return Uint8Array.from([...tgaHeader(2, width, height, 32, 0x28), ...data]);
}

/** Returns a WAL with its four mip levels. `indexAt` gives the palette index of each texel, by number. */
export function walOf(width, height, indexAt = (_texel) => 1, { next = '', flags = 0, contents = 0, value = 0 } = {}) {
  const count = width * height;
  const bytes = Buffer.alloc(100 + Math.ceil((count * 85) / 64));
  const fields = [width, height, 100, 100 + count, 100 + (count * 5) / 4, 100 + (count * 21) / 16];
  for (const [i, field] of fields.entries()) bytes.writeUInt32LE(Math.floor(field), 32 + 4 * i);
  bytes.write(next, 56);
  for (const [i, field] of [flags, contents, value].entries()) bytes.writeUInt32LE(field, 88 + 4 * i);
  for (let i = 0; i < count; i++) bytes[100 + i] = indexAt(i);
  return new Uint8Array(bytes);
}

/** Returns a PCX image of one pixel, which ends in the given palette. */
export function pcxOf(palette: Uint8Array): Uint8Array {
  return Uint8Array.from([10, 5, 1, 8, ...new Uint8Array(124), 0, 12, ...palette]);
}
