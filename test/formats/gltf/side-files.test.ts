import { expect, test } from 'vitest';
import { droppedFileSource } from '../../../engine/browser/loading/dropped-files.ts';
import { readMesh } from '../../../engine/index.ts';
import { projectFolderOf } from '../../../engine/level/models.ts';
import { loadLevel } from '../../../engine/load/load-level.ts';
import { LoadSession } from '../../../engine/load/session.ts';
import { packRgba } from '../../../engine/world/texture.ts';
import { air } from '../../support/brushes.ts';
import { GREEN, pngOf, QUARTERS, RED, squareModel } from '../../support/gltf.ts';
import { filesOf } from '../../support/worlds.ts';

const LEVEL = 'game/levels/room.json';
const MODEL = 'game/assets/models/sign.gltf';

/** Returns the files of a game whose one model has these URIs. Its side files are `sign.bin` and `Textures/map.png`. */
function gameFiles(imageUri = 'Textures/map.png', bufferUri = 'sign.bin') {
  const model = squareModel();
  model.json.images[0].uri = imageUri;
  model.json.buffers[0].uri = bufferUri;
  const entities = [
    { type: 'player', at: [1, 1, 0] },
    { type: 'prop', model: '../assets/models/sign.gltf', at: [3, 1, 0] },
  ];
  return {
    [LEVEL]: {
      version: 1,
      materials: { wall: { sky: true } },
      brushes: [{ ...air([0, 0, 0], [6, 6, 3]), material: 'wall' }],
      entities,
    },
    [MODEL]: model.finish(),
    'game/assets/models/sign.bin': model.bytes(),
    'game/assets/models/Textures/map.png': QUARTERS,
  };
}

const firstTexelOf = ({ world }) => Object.values(world.meshes)[0].parts[0].texture.pixels[0];

test.each([
  ['Textures/map.png', 'assets/models/Textures/map.png'],
  ['./textures\\MAP.png', 'assets/models/Textures/map.png'],
  ['my%20m%C3%A4p.png', 'assets/models/my mäp.png'],
  ['100% #1.png', 'assets/models/100% #1.png'],
  ['a%20b.png', 'assets/models/a%20b.png'],
  ['__atlas.png', 'assets/models/__atlas.png'],
  ['../../shared/map.png', 'shared/map.png'],
])('the URI %s is the file %s', async (uri, path) => {
  const loaded = await loadLevel(LEVEL, filesOf({ ...gameFiles(uri), [`game/${path}`]: QUARTERS }));
  expect([loaded.problems, firstTexelOf(loaded)]).toEqual([[], packRgba(...RED)]);
});

test.each([
  'http://127.0.0.1:9/map.png',
  '//127.0.0.1/map.png',
  '\\\\server\\map.png',
  'file:///private/map.png',
  '/private/map.png',
  '%2Fprivate/map.png',
  'C:\\private\\map.png',
  '../../../private/map.png',
  '%2e%2e/%2E%2E/..%2Fprivate/map.png',
  '../../../game-private/map.png',
])('%s is refused, and is not read', async (uri) => {
  for (const contents of [gameFiles(uri), gameFiles(undefined, uri)]) {
    const { world, problems, files } = await loadLevel(LEVEL, filesOf(contents));
    expect([world, problems]).toMatchObject([
      null,
      [{ file: LEVEL, message: expect.stringContaining('not a relative path inside the project') }],
    ]);
    expect(files.filter((path) => !Object.hasOwn(contents, path))).toEqual([]);
  }
});

test.each([
  ['levels/a.json', 'assets/m.glb', '.'],
  ['levels/act1/a.json', 'levels/m.glb', '.'],
  ['/home/game/levels/a.json', '/home/game/assets/m.glb', '/home/game'],
  ['/home/game/a.json', '/home/game/models/m.glb', '/home/game'],
  ['/home/game/maps/a.json', '/home/game/models/m.glb', '/home/game'],
  ['/home/game/a.json', '/mnt/downloads/m.glb', '/mnt/downloads'],
  ['a.json', '../assets/m.glb', '..'],
  ['../game/levels/a.json', '../game/assets/m.glb', '../game'],
])('the project of %s and %s is %s', (level, model, folder) => {
  expect(projectFolderOf(level, model)).toBe(folder);
});

test.each([
  ['sign.bin', undefined, 'its file "sign.bin" is missing; put it at "game/assets/models/sign.bin"'],
  ['sign.bin', new Uint8Array(7), 'its file "game/assets/models/sign.bin" has 7 bytes, and the model needs 120'],
  ['Textures/map.png', undefined, 'its file "Textures/map.png" is missing'],
  [
    'Textures/map.png',
    QUARTERS.subarray(0, 40),
    'its image "game/assets/models/Textures/map.png" cannot be used: the PNG',
  ],
])('a missing or damaged %s gives an error at the entity’s model', async (name, bytes, message) => {
  const { [`game/assets/models/${name}`]: _, ...contents } = gameFiles();
  if (bytes) contents[`game/assets/models/${name}`] = bytes;
  const { problems } = await loadLevel(LEVEL, filesOf(contents));
  const line =
    JSON.stringify(contents[LEVEL], null, 1)
      .split('\n')
      .findIndex((text) => text.includes('"model"')) + 1;
  expect(problems).toMatchObject([{ severity: 'error', file: LEVEL, line, message: expect.stringContaining(message) }]);
});

test('a changed side file is read again, and a cached model still lists its side files', async () => {
  const contents = gameFiles();
  const image = 'game/assets/models/Textures/map.png';
  const session = new LoadSession(filesOf(contents));
  await session.load(LEVEL);
  expect((await session.load(LEVEL)).files).toEqual(expect.arrayContaining([image, 'game/assets/models/sign.bin']));
  contents[image] = pngOf([GREEN]);
  session.fileChanged(image);
  expect(firstTexelOf(await session.load(LEVEL))).toBe(packRgba(...GREEN));
});

test('dropped files are found with their folders or without', async () => {
  const source = filesOf(gameFiles());
  for (const nameOf of [(path) => path, (path) => path.split('/').at(-1)]) {
    const blobs = Object.keys(gameFiles()).map(async (path) => [nameOf(path), new Blob([await source.read(path)])]);
    const loaded = await loadLevel(nameOf(LEVEL), droppedFileSource(new Map(await Promise.all(blobs))));
    expect([loaded.problems, firstTexelOf(loaded)]).toEqual([[], packRgba(...RED)]);
  }
});

test('readMesh reads side files from the source that it is given', async () => {
  const files = filesOf(gameFiles());
  const mesh = await readMesh(await files.read(MODEL), MODEL, files);
  expect(mesh.parts[0].texture.pixels[1]).toBe(packRgba(...GREEN));
});
