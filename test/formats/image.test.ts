import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodePng } from '../../engine/cli/write-png.ts';
import { loadDecoders } from '../../engine/formats/gltf/decoders.ts';
import { decodeImage } from '../../engine/formats/image.ts';
import { readPalette } from '../../engine/formats/palette.ts';
import { crc32 } from '../../engine/formats/png.ts';
import { decodeWal, readWalHeader } from '../../engine/formats/wal.ts';
import { PALETTE } from '../import/maps.ts';
import { channelsOf, imageOf, jpegOf, pcxOf, tgaHeader, tgaOf, walOf, webpOf } from '../support/images.ts';

const SMOOTH = imageOf(19, 10, (x, y) => [40 + 4 * x, 200 - 5 * y, 90]);
const WITH_ALPHA = imageOf(19, 10, (x, y) => [40 + 4 * x, 200 - 5 * y, 90, 14 * x]);
const bytesOf = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1'))));
const colorsOf = async (...parts) => [...(await decodeImage(bytesOf(...parts))).pixels].map(channelsOf);
const uint32 = (value: number) => new Uint8Array(Uint32Array.of(value).buffer);
const uint24 = (value: number) => uint32(value).subarray(0, 3);
const chunk = (type: string, ...parts) => {
  const data = bytesOf(...parts);
  return bytesOf(type, uint32(data.length), data, data.length % 2 ? [0] : []);
};
const riff = (...chunks) => chunk('RIFF', 'WEBP', ...chunks);
const canvas = (width, height, flags = 0) => chunk('VP8X', [flags, 0, 0, 0], uint24(width - 1), uint24(height - 1));
const exif = (orientation: number) =>
  bytesOf('Exif\0\0MM\0*', [0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0]);

function largestDifference(a, b) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  const [first, second] = [a, b].map(({ pixels }) => [...pixels].flatMap(channelsOf));
  return Math.max(...first.map((value, i) => Math.abs(value - second[i])));
}

test.each([
  ['PNG', WITH_ALPHA, encodePng, 0],
  ['TGA', WITH_ALPHA, tgaOf, 0],
  ['lossless WebP', WITH_ALPHA, webpOf, 0],
  ['lossy WebP', SMOOTH, (image) => webpOf(image, false), 8],
  ['lossy WebP with alpha', WITH_ALPHA, (image) => webpOf(image, false), 8],
  ['JPEG', SMOOTH, jpegOf, 4],
])('a %s keeps its colours and straight alpha, also from the middle of a buffer', async (_, image, encode, error) => {
  const decoded = await decodeImage(bytesOf([1, 2, 3], await encode(image)).subarray(3));
  expect(largestDifference(decoded, image)).toBeLessThanOrEqual(error);
  expect(decoded.warnings).toBeUndefined();
});

test('many WebP images decode at once, each to its own pixels, around a damaged one', async () => {
  const files = await Promise.all([1, 2, 3].map((red) => webpOf(imageOf(2, 2, () => [red, 0, 0]))));
  files[1].fill(255, 25);
  const results = await Promise.allSettled(Array.from({ length: 300 }, (_, i) => decodeImage(files[i % 3])));
  const reds = results.map(({ value }) => value && value.pixels[0] & 255);
  expect(reds).toEqual(reds.map((_, i) => [1, undefined, 3][i % 3]));
});

