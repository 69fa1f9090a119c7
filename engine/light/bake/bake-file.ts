// A bake as a small file, for built games to ship. docs/light.md gives the layout.
import { deflateSync, inflateSync } from 'fflate';
import { Digest } from '../../math/digest.ts';
import { type Bake, type Layer, type LightMap, QUALITIES } from '../light-map.ts';
import type { LitWorld } from '../trace/light-scene.ts';
import { gridFor } from './bake.ts';
import { worldKey } from './fingerprint.ts';

/** "GLIT", read as a little-endian number. */
const MAGIC = 0x54494c47;
/** Raise it when the layout or the baker's results change, and older files are baked afresh. */
const VERSION = 1;
const WORLD_KEY_AT = 8;
const CHECKSUM_AT = 16;
const HEADER_SIZE = 24;
/** The grade that stands for a surface with no map. */
const ABSENT = QUALITIES.length;

/** The `<meta>` of a built page that lists, as JSON, the levels whose light it ships. */
export const SHIPPED_META = 'gloam-light';

/** Where a built game keeps a level's bake. */
export function shippedPathOf(level: string): string {
  return `${level}.light`;
}

/** Packs a world's bake. Drafts are left out. */
export function encodeBake(world: LitWorld, bake: Bake): Uint8Array {
  const maps = bake.map((map) => (map?.grade === 'draft' ? null : map));
  const index = maps.flatMap((map) =>
    map
      ? [
          QUALITIES.indexOf(map.grade),
          map.layers.length,
          ...map.layers.flatMap(({ light, door }) => [light + 1, door + 1]),
        ]
      : [ABSENT],
  );
  const planes = planesOf(maps);
  const body = new Uint8Array(index.length * 4 + planes.reduce((sum, { codes }) => sum + codes.length, 0));
  const numbers = new DataView(body.buffer);
  for (let i = 0; i < index.length; i++) numbers.setUint32(i * 4, index[i], true);
  let at = index.length * 4;
  for (const plane of planes)
    for (let i = 0; i < plane.codes.length; i++) body[at++] = plane.codes[i] - guess(plane, i);

  const packed = deflateSync(body, { level: 9 });
  const file = new Uint8Array(HEADER_SIZE + packed.length);
  const header = new DataView(file.buffer);
  header.setUint32(0, MAGIC, true);
  header.setUint32(4, VERSION, true);
  header.setFloat64(WORLD_KEY_AT, worldKey(world), true);
  header.setFloat64(CHECKSUM_AT, checksumOf(packed), true);
  file.set(packed, HEADER_SIZE);
  return file;
}

/** The bake in a file, or null if the file is damaged or was made for another world or by another baker. */
export function decodeBake(world: LitWorld, file: Uint8Array): Bake | null {
  if (file.length <= HEADER_SIZE) return null;
  const header = new DataView(file.buffer, file.byteOffset);
  const packed = file.subarray(HEADER_SIZE);
  const isGood =
    header.getUint32(0, true) === MAGIC &&
    header.getUint32(4, true) === VERSION &&
    header.getFloat64(WORLD_KEY_AT, true) === worldKey(world) &&
    header.getFloat64(CHECKSUM_AT, true) === checksumOf(packed);
  try {
    return isGood ? unpack(world, inflateSync(packed)) : null;
  } catch {
    return null;
  }
}

/** Throws if the body does not fit the world. */
function unpack(world: LitWorld, body: Uint8Array): Bake {
  const numbers = new DataView(body.buffer, body.byteOffset, body.length);
  let at = 0;
  const next = (limit: number): number => {
    const value = numbers.getUint32(at, true);
    if (value >= limit) throw new RangeError('A number in the index is out of range.');
    at += 4;
    return value;
  };
  const maps = world.surfaces.map((surface): LightMap | null => {
    const grade = QUALITIES[next(ABSENT + 1)];
    if (grade === undefined) return null;
    const grid = gridFor(world, surface, grade);
    const count = grid.width * grid.height;
    const layers = Array.from(
      { length: next(body.length) },
      (): Layer => ({
        light: next(world.lights.length + 1) - 1,
        door: next(world.bodies.length + 1) - 1,
        codes: new Uint8Array(count),
      }),
    );
    return { grade, grid, steady: new Uint8Array(count * 3), layers, horizon: null };
  });
  for (const plane of planesOf(maps)) {
    for (let i = 0; i < plane.codes.length; i++) plane.codes[i] = body[at++] + guess(plane, i);
  }
  if (at !== body.length) throw new RangeError('The samples do not fill the grids.');
  return maps;
}

/** One channel of a map, and the channel before it, which changes much as it does. */
interface Plane {
  codes: Uint8Array;
  width: number;
  like: Uint8Array | null;
}

/** All reds, all greens, all blues, then all layers: like with like packs best. */
function planesOf(bake: Bake): Plane[] {
  const maps = bake.filter((map) => map !== null);
  const channelOf = ({ steady }: LightMap, channel: number): Uint8Array =>
    steady.subarray((channel * steady.length) / 3, ((channel + 1) * steady.length) / 3);
  return [
    ...[0, 1, 2].flatMap((channel) =>
      maps.map((map) => ({
        codes: channelOf(map, channel),
        width: map.grid.width,
        like: channel > 0 ? channelOf(map, channel - 1) : null,
      })),
    ),
    ...maps.flatMap(({ layers, grid }) => layers.map(({ codes }) => ({ codes, width: grid.width, like: null }))),
  ];
}

/** What a code probably is, from those before it. The file holds the error. */
function guess({ codes, width, like }: Plane, i: number): number {
  return extend(codes, width, i) + (like ? like[i] - extend(like, width, i) : 0);
}

/** Carries on the slope of the samples above and to the left, but not past both of them. */
function extend(codes: Uint8Array, width: number, i: number): number {
  if (i < width) return i > 0 ? codes[i - 1] : 0;
  const above = codes[i - width];
  if (i % width === 0) return above;
  const left = codes[i - 1];
  return Math.max(Math.min(above, left), Math.min(above + left - codes[i - width - 1], Math.max(above, left)));
}

function checksumOf(bytes: Uint8Array): number {
  const digest = new Digest();
  for (let i = 0; i < bytes.length; i++) digest.whole(bytes[i]);
  return digest.key;
}
