// Small .map and WAD files for tests.
import { readMap } from '../../engine/import/read-map.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { packRgba } from '../../engine/world/texture.ts';
import { filesOf } from '../support/worlds.ts';

/** A box in map units. `mapping` is what follows each face's texture name. */
export function box([x, y, z], [X, Y, Z], texture = 'wall', mapping = '0 0 0 1 1') {
  const faces = [
    `( ${x} ${y} ${z} ) ( ${x} ${Y} ${z} ) ( ${x} ${y} ${Z} )`,
    `( ${X} ${y} ${z} ) ( ${X} ${y} ${Z} ) ( ${X} ${Y} ${z} )`,
    `( ${x} ${y} ${z} ) ( ${x} ${y} ${Z} ) ( ${X} ${y} ${z} )`,
    `( ${x} ${Y} ${z} ) ( ${X} ${Y} ${z} ) ( ${x} ${Y} ${Z} )`,
    `( ${x} ${y} ${z} ) ( ${X} ${y} ${z} ) ( ${x} ${Y} ${z} )`,
    `( ${x} ${y} ${Z} ) ( ${x} ${Y} ${Z} ) ( ${X} ${y} ${Z} )`,
  ];
  return `{\n${faces.map((face) => `${face} ${texture} ${mapping}\n`).join('')}}\n`;
}

export function entity(keys, ...brushes) {
  const pairs = Object.entries(keys).map(([key, value]) => `"${key}" "${value}"\n`);
  return `{\n${pairs.join('')}${brushes.join('')}}\n`;
}

/** The walls of a room from (-4, -4, 0) to (4, 4, 4) m: floor, ceiling, west, east, south, north. */
export const WALLS = [
  box([-144, -144, -16], [144, 144, 0]),
  box([-144, -144, 128], [144, 144, 144]),
  box([-144, -144, 0], [-128, 144, 128]),
  box([128, -144, 0], [144, 144, 128]),
  box([-128, -144, 0], [128, -128, 128]),
  box([-128, 128, 0], [128, 144, 128]),
];
export const START = entity({ classname: 'info_player_start', origin: '-64 -64 24', angle: 90 });

/** Returns the .map text of the room, with any extra keys, brushes and entities. */
export function room({ keys = {}, brushes = [], entities = [], walls = WALLS, start = START } = {}) {
  return entity({ classname: 'worldspawn', ...keys }, ...walls, ...brushes) + start + entities.join('');
}

export function flat(width, height, red = 100, green = red, blue = red) {
  return { width, height, pixels: new Uint32Array(width * height).fill(packRgba(red, green, blue)) };
}

const WALL = { 'textures/wall.png': flat(64, 32) };

export function convert(text, others = WALL, options = {}) {
  const bytes = typeof text === 'string' ? new TextEncoder().encode(text) : text;
  return readMap('test.map', bytes, filesOf(others), options);
}

export function open(text, others = WALL, options = {}) {
  return loadLevel('test.map', filesOf({ ...others, 'test.map': text }), options);
}

export function lineOf(text, part) {
  return text.slice(0, text.indexOf(part)).split('\n').length;
}

/** Colour i is (i, 255 - i, 7). */
export const PALETTE = Uint8Array.from(
  { length: 768 },
  (_, i) => [Math.floor(i / 3), 255 - Math.floor(i / 3), 7][i % 3],
);

/**
 * Returns a WAD file of 16×8 textures. `textures` maps each name to a function from texel number to palette index. The
 * file is a WAD3 if `palette` is given, and a WAD2 otherwise.
 */
export function wad(textures, palette = null) {
  const lumpBytes = 40 + 128 + 32 + 8 + 2 + (palette ? 2 + 768 : 0);
  const names = Object.keys(textures);
  const directory = 12 + names.length * lumpBytes;
  const bytes = Buffer.alloc(directory + 32 * names.length);
  bytes.write(palette ? 'WAD3' : 'WAD2');
  bytes.writeInt32LE(names.length, 4);
  bytes.writeInt32LE(directory, 8);
  for (const [index, name] of names.entries()) {
    const lump = 12 + index * lumpBytes;
    bytes.write(name, lump);
    for (const [field, value] of [16, 8, 40, 168, 200, 208].entries()) bytes.writeInt32LE(value, lump + 16 + 4 * field);
    for (let i = 0; i < 128; i++) bytes[lump + 40 + i] = textures[name](i);
    if (palette) bytes.set([0, 1, ...palette], lump + 210);
    const entry = directory + 32 * index;
    for (const [field, value] of [lump, lumpBytes, lumpBytes].entries()) bytes.writeInt32LE(value, entry + 4 * field);
    bytes[entry + 12] = palette ? 0x43 : 0x44;
    bytes.write(name, entry + 16);
  }
  return new Uint8Array(bytes);
}
