// A texture of a map, and what its texels say about it: whether it is a cut-out, and which texels are full-bright.
import { alphaUseOf } from '../formats/image-alpha.ts';
import { paletteColorsOf } from '../formats/palette.ts';
import type { WalHeader } from '../formats/wal.ts';
import { baseNameOf } from '../io/paths.ts';
import { memoizeByIdentity } from '../util/memo.ts';
import { packRgba, type Texture } from '../world/texture.ts';
import { contentsOfTexture } from './texture-names.ts';

/** The colours of Quake's palette from this index on are full-bright: lighting does not darken them. */
export const FIRST_FULL_BRIGHT = 224;
/**
 * If the palette does not identify the full-bright texels of an `_fbr` image, a texel counts as full-bright when one of
 * its channels is at least this value, out of 255.
 */
const BRIGHT_CHANNEL = 190;
/** The colours that Half-Life's and Quake's cut-outs have in their holes, which is all that is left without alpha. */
const KEY_COLORS = [packRgba(0, 0, 255), packRgba(159, 91, 83)];

const TRANSLUCENCY_IGNORED =
  'partial transparency in an image is not drawn; make glass a func_wall with an "alpha" key, or give the worldspawn "_wateralpha" for water';
const ALPHA_IGNORED =
  "the alpha channel is ignored, because it is 0 everywhere or has no clear holes; to cut holes anyway, start the texture's name with {";

/** A decoded texture of a map. */
export interface MapTexture {
  texture: Texture;
  /** One byte for each texel, which is 1 if the texel is full-bright. Null if the texture has no such texels. */
  fullBrightMask: Uint8Array | null;
  /** Whether the image has holes, whatever its name. */
  isCutout?: boolean;
  /**
   * The header of the texture's Quake 2 WAL. If another image replaces the WAL, the map is still aligned to the size
   * in this header.
   */
  wal?: WalHeader;
}

/** Decides what an image's alpha means for the texture `name`. `warning` says what is not honoured, if anything. */
export function withMapAlpha(name: string, image: Texture): { texture: Texture; isCutout: boolean; warning?: string } {
  const contents = contentsOfTexture(name);
  if (contents === 'sky') return { texture: image, isCutout: false };
  const { hasHoles, isTranslucent, hasLowAlpha } = alphaUseOf(image);
  const warning = isTranslucent ? TRANSLUCENCY_IGNORED : undefined;
  if (baseNameOf(name).startsWith('{')) {
    return { texture: hasLowAlpha ? image : withKeyColorsCut(image), isCutout: true, warning };
  }
  if (hasHoles) return { texture: image, isCutout: true, warning };
  if (!hasLowAlpha && !isTranslucent) return { texture: image, isCutout: false };
  return { texture: madeOpaque(image), isCutout: false, warning: warning ?? ALPHA_IGNORED };
}

// These are cached so that each reload returns the same objects, which is how the renderer recognises a texture.
const madeOpaque = memoizeByIdentity(
  ({ width, height, pixels }: Texture): Texture => ({ width, height, pixels: pixels.map((each) => each | 0xff000000) }),
);
const withKeyColorsCut = memoizeByIdentity(
  ({ width, height, pixels }: Texture): Texture => ({
    width,
    height,
    pixels: pixels.map((pixel): number => (KEY_COLORS.includes(pixel) ? 0 : pixel)),
  }),
);

/** Returns 1 for each texel that has a full-bright colour of the palette. If no texel does, marks the bright ones. */
export function fullBrightMaskOf({ pixels }: Texture, palette: Uint8Array | null): Uint8Array {
  const colors = new Set(palette ? paletteColorsOf(palette).subarray(FIRST_FULL_BRIGHT) : []);
  const exact = Uint8Array.from(pixels, (pixel): number => Number(colors.has(pixel)));
  if (exact.includes(1)) return exact;
  return Uint8Array.from(pixels, (pixel): number =>
    Number(Math.max(pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255) >= BRIGHT_CHANNEL),
  );
}

/** Returns the names of the frames that follow a Quake 2 texture. Each WAL names the next, until the chain loops. */
export function chainedFrames(name: string, found: ReadonlyMap<string, MapTexture | null>): string[] {
  const chain = new Set([name]);
  for (const frame of chain) {
    const next = found.get(frame)?.wal?.nextFrame;
    // In a folder of another name, the chain comes back to the first frame under the name that the WAL has for it.
    if (next && baseNameOf(next) !== baseNameOf(name)) chain.add(next);
  }
  return [...chain].slice(1);
}
