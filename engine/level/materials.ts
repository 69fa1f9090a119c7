// Loads a level's materials and their textures. Glow and cutout holes are encoded in each texel's alpha, as
// `world/texture.ts` describes.

import { alphaUseOf } from '../formats/image-alpha.ts';
import { GroupedWarnings } from '../io/grouped-warnings.ts';
import { resolvePathFrom } from '../io/paths.ts';
import { childSource, type JsonSource, type ReportProblem } from '../io/problems.ts';
import { formatList, quote } from '../io/spelling.ts';
import { clamp } from '../math/scalar.ts';
import { memoizeByIdentity } from '../util/memo.ts';
import { FULL_GLOW_ALPHA, HOLE_ALPHA, PLAIN_ALPHA, type Texture } from '../world/texture.ts';
import type { Material } from '../world/world.ts';
import type { AssetLoader } from './assets.ts';
import { parseColor } from './color.ts';
import type { LevelDocument } from './document.ts';
import type { Library, Written } from './library.ts';
import { placeholderTexture } from './placeholder-texture.ts';
import type { MaterialJson } from './schema.ts';

/** The default width of one repeat of a texture, in metres. */
const DEFAULT_WIDTH = 2;
const DEFAULT_FPS = 5;
/** The range of brightness above a numeric `glow` over which the glow fades in, so that a flame has no hard edge. */
const GLOW_FADE = 0.1;
const MAX_MISSING_NAMES_LISTED = 12;

/** Loads every material of the library, in the library's order. All missing images are reported in one warning. */
export async function loadMaterials(
  level: LevelDocument,
  library: Library,
  assets: AssetLoader,
  report: ReportProblem,
): Promise<Material[]> {
  const warnings = new GroupedWarnings<JsonSource>();
  const loaded = await Promise.all(
    [...library.materials].map(async ([name, written]) => {
      const missing: Written<string>[] = [];
      const image = async (path: string, source: JsonSource): Promise<Texture | null> => {
        const decoded = source.file === level.file && level.textures?.get(path);
        if (decoded) return decoded;
        const asset = await assets.texture(resolvePathFrom(source.file, path), source);
        if (asset === 'missing') missing.push({ json: path, source });
        if (typeof asset === 'string') return null;
        const isMask = path === written.json.glow;
        for (const text of asset.value.warnings ?? []) warnings.add(text, path, source);
        for (const text of isMask ? [] : alphaWarningsOf(asset.value, written.json)) warnings.add(text, name, source);
        return asset.value;
      };
      return { material: materialOf(name, written.json, await framesOf(name, written, image, report)), missing };
    }),
  );
  for (const [message, source] of warnings.list()) report('warning', source, message);
  const missing = loaded.flatMap((each) => each.missing);
  const names = [...new Set(missing.map(({ json }) => json))];
  if (names.length > 0) {
    const count = names.length === 1 ? 'a texture is' : `${names.length} textures are`;
    const advice = 'paths are relative to the file that has them';
    const list = formatList(names, 'and', MAX_MISSING_NAMES_LISTED);
    report('warning', missing[0].source, `${count} missing, so a placeholder is drawn: ${list}; ${advice}`);
  }
  return loaded.map((each) => each.material);
}

/** Returns a warning if a material does not show its image's alpha, unless its fields show that this is intended. */
function alphaWarningsOf(image: Texture, { cutout, opacity, sky, invisible }: MaterialJson): string[] {
  if (sky || invisible || cutout !== undefined) return [];
  const { hasHoles, isTranslucent } = alphaUseOf(image);
  if (hasHoles) {
    return ['the holes in the image are filled in; give the material "cutout": true to show them, or false if not'];
  }
  if (!isTranslucent || opacity !== undefined) return [];
  return ['partial transparency in an image is not drawn; give the material an "opacity", which is 1 for opaque'];
}

