// Quake's conventions for texture names, and Quake 2's flags: what they say about a face and its brush (sky, liquid,
// clip, trigger and so on), how names are matched to files, and how animation frames are named.
import { baseNameOf } from '../io/paths.ts';
import type { MapSurface } from './map-file.ts';

/**
 * The contents of a brush, in the sense of Quake's compilers. `skip` is solid but not drawn, and `nodraw` is neither.
 * `clip` only blocks movement, and `monsterclip` only that of monsters. `hint` and `origin` are instructions to a
 * compiler.
 */
export type BrushContents =
  'plain' | 'sky' | 'liquid' | 'skip' | 'nodraw' | 'clip' | 'monsterclip' | 'trigger' | 'hint' | 'origin';

/** In Quake 3, a shader gives a texture its contents. These are the standard shaders, which need their folders. */
const CONTENTS_BY_PATH: [RegExp, BrushContents][] = [
  [/(^|\/)common\/(nodraw(nonsolid)?|skip)$/, 'nodraw'],
  [/(^|\/)common\/(donotenter(large)?|nodrop|botclip|missileclip|fogclip|visportal)$/, 'hint'],
  [/(^|\/)common\/(slick|cushion|invisible|ladder(clip)?|\w*clip\w*)$(?<!monster_?clip)/, 'clip'],
  [/(^|\/)(common\/(water|slime|lava)(caulk)?$|liquids\/.*(water|slime|lava|pool|ripple))/, 'liquid'],
  [/(^|\/)skies\//, 'sky'],
];
const CONTENTS_BY_NAME: [RegExp, BrushContents][] = [
  [/^(hint|hintskip|hintlocal|subtlehint|areaportal|antiportal|clusterportal|lightgrid|boundingbox)$/, 'hint'],
  [/^origin$/, 'origin'],
  [/^(monster_?clip|clip_mon)$/, 'monsterclip'],
  [/^(player|weap|full_?)?clip$|^cliphull\d$|^clipbevel/, 'clip'],
  [/^(aaa)?trigger$/, 'trigger'],
  [/^(skip|null|nodraw(solid)?|caulk(shadow|_?hull)?|bevel|solidhint|bevelhint)$/, 'skip'],
  [/^sky/, 'sky'],
  [/^[*!]/, 'liquid'],
];
const INVISIBLE_LIQUID = /^\*(water|slime|lava)skip$|(^|\/)common\/(water|slime|lava)(caulk)?$/;

/** Masks for Quake 2's content flags. `harmful` is lava or slime, and `liquid` is those or water. */
export const CONTENT_FLAGS = {
  harmful: 0x18,
  liquid: 0x38,
  mist: 0x40,
  playerClip: 0x10000,
  monsterClip: 0x20000,
  current: 0xfc0000,
  origin: 0x1000000,
  detail: 0x8000000,
  ladder: 0x20000000,
};
/** Masks for Quake 2's surface flags. `faint` is TRANS33, and `translucent` is TRANS66. */
export const SURFACE_FLAGS = {
  light: 0x1,
  slick: 0x2,
  sky: 0x4,
  warp: 0x8,
  faint: 0x10,
  translucent: 0x20,
  flowing: 0x40,
  nodraw: 0x80,
  hint: 0x100,
  skip: 0x200,
  alphaTest: 0x2000000,
};

export function contentsOfTexture(texture: string): BrushContents {
  const [path, name] = [texture.replaceAll('\\', '/'), baseNameOf(texture)];
  const rule =
    CONTENTS_BY_PATH.find(([pattern]): boolean => pattern.test(path)) ??
    CONTENTS_BY_NAME.find(([pattern]): boolean => pattern.test(name));
  return rule?.[1] ?? 'plain';
}

/** Returns whether a texture is a tool texture, such as `clip` or `trigger`, which is not drawn in the game. */
export function isToolTexture(texture: string): boolean {
  return !['plain', 'sky', 'liquid'].includes(contentsOfTexture(texture)) || INVISIBLE_LIQUID.test(texture);
}

export function isSkySurface({ texture, flags }: MapSurface): boolean {
  return (flags & SURFACE_FLAGS.sky) !== 0 || contentsOfTexture(texture) === 'sky';
}

/** Returns whether a face's flags hide it. Quake 2's sky has NODRAW too, but is drawn. */
export function hasUndrawnFlag(surface: MapSurface): boolean {
  return (surface.flags & (SURFACE_FLAGS.nodraw | SURFACE_FLAGS.skip)) !== 0 && !isSkySurface(surface);
}

/** Returns a function that finds a brush's contents. It caches by texture name, since a map repeats a few names. */
export function createContentsClassifier(): (faces: MapSurface[]) => BrushContents {
  const cache = new Map<string, BrushContents>();
  const contentsOfFace = (face: MapSurface): BrushContents => {
    const { texture, contents: contentFlags, flags } = face;
    if (flags & SURFACE_FLAGS.hint) return 'hint';
    if (contentFlags & CONTENT_FLAGS.origin) return 'origin';
    if (contentFlags & CONTENT_FLAGS.liquid) return 'liquid';
    if (contentFlags & CONTENT_FLAGS.playerClip) return 'clip';
    if (contentFlags & CONTENT_FLAGS.monsterClip) return 'monsterclip';
    if (flags & SURFACE_FLAGS.skip) return 'nodraw';
    const contents = cache.get(texture) ?? contentsOfTexture(texture);
    cache.set(texture, contents);
    return contents === 'plain' && hasUndrawnFlag(face) ? 'skip' : contents;
  };
  return (faces): BrushContents => {
    const faceContents = faces.map(contentsOfFace);
    if (faceContents.includes('hint')) return 'hint';
    // As in Quake's compilers, the first face that is more than just undrawn decides.
    const decisive = faceContents.find((contents): boolean => contents !== 'skip' && contents !== 'nodraw');
    return decisive ?? (faceContents.includes('skip') ? 'skip' : 'nodraw');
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