describe('TGA', () => {
  test.each([
    ['bottom left', 0x00, [3, 4, 1, 2]],
    ['bottom right', 0x10, [4, 3, 2, 1]],
    ['top left', 0x20, [1, 2, 3, 4]],
    ['top right', 0x30, [2, 1, 4, 3]],
  ])('may start at the %s', async (_, descriptor, greys) => {
    expect((await colorsOf(tgaHeader(3, 2, 2, 8, descriptor), [1, 2, 3, 4])).map(([red]) => red)).toEqual(greys);
  });

  test('runs may cross rows', async () => {
    const colors = await colorsOf(tgaHeader(10, 2, 2, 24, 0x20), [0x82, 1, 2, 3, 0x00, 4, 5, 6]);
    expect(colors).toEqual([...Array(3).fill([3, 2, 1, 255]), [6, 5, 4, 255]]);
  });

  test('a palette may start at any index, after an id', async () => {
    const header = tgaHeader(1, 2, 1, 8, 0, [5, 2, 24]).with(0, 2);
    expect((await colorsOf(header, 'id', [1, 2, 3, 4, 5, 6], [6, 5])).flat()).toEqual([6, 5, 4, 255, 3, 2, 1, 255]);
    await expect(colorsOf(header, 'id', [1, 2, 3, 4, 5, 6], [4, 5])).rejects.toThrow('not in its palette');
  });

  test('16 bits have alpha only if the header says so', async () => {
    const data = [0x00, 0xfc, 0x1f, 0x00];
    expect((await colorsOf(tgaHeader(2, 2, 1, 16, 1), data)).flat()).toEqual([255, 0, 0, 255, 0, 0, 255, 0]);
    expect((await colorsOf(tgaHeader(2, 2, 1, 16, 0), data))[1]).toEqual([0, 0, 255, 255]);
  });

  test('alpha that is 0 everywhere is unused', async () => {
    expect(await colorsOf(tgaHeader(2, 1, 1, 32, 8), [1, 2, 3, 0])).toEqual([[3, 2, 1, 255]]);
  });

  test.each([
    [2, [30, 20, 10, 255]],
    [3, [30, 20, 10, 51]],
    [4, [150, 100, 50, 51]],
  ])("the extension area's alpha type %i is honoured", async (type, color) => {
    const footer = [new Uint8Array(494), [type], uint32(22), uint32(0), 'TRUEVISION-XFILE.\0'];
    expect(await colorsOf(tgaHeader(2, 1, 1, 32, 8), [10, 20, 30, 51], ...footer)).toEqual([color]);
  });
});

describe('what is not drawn is warned of', () => {
  test('an animated WebP shows its first frame, in its place', async () => {
    const frame = async (color) =>
      chunk('ANMF', ...[1, 0, 1, 0, 100].map(uint24), [0], (await webpOf(imageOf(2, 1, () => color))).subarray(12));
    const file = riff(
      canvas(4, 1, 2),
      chunk('ANIM', new Uint8Array(6)),
      await frame([9, 8, 7]),
      await frame([1, 1, 1]),
    );
    const { pixels, warnings } = await decodeImage(file);
    expect([...pixels]).toEqual([0, 0, 0xff070809, 0xff070809]);
    expect(warnings).toEqual([expect.stringContaining('first frame')]);
  });

  test('so does an animated PNG', async () => {
    const [png, control] = [encodePng(SMOOTH), bytesOf('acTL', [0, 0, 0, 2, 0, 0, 0, 0])];
    const file = bytesOf(
      png.subarray(0, 33),
      [0, 0, 0, 8],
      control,
      uint32(crc32(control)).reverse(),
      png.subarray(33),
    );
    expect((await decodeImage(file)).warnings).toEqual([expect.stringContaining('first frame')]);
  });

  test.each([
    [1, undefined],
    [6, [expect.stringContaining('orientation')]],
  ])('Exif orientation %i', async (orientation, warnings) => {
    const [photo, tag] = [jpegOf(SMOOTH), exif(orientation)];
    const files = [
      bytesOf(photo.subarray(0, 2), [0xff, 0xe1, 0, tag.length + 2], tag, photo.subarray(2)),
      riff(canvas(19, 10, 8), (await webpOf(SMOOTH)).subarray(12), chunk('EXIF', tag.subarray(6))),
    ];
    for (const file of files) expect((await decodeImage(file)).warnings).toEqual(warnings);
  });
});

test('the limit on size is checked in the header, and a header cannot hide a larger image', async () => {
  const photo = jpegOf(SMOOTH);
  photo.set([0x10, 0x01], Buffer.from(photo).indexOf(Buffer.from([0xff, 0xc0])) + 7);
  const hugePixels = chunk('VP8L', [0x2f], uint32(0x0fffffff), [0]);
  const files = [photo, bytesOf(tgaHeader(10, 65535, 65535, 32)), riff(hugePixels), riff(canvas(1, 5000), hugePixels)];
  for (const file of files) await expect(decodeImage(file)).rejects.toThrow('limit on texture size is 4096');
  const inFrame = chunk('ANMF', new Uint8Array(16), hugePixels);
  for (const inner of [hugePixels, inFrame]) {
    await expect(decodeImage(riff(canvas(1, 1), inner))).rejects.toThrow('disagree about its size');
  }
  const wal = walOf(8, 8);
  wal.set(uint32(2 ** 20), 32);
  expect(() => readWalHeader(wal)).toThrow('limit on texture size is 4096');
});

