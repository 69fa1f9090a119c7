// Names things by their content, so that the same surface or lamp is known in another compile of a level.

import { Digest } from '../../math/digest.ts';
import type { Polygon } from '../../math/polygon.ts';
import { byIdentity } from '../../util/memo.ts';
import { HOLE_ALPHA, type Texture } from '../../world/texture.ts';
import type { Surface } from '../../world/world.ts';
import { type Lamp, type LitWorld, lightSceneOf, ROLES, roleOf } from '../trace/light-scene.ts';
import { takesLight } from './bake.ts';

/** What a surface is known by. */
export interface SurfaceKeys {
  /** Equal for surfaces whose samples lie on one lattice. */
  lattice: number;
  /** Equal for surfaces that get the same light map in the same surroundings. */
  shape: number;
}

const holeKeys = new WeakMap<Texture, number>();

export function polygonKey(polygon: Polygon): number {
  const digest = new Digest();
  for (const point of polygon) digest.measures(point);
  return digest.key;
}

/** The keys of each of a world's surfaces. */
export const keysOf = byIdentity((world: LitWorld): SurfaceKeys[] =>
  world.surfaces.map((surface) => keysOfSurface(world, surface)),
);

/** Most surfaces outlive an edit, so each keeps its keys. */
const keysWhenLit = byIdentity((surface: Surface): SurfaceKeys => findKeys(surface, true));

function keysOfSurface(world: LitWorld, surface: Surface): SurfaceKeys {
  return takesLight(world, surface) ? keysWhenLit(surface) : findKeys(surface, false);
}

function findKeys({ plane, basis, body, polygons }: Surface, isLit: boolean): SurfaceKeys {
  const kind = (isLit ? 1 : 0) + (body >= 0 ? 2 : 0);
  const lattice = new Digest()
    .whole(kind)
    .measures(plane.normal)
    .measures(basis.P)
    .measures(basis.S)
    .measures(basis.T).key;
  const digest = new Digest().part(lattice);
  for (const polygon of polygons) {
    digest.whole(polygon.length);
    for (const point of polygon) digest.measures(point);
  }
  return { lattice, shape: digest.key };
}

/** Equal for surfaces on one plane that stop light alike. */
export function sheetKey(world: LitWorld, surface: Surface): number {
  const { cutout, frames } = world.materials[surface.material];
  const { normal, distance } = surface.plane;
  const role = roleOf(world, surface);
  const digest = new Digest()
    .whole(ROLES.indexOf(role))
    .whole(role === 'door' ? surface.body : 0)
    .whole(surface.backing === 'air' ? 1 : 0)
    .measures(normal)
    .measures([distance]);
  return cutout ? digest.part(keysOfSurface(world, surface).lattice).part(holeKey(frames[0])).key : digest.key;
}

/** Equal for lamps that are baked alike. The colour of one that varies is not baked. */
export function lampKey({ at, color, radius, size, cone, varies }: Lamp): number {
  const digest = new Digest().measures([...at, radius, size]).measures(varies ? [] : color);
  return digest.measures(cone ? [...cone.direction, cone.inner, cone.outer] : []).key;
}

/** Equal for worlds with the same light from afar and from all round. */
export function weatherKey(world: LitWorld): number {
  const { ambient, sun } = lightSceneOf(world);
  const digest = new Digest().measures(ambient);
  return digest.measures(sun ? [...sun.toward, ...sun.color, sun.intensity, ...sun.skyLight] : []).key;
}

/** Equal for worlds that have the same bake. */
export function worldKey(world: LitWorld): number {
  const digest = new Digest().part(weatherKey(world));
  for (const lamp of lightSceneOf(world).lamps) digest.whole(lamp.light).part(lampKey(lamp));
  for (const { shape } of keysOf(world)) digest.part(shape);
  for (const surface of world.surfaces) digest.part(sheetKey(world, surface));
  return digest.key;
}

function holeKey(texture: Texture): number {
  let key = holeKeys.get(texture);
  if (key === undefined) {
    const digest = new Digest().whole(texture.width);
    for (const pixel of texture.pixels) digest.whole(pixel >>> 24 === HOLE_ALPHA ? 1 : 2);
    key = digest.key;
    holeKeys.set(texture, key);
  }
  return key;
}
