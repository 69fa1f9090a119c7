// Makes a level's materials from the textures that a .map uses.

import { formatColor } from '../level/color.ts';
import { placeholderTexture } from '../level/placeholder-texture.ts';
import type { LevelJson, MaterialJson } from '../level/schema.ts';
import { packRgba, type Texture } from '../world/texture.ts';
import { meanColorOf } from './colors.ts';
import { type MapEntity, type MapFace, numberOf, type Spot, UNITS_PER_METRE } from './map-file.ts';
import { isInvisible, laterFrames, lookupName, roleOfName, SURFACE } from './texture-names.ts';
import type { GlowingTexture } from './wad.ts';

const LONGEST_FILE_STEM = 80;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** The materials made so far, and what they are made from. */
export interface Materials {
  worldspawn: MapEntity;
  found: ReadonlyMap<string, GlowingTexture | null>;
  byName: Map<string, Made>;
  /** Each image by its path in the JSON. */
  images: Map<string, Texture>;
  /** The paths among `images` that stand in for textures that were not found. */
  placeholders: Set<string>;
}

/** A material, with the image that gives its size; sky and invisible materials have none. */
export interface Made {
  json: MaterialJson;
  image: Texture | null;
  /** The first face to use it. */
  spot: Spot;
}

export function noMaterials(worldspawn: MapEntity, found: Materials['found']): Materials {
  return { worldspawn, found, byName: new Map(), images: new Map(), placeholders: new Set() };
}

/** The material called `name`, made if this is the first face to use it. */
export function materialFor(materials: Materials, name: string, face: MapFace): Made {
  let made = materials.byName.get(name);
  if (!made) {
    made = makeMaterial(materials, name, face);
    materials.byName.set(name, made);
  }
  return made;
}

function makeMaterial(materials: Materials, name: string, face: MapFace): Made {
  if (isInvisible(name)) return { json: { invisible: true }, image: null, spot: face };
  if (roleOfName(name) === 'sky' || face.flags & SURFACE.sky) return { json: { sky: true }, image: null, spot: face };

  const first = materials.found.get(name);
  const image = first?.texture ?? placeholderTexture(name);
  const texture = pathOf(materials, name, image);
  if (!first) materials.placeholders.add(texture);
  const json: MaterialJson = { texture, size: [image.width / UNITS_PER_METRE, image.height / UNITS_PER_METRE] };

  const masks = [first?.glowing];
  for (const later of first ? laterFrames(name) : []) {
    const frame = materials.found.get(later);
    if (frame?.texture.width !== image.width || frame.texture.height !== image.height) continue;
    json.frames = [...(json.frames ?? []), pathOf(materials, later, frame.texture)];
    masks.push(frame.glowing);
  }
  if (/^(\*|!)(lava|tele)/.test(name) || face.flags & SURFACE.light) json.glow = true;
  else if (masks.some(Boolean)) json.glow = pathOf(materials, `${name}-glow`, maskOf(image, masks));

  if (name.startsWith('{')) json.cutout = true;
  const isLiquid = roleOfName(name) === 'liquid';
  if (isLiquid || face.flags & SURFACE.warp) json.ripple = true;
  const opacity = isLiquid ? liquidOpacity(materials.worldspawn, name) : flaggedOpacity(face.flags);
  if (opacity > 0 && opacity < 1) json.opacity = opacity;
  return { json, image, spot: face };
}

/** Lava and teleporters are opaque unless the map says otherwise; slime goes by the water. */
function liquidOpacity(worldspawn: MapEntity, name: string): number {
  const kind = /^.(lava|tele|slime)/.exec(name)?.[1] ?? 'water';
  const kinds = kind === 'slime' ? [kind, 'water'] : [kind];
  return numberOf(worldspawn, ...kinds.flatMap((kind): string[] => [`_${kind}alpha`, `${kind}alpha`])) ?? 1;
}

function flaggedOpacity(flags: number): number {
  if (flags & SURFACE.faint) return 0.33;
  return flags & SURFACE.translucent ? 0.66 : 1;
}

/** Gives an image a path that is safe on any system, stays in the folder, and is no other image's. */
function pathOf({ images }: Materials, name: string, image: Texture): string {
  const plain = lookupName(name)
    .replace(/^\{/, 'fence_')
    .replace(/[^a-z0-9_-]/g, '_')
    .slice(0, LONGEST_FILE_STEM);
  const stem = plain === '' || WINDOWS_DEVICE.test(plain) ? `${plain}_` : plain;
  for (let copy = 1; ; copy++) {
    const path = `textures/${stem}${copy > 1 ? `-${copy}` : ''}.png`;
    if (images.has(path) && images.get(path) !== image) continue;
    images.set(path, image);
    return path;
  }
}

/** White where any frame is full-bright. */
function maskOf({ width, height }: Texture, masks: (Uint8Array | null | undefined)[]): Texture {
  const pixels = new Uint32Array(width * height).fill(packRgba(0, 0, 0));
  for (const mask of masks) {
    for (let i = 0; mask && i < mask.length; i++) if (mask[i]) pixels[i] = packRgba(255, 255, 255);
  }
  return { width, height, pixels };
}

/** Gloam draws a sky of its own, and takes its colours from the map's first sky texture. */
export function skyOf({ byName, found }: Materials): LevelJson['sky'] {
  const sky = [...byName]
    .map(([name, { json }]): Texture | undefined => (json.sky ? found.get(name)?.texture : undefined))
    .find(Boolean);
  if (!sky) return undefined;
  const color = meanColorOf(sky);
  return { zenith: formatColor(color, 0.8), horizon: formatColor(color, 1.25), stars: Math.max(...color) < 0.15 };
}
