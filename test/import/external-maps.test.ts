// Tests `misc_external_map`.
import { expect, test } from 'vitest';
import { findLevelPaths } from '../../engine/browser/loading/dropped-files.ts';
import { loadGameContent } from '../../engine/cli/vite/content.ts';
import { formatProblem } from '../../engine/io/problems.ts';
import { LoadSession } from '../../engine/load/session.ts';
import { filesOf } from '../support/worlds.ts';
import { hitOf, repeatError, TEXTURES, worldOfMap } from './looks.ts';
import { box, entity, lineOf, open, room } from './maps.ts';
import { asBrushDef, gridOf, patch } from './quake3.ts';
import { loadEverywhere, MAP, writeProject } from './sources.ts';

const BLOCK = box([0, 0, 0], [32, 16, 8], 'red', '5 7 30 0.5 2');
const prefab = (...brushes) => entity({ classname: 'worldspawn' }, ...brushes);
const external = (file, keys = {}) => entity({ classname: 'misc_external_map', _external_map: file, ...keys });
const including = (file, keys = {}) => room({ entities: [external(file, { origin: '32 0 32', ...keys })] });
const errorsOf = async (text, others) => (await open(text, { ...TEXTURES, ...others })).problems.map(formatProblem);

test.each([
  [{}, [1, 0, 1], [2, 0.5, 1.25]],
  [{ _external_map_angle: 90 }, [0.5, 0, 1], [1, 1, 1.25]],
  [{ _external_map_angles: '90 0 0' }, [1, 0, 0], [1.25, 0.5, 1]],
  [{ _external_map_angles: '0 90 90' }, [1, 0, 1], [1.25, 1, 1.5]],
  [{ _external_map_scale: 2 }, [1, 0, 1], [3, 1, 1.5]],
  [{ _external_map_scale: '-1 2 1', _external_map_angle: 90 }, [0, -1, 1], [1, 0, 1.25]],
])('with %o, the brushes reach from %o to %o', async (keys, min, max) => {
  const text = including('part.map', { _external_map_classname: 'func_wall', ...keys });
  const { bounds } = (await worldOfMap(text, { 'part.map': prefab(BLOCK) })).bodies[0];
  expect([bounds.min, bounds.max].flat().map((metres) => metres + 0)).toEqual([...min, ...max]);
});

test.each([
  ['a brush', BLOCK],
  ['a brushDef', asBrushDef(box([0, 0, 0], [32, 16, 8], 'red'), '( ( 0.01 0.02 0.3 ) ( -0.03 0.01 0.1 ) )')],
  [
    'a patch',
    patch(
      gridOf((u, v) => [32 * u, 16 * v, 8, 3 * u, v - u]),
      'red',
    ),
  ],
])('the texture of %s stays fixed to it', async (_, part) => {
  const alone = hitOf(await worldOfMap(room({ brushes: [part] })), [0.75, 0.125, 3], [0, 0, -1]);
  const keys = { origin: '7 13 32', _external_map_angle: 90, _external_map_scale: '2 -3 1' };
  const world = await worldOfMap(including('part.map', keys), { 'part.map': prefab(part) });
  // (24, 4) is scaled to (48, -12), turned to (12, 48), and moved to (19, 61).
  const placed = hitOf(world, [19 / 32, 61 / 32, 3], [0, 0, -1]);
  expect([placed.material.name, placed.distance]).toEqual(['red', 1.75]);
  expect(repeatError(placed.s, alone.s) + repeatError(placed.t, alone.t)).toBeLessThan(1e-4);
});

test('it becomes its class with its keys, takes the brushes of every entity, and nests', async () => {
  const files = {
    'parts/pair.map': prefab(BLOCK) + external('One', { origin: '0 32 0' }) + entity({ classname: 'light' }),
    'parts/one.map': prefab() + entity({ classname: 'func_group' }, BLOCK),
  };
  const keys = { _external_map_classname: 'func_door', angle: 90, lip: 16, mine: 'x' };
  const world = await worldOfMap(including('parts\\pair.map', keys), files);
  expect(world.entities[1]).toMatchObject({ type: 'door', fields: { slide: [0, 1, 0], mine: 'x' } });
  expect([world.bodies[0].bounds.max, world.lights]).toEqual([[2, 1.5, 1.25], []]);
});

