// Content hashes ("keys") of surfaces, lights and worlds, which identify the same thing in two compiles of a level.

import { Digest } from '../../math/digest.ts';
import type { Polygon } from '../../math/polygon.ts';
import { memoizeByIdentity } from '../../util/memo.ts';
import { HOLE_ALPHA, type Texture } from '../../world/texture.ts';
import type { Surface } from '../../world/world.ts';
import {
  isDecor,
  type LitWorld,
  lightSceneOf,
  type SceneLight,
  SURFACE_ROLES,
  surfaceRoleOf,
} from '../trace/light-scene.ts';
import { takesLight } from './bake.ts';

/** The hashes that identify a surface. */
export interface SurfaceKeys {
  /** Equal for surfaces whose samples lie on the same lattice. */
  lattice: number;
  /** Equal for surfaces that get the same light map in the same surroundings. */
  shape: number;
}

const cutoutKeys = new WeakMap<Texture, number>();

export function polygonKey(polygon: Polygon): number {
  const digest = new Digest();
  for (const point of polygon) digest.addRounded(point);
  return digest.key;
}

/** Returns the keys of each of a world's surfaces. */
export const contentKeysOf = memoizeByIdentity((world: LitWorld): SurfaceKeys[] =>
  world.surfaces.map((surface) => keysOfSurface(world, surface)),
);

/** Most surface objects survive an edit, so their keys are cached. */
const litSurfaceKeys = memoizeByIdentity((surface: Surface): SurfaceKeys => computeKeys(surface, true));

function keysOfSurface(world: LitWorld, surface: Surface): SurfaceKeys {
  if (!takesLight(world, surface)) return computeKeys(surface, false);
  const keys = litSurfaceKeys(surface);
  const { minLight } = world.materials[surface.material];
  return minLight ? { ...keys, shape: new Digest().addKey(keys.shape).addRounded(minLight).key } : keys;
}

function computeKeys({ plane, basis, body, polygons, normals }: Surface, isLit: boolean): SurfaceKeys {
  const kind = (isLit ? 1 : 0) + (body >= 0 ? 2 : 0);
  const lattice = new Digest()
    .addInt(kind)
    .addRounded(plane.normal)
    .addRounded(basis.P)
    .addRounded(basis.S)
    .addRounded(basis.T).key;
  const digest = new Digest().addKey(lattice);
  for (const vector of normals ?? []) digest.addRounded(vector);
  for (const polygon of polygons) {
    digest.addInt(polygon.length);
    for (const point of polygon) digest.addRounded(point);
  }
  return { lattice, shape: digest.key };
}

/** Returns a key that is equal for coplanar surfaces that block light in the same way. */
export function occluderPlaneKey(world: LitWorld, surface: Surface): number {
  const { cutout, frames } = world.materials[surface.material];
  const { normal, distance } = surface.plane;
  const role = surfaceRoleOf(world, surface);
  const digest = new Digest()
    .addInt(SURFACE_ROLES.indexOf(role))
    .addInt(role === 'door' ? surface.body : 0)
    .addInt(surface.backing === 'air' || isDecor(world, surface) ? 1 : 0)
    .addRounded(normal)
    .addRounded([distance]);
  return cutout ? digest.addKey(keysOfSurface(world, surface).lattice).addKey(cutoutKey(frames[0])).key : digest.key;
}

/**
 * Returns a key that is equal for lights that bake the same. A light with a style has its colour applied at run time,
 * so its colour is left out.
 */
export function lightKey({ at, color, radius, size, cone, hasStyle }: SceneLight): number {
  const digest = new Digest().addRounded([...at, radius, size]).addRounded(hasStyle ? [] : color);
  return digest.addRounded(cone ? [...cone.direction, cone.inner, cone.outer] : []).key;
}

/** Returns a key that is equal for worlds with the same sun, sky light and ambient light. */
export function globalLightKey(world: LitWorld): number {
  const { ambient, sun } = lightSceneOf(world);
  const digest = new Digest().addRounded(ambient);
  return digest.addRounded(sun ? [...sun.toward, ...sun.color, sun.intensity, ...sun.skyLight] : []).key;
}

/** Returns a key that is equal for worlds that have the same light maps. */
export function worldKey(world: LitWorld): number {
  const digest = new Digest().addKey(globalLightKey(world));
  for (const light of lightSceneOf(world).lights) digest.addInt(light.index).addKey(lightKey(light));
  for (const { shape } of contentKeysOf(world)) digest.addKey(shape);
  for (const surface of world.surfaces) digest.addKey(occluderPlaneKey(world, surface));
  return digest.key;
}

/** Returns a key for the pattern of holes in a texture. */
function cutoutKey(texture: Texture): number {
  let key = cutoutKeys.get(texture);
  if (key === undefined) {
    const digest = new Digest().addInt(texture.width);
    for (const pixel of texture.pixels) digest.addInt(pixel >>> 24 === HOLE_ALPHA ? 1 : 2);
    key = digest.key;
    cutoutKeys.set(texture, key);
  }
  return key;
}
