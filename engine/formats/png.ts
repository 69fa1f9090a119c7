// A PNG decoder. The engine has its own because fast-png's decoder sets no limit on decompressed size, and scrambles
// interlaced images with fewer than eight bits a sample.
import { unzlibSync } from 'fflate';
import { packRgba } from '../world/texture.ts';
import { viewOf } from './bytes.ts';
import { checkImageSize, type DecodedImage, damagedImageError, FIRST_FRAME_ONLY } from './decoded-image.ts';

export const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** The colour type of an image that has a palette. */
const INDEXED = 3;

/** The channel count and allowed bit depths of each colour type: grey, RGB, indexed, grey with alpha, and RGBA. */
const LAYOUTS: Record<number, { channels: number; depths: number[] } | undefined> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** The grid of pixels that one interlace pass holds: its first pixel, and the spacing of the others. */
type InterlacePass = [left: number, top: number, stepX: number, stepY: number];
const ONE_PASS: InterlacePass[] = [[0, 0, 1, 1]];
const ADAM7: InterlacePass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte): number => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

interface Header {
  width: number;
  height: number;
  depth: number;
  channels: number;
  indexed: boolean;
  passes: InterlacePass[];
}

interface Chunks {
  IHDR: Uint8Array[];
  PLTE: Uint8Array[];
  tRNS: Uint8Array[];
  IDAT: Uint8Array[];
  /** Only an animated PNG has this chunk. */
  acTL: Uint8Array[];
}

/**
 * Decodes a PNG of any colour type and bit depth. Alpha in the result is ordinary opacity, as in the file. For a
 * damaged or oversized file it throws an error that says what is wrong and how to fix it. The message is worded to
 * follow the file's name and a colon.
 */
export function decodePng(bytes: Uint8Array): DecodedImage {
  const chunks = readChunks(bytes);
  const header = readHeader(chunks.IHDR[0]);
  const { width, height } = header;
  const bitsPerPixel = header.depth * header.channels;
  const passes = header.passes.map(([left, top, stepX, stepY]) => {
    const columns = Math.ceil((width - left) / stepX);
    const rows = columns > 0 ? Math.ceil((height - top) / stepY) : 0;
    return { left, top, stepX, stepY, columns, rows, rowBytes: Math.ceil((columns * bitsPerPixel) / 8) };
  });
  const size = passes.reduce((sum, { rows, rowBytes }): number => sum + rows * (rowBytes + 1), 0);
  const data = inflate(chunks.IDAT, size);
  const colorAt = colorReader(header, chunks);

  const pixels = new Uint32Array(width * height);
  const texelBytes = new Uint8Array(pixels.buffer);
  let offset = 0;
  for (const { left, top, stepX, stepY, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++, offset += rowBytes + 1) {
      const row = data.subarray(offset + 1, offset + 1 + rowBytes);
      unfilter(data[offset], row, above, Math.ceil(bitsPerPixel / 8));
      const first = (top + y * stepY) * width + left;
      // A full row of 8-bit RGBA already has the texture's byte layout, so it is copied directly.
      if (bitsPerPixel === 32 && header.channels === 4 && stepX === 1) texelBytes.set(row, first * 4);
      else for (let x = 0; x < columns; x++) pixels[first + x * stepX] = colorAt(row, x);
      above = row;
    }
  }
  return { width, height, pixels, ...(chunks.acTL.length > 0 && { warnings: [FIRST_FRAME_ONLY] }) };
}

/** Returns the CRC-32 that PNG chunks use, as a signed 32-bit integer. */
export function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

function damagedError(cause: string): Error {
  return damagedImageError('PNG', cause);
}

function readChunks(bytes: Uint8Array): Chunks {
  if (PNG_SIGNATURE.some((byte, i): boolean => bytes[i] !== byte)) {
    throw new Error(`${bytes.length ? 'this is not a PNG file' : 'the file is empty'}; save the image as a PNG`);
  }
  const view = viewOf(bytes);
  const chunks: Chunks = { IHDR: [], PLTE: [], tRNS: [], IDAT: [], acTL: [] };
  for (let start = PNG_SIGNATURE.length; ; ) {
    if (start + 12 > bytes.length) throw damagedError('it is cut off');
    const end = start + 8 + view.getUint32(start);
    if (end + 4 > bytes.length) throw damagedError('it is cut off');
    const type = String.fromCharCode(...bytes.subarray(start + 4, start + 8));
    if (type === 'IEND') return chunks;
    if (Object.hasOwn(chunks, type)) {
      if (crc32(bytes.subarray(start + 4, end)) !== view.getInt32(end))
        throw damagedError(`the checksum of its ${type} chunk is wrong`);
      chunks[type as keyof Chunks].push(bytes.subarray(start + 8, end));
    }
    start = end + 4;
  }
}

