// Decodes WebP images with libwebp, built for WebAssembly. The container is read here, to check the image's size before
// it is unpacked, and because the decoder rejects animations.
import { textAt, viewOf } from './bytes.ts';
import { checkImageSize, type DecodedImage, damagedImageError, FIRST_FRAME_ONLY } from './decoded-image.ts';
import { orientationWarningsOf } from './exif.ts';
import { startDecoder } from './wasm/embedded-decoder.ts';
import * as embedded from './wasm/webp-decoder.generated.ts';

const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
/** The position, size, duration and flags of an animation's frame, which its own chunks follow. */
const FRAME_HEADER_BYTES = 16;

interface WebpModule {
  decode(bytes: Uint8Array): { width: number; height: number; data: Uint8ClampedArray } | null;
}

/** The decoder is started afresh after an image with more pixels, because its memory never shrinks. */
const MAX_PIXELS_OF_KEPT_DECODER = 2 ** 20;
/** A level's images share one decoder, because a browser allows only so many WebAssembly memories at once. */
let decoder: Promise<WebpModule> | undefined;

/** The first chunk of each type. */
type WebpChunks = Map<string, Uint8Array>;

/** Decodes a lossy or lossless WebP, or the first frame of an animated one. It throws if it is damaged or too large. */
export async function decodeWebp(bytes: Uint8Array): Promise<DecodedImage> {
  const end = viewOf(bytes).getUint32(4, true) + CHUNK_HEADER_BYTES;
  if (end > bytes.length) throw damagedImageError('WebP', 'it is cut off');
  const chunks = chunksOf(bytes.subarray(RIFF_HEADER_BYTES, end));
  const [canvas, frame, exif] = ['VP8X', 'ANMF', 'EXIF'].map((type) => chunks.get(type));
  const [width, height] = canvas ? [uint24At(canvas, 4) + 1, uint24At(canvas, 7) + 1] : sizeOf(chunks);
  checkImageSize(width, height);

  const frameChunks = frame ? chunksOf(frame.subarray(FRAME_HEADER_BYTES)) : chunks;
  const [left, top] = frame ? [2 * uint24At(frame, 0), 2 * uint24At(frame, 3)] : [0, 0];
  const [columns, rows] = sizeOf(frameChunks);
  const fits = frame ? left + columns <= width && top + rows <= height : columns === width && rows === height;
  if (!fits) throw damagedImageError('WebP', 'its headers disagree about its size');

  const decoded = await decodeFrame(frameChunks);
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < rows; y++) pixels.set(decoded.subarray(y * columns, (y + 1) * columns), (top + y) * width + left);
  const warnings = [...(frame ? [FIRST_FRAME_ONLY] : []), ...(exif ? orientationWarningsOf(exif) : [])];
  return { width, height, pixels, ...(warnings.length > 0 && { warnings }) };
}

function chunksOf(bytes: Uint8Array): WebpChunks {
  const chunks: WebpChunks = new Map();
  const view = viewOf(bytes);
  for (let start = 0; start + CHUNK_HEADER_BYTES <= bytes.length; ) {
    const type = textAt(bytes, start, 4);
    const end = start + CHUNK_HEADER_BYTES + view.getUint32(start + 4, true);
    if (end > bytes.length) throw damagedImageError('WebP', 'it is cut off');
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start + CHUNK_HEADER_BYTES, end));
    start = end + (end % 2);
  }
  return chunks;
}

function uint24At(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
}

/** Returns the size that the compressed pixels themselves state, which is the size that the decoder will allocate. */
function sizeOf(chunks: WebpChunks): [width: number, height: number] {
  const [lossless, lossy] = [chunks.get('VP8L'), chunks.get('VP8 ')];
  const data = lossless ?? lossy;
  if (!data || data.length < (lossless ? 5 : 10)) throw damagedImageError('WebP', 'it has no pixels');
  const bits = viewOf(data).getUint32(lossless ? 1 : 6, true);
  return lossless ? [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1] : [bits & 0x3fff, (bits >>> 16) & 0x3fff];
}

/** Decodes one frame. libwebp takes a frame's chunks without a container, so it is given only those that were checked. */
async function decodeFrame(chunks: WebpChunks): Promise<Uint32Array> {
  const parts = (chunks.has('VP8L') ? ['VP8L'] : ['ALPH', 'VP8 ']).flatMap((type) => {
    const data = chunks.get(type);
    return data ? [{ type, data, size: CHUNK_HEADER_BYTES + data.length + (data.length % 2) }] : [];
  });
  const stream = new Uint8Array(parts.reduce((sum, { size }): number => sum + size, 0));
  let start = 0;
  for (const { type, data, size } of parts) {
    stream.set(new TextEncoder().encode(type), start);
    viewOf(stream).setUint32(start + 4, data.length, true);
    stream.set(data, start + CHUNK_HEADER_BYTES);
    start += size;
  }
  let image: ReturnType<WebpModule['decode']> = null;
  try {
    decoder ??= startDecoder<WebpModule>(embedded);
    image = (await decoder).decode(stream);
  } finally {
    if (!image || image.width * image.height > MAX_PIXELS_OF_KEPT_DECODER) decoder = undefined;
  }
  if (!image) throw damagedImageError('WebP', 'its pixels cannot be unpacked');
  return new Uint32Array(image.data.buffer, image.data.byteOffset, image.width * image.height);
}
