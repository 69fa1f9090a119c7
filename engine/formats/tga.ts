// A TGA decoder, for indexed, grey and true-colour images, with or without run-length encoding. The engine has its own
// because the package @lunapaint/tga-codec installs almost 300 MB of test images.
import { packRgba } from '../world/texture.ts';
import { textAt, viewOf } from './bytes.ts';
import { checkImageSize, type DecodedImage, damagedImageError } from './decoded-image.ts';

const HEADER_BYTES = 18;
const FOOTER_BYTES = 26;
/** The low bits of the image type say what a pixel holds. The next bit says that pixels are run-length encoded. */
const [INDEXED, GREY, RUN_LENGTH] = [1, 3, 8];
/** The bits of the header's last byte. */
const DESCRIPTOR = { alphaBits: 0xf, rightToLeft: 0x10, topToBottom: 0x20 };
/** The offset in the extension area of the byte that says what the fourth channel holds. */
const ALPHA_TYPE_OFFSET = 494;
const ALPHA_TYPE = { none: 0, straight: 3, premultiplied: 4 };

/** Reads the pixel that starts at an offset in the file, as `0xAABBGGRR`. */
type PixelReader = (at: number) => number;

/** Decodes a file that `imageFormatOf` has recognised as a TGA. It throws if the file is damaged or too large. */
export function decodeTga(bytes: Uint8Array): DecodedImage {
  const view = viewOf(bytes);
  const [idBytes, hasPalette, type] = bytes;
  const [width, height] = [view.getUint16(12, true), view.getUint16(14, true)];
  const [depth, descriptor] = bytes.subarray(16);
  checkImageSize(width, height);
  if (!width || !height) throw damagedImageError('TGA', 'it has no pixels');

  const paletteStart = HEADER_BYTES + idBytes;
  // A true-colour image may have a palette too, which is skipped.
  const start = paletteStart + (hasPalette ? view.getUint16(5, true) * bytesOf(bytes[7]) : 0);
  const kind = type & ~RUN_LENGTH;
  let pixelAt: PixelReader;
  if (kind === INDEXED) pixelAt = indexedReader(bytes, depth, paletteStart, start);
  else if (kind === GREY) pixelAt = (at) => packRgba(bytes[at], bytes[at], bytes[at], depth > 8 ? bytes[at + 1] : 255);
  else pixelAt = colorReader(bytes, depth);

  const pixels = new Uint32Array(width * height);
  const pixelBytes = bytesOf(depth);
  // Some programs let a packet run on into the next row, so the rows are read as one sequence.
  for (let at = start, done = 0; done < pixels.length; ) {
    const packet = type & RUN_LENGTH ? bytes[at++] : 0;
    const end = type & RUN_LENGTH ? Math.min(pixels.length, done + (packet & 0x7f) + 1) : pixels.length;
    const isRun = packet >= 0x80;
    if (at + (isRun ? 1 : end - done) * pixelBytes > bytes.length) throw damagedImageError('TGA', 'it is cut off');
    if (isRun) {
      pixels.fill(pixelAt(at), done, end);
      at += pixelBytes;
      done = end;
    } else for (; done < end; at += pixelBytes) pixels[done++] = pixelAt(at);
  }
  orient(pixels, width, descriptor);
  straightenAlpha(pixels, alphaTypeOf(bytes));
  return { width, height, pixels };
}

function bytesOf(bits: number): number {
  return Math.ceil(bits / 8);
}

function colorReader(bytes: Uint8Array, depth: number): PixelReader {
  if (depth >= 24) return (at) => packRgba(bytes[at + 2], bytes[at + 1], bytes[at], depth > 24 ? bytes[at + 3] : 255);
  const hasAlpha = depth === 16 && (bytes[17] & DESCRIPTOR.alphaBits) > 0;
  const toByte = (bits: number): number => Math.round(((bits & 31) * 255) / 31);
  return (at): number => {
    const bits = bytes[at] | (bytes[at + 1] << 8);
    return packRgba(toByte(bits >> 10), toByte(bits >> 5), toByte(bits), hasAlpha && bits < 0x8000 ? 0 : 255);
  };
}

function indexedReader(bytes: Uint8Array, depth: number, paletteStart: number, paletteEnd: number): PixelReader {
  const firstIndex = viewOf(bytes).getUint16(3, true);
  const colorAt = colorReader(bytes, bytes[7]);
  const colorBytes = bytesOf(bytes[7]);
  return (at): number => {
    const index = depth > 8 ? bytes[at] | (bytes[at + 1] << 8) : bytes[at];
    const entry = paletteStart + (index - firstIndex) * colorBytes;
    if (entry < paletteStart || entry >= paletteEnd) throw damagedImageError('TGA', 'a colour is not in its palette');
    return colorAt(entry);
  };
}

/** Puts the top left pixel first. A file starts at the bottom left, unless its descriptor says otherwise. */
function orient(pixels: Uint32Array, width: number, descriptor: number): void {
  const isBottomUp = !(descriptor & DESCRIPTOR.topToBottom);
  // Reversing the whole image also mirrors each row.
  if (isBottomUp) pixels.reverse();
  if (isBottomUp === Boolean(descriptor & DESCRIPTOR.rightToLeft)) return;
  for (let start = 0; start < pixels.length; start += width) pixels.subarray(start, start + width).reverse();
}

/**
 * Returns what the fourth channel holds. Without an extension area it is taken to be alpha, whatever the descriptor
 * says, because many programs leave the descriptor's count of alpha bits at 0.
 */
function alphaTypeOf(bytes: Uint8Array): number {
  const footer = bytes.length - FOOTER_BYTES;
  const hasFooter = footer >= HEADER_BYTES && textAt(bytes, footer + 8, 16) === 'TRUEVISION-XFILE';
  const extension = hasFooter ? viewOf(bytes).getUint32(footer, true) : 0;
  if (!extension || extension + ALPHA_TYPE_OFFSET >= footer) return ALPHA_TYPE.straight;
  const type = bytes[extension + ALPHA_TYPE_OFFSET];
  // A program that writes an extension area without filling it in leaves a 0 here, even if the header states alpha.
  return type === ALPHA_TYPE.none && bytes[17] & DESCRIPTOR.alphaBits ? ALPHA_TYPE.straight : type;
}

/** Makes alpha ordinary opacity. Alpha that is 0 everywhere is an unused channel, not an invisible image. */
function straightenAlpha(pixels: Uint32Array, alphaType: number): void {
  if (alphaType < ALPHA_TYPE.straight || pixels.every((pixel): boolean => pixel >>> 24 === 0)) {
    for (let i = 0; i < pixels.length; i++) pixels[i] |= 0xff000000;
  } else if (alphaType === ALPHA_TYPE.premultiplied) {
    const channels = new Uint8ClampedArray(pixels.buffer);
    for (let i = 0; i < channels.length; i++) if (i % 4 < 3) channels[i] *= 255 / (channels[i | 3] || 255);
  }
}
