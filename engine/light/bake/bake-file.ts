// Encodes and decodes the light map file that a built game ships. Samples are stored as differences from a prediction,
// and then deflated. docs/light.md has the layout.
import { deflateSync, inflateSync } from 'fflate';
import { Digest } from '../../math/digest.ts';
import { type Bake, type LightLayer, type LightMap, QUALITY_ORDER } from '../light-map.ts';
import type { LitWorld } from '../trace/light-scene.ts';
import { lightMapGridOf } from './bake.ts';
import { worldKey } from './fingerprint.ts';

/** "GLIT", read as a little-endian number. */
const MAGIC = 0x54494c47;
/**
 * Increase this when the layout or the baker's results change. Older files are then ignored, and the level is rebaked.
 */
const VERSION = 1;
const WORLD_KEY_AT = 8;
const CHECKSUM_AT = 16;
const HEADER_SIZE = 24;
/** The quality index that marks a surface with no light map. */
const ABSENT = QUALITY_ORDER.length;

/** The name of the `<meta>` element in a built page that lists, as JSON, the levels that have a light map file. */
export const SHIPPED_META = 'gloam-light';

/** Returns the path of a level's light map file in a built game. */
export function shippedPathOf(level: string): string {
  return `${level}.light`;
}

/** Encodes a world's light maps as a file. Drafts are left out. */
export function encodeBake(world: LitWorld, bake: Bake): Uint8Array {
  const maps = bake.map((map) => (map?.quality === 'draft' ? null : map));
  const index = maps.flatMap((map) =>
    map
      ? [
          QUALITY_ORDER.indexOf(map.quality),
          map.layers.length,
          ...map.layers.flatMap(({ light, door }) => [light + 1, door + 1]),
        ]
      : [ABSENT],
  );
  const channels = channelsOf(maps);
  const body = new Uint8Array(index.length * 4 + channels.reduce((sum, { codes }) => sum + codes.length, 0));
  const numbers = new DataView(body.buffer);
  for (let i = 0; i < index.length; i++) numbers.setUint32(i * 4, index[i], true);
  let at = index.length * 4;
  for (const channel of channels)
    for (let i = 0; i < channel.codes.length; i++) body[at++] = channel.codes[i] - predictCode(channel, i);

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

/** Returns the light maps in a file, or null if it is damaged, or was made for another world or by another version. */
export function decodeBake(world: LitWorld, file: Uint8Array): Bake | null {
  if (file.length <= HEADER_SIZE) return null;
  const header = new DataView(file.buffer, file.byteOffset);
  const packed = file.subarray(HEADER_SIZE);
  const isValid =
    header.getUint32(0, true) === MAGIC &&
    header.getUint32(4, true) === VERSION &&
    header.getFloat64(WORLD_KEY_AT, true) === worldKey(world) &&
    header.getFloat64(CHECKSUM_AT, true) === checksumOf(packed);
  try {
    return isValid ? decodeBody(world, inflateSync(packed)) : null;
  } catch {
    return null;
  }
}

/** Decodes a file's inflated body. Throws if it does not match the world. */
function decodeBody(world: LitWorld, body: Uint8Array): Bake {
  const numbers = new DataView(body.buffer, body.byteOffset, body.length);
  let at = 0;
  const next = (limit: number): number => {
    const value = numbers.getUint32(at, true);
    if (value >= limit) throw new RangeError('A number in the index is out of range.');
    at += 4;
    return value;
  };
  const maps = world.surfaces.map((surface): LightMap | null => {
    const quality = QUALITY_ORDER[next(ABSENT + 1)];
    if (quality === undefined) return null;
    const grid = lightMapGridOf(world, surface, quality);
    const count = grid.width * grid.height;
    const layers = Array.from(
      { length: next(body.length) },
      (): LightLayer => ({
        light: next(world.lights.length + 1) - 1,
        door: next(world.bodies.length + 1) - 1,
        codes: new Uint8Array(count),
      }),
    );
    return { quality, grid, staticCodes: new Uint8Array(count * 3), layers, skyRayBounds: null };
  });
  for (const channel of channelsOf(maps)) {
    for (let i = 0; i < channel.codes.length; i++) channel.codes[i] = body[at++] + predictCode(channel, i);
  }
  if (at !== body.length) throw new RangeError('The samples do not fill the grids.');
  return maps;
}

/** One colour channel, or one layer, of a light map. */
interface Channel {
  codes: Uint8Array;
  width: number;
  /** The colour channel before this one, which varies in much the same way. Null for red and for layers. */
  previous: Uint8Array | null;
}

/**
 * Lists all red channels, then all green, all blue and all layers. Similar data compresses best when it is adjacent.
 */
function channelsOf(bake: Bake): Channel[] {
  const maps = bake.filter((map) => map !== null);
  const colorCodesOf = ({ staticCodes }: LightMap, channel: number): Uint8Array =>
    staticCodes.subarray((channel * staticCodes.length) / 3, ((channel + 1) * staticCodes.length) / 3);
  return [
    ...[0, 1, 2].flatMap((channel) =>
      maps.map((map) => ({
        codes: colorCodesOf(map, channel),
        width: map.grid.width,
        previous: channel > 0 ? colorCodesOf(map, channel - 1) : null,
      })),
    ),
    ...maps.flatMap(({ layers, grid }) => layers.map(({ codes }) => ({ codes, width: grid.width, previous: null }))),
  ];
}

/** Predicts a code from the codes before it. The file stores the prediction's error. */
function predictCode({ codes, width, previous }: Channel, i: number): number {
  return (
    predictFromNeighbors(codes, width, i) + (previous ? previous[i] - predictFromNeighbors(previous, width, i) : 0)
  );
}

/**
 * The median edge predictor of JPEG-LS: continues the gradient of the samples above and to the left, clamped to the
 * range between those two.
 */
function predictFromNeighbors(codes: Uint8Array, width: number, i: number): number {
  if (i < width) return i > 0 ? codes[i - 1] : 0;
  const above = codes[i - width];
  if (i % width === 0) return above;
  const left = codes[i - 1];
  return Math.max(Math.min(above, left), Math.min(above + left - codes[i - width - 1], Math.max(above, left)));
}

function checksumOf(bytes: Uint8Array): number {
  const digest = new Digest();
  for (let i = 0; i < bytes.length; i++) digest.addInt(bytes[i]);
  return digest.key;
}
