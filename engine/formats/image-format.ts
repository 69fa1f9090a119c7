// Recognises an image's format by its content, because files are often named for a format that they do not have.
import { textAt } from './bytes.ts';

export type ImageFormat = 'png' | 'jpeg' | 'webp' | 'tga';

/** The endings of texture files. Where files differ only in their ending, the one that is earliest here is used. */
export const IMAGE_ENDINGS = ['png', 'tga', 'webp', 'jpg', 'jpeg', 'wal'];

const TEXTURE_FILE = new RegExp(`\\.(${IMAGE_ENDINGS.join('|')}|wad|lmp|pcx)$`, 'i');

/** The first bytes of a file, one character each, are matched against the patterns below. */
const SAMPLE_BYTES = 256;

const SIGNATURES: [ImageFormat, RegExp][] = [
  ['png', /^\x89PNG/],
  ['jpeg', /^\xff\xd8/],
  ['webp', /^RIFF.{4}WEBP/s],
];

const WEB_PAGE = /^(\xef\xbb\xbf)?\s*<(!doctype html|html|head|body|meta|title|!--)/i;
const CONVERT = 'convert it to PNG, JPEG, WebP or TGA';
/** Other files that people give as images: what each is, and what to do about it. */
const OTHER_FILES: [pattern: RegExp, what: string, advice?: string][] = [
  [/^BM.{13}\0{3}/s, 'a BMP image'],
  [/^GIF8/, 'a GIF image'],
  [/^DDS /, 'a DDS texture'],
  [/^\xabKTX 2/, 'a KTX2 texture', 'use the PNG or JPEG that it was made from, or unpack it with "ktx extract"'],
  [/^\xabKTX 1/, 'a KTX texture'],
  [/^VTF\0/, 'a Valve VTF texture'],
  [/^.{4}ftyp.{0,24}avi[fs]/s, 'an AVIF image'],
  [/^.{4}ftyp(hei|mif1)/s, 'a HEIC image'],
  [/^8BPS/, 'a Photoshop (PSD) document', 'export it as a PNG'],
  [/^gimp xcf/, 'a GIMP (XCF) document', 'export it as a PNG'],
  [/^(II\*\0|MM\0\*)/, 'a TIFF image'],
  [/^(\xff\n|.{4}JXL )/s, 'a JPEG XL image'],
  [/^.{4}jP {2}/s, 'a JPEG 2000 image'],
  [/^qoif/, 'a QOI image'],
  [/^v\/1/, 'an OpenEXR image'],
  [/^#\?(RADIANCE|RGBE)/, 'a Radiance HDR image'],
  [/^version https:\S+git-lfs/, 'a Git LFS pointer, not the image itself', 'run "git lfs pull"'],
  [/<svg[\s>]/, 'an SVG drawing', 'export it as a PNG'],
  [WEB_PAGE, 'a web page, not an image', 'download the image itself'],
];

/** Returns the format of an image. For any other file it throws an error that says what the file is, if that is known. */
export function imageFormatOf(bytes: Uint8Array): ImageFormat {
  if (bytes.length === 0) throw new Error('the file is empty; save the image again');
  const sample = textAt(bytes, 0, SAMPLE_BYTES);
  const format = SIGNATURES.find(([, pattern]): boolean => pattern.test(sample))?.[0];
  if (format) return format;
  if (hasTgaHeader(bytes)) return 'tga';
  const [, what, advice = CONVERT] = OTHER_FILES.find(([pattern]): boolean => pattern.test(sample)) ?? [];
  if (what) throw new Error(`this is ${what}; ${advice}`);
  if (hasPcxHeader(bytes)) throw new Error(`this is a PCX image; ${CONVERT}`);
  throw new Error('this is not a PNG, JPEG, WebP or TGA file, or its start is damaged; save the image in one of these');
}

/** Returns whether a file's ending is that of an image, a WAD or a palette. */
export function isTextureFile(path: string): boolean {
  return TEXTURE_FILE.test(path);
}

export function isWebPage(bytes: Uint8Array): boolean {
  return WEB_PAGE.test(textAt(bytes, 0, SAMPLE_BYTES));
}

export function hasPcxHeader([maker, version, encoding]: Uint8Array): boolean {
  return maker === 10 && version <= 5 && encoding === 1;
}

/** A TGA has no signature, so it is recognised by a header whose type, palette and depth fit together. */
function hasTgaHeader(bytes: Uint8Array): boolean {
  const [, hasPalette, type] = bytes;
  const [paletteDepth, depth] = [bytes[7], bytes[16]];
  const isColorDepth = (bits: number): boolean => [15, 16, 24, 32].includes(bits);
  if (bytes.length < 18 || hasPalette > 1) return false;
  if (type === 2 || type === 10) return isColorDepth(depth);
  const isIndexed = (type === 1 || type === 9) && hasPalette === 1 && isColorDepth(paletteDepth);
  return (isIndexed || type === 3 || type === 11) && (depth === 8 || depth === 16);
}
