// Quake's conventions for texture names, and Quake 2's flags: what they say about a face and its brush (sky, liquid,
// clip, trigger and so on), how names are matched to files, and how animation frames are named.
import { baseNameOf } from '../io/paths.ts';
import type { MapBrush, MapFace } from './map-file.ts';

/**
 * The contents of a brush, in the sense of Quake's compilers. `skip` is not drawn, `clip` only blocks movement, and
 * `hint` and `origin` are instructions to a compiler.
 */
export type BrushContents = 'plain' | 'sky' | 'liquid' | 'skip' | 'clip' | 'trigger' | 'hint' | 'origin';

const CONTENTS_BY_NAME: [RegExp, BrushContents][] = [
  [/^(hint|hintskip|areaportal|antiportal|clusterportal|lightgrid)$/, 'hint'],
  [/^origin$/, 'origin'],
  [/^(player|monster|weap|full_?)?clip$|^cliphull\d$|^clipbevel/, 'clip'],
  [/^(aaa)?trigger$/, 'trigger'],
  [/^(skip|null|nodraw|caulk|bevel)$/, 'skip'],
  [/^sky/, 'sky'],
  [/^[*!]/, 'liquid'],
];
const INVISIBLE_LIQUID = /^\*(water|slime|lava)skip$/;

/** Masks for Quake 2's content flags. `liquid` covers lava, slime and water, and `clip` player and monster clip. */
export const CONTENT_FLAGS = { liquid: 0x38, mist: 0x40, clip: 0x30000, origin: 0x1000000, detail: 0x8000000 };
/** Masks for Quake 2's surface flags. `faint` is TRANS33, `translucent` is TRANS66, and `undrawn` is NODRAW or SKIP. */
export const SURFACE_FLAGS = {
  light: 0x1,
  sky: 0x4,
  warp: 0x8,
  faint: 0x10,
  translucent: 0x20,
  undrawn: 0x280,
  hint: 0x100,
};

export function contentsOfTexture(texture: string): BrushContents {
  const name = baseNameOf(texture);
  return CONTENTS_BY_NAME.find(([pattern]): boolean => pattern.test(name))?.[1] ?? 'plain';
}

/** Returns whether a texture is a tool texture, such as `clip` or `trigger`, which is not drawn in the game. */
export function isToolTexture(texture: string): boolean {
  return !['plain', 'sky', 'liquid'].includes(contentsOfTexture(texture)) || INVISIBLE_LIQUID.test(texture);
}

/** Returns a function that finds a brush's contents. It caches by texture name, since a map repeats a few names. */
export function createContentsClassifier(): (brush: MapBrush) => BrushContents {
  const cache = new Map<string, BrushContents>();
  const contentsOfFace = ({ texture, contents: contentFlags, flags }: MapFace): BrushContents => {
    if (flags & SURFACE_FLAGS.hint) return 'hint';
    if (contentFlags & CONTENT_FLAGS.origin) return 'origin';
    if (contentFlags & CONTENT_FLAGS.liquid) return 'liquid';
    if (contentFlags & CONTENT_FLAGS.clip) return 'clip';
    const contents = cache.get(texture) ?? contentsOfTexture(texture);
    cache.set(texture, contents);
    return contents;
  };
  return ({ faces }): BrushContents => {
    const faceContents = faces.map(contentsOfFace);
    // As in Quake's compilers, the first face that is not `skip` decides. A hint face overrides all others.
    return faceContents.includes('hint')
      ? 'hint'
      : (faceContents.find((contents): boolean => contents !== 'skip') ?? 'skip');
  };
}

/**
 * Normalises a texture name for look-up, so that `*water` matches a file called `STAR_water_fbr`. Texture packs spell
 * out the prefixes `*`, `+` and `-` in file names, and add `_fbr` to images with full-bright texels.
 */
export function lookupName(name: string): string {
  return name
    .toLowerCase()
    .replaceAll('\\', '/')
    .replace(/(^|\/)[*#]/, '$1star_')
    .replace(/(^|\/)\+/, '$1plus_')
    .replace(/(^|\/)-/, '$1minu_')
    .replace(/_fbr$/, '');
}

/**
 * Returns the names of the frames that may follow an animated texture such as `+0name`, in playing order, wrapping
 * around to the earlier frames. The list is empty for a texture that is not animated.
 */
export function laterFrames(texture: string): string[] {
  const order = ['0123456789', 'abcdefghij'].find((sequence): boolean => sequence.includes(texture[1] ?? ' '));
  if (texture[0] !== '+' || !order) return [];
  const first = order.indexOf(texture[1]);
  return [...order.slice(first + 1), ...order.slice(0, first)].map((frame): string => `+${frame}${texture.slice(2)}`);
}
