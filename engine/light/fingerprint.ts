// Names things by their content, so that the same surface or lamp is known in another compile of a level.
import { HOLE_ALPHA, type Texture } from '../level/texture.ts';
import type { Surface } from '../level/world.ts';
import type { Polygon } from '../math/polygon.ts';
import { takesLight } from './bake.ts';
import { type Lamp, type LitWorld, ROLES, roleOf, stageOf } from './stage.ts';

/** Numbers are rounded to about 0.06 mm, on a scale at whose midpoints no tidy coordinate lands. */
const GRAINS_PER_UNIT = 16411.37;

/** A 53-bit hash of the numbers fed to it. */
export class Digest {
  private low = 0x1b873593;
  private high = 0x2545f491;

  /** Takes the low 32 bits of a whole number. */
  whole(bits: number): this {
    this.low = Math.imul(this.low ^ bits, 0x9e3779b1);
    this.low ^= this.low >>> 15;
    this.high = Math.imul((this.high + bits) | 0, 0x85ebca6b);
    this.high ^= this.high >>> 13;
    return this;
  }

  /** Takes measures, to the nearest grain. */
  measures(values: readonly number[]): this {
    for (let i = 0; i < values.length; i++) this.whole(Math.round(values[i] * GRAINS_PER_UNIT) | 0);
    return this;
  }

  /** Takes the key of another digest. */
  part(key: number): this {
    return this.whole(key | 0).whole((key / 2 ** 32) | 0);
  }

  get key(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }
}

/** What a surface is known by. */
export interface SurfaceKeys {
  /** Equal for surfaces whose samples lie on one lattice. */
  lattice: number;
  /** Equal for surfaces that get the same light map in the same surroundings. */
  shape: number;
}

const surfaceKeys = new WeakMap<LitWorld, SurfaceKeys[]>();
const holeKeys = new WeakMap<Texture, number>();

export function polygonKey(polygon: Polygon): number {
  const digest = new Digest();
  for (const point of polygon) digest.measures(point);
  return digest.key;
}

/** The keys of each of a world's surfaces. */
export function keysOf(world: LitWorld): SurfaceKeys[] {
  const keys =
    surfaceKeys.get(world) ??
    world.surfaces.map((surface): SurfaceKeys => {
      const lattice = latticeKey(world, surface);
      const digest = new Digest().part(lattice);
      for (const polygon of surface.polygons) {
        digest.whole(polygon.length);
        for (const point of polygon) digest.measures(point);
      }
      return { lattice, shape: digest.key };
    });
  surfaceKeys.set(world, keys);
  return keys;
}

function latticeKey(world: LitWorld, surface: Surface): number {
  const { plane, basis, body } = surface;
  const kind = (takesLight(world, surface) ? 1 : 0) + (body >= 0 ? 2 : 0);
  return new Digest().whole(kind).measures(plane.normal).measures(basis.P).measures(basis.S).measures(basis.T).key;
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
  return cutout ? digest.part(latticeKey(world, surface)).part(holeKey(frames[0])).key : digest.key;
}

/** Equal for lamps that are baked alike. The colour of one that varies is not baked. */
export function lampKey({ at, color, radius, size, cone, varies }: Lamp): number {
  const digest = new Digest().measures([...at, radius, size]).measures(varies ? [] : color);
  return digest.measures(cone ? [...cone.direction, cone.inner, cone.outer] : []).key;
}

/** Equal for worlds with the same light from afar and from all round. */
export function weatherKey(world: LitWorld): number {
  const { ambient, sun } = stageOf(world);
  const digest = new Digest().measures(ambient);
  return digest.measures(sun ? [...sun.toward, ...sun.color, sun.intensity, ...sun.skyLight] : []).key;
}

/** Equal for worlds that have the same bake. */
export function worldKey(world: LitWorld): number {
  const digest = new Digest().part(weatherKey(world));
  for (const lamp of stageOf(world).lamps) digest.whole(lamp.light).part(lampKey(lamp));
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