/** Builds a material from its JSON and its loaded frames, and fills in the defaults. */
export function materialOf(name: string, json: MaterialJson, frames: Texture[]): Material {
  return {
    name,
    frames,
    framesPerSecond: json.fps ?? DEFAULT_FPS,
    size: json.size ?? [DEFAULT_WIDTH, (DEFAULT_WIDTH * frames[0].height) / frames[0].width],
    scroll: json.scroll ?? [0, 0],
    opacity: json.opacity ?? 1,
    cutout: json.cutout ?? false,
    ripple: json.ripple ?? false,
    sky: json.sky ?? false,
    invisible: json.invisible ?? false,
    shadow: json.shadow,
    minLight: json.minLight === undefined ? undefined : parseColor(json.minLight),
    variantOf: json.variantOf,
    sound: json.sound,
  };
}

async function framesOf(
  name: string,
  { json, source }: Written<MaterialJson>,
  image: (path: string, source: JsonSource) => Promise<Texture | null>,
  report: ReportProblem,
): Promise<Texture[]> {
  if (json.texture === undefined && !json.frames?.length && !json.sky && !json.invisible) {
    report(
      'warning',
      source,
      `material ${quote(name)} has no "texture", so a placeholder is drawn; name an image file`,
    );
  }
  const [mask, ...images] = await Promise.all([
    typeof json.glow === 'string' ? image(json.glow, childSource(source, 'glow')) : null,
    json.texture === undefined ? null : image(json.texture, childSource(source, 'texture')),
    ...(json.frames ?? []).map((path, index) => image(path, childSource(source, 'frames', index))),
  ]);
  const found = images.filter((each) => each !== null);
  const first = found[0] ?? placeholderTexture(name);
  const rest = found.slice(1).filter(({ width, height }) => width === first.width && height === first.height);
  if (rest.length < found.length - 1) {
    const size = `${first.width}×${first.height}`;
    report('warning', childSource(source, 'frames'), `frames of another size are left out; make them all ${size}`);
  }
  return [first, ...rest].map((frame) => {
    const key = `${json.cutout} ${json.glow}`;
    const cached = variantsOf(frame).get(key);
    const texture = cached && cached.mask === mask ? cached.texture : withMaterialAlpha(frame, json, mask);
    variantsOf(frame).set(key, { mask, texture });
    return texture;
  });
}

/**
 * Returns the cache of textures derived from an image, keyed by the `cutout` and `glow` settings. With it, the next
 * load returns the same texture objects, so the renderer keeps their mip levels.
 */
const variantsOf = memoizeByIdentity(
  (_image: Texture) => new Map<string, { mask: Texture | null; texture: Texture }>(),
);

/**
 * Returns the image with holes and glow encoded in its alpha. The original is shared, so it is copied if any texel
 * changes.
 */
function withMaterialAlpha(image: Texture, { cutout, glow }: MaterialJson, mask: Texture | null): Texture {
  const { width, height, pixels } = image;
  let changed: Uint32Array | undefined;
  for (let index = 0; index < pixels.length; index++) {
    const pixel = pixels[index];
    let glowWeight = glow === true ? 1 : 0;
    if (typeof glow === 'number')
      glowWeight = clamp((brightnessOf(pixel) - glow) / Math.min(GLOW_FADE, 1 - glow) || 0, 0, 1);
    else if (mask) {
      const x = Math.floor(((index % width) * mask.width) / width);
      const texel = mask.pixels[Math.floor((Math.floor(index / width) * mask.height) / height) * mask.width + x];
      glowWeight = (brightnessOf(texel) * (texel >>> 24)) / 255;
    }
    const isHole = cutout && pixel >>> 24 < 128;
    const alpha = isHole ? HOLE_ALPHA : PLAIN_ALPHA - Math.round(glowWeight * (PLAIN_ALPHA - FULL_GLOW_ALPHA));
    if (alpha === pixel >>> 24) continue;
    changed ??= pixels.slice();
    changed[index] = (pixel & 0xffffff) | (alpha << 24);
  }
  return changed ? { width, height, pixels: changed } : image;
}

/** Returns a pixel's largest channel, from 0 to 1, so that pure red or blue counts as being as bright as white. */
function brightnessOf(pixel: number): number {
  return Math.max(pixel & 255, (pixel >>> 8) & 255, (pixel >>> 16) & 255) / 255;
}
