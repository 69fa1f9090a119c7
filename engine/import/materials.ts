// Makes a level's materials from the textures that a .map uses.

import { formatColor } from '../level/color.ts';
import { placeholderTexture } from '../level/placeholder-texture.ts';
import type { LevelJson, MaterialJson } from '../level/schema.ts';
import { packRgba, type Texture } from '../world/texture.ts';
import { meanColorOf } from './colors.ts';
import { type MapEntity, type MapFace, type MapPosition, numberOf, UNITS_PER_METRE } from './map-file.ts';
import { chainedFrames, type MapTexture } from './map-texture.ts';
import { contentsOfTexture, isToolTexture, laterFrames, lookupName, SURFACE_FLAGS } from './texture-names.ts';

const QUAKE_2_FPS = 2;
const MAX_FILE_STEM_LENGTH = 80;
/** Matches the file names that Windows reserves for devices. */
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** The materials that the conversion has created so far, and the data that it creates them from. */
export interface MaterialTable {
  worldspawn: MapEntity;
  /** The result of `findTextures`, by texture name. A damaged texture is null. */
  found: ReadonlyMap<string, MapTexture | null>;
  byName: Map<string, ImportedMaterial>;
  /** The images of the materials, by the paths that the level's JSON uses for them. */
  images: Map<string, Texture>;
  /** The paths in `images` that are placeholders for textures that were not found. */
  placeholders: Set<string>;
}

/** A material, with the image that sets its size. Sky and invisible materials have no image. */
export interface ImportedMaterial {
  json: MaterialJson;
  image: Texture | null;
  /** The size in texels that the map aligns the texture to, if it is not that of `image`. */
  alignedSize?: Pick<Texture, 'width' | 'height'>;
  /** The position of the first face that uses the material. */
  position: MapPosition;
}

export function createMaterialTable(worldspawn: MapEntity, found: MaterialTable['found']): MaterialTable {
  return { worldspawn, found, byName: new Map(), images: new Map(), placeholders: new Set() };
}

/** Returns the material called `name`. It is created on first use, with the flags of that first face. */
export function materialFor(materials: MaterialTable, name: string, face: MapFace): ImportedMaterial {
  let material = materials.byName.get(name);
  if (!material) {
    material = makeMaterial(materials, name, face);
    materials.byName.set(name, material);
  }
  return material;
}

function makeMaterial(materials: MaterialTable, name: string, face: MapFace): ImportedMaterial {
  if (isToolTexture(name)) return { json: { invisible: true }, image: null, position: face };
  if (contentsOfTexture(name) === 'sky' || face.flags & SURFACE_FLAGS.sky)
    return { json: { sky: true }, image: null, position: face };

  const first = materials.found.get(name);
  const image = first?.texture ?? placeholderTexture(name);
  const texture = registerImage(materials, name, image);
  if (!first) materials.placeholders.add(texture);
  const { width, height } = first?.wal ?? image;
  const json: MaterialJson = { texture, size: [width / UNITS_PER_METRE, height / UNITS_PER_METRE] };

  const masks = [first?.fullBrightMask];
  for (const later of first ? [...laterFrames(name), ...chainedFrames(name, materials.found)] : []) {
    const frame = materials.found.get(later);
    if (frame?.texture.width !== image.width || frame.texture.height !== image.height) continue;
    json.frames = [...(json.frames ?? []), registerImage(materials, later, frame.texture)];
    masks.push(frame.fullBrightMask);
  }
  if (/^(\*|!)(lava|tele)/.test(name) || face.flags & SURFACE_FLAGS.light) json.glow = true;
  else if (masks.some(Boolean)) json.glow = registerImage(materials, `${name}-glow`, glowMaskOf(image, masks));

  if (json.frames && first?.wal) json.fps = QUAKE_2_FPS;
  if (name.startsWith('{') || first?.isCutout) json.cutout = true;
  const isLiquid = contentsOfTexture(name) === 'liquid';
  if (isLiquid || face.flags & SURFACE_FLAGS.warp) json.ripple = true;
  const opacity = isLiquid ? liquidOpacity(materials.worldspawn, name) : flaggedOpacity(face.flags);
  if (opacity > 0 && opacity < 1) json.opacity = opacity;
  return { json, image, alignedSize: first?.wal, position: face };
}

/**
 * Returns a liquid's opacity from worldspawn keys such as `_wateralpha`, or 1 if there is no such key. Slime falls back
 * on the value for water, but lava and teleporters do not.
 */
function liquidOpacity(worldspawn: MapEntity, name: string): number {
  const kind = /^.(lava|tele|slime)/.exec(name)?.[1] ?? 'water';
  const kinds = kind === 'slime' ? [kind, 'water'] : [kind];
  return numberOf(worldspawn, ...kinds.flatMap((kind): string[] => [`_${kind}alpha`, `${kind}alpha`])) ?? 1;
}

function flaggedOpacity(flags: number): number {
  if (flags & SURFACE_FLAGS.faint) return 0.33;
  return flags & SURFACE_FLAGS.translucent ? 0.66 : 1;
}

/**
 * Adds an image to the table, and returns its path. The path is unique to the image, is valid on every operating
 * system, and cannot lead out of the `textures` folder.
 */
function registerImage({ images }: MaterialTable, name: string, image: Texture): string {
  const safeName = lookupName(name)
    .replace(/^\{/, 'fence_')
    .replace(/[^a-z0-9_-]/g, '_')
    .slice(0, MAX_FILE_STEM_LENGTH);
  const stem = safeName === '' || WINDOWS_DEVICE.test(safeName) ? `${safeName}_` : safeName;
  for (let copy = 1; ; copy++) {
    const path = `textures/${stem}${copy > 1 ? `-${copy}` : ''}.png`;
    if (images.has(path) && images.get(path) !== image) continue;
    images.set(path, image);
    return path;
  }
}

/** Returns a glow mask that is white where any frame of the texture is full-bright, and black elsewhere. */
function glowMaskOf({ width, height }: Texture, masks: (Uint8Array | null | undefined)[]): Texture {
  const pixels = new Uint32Array(width * height).fill(packRgba(0, 0, 0));
  for (const mask of masks) {
    for (let i = 0; mask && i < mask.length; i++) if (mask[i]) pixels[i] = packRgba(255, 255, 255);
  }
  return { width, height, pixels };
}

/**
 * Returns the level's `sky`, or undefined if no sky texture was found. Gloam draws a procedural sky, so only the mean
 * colour of the map's first sky texture is used.
 */
export function skyOf({ byName, found }: MaterialTable): LevelJson['sky'] {
  const sky = [...byName]
    .map(([name, { json }]): Texture | undefined => (json.sky ? found.get(name)?.texture : undefined))
    .find(Boolean);
  if (!sky) return undefined;
  const color = meanColorOf(sky);
  return { zenith: formatColor(color, 0.8), horizon: formatColor(color, 1.25), stars: Math.max(...color) < 0.15 };
}
