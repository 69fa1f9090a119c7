// Tests the CLI by running it as a user would.
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { encodePng } from '../../engine/cli/write-png.ts';
import { decodePng } from '../../engine/formats/png.ts';
import { BIN, buildNode } from '../../scripts/build-node.mjs';

const TWO_ROOMS = resolve('levels/two-rooms.json');
const folder = mkdtempSync(join(tmpdir(), 'gloam-cli-'));
const write = (name, content) => writeFileSync(join(folder, name), content);
const read = (name) => readFileSync(join(folder, name));
const gloam = (...args) => spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: 'utf8' });

/** Draws a small frame, which must succeed. */
function picture(level, ...args) {
  expect(gloam('render', level, '-o', 'frame.png', '--size=96x54', ...args)).toMatchObject({ status: 0, stdout: '' });
  return decodePng(read('frame.png'));
}

const ROOM = JSON.stringify({
  version: 1,
  materials: { red: { texture: 'red.png' }, blue: { texture: 'blue.png' } },
  brushes: [
    {
      op: 'air',
      box: [
        [-4, -4, 0],
        [4, 4, 3],
      ],
      material: 'red',
      surfaces: { south: 'blue' },
    },
  ],
  lights: [{ at: [0, 0, 2], radius: 6 }],
  entities: [
    { type: 'player', at: [0, 0, 0] },
    {
      type: 'screen',
      brushes: [
        {
          box: [
            [2, -1, 0],
            [3, 1, 3],
          ],
          material: 'blue',
        },
      ],
    },
  ],
});
const [RED, BLUE] = [0xff0000c8, 0xffc80000];
const middleOf = ({ pixels }) => pixels[27 * 96 + 48];

beforeAll(async () => {
  await buildNode();
  write('room.json', ROOM);
  write('red.png', encodePng({ width: 1, height: 1, pixels: Uint32Array.of(RED) }));
  write('blue.png', encodePng({ width: 1, height: 1, pixels: Uint32Array.of(BLUE) }));
});
afterAll(() => rmSync(folder, { recursive: true }));

test('help goes to standard output', () => {
  expect(gloam('--help')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/check.*compile.*probe/s),
  });
  expect(gloam('render', '-h')).toMatchObject({ status: 0, stdout: expect.stringContaining('--eye X,Y,Z') });
});