test('a mistake inside one is reported in its own file', async () => {
  const flatBrush = box([0, 0, 0], [0.00001, 8, 8]);
  const broken = prefab(BLOCK.replace('( 0 0 0 )', '( 0 x 0 )'));
  expect(await errorsOf(including('a.map'), { 'a.map': broken })).toEqual([
    expect.stringMatching(/^a\.map:4:5: error/),
  ]);
  expect(await errorsOf(including('a.map'), { 'a.map': prefab(flatBrush) })).toEqual([
    expect.stringMatching(/^a\.map:3:1: warning: this brush has no volume/),
  ]);
});

test.each([
  [external('gone.map'), 'the external map "gone.map" is missing; put it at "gone.map"'],
  [external(''), 'names no file'],
  [external('test.map'), 'includes itself (test.map → test.map)'],
  [external('part.map', { _external_map_scale: '1 0 1' }), 'leaves no volume'],
])('%s is an error at the entity', async (bad, message) => {
  const text = room({ entities: [bad] });
  const { world, problems } = await open(text, { ...TEXTURES, 'part.map': prefab(BLOCK) });
  expect([world, problems]).toMatchObject([
    null,
    [{ line: lineOf(text, bad), message: expect.stringContaining(message) }],
  ]);
});

/** Returns files that each include the next `copies` times. */
function chainOf(length, copies, last) {
  const files = { [`${length}.map`]: last };
  for (let i = 0; i < length; i++) files[`${i}.map`] = prefab() + external(`${i + 1}.map`).repeat(copies);
  return files;
}

test.each([
  ['a cycle', chainOf(1, 1, external('0.map')), /^1\.map:1:1: error: .*\(0\.map → 1\.map → 0\.map\)/],
  ['a deep chain', chainOf(40, 1, prefab(BLOCK)), /within external maps: the limit is 32/],
  ['a billion brushes', chainOf(9, 10, prefab(BLOCK, BLOCK)), /too many brushes.*100,000/],
  ['a billion empty copies', chainOf(9, 10, prefab()), /too many copies of external maps/],
])('%s is refused before anything is expanded', async (_, files, message) => {
  expect(await errorsOf(including('0.map'), files)).toEqual([expect.stringMatching(message)]);
});

test('it opens from every kind of source, and is not taken for a level of its own', async () => {
  const contents = {
    [MAP]: including('levels/parts/block.map'),
    'levels/parts/block.map': prefab(BLOCK),
    ...Object.fromEntries(Object.entries(TEXTURES).map(([path, image]) => [`levels/${path}`, image])),
  };
  const { withIndexPage: _, ...sources } = await loadEverywhere(contents);
  for (const [name, { world, problems }] of Object.entries(sources)) {
    expect(problems, name).toEqual([]);
    expect(hitOf(world, [1.5, 0.25, 3], [0, 0, -1]).distance, name).toBe(1.75);
  }
  const dropped = new Map([MAP, 'levels/parts/block.map'].map((path) => [path, new Blob([contents[path]])]));
  expect(await findLevelPaths(dropped)).toEqual([MAP]);
});

test("a build does not read one from outside the game's folder", async () => {
  const root = await writeProject({ [`game/${MAP}`]: including('../../secret.map'), 'secret.map': prefab(BLOCK) });
  const { problems, files } = await loadGameContent(`${root}/game`, {});
  expect(problems).toMatchObject([
    { severity: 'error', message: expect.stringContaining("outside the game's folder") },
  ]);
  expect([...files.keys()]).toEqual([MAP]);
});

test('a change to one shows at the next load of a session', async () => {
  const session = new LoadSession(filesOf({ ...TEXTURES, 'a.map': including('b.map'), 'b.map': prefab(BLOCK) }));
  expect((await session.load('a.map')).files).toContain('b.map');
  session.fileChanged('b.map', prefab(box([0, 0, 0], [32, 16, 32])));
  expect(hitOf((await session.load('a.map')).world, [1.5, 0.25, 3], [0, 0, -1]).distance).toBe(1);
});
