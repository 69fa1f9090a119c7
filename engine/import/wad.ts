// Reads Quake's WAD2 and Half-Life's WAD3 files, which are archives of paletted textures. An entry is called a lump.
import { textAt, viewOf } from '../formats/bytes.ts';
import { checkImageSize } from '../formats/decoded-image.ts';
import { greyPalette, PALETTE_BYTES, paletteColorsOf } from '../formats/palette.ts';
import { FIRST_FULL_BRIGHT, type MapTexture } from './map-texture.ts';

const GREYS = greyPalette((index): boolean => index >= 128 && index < FIRST_FULL_BRIGHT);
/** In a texture whose name starts with `{`, this palette index is transparent. */
const TRANSPARENT_INDEX = 255;

const HEADER_BYTES = 12;
const ENTRY_BYTES = 32;
const NAME_BYTES = 16;
const TEXTURE_HEADER_BYTES = 40;
/** The lump types of textures with mip levels. */
const QUAKE_TEXTURE = 0x44;
const HALF_LIFE_TEXTURE = 0x43;

/** An archive whose directory has been read. */
export interface Wad {
  /** Whether each texture has its own palette, as in a WAD3. */
  hasPalettes: boolean;
  /** The bytes of each texture, by lower-case name. Null for a lump that is compressed or lies outside the file. */
  lumps: Map<string, Uint8Array | null>;
  /** The palette lump that some WAD2 files contain, or null. */
  palette: Uint8Array | null;
}

/** Reads a WAD's directory. If the file is damaged, it throws an error that says what is wrong and how to fix it. */
export function readWad(bytes: Uint8Array): Wad {
  const kind = textAt(bytes, 0, 4);
  if (kind !== 'WAD2' && kind !== 'WAD3') {
    const cause = /^[IP]WAD$/.test(kind) ? 'this is a Doom WAD' : 'this is not a WAD file';
    throw new Error(`${cause}; give a Quake WAD2, a Half-Life WAD3 or a folder of images`);
  }
  if (bytes.length < HEADER_BYTES) throw damagedWadError('it is cut off');
  const view = viewOf(bytes);
  const directory = view.getUint32(8, true);
  const end = directory + view.getUint32(4, true) * ENTRY_BYTES;
  if (end > bytes.length) throw damagedWadError('its directory lies past its end, so it may be cut off');

  const wad: Wad = { hasPalettes: kind === 'WAD3', lumps: new Map(), palette: null };
  for (let entry = directory; entry < end; entry += ENTRY_BYTES) {
    const start = view.getUint32(entry, true);
    const size = view.getUint32(entry + 4, true);
    const [type, compression] = bytes.subarray(entry + 12, entry + 14);
    const paddedName = textAt(bytes, entry + ENTRY_BYTES - NAME_BYTES, NAME_BYTES);
    const name = paddedName.split('\0')[0].toLowerCase();
    const lump = compression === 0 && start + size <= bytes.length ? bytes.subarray(start, start + size) : null;
    if (name === 'palette' && lump?.length === PALETTE_BYTES) wad.palette = lump;
    else if ((type === QUAKE_TEXTURE || type === HALF_LIFE_TEXTURE) && !wad.lumps.has(name)) wad.lumps.set(name, lump);
  }
  return wad;
}

/** Decodes mip level 0 of a texture, and throws if it is damaged. Without a palette, a WAD2 texture comes out grey. */
export function decodeLump(wad: Wad, name: string, quakePalette: Uint8Array | null): MapTexture {
  const lump = wad.lumps.get(name);
  const label = `the texture ${JSON.stringify(name)}`;
  if (!lump || lump.length < TEXTURE_HEADER_BYTES) throw damagedWadError(`${label} is cut off or compressed`);
  const view = viewOf(lump);
  const [width, height, start, , , lastMipStart] = [0, 1, 2, 3, 4, 5].map((field): number =>
    view.getUint32(NAME_BYTES + 4 * field, true),
  );
  checkImageSize(width, height, label);
  const count = width * height;
  if (count === 0 || start < TEXTURE_HEADER_BYTES || start + count > lump.length) {
    throw damagedWadError(`the pixels of ${label} are missing`);
  }
  let palette = quakePalette;
  if (wad.hasPalettes) {
    // The palette follows the smallest mip level and a two-byte count of colours.
    palette = lump.subarray(lastMipStart + (width >> 3) * (height >> 3) + 2);
    if (lastMipStart < start || palette.length < 3) throw damagedWadError(`the palette of ${label} is missing`);
  }
  const colors = paletteColorsOf(palette ?? GREYS);
  const hasTransparency = name.startsWith('{');
  if (hasTransparency) colors[TRANSPARENT_INDEX] = 0;

  const pixels = new Uint32Array(count);
  let fullBrightMask: Uint8Array | null = null;
  for (let i = 0; i < count; i++) {
    const index = lump[start + i];
    pixels[i] = colors[index];
    if (index >= FIRST_FULL_BRIGHT && !wad.hasPalettes && !(hasTransparency && index === TRANSPARENT_INDEX)) {
      fullBrightMask ??= new Uint8Array(count);
      fullBrightMask[i] = 1;
    }
  }
  return { texture: { width, height, pixels }, fullBrightMask };
}

function damagedWadError(cause: string): Error {
  return new Error(`the WAD is damaged (${cause}); get a new copy, or save it again from a WAD editor`);
}