test.each([
  ['', /a command is missing/],
  ['chek room.json', /unknown command "chek"; did you mean "check"/],
  ['check', /LEVEL is missing/],
  ['check room.json --texture x', /did you mean "--textures"/],
  ['compile room.json', /-o OUT.json is missing/],
  ['render room.json -o --yaw 3', /-o needs a value/],
  ['render room.json -o a.png --eye 1,2', /--eye must be three numbers/],
  ['render room.json -o a.png --size 9000x10', /limit on frame size, 8192/],
  ['render room.json -o a.png --overlay x', /--overlay must be one of gradients/],
])('"gloam %s" is bad usage', (line, message) => {
  expect(gloam(...line.split(' ').filter(Boolean))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('check counts a sound level', () => {
  expect(gloam('check', TWO_ROOMS)).toMatchObject({
    status: 0,
    stderr: '',
    stdout: `${TWO_ROOMS}: 2 cells, 1 portal, 11 surfaces\n`,
  });
});

test('bad input is status 1 and located lines, and leaves an earlier output whole', () => {
  write('bad.json', ROOM.replace('"south":"blue"', '\n"south":"bleu",\n"nroth":"red"'));
  write('kept.json', 'as it was');
  expect(gloam('compile', 'bad.json', '-o', 'kept.json')).toMatchObject({
    status: 1,
    stderr:
      'bad.json:2:1: error: unknown material "bleu"; did you mean "blue"?\nbad.json:3:1: error: unknown field "nroth"; did you mean "north"?\n',
  });
  expect(String(read('kept.json'))).toBe('as it was');
});

test('a file past the limit is refused unread', () => {
  write('huge.json', '');
  truncateSync(join(folder, 'huge.json'), 257 * 2 ** 20);
  expect(gloam('check', 'huge.json')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^huge.json:1:1: error: .*256 MB\n$/),
  });
});

test('no output replaces an input, under any name', () => {
  const red = read('red.png');
  linkSync(join(folder, 'room.json'), join(folder, 'alias.json'));
  expect(gloam('compile', 'room.json', '-o', 'alias.json').status).toBe(2);
  expect(gloam('render', 'room.json', '-o', './red.png', '--size', '8x8').status).toBe(2);
  expect([String(read('room.json')), read('red.png')]).toEqual([ROOM, red]);
});

test('an output that is written again keeps its permissions', () => {
  write('private.json', '');
  chmodSync(join(folder, 'private.json'), 0o600);
  const { mode } = statSync(join(folder, 'private.json'));
  expect(gloam('compile', 'room.json', '-o', 'private.json').status).toBe(0);
  expect(String(read('private.json'))).toContain('"cells"');
  expect(statSync(join(folder, 'private.json')).mode).toBe(mode);
});

test('an output that cannot be written is one line, and leaves no temporary file', () => {
  const { status, stderr } = gloam('compile', 'room.json', '-o', 'red.png/out.json');
  expect([status, stderr]).toEqual([
    1,
    'gloam: error: cannot write red.png/out.json: a part of its path is a file, not a folder\n',
  ]);
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test("render shows the player's view with light and entities, unless told otherwise", () => {
  const lit = middleOf(picture('room.json'));
  expect([lit & 0xffff, (lit & 0xff0000) > 0, lit === BLUE]).toEqual([0, true, false]);
  expect(middleOf(picture('room.json', '--overlay', 'albedo', '--no-entities'))).toBe(RED);
  expect(
    middleOf(picture('room.json', '--eye', '-1,-2,1', '--yaw', '-90', '--light', 'none', '--kernel', 'plain')),
  ).toBe(BLUE);
});

test('probe gives what a hand calculation does', () => {
  write(
    'views.json',
    JSON.stringify([
      {
        eye: [1, 3, 2],
        yaw: 0,
        pitch: -90,
        fov: 90,
        size: [5, 5],
        pixels: [
          [2, 2],
          [4, 2],
          [5, 0],
        ],
        note: 1,
      },
    ]),
  );
  const { status, stdout, stderr } = gloam('probe', TWO_ROOMS, '--views', 'views.json');
  const floorAt = (x, y) => ({
    material: 'tile',
    distance: expect.closeTo(Math.hypot(x - 1, y - 3, 2), 3),
    s: expect.closeTo((x + y) / 2, 3),
    t: expect.closeTo((x - y) / 2, 3),
    textureSize: [expect.any(Number), expect.any(Number)],
  });
  expect([status, JSON.parse(stdout)]).toEqual([0, [[floorAt(1, 3), floorAt(1, 1.4), null]]]);
  expect(stderr).toMatch(/^views.json:1:\d+: warning: this pixel is outside/);
  write('views.json', '[\n{ "eye": [1, 3], "size": [5, 5], "pixels": [] }]');
  expect(gloam('probe', TWO_ROOMS, '--views=views.json')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^views.json:2:3: error: "eye" must be/),
  });
});

test('a level compiled into another folder draws the same', () => {
  expect(gloam('compile', 'room.json', '-o', 'deep/down/room.json').status).toBe(0);
  expect(picture('deep/down/room.json', '--yaw=-30')).toEqual(picture('room.json', '--yaw=-30'));
});

test('a compiled .map has its textures beside it', () => {
  const slab = ([x, y, z], [X, Y, Z]) =>
    [
      `${x} 0 0 ) ( ${x} 1 0 ) ( ${x} 0 1`,
      `${X} 0 0 ) ( ${X} 0 1 ) ( ${X} 1 0`,
      `0 ${y} 0 ) ( 0 ${y} 1 ) ( 1 ${y} 0`,
      `0 ${Y} 0 ) ( 1 ${Y} 0 ) ( 0 ${Y} 1`,
      `0 0 ${z} ) ( 1 0 ${z} ) ( 0 1 ${z}`,
      `0 0 ${Z} ) ( 0 1 ${Z} ) ( 1 0 ${Z}`,
    ]
      .map((points) => `( ${points} ) RED 0 0 0 1 1\n`)
      .join('');
  const player = '{\n"classname" "info_player_start"\n"origin" "0 0 24"\n}\n';
  write('PLATE.MAP', `{\n"classname" "worldspawn"\n{\n${slab([-64, -64, -16], [64, 64, 0])}}\n}\n${player}`);
  mkdirSync(join(folder, 'art'));
  write('art/red.png', read('red.png'));
  expect(gloam('compile', 'PLATE.MAP', '--textures', 'art', '-o', 'out/plate.json').status).toBe(0);
  rmSync(join(folder, 'art'), { recursive: true });
  expect(existsSync(join(folder, 'out/plate-textures/red.png'))).toBe(true);
  expect(middleOf(picture('out/plate.json', '--pitch', '-80', '--overlay', 'albedo'))).toBe(RED);
});