function readHeader(chunk: Uint8Array | undefined): Header {
  if (chunk?.length !== 13) throw damagedError('it has no header');
  const view = viewOf(chunk);
  const width = view.getUint32(0);
  const height = view.getUint32(4);
  const [depth, colorType, compression, filtering, interlace] = chunk.subarray(8);
  checkImageSize(width, height);
  const layout = LAYOUTS[colorType];
  if (!width || !height || !layout?.depths.includes(depth) || compression || filtering || interlace > 1) {
    throw damagedError('its header makes no sense');
  }
  const passes = interlace ? ADAM7 : ONE_PASS;
  return { width, height, depth, channels: layout.channels, indexed: colorType === INDEXED, passes };
}

/**
 * Decompresses the image data into a buffer of the size that the header implies, so that a small file cannot expand to
 * fill all memory.
 */
function inflate(parts: Uint8Array[], size: number): Uint8Array {
  const compressed = new Uint8Array(parts.reduce((sum, part): number => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    compressed.set(part, offset);
    offset += part.length;
  }
  let data: Uint8Array;
  try {
    data = unzlibSync(compressed, { out: new Uint8Array(size) });
  } catch {
    throw damagedError('its pixels cannot be unpacked');
  }
  if (data.length < size) throw damagedError('some of its pixels are missing');
  return data;
}

/** Reverses a row's PNG filter in place, by adding the value predicted from the bytes to the left and above. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  if (filter === 0) return;
  if (filter > 4) throw damagedError('a row has an unknown filter');
  for (let i = 0; i < row.length; i++) {
    const left = i < pixelBytes ? 0 : row[i - pixelBytes];
    if (filter === 1) row[i] += left;
    else if (filter === 2) row[i] += above[i];
    else if (filter === 3) row[i] += (left + above[i]) >> 1;
    else row[i] += paeth(left, above[i], i < pixelBytes ? 0 : above[i - pixelBytes]);
  }
}

/** The Paeth predictor: returns whichever of the three neighbours is closest to left + above − aboveLeft. */
function paeth(left: number, above: number, aboveLeft: number): number {
  const fromLeft = Math.abs(above - aboveLeft);
  const fromAbove = Math.abs(left - aboveLeft);
  const fromAboveLeft = Math.abs(left + above - 2 * aboveLeft);
  if (fromLeft <= fromAbove && fromLeft <= fromAboveLeft) return left;
  return fromAbove <= fromAboveLeft ? above : aboveLeft;
}

/** Returns a function that reads pixel `x` of an unfiltered row as `0xAABBGGRR`. */
function colorReader({ depth, channels, indexed }: Header, chunks: Chunks): (row: Uint8Array, x: number) => number {
  const maxSample = 2 ** depth - 1;
  const sampleAt = (row: Uint8Array, i: number): number => {
    if (depth === 8) return row[i];
    if (depth === 16) return (row[2 * i] << 8) | row[2 * i + 1];
    return (row[(i * depth) >> 3] >> (8 - depth - ((i * depth) & 7))) & maxSample;
  };
  const transparency = chunks.tRNS.at(0);
  if (indexed) {
    const rgb = chunks.PLTE.at(0);
    if (!rgb) throw damagedError('it has no palette');
    const palette = Uint32Array.from({ length: 256 }, (_, i): number =>
      packRgba(rgb[3 * i] ?? 0, rgb[3 * i + 1] ?? 0, rgb[3 * i + 2] ?? 0, transparency?.[i]),
    );
    return (row, x): number => palette[sampleAt(row, x)];
  }
  const toByte = (sample: number): number => Math.round((sample * 255) / maxSample);
  const hasAlpha = channels % 2 === 0;
  // A grey pixel has one sample, which is used for red, green and blue.
  const step = channels < 3 ? 0 : 1;
  // Without a palette, the tRNS chunk names one colour that is fully transparent.
  const colorKey = [0, 2 * step, 4 * step].map((i): number =>
    transparency ? (transparency[i] << 8) | transparency[i + 1] : -1,
  );
  return (row, x): number => {
    const first = x * channels;
    const red = sampleAt(row, first);
    const green = sampleAt(row, first + step);
    const blue = sampleAt(row, first + 2 * step);
    const isKey = red === colorKey[0] && green === colorKey[1] && blue === colorKey[2];
    const alpha = hasAlpha ? toByte(sampleAt(row, first + channels - 1)) : isKey ? 0 : 255;
    return packRgba(toByte(red), toByte(green), toByte(blue), alpha);
  };
}
