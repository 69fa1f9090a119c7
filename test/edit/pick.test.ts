import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { editableFacesOf } from '../../engine/edit/faces.ts';
import { mergedTypesOf } from '../../engine/edit/json-schema.ts';
import { appendToList, pathAtOffset } from '../../engine/edit/json-text.ts';
import { listLevelObjects, objectPositionOf } from '../../engine/edit/level-objects.ts';
import { newEntryOf } from '../../engine/edit/new-objects.ts';
import { pickSource, pickSurface } from '../../engine/edit/pick.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { coordinatesOf } from '../../engine/math/basis.ts';
import { meanOf, polygonContains } from '../../engine/math/polygon.ts';
import { isOpenAt } from '../../engine/physics/open-space.ts';
import { editableOf, hallWith, rounded } from './editable.ts';

test.each(['courtyard', 'gallery', 'gallery-cells'])(
  'each surface of %s leads to a face with its mapping',
  async (name) => {
    const path = `levels/${name}.json`;
    const { world, document, library } = await loadLevel(path, { read: async (file) => readFileSync(file) });
    const objects = listLevelObjects({ json: document.json, source: { file: path, path: [] } }, library);
    expect(rounded(objects.filter(({ kind }) => kind === 'light').map(objectPositionOf))).toEqual(
      rounded(world.lights.map(({ at }) => at)),
    );
    for (const surface of world.surfaces.filter((_, index) => index % Math.ceil(world.surfaces.length / 60) === 0)) {
      const point = meanOf(surface.polygons[0]);
      const { object, face: index } = pickSurface(objects, surface, point, world.materials);
      const { basis, material, polygon, plane } = editableFacesOf(object, world.materials)[index];
      expect(material).toBe(world.materials[surface.material].name);
      expect([polygon, polygon.toReversed()].some((loop) => polygonContains(loop, plane.normal, point, 1e-3))).toBe(
        true,
      );
      for (const axis of [0, 1])
        expect(coordinatesOf(basis, point)[axis]).toBeCloseTo(coordinatesOf(surface.basis, point)[axis], 3);
    }
  },
);

test('the cursor picks a face by its entry, and of many copies the nearest', async () => {
  const text = hallWith(
    '{ "id": "b", "box": [[1, 1, 0], [2, 2, 1]], "material": "tile", "repeat": { "count": 3, "step": [2, 0, 0] } }',
  );
  const { objects, world } = await editableOf(text);
  const at = (word) =>
    pickSource(
      objects,
      { file: 'level.json', path: pathAtOffset(text, text.indexOf(word)) },
      '',
      [4, 0, 0],
      world.materials,
    );
  expect(editableFacesOf(at('"S"').object, world.materials)[at('"S"').face].name).toBe('bottom');
  expect(at('"op"').face).toBeNull();
  expect(objectPositionOf(at('"count"').object)).toEqual([3.5, 1.5, 0.5]);
  expect(at('"version"')).toBeNull();
});

test('a copy count past the limit, and a prefab that uses itself, end the list of objects', () => {
  const source = { file: 'level.json', path: [] };
  const prefabs = new Map([['a', { json: { brushes: [{ prefab: 'a' }] }, source }]]);
  const brushes = [{ prefab: 'a' }, { prefab: 'a', repeat: { count: 1e12 } }];
  expect(listLevelObjects({ json: { version: 1, brushes }, source }, { prefabs })).toHaveLength(33);
});

test('what is added to a wall snaps along it, faces away from it, and loads', async () => {
  const { level } = await editableOf(hallWith());
  const spot = { point: [8, 3.1, 0.05], normal: [-1, 0, 0], material: 'stone' };
  const added = (kind) => {
    const { list, json } = newEntryOf(kind, spot, 0.25, level);
    return editableOf(appendToList(hallWith(), list, json).text);
  };
  expect(isOpenAt((await added({ is: 'air' })).world, [9.5, 3, 2])).toBe(true);
  expect(isOpenAt((await added({ is: 'solid' })).world, [7.5, 3, 0.5])).toBe(false);
  expect((await added({ is: 'light' })).world.lights[0].at).toEqual([7.5, 3, 0]);
  const types = mergedTypesOf({});
  expect((await added({ is: 'entity', type: types.get('flame') })).world.entities[0]).toMatchObject({
    at: [8, 3, 0],
    yaw: 180,
  });
  for (const name of ['door', 'lift'])
    expect((await added({ is: 'entity', type: types.get(name) })).world.bodies).toHaveLength(1);
});
