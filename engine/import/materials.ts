// Makes a level's materials from the textures that a .map uses.

import { formatColor } from '../level/color.ts';
import { placeholderTexture } from '../level/placeholder-texture.ts';
import type { LevelJson, MaterialJson } from '../level/schema.ts';
import { clamp } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import { memoizeByIdentity } from '../util/memo.ts';
import { packRgba, type Texture } from '../world/texture.ts';
import { meanColorOf } from './colors.ts';
import {
  type MapEntity,
  type MapPosition,
  type MapSurface,
  numberOf,
  roundDecimals,
  UNITS_PER_METRE,
} from './map-file.ts';
import { chainedFrames, type MapTexture } from './map-texture.ts';
import {
  contentsOfTexture,
  isSkySurface,
  isToolTexture,
  laterFrames,
  lookupName,
  SURFACE_FLAGS,
} from './texture-names.ts';

const QUAKE_2_FPS = 2;
/** How fast Quake 2's FLOWING flag slides a texture, in repeats per second: without and with the WARP flag. */
const FLOW_SPEED = 1.6;
const WARP_FLOW_SPEED = 0.5;
/** A fainter surface would change no pixel, so it is invisible. */
const MIN_OPACITY = 1 / 255;
/** The width and height of the image of a flat colour. */
const FILL_SIZE = 64;
const MAX_FILE_STEM_LENGTH = 80;
/** Matches the file names that Windows reserves for devices. */
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** The materials that the conversion has created so far, and the data that it creates them from. */
export interface MaterialTable {
  worldspawn: MapEntity;
  /** The result of `findTextures`, by texture name. A damaged texture is null. */
  found: ReadonlyMap<string, MapTexture | null>;
  byName: Map<string, ImportedMaterial>;
  /** The same materials, by texture and look, so that flags that change nothing add no material. */
  byLook: Map<string, ImportedMaterial>;
  /** The same materials, by texture, flags and style. This is the quick look-up for each face. */
  byUse: Map<string, ImportedMaterial>;
  /** What all the materials of a texture share. */
  plainByTexture: Map<string, MaterialLook>;
  /** The images of the materials, by the paths that the level's JSON uses for them. */
  images: Map<string, Texture>;
  /** The paths in `images` that are placeholders for textures that were not found. */
  placeholders: Set<string>;
}

/** How a material looks, with the image that sets its size. Sky and invisible materials have no image. */
interface MaterialLook {
  json: MaterialJson;
  image: Texture | null;
  /** The size in texels that the map aligns the texture to, if it is not that of `image`. */
  alignedSize?: Pick<Texture, 'width' | 'height'>;
  /** From the style. It goes into `json` once the map's gain is known. */
  minLight?: Vec3;
}

export interface ImportedMaterial extends MaterialLook {
  /** The material's key in the level. */
  name: string;
  texture: string;
  /** The position of the first face that uses the material. */
  position: MapPosition;
}

/** How a brush's entity changes the look of its faces. */
export interface FaceStyle {
  /** Multiplies the face's own opacity. */
  opacity?: number;
  glows?: boolean;
  /** A colour, with channels from 0 to 255, that is drawn in place of the texture. */
  fillColor?: Vec3;
  /** As for a level's material. */
  shadow?: boolean;
  /** The least light that the face has, before the map's gain. */
  minLight?: Vec3;
  /** The textures that do not get `minLight`. */
  minLightExcludes?: string[];
}

export function createMaterialTable(worldspawn: MapEntity, found: MaterialTable['found']): MaterialTable {
  const caches = { plainByTexture: new Map(), byLook: new Map(), byUse: new Map() };
  return { worldspawn, found, byName: new Map(), images: new Map(), placeholders: new Set(), ...caches };
}

/**
 * Returns the material for a face with this texture. Flags belong to the face and a style to its entity, so one texture
 * may need several materials. The first has the texture's name, and the others add `#2`, `#3` and so on.
 */
export function materialFor(
  materials: MaterialTable,
  texture: string,
  face: MapSurface,
  style: FaceStyle,
): ImportedMaterial {
  const use = `${face.flags} ${keyOfStyle(style)} ${texture}`;
  const known = materials.byUse.get(use);
  if (known) return known;
  const look = lookOf(materials, texture, face, style);
  const key = JSON.stringify([texture, look.json, look.minLight]);
  let material = materials.byLook.get(key);
  if (!material) {
    let name = texture;
    for (let copy = 2; materials.byName.has(name); copy++) name = `${texture}#${copy}`;
    const json = name === texture ? look.json : { ...look.json, variantOf: texture };
    material = { ...look, json, name, texture, position: face };
    materials.byLook.set(key, material);
    materials.byName.set(name, material);
  }
  materials.byUse.set(use, material);
  return material;
}

