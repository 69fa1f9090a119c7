// Quake's WAD2 and Half-Life's WAD3: archives of paletted textures.
import { MAX_TEXTURE_SIZE } from '../io/limits.ts';
import { packRgba, type Texture } from '../world/texture.ts';

export const PALETTE_BYTES = 768;
/** In Quake's palette, the colours from here on shine in the dark. */
export const FIRST_FULL_BRIGHT = 224;
/** In a texture whose name starts with `{`, this colour is a hole. */
const HOLE_INDEX = 255;

const HEADER_BYTES = 12;
const ENTRY_BYTES = 32;
const NAME_BYTES = 16;
const TEXTURE_HEADER_BYTES = 40;
const QUAKE_TEXTURE = 0x44;
const HALF_LIFE_TEXTURE = 0x43;

/** An archive whose directory has been read. */
export interface Wad {
  /** Whether each texture brings its own palette, as in a WAD3. */
  hasPalettes: boolean;
  /** The bytes of each texture by its name in lower case; null for one that is compressed or lies outside the file. */
  lumps: Map<string, Uint8Array | null>;
  /** The palette that some WAD2 files carry. */
  palette: Uint8Array | null;
}

/** A texture, and which of its texels shine in the dark, if any do. */
export interface GlowingTexture {
  texture: Texture;
  glowing: Uint8Array | null;
}

/** Reads the directory. Throws an error with the cause and the cure if the file is damaged. */
export function readWad(bytes: Uint8Array): Wad {
  const kind = String.fromCharCode(...bytes.subarray(0, 4));
  if (kind !== 'WAD2' && kind !== 'WAD3') {
    const what = /^[IP]WAD$/.test(kind) ? 'this is a Doom WAD' : 'this is not a WAD file';
    throw new Error(`${what}; give a Quake WAD2, a Half-Life WAD3 or a folder of PNG files`);
  }
  if (bytes.length < HEADER_BYTES) throw damaged('it is cut off');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const directory = view.getUint32(8, true);
  const end = directory + view.getUint32(4, true) * ENTRY_BYTES;
  if (end > bytes.length) throw damaged('its directory lies past its end, so it may be cut off');

  const wad: Wad = { hasPalettes: kind === 'WAD3', lumps: new Map(), palette: null };
  for (let entry = directory; entry < end; entry += ENTRY_BYTES) {
    const start = view.getUint32(entry, true);
    const size = view.getUint32(entry + 4, true);
    const [type, compression] = bytes.subarray(entry + 12, entry + 14);
    const letters = String.fromCharCode(...bytes.subarray(entry + ENTRY_BYTES - NAME_BYTES, entry + ENTRY_BYTES));
    const name = letters.split('\0')[0].toLowerCase();
    const lump = compression === 0 && start + size <= bytes.length ? bytes.subarray(start, start + size) : null;
    if (name === 'palette' && lump?.length === PALETTE_BYTES) wad.palette = lump;
    else if ((type === QUAKE_TEXTURE || type === HALF_LIFE_TEXTURE) && !wad.lumps.has(name)) wad.lumps.set(name, lump);
  }
  return wad;
}

/** Decodes the largest image of a texture. Without the palette that it needs, it comes out in greys. */
export function decodeLump(wad: Wad, name: string, quakePalette: Uint8Array | null): GlowingTexture {
  const lump = wad.lumps.get(name);
  const label = `the texture ${JSON.stringify(name)}`;
  if (!lump || lump.length < TEXTURE_HEADER_BYTES) throw damaged(`${label} is cut off or compressed`);
  const view = new DataView(lump.buffer, lump.byteOffset, lump.length);
  const [width, height, start, , , smallest] = [0, 1, 2, 3, 4, 5].map((field): number =>
    view.getUint32(NAME_BYTES + 4 * field, true),
  );
  if (width > MAX_TEXTURE_SIZE || height > MAX_TEXTURE_SIZE) {
    throw new Error(
      `${label} is ${width}×${height}, and the limit on texture size is ${MAX_TEXTURE_SIZE} a side; scale it down`,
    );
  }
  const count = width * height;
  if (count === 0 || start < TEXTURE_HEADER_BYTES || start + count > lump.length) {
    throw damaged(`the pixels of ${label} are missing`);
  }
  let palette = quakePalette;
  if (wad.hasPalettes) {
    // It follows the smallest image and a two-byte count of colours.
    palette = lump.subarray(smallest + (width >> 3) * (height >> 3) + 2);
    if (smallest < start || palette.length < 3) throw damaged(`the palette of ${label} is missing`);
  }
  const colors = colorsOf(palette);
  const hasHoles = name.startsWith('{');
  if (hasHoles) colors[HOLE_INDEX] = 0;

  const pixels = new Uint32Array(count);
  let glowing: Uint8Array | null = null;
  for (let i = 0; i < count; i++) {
    const index = lump[start + i];
    pixels[i] = colors[index];
    if (index >= FIRST_FULL_BRIGHT && !wad.hasPalettes && !(hasHoles && index === HOLE_INDEX)) {
      glowing ??= new Uint8Array(count);
      glowing[i] = 1;
    }
  }
  return { texture: { width, height, pixels }, glowing };
}

/** A palette's 256 colours as pixels. */
export function colorsOf(palette: Uint8Array | null): Uint32Array {
  return Uint32Array.from({ length: 256 }, (_, i): number => {
    if (palette) return packRgba(palette[3 * i] ?? 0, palette[3 * i + 1] ?? 0, palette[3 * i + 2] ?? 0);
    // Quake's palette is ramps of sixteen, which run from light to dark in its second half, up to the full-brights.
    const grey = 16 + 11 * (i >= 128 && i < FIRST_FULL_BRIGHT ? 15 - (i & 15) : i & 15);
    return packRgba(grey, grey, grey);
  });
}

function damaged(cause: string): Error {
  return new Error(`the WAD is damaged (${cause}); get a new copy, or save it again from a WAD editor`);
}