test.each([
  ['BMP', 'BM6\0\0\0\0\0\0\0'],
  ['GIF', 'GIF89a'],
  ['DDS', 'DDS |'],
  ['KTX2', '\xabKTX 20\xbb'],
  ['PCX', '\n\x05\x01\x08'],
  ['AVIF', '\0\0\0\x1cftypavif'],
  ['PSD', '8BPS'],
  ['git lfs pull', 'version https://git-lfs.github.com/spec/v1'],
  ['web page', '\n<!DOCTYPE html>'],
  ['SVG', '<?xml version="1.0"?><svg xmlns="">'],
  ['not a PNG, JPEG, WebP or TGA', 'plain text'],
])('another kind of file is named: %s', async (name, start) => {
  await expect(decodeImage(bytesOf(start, new Uint8Array(40)))).rejects.toThrow(name);
});

test("a WAL has the palette's colours, a transparent index 255, and its header's fields", () => {
  const fields = { flags: 0x11, contents: 0x8000002, value: 300 };
  const wal = walOf(16, 8, (i) => 255 - i, { ...fields, next: 'E1U1/Comp2' });
  expect(readWalHeader(wal)).toEqual({ width: 16, height: 8, ...fields, nextFrame: 'e1u1/comp2' });
  const { pixels } = decodeWal(wal, readPalette(pcxOf(PALETTE)));
  expect([pixels[0], pixels[17]].flatMap(channelsOf)).toEqual([255, 0, 7, 0, 238, 17, 7, 255]);
  expect(() => readPalette(pcxOf(PALETTE).subarray(0, 850))).toThrow('cut off');
});

test.each([
  ['JPEG', async () => jpegOf(SMOOTH), decodeImage],
  ['lossless WebP', () => webpOf(WITH_ALPHA), decodeImage],
  ['lossy WebP', () => webpOf(WITH_ALPHA, false), decodeImage],
  ['TGA', async () => tgaOf(imageOf(4, 3, () => [1, 2, 3])), decodeImage],
  [
    'indexed TGA',
    async () => bytesOf(tgaHeader(9, 4, 2, 8, 0, [0, 2, 24]), 'abcdef', [0x83, 1, 3, 0, 1, 0, 1]),
    decodeImage,
  ],
  ['WAL', async () => walOf(8, 8), async (bytes) => decodeWal(bytes, PALETTE)],
  ['PCX palette', async () => pcxOf(PALETTE), async (bytes) => decodeWal(walOf(8, 8), readPalette(bytes))],
])('a mutated %s is decoded whole, or refused with advice', async (_, make, decode) => {
  const original = await make();
  const place = fc.nat(original.length - 1);
  const mutations = fc.tuple(fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 }), fc.option(place, { freq: 2 }));
  const outcomes = new Set();
  for (const [changes, length] of fc.sample(mutations, { seed: 12, numRuns: 120 })) {
    const bytes = original.slice(0, length ?? undefined);
    for (const [at, value] of changes) bytes[at] = value;
    const result = await decode(bytes).catch((error) => error);
    outcomes.add(result instanceof Error);
    if (result instanceof Error) expect(`${result.name}: ${result.message}`).toMatch(/^Error: (the|this|a) .*; \w/);
    else expect(result.pixels.length).toBe(result.width * result.height);
  }
  expect(outcomes.size).toBe(2);
});

test("the embedded Draco decoder reads its package's sample", async () => {
  const bytes = readFileSync('node_modules/draco3dgltf/bunny.drc');
  const draco = (await loadDecoders({ extensionsUsed: ['KHR_draco_mesh_compression'] }))['draco3d.decoder'];
  const [buffer, mesh] = [new draco.DecoderBuffer(), new draco.Mesh()];
  buffer.Init(bytes, bytes.length);
  expect(new draco.Decoder().DecodeBufferToMesh(buffer, mesh).ok()).toBe(true);
  // The Stanford bunny has this many triangles.
  expect(mesh.num_faces()).toBe(69_451);
});
