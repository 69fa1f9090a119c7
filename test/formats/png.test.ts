import { crc32, deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { encodePng } from '../../engine/cli/write-png.ts';
import { decodePng } from '../../engine/formats/png.ts';
import { hash } from '../../engine/math/scalar.ts';
import { packRgba } from '../../engine/world/texture.ts';

const [WIDTH, HEIGHT] = [11, 9];
const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** The Adam7 interlace pass of each pixel in an 8×8 tile, as in the PNG specification's diagram. */
const PASS_OF = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];
const range = (count) => Array.from({ length: count }, (_, i) => i);
const words = (...values) => values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]);

function png(header, data, others = {}) {
  const chunks = Object.entries({ IHDR: header, ...others, IDAT: deflateSync(Buffer.from(data)), IEND: [] });
  const parts = chunks.map(([type, content]) => {
    const body = Buffer.concat([Buffer.from(type), Buffer.from(content)]);
    return Buffer.from([...words(content.length), ...body, ...words(crc32(body))]);
  });
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...parts]);
}

function filtered(row, above, filter, step) {
  return row.map((byte, i) => {
    const [a, b, c] = [row[i - step] ?? 0, above[i] ?? 0, above[i - step] ?? 0];
    const [nearest] = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
    return byte - [0, a, b, (a + b) >> 1, nearest][filter];
  });
}

function scanlines(samplesAt, depth, channels, interlace) {
  return (interlace ? [...'1234567'] : [null]).flatMap((pass) => {
    const rows = range(HEIGHT)
      .map((y) => range(WIDTH).flatMap((x) => (!pass || PASS_OF[y % 8][x % 8] === pass ? samplesAt(x, y) : [])))
      .filter((samples) => samples.length > 0)
      .map((samples) => samples.map((sample) => sample.toString(2).padStart(depth, '0')).join(''))
      .map((bits) => bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2)));
    return rows.flatMap((row, y) => [
      y % 5,
      ...filtered(row, rows[y - 1] ?? [], y % 5, Math.ceil((depth * channels) / 8)),
    ]);
  });
}

const KINDS = Object.entries({ 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] }).flatMap(
  ([type, depths]) => depths.flatMap((depth) => [0, 1].map((interlace) => [Number(type), depth, interlace])),
);

test.each(KINDS)('colour type %i, depth %i, interlace %i', (type, depth, interlace) => {
  const samplesAt = (x, y) => range(CHANNELS[type]).map((channel) => Math.floor(hash(x, y, channel) * 2 ** depth));
  const key = samplesAt(3, 2);
  const others = {
    0: { tRNS: key.flatMap((sample) => [sample >> 8, sample]) },
    3: { PLTE: range(2 ** depth).flatMap((i) => [i, 255 - i, 9]), tRNS: [77] },
  }[type === 2 ? 0 : type];
  const file = png(
    [...words(WIDTH, HEIGHT), depth, type, 0, 0, interlace],
    scanlines(samplesAt, depth, CHANNELS[type], interlace),
    others,
  );

  const expected = range(WIDTH * HEIGHT).map((i) => {
    const samples = samplesAt(i % WIDTH, Math.floor(i / WIDTH));
    if (type === 3) return packRgba(samples[0], 255 - samples[0], 9, samples[0] === 0 ? 77 : 255);
    const bytes = samples.map((sample) => Math.round((sample / (2 ** depth - 1)) * 255));
    const alpha = type >= 4 ? bytes.pop() : String(samples) === String(key) ? 0 : 255;
    return packRgba(bytes[0], bytes[1] ?? bytes[0], bytes[2] ?? bytes[0], alpha);
  });
  expect(decodePng(file)).toEqual({ width: WIDTH, height: HEIGHT, pixels: Uint32Array.from(expected) });
});

test.each([0, 0xff000000])('what is written is read back, with %i in alpha', (alpha) => {
  const image = { width: 5, height: 3, pixels: Uint32Array.from(range(15), (i) => (hash(i) * 2 ** 32) | alpha) };
  expect(decodePng(encodePng(image))).toEqual(image);
});

test('each error names its cause', () => {
  const grey = (width, height) => [...words(width, height), 8, 0, 0, 0, 0];
  expect(() => decodePng(png(grey(60_000, 60_000), []))).toThrow('60000×60000, and the limit on texture size is 4096');
  expect(() => decodePng(png(grey(2, 2), [0, 1, 2]))).toThrow('pixels are missing');
  expect(() => decodePng(png(grey(1, 1), [9, 1]))).toThrow('unknown filter');
  expect(() => decodePng(Buffer.from('GIF89a'))).toThrow('not a PNG');
});

test('a file that is cut off or has any byte changed is refused, or else is the same image', () => {
  const file = png([...words(2, 1), 8, 0, 0, 0, 0], [0, 10, 20]);
  for (let i = 0; i < file.length; i++) {
    expect(() => decodePng(file.subarray(0, i))).toThrow(/PNG/);
    const changed = file.map((byte, at) => (at === i ? byte ^ 0x55 : byte));
    // The last four bytes are the checksum of an empty chunk.
    if (i < file.length - 4) expect(() => decodePng(changed)).toThrow(/PNG/);
    else expect(decodePng(changed)).toEqual(decodePng(file));
  }
});