const keyOfStyle = memoizeByIdentity((style: FaceStyle): string => JSON.stringify(style));

function lookOf(materials: MaterialTable, texture: string, face: MapSurface, style: FaceStyle): MaterialLook {
  const { flags } = face;
  const { shadow, fillColor } = style;
  const invisible = { json: { invisible: true, ...(shadow && { shadow }) }, image: null };
  if (isToolTexture(texture)) return invisible;
  if (isSkySurface(face)) return { json: { sky: true }, image: null };
  const isLiquid = contentsOfTexture(texture) === 'liquid';
  const ownOpacity = flaggedOpacity(flags) ?? (isLiquid ? liquidOpacity(materials.worldspawn, texture) : 1);
  const opacity = roundDecimals(ownOpacity * Math.min(style.opacity ?? 1, 1), 3);
  if (opacity < MIN_OPACITY) return invisible;

  const plain = fillColor ? filledLookOf(materials, fillColor) : plainLookOf(materials, texture);
  const json = { ...plain.json };
  if (style.glows || flags & SURFACE_FLAGS.light) json.glow = true;
  if (flags & SURFACE_FLAGS.alphaTest) json.cutout = true;
  if (isLiquid || flags & SURFACE_FLAGS.warp) json.ripple = true;
  if (flags & SURFACE_FLAGS.flowing) json.scroll = [json.ripple ? WARP_FLOW_SPEED : FLOW_SPEED, 0];
  if (opacity < 1) json.opacity = opacity;
  else if (shadow !== undefined) json.shadow = shadow;
  return { ...plain, json, minLight: style.minLightExcludes?.includes(texture) ? undefined : style.minLight };
}

/** Returns the look of a flat colour, with channels from 0 to 255. */
function filledLookOf(materials: MaterialTable, color: Vec3): MaterialLook {
  const [red, green, blue] = color.map((channel): number => Math.round(clamp(channel, 0, 255)));
  const name = `color ${red} ${green} ${blue}`;
  const known = materials.plainByTexture.get(name);
  if (known) return known;
  const image = { width: FILL_SIZE, height: FILL_SIZE, pixels: new Uint32Array(FILL_SIZE ** 2) };
  image.pixels.fill(packRgba(red, green, blue));
  const side = FILL_SIZE / UNITS_PER_METRE;
  const look: MaterialLook = { json: { texture: registerImage(materials, name, image), size: [side, side] }, image };
  materials.plainByTexture.set(name, look);
  return look;
}

/** Returns what a texture's image and name say about its materials. */
function plainLookOf(materials: MaterialTable, name: string): MaterialLook {
  const known = materials.plainByTexture.get(name);
  if (known) return known;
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
  if (/^[*!](lava|tele)|^liquids\/.*lava/.test(name)) json.glow = true;
  else if (masks.some(Boolean)) json.glow = registerImage(materials, `${name}-glow`, glowMaskOf(image, masks));

  if (json.frames && first?.wal) json.fps = QUAKE_2_FPS;
  if (name.startsWith('{') || first?.isCutout) json.cutout = true;
  const look = { json, image, alignedSize: first?.wal };
  materials.plainByTexture.set(name, look);
  return look;
}

/**
 * Returns a liquid's opacity from worldspawn keys such as `_wateralpha`, or 1 if there is no such key. Slime falls back
 * on the value for water, but lava and teleporters do not.
 */
function liquidOpacity(worldspawn: MapEntity, name: string): number {
  const kind = /(?:^.|^liquids\/.*)(lava|tele|slime)/.exec(name)?.[1] ?? 'water';
  const kinds = kind === 'slime' ? [kind, 'water'] : [kind];
  const alpha = numberOf(worldspawn, ...kinds.flatMap((kind): string[] => [`_${kind}alpha`, `${kind}alpha`])) ?? 1;
  return alpha > 0 && alpha < 1 ? alpha : 1;
}

function flaggedOpacity(flags: number): number | undefined {
  if (flags & SURFACE_FLAGS.faint) return 0.33;
  return flags & SURFACE_FLAGS.translucent ? 0.66 : undefined;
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
  const sky = [...byName.values()]
    .map(({ json, texture }): Texture | undefined => (json.sky ? found.get(texture)?.texture : undefined))
    .find(Boolean);
  if (!sky) return undefined;
  const color = meanColorOf(sky);
  return { zenith: formatColor(color, 0.8), horizon: formatColor(color, 1.25), stars: Math.max(...color) < 0.15 };
}
