import { expect, test } from 'vitest';
import { basisHandles, moveHandles, projectPointerOnHandle, sizeHandles } from '../../engine/edit/handles.ts';
import { rotateObject } from '../../engine/edit/transform-objects.ts';
import { boundsOf } from '../../engine/math/bounds.ts';
import { normalize } from '../../engine/math/vec3.ts';
import { editableOf, hallWith, rounded } from './editable.ts';

const named = (handles, name) => handles.find((handle) => handle.name === name);
const boundsOfBrush = ({ faces }) => rounded(boundsOf(faces.flatMap(({ polygon }) => polygon)));

/**
 * A block in a prefab. The prefab is rotated by 90°, so that its local +X is the world's +Y, and is repeated towards
 * the east.
 */
const NESTED = hallWith(
  '\n    { "id": "use", "prefab": "block", "rotate": 90, "at": [3, 1, 0], "repeat": { "count": 2, "step": [3, 0, 0] } },',
  `\n  "prefabs": { "block": {
    "brushes": [{ "id": "b", "box": [[0, 0, 0], [2, 1, 1]], "material": "stone" }],
    "lights": [{ "id": "lamp", "at": [1, 0, 2] }]
  } },`,
);

test('dragging S changes only its numbers', async () => {
  const text = hallWith();
  const { object, face, written } = await editableOf(text);
  const handle = named(basisHandles(object('hall'), face(object('hall'), 'bottom'), [4.1, 2.1, 0]), 'S');
  expect(rounded([handle.from, handle.at])).toEqual([
    [4, 2, 0],
    [5, 3, 0],
  ]);
  const after = written(object('hall'), handle.drag([0.04, 0.55, 0], 0.25).json);
  expect(after).toBe(text.replace('/* north */ 1,', '/* north */ 1.5,'));
  expect(written(object('hall'), handle.drag([0.1, -0.1, 0], 0.25).json)).toBe(text);
});

test('dragging P slides the image by as much, wherever its handle is shown', async () => {
  const { object, face, written } = await editableOf(hallWith());
  const handle = named(basisHandles(object('hall'), face(object('hall'), 'bottom'), [4, 2, 0]), 'P');
  expect(written(object('hall'), handle.drag([0.5, -0.25, 0], 0.25).json)).toBe(
    hallWith().replace('"P": [0, 0, 0]', '"P": [0.5, -0.25, 0]'),
  );
});

test('S cannot be dragged on to T', async () => {
  const { object, face } = await editableOf(hallWith());
  const handle = named(basisHandles(object('hall'), face(object('hall'), 'bottom'), [4, 2, 0]), 'S');
  expect(handle.drag([0, -2, 0], 0.25)).toBeNull();
});

test('a face with no entry gets one, pinned at the corner that is shown', async () => {
  const { object, face, written } = await editableOf(hallWith());
  const handle = named(basisHandles(object('hall'), face(object('hall'), 'east'), [8, 3.9, 2.2]), 'T');
  const entry = '"east": { "P": [8, 4, 2], "S": [0, -2, 0], "T": [0, 0, -1.5] }';
  expect(written(object('hall'), handle.drag([0, 0, 0.5], 0.25).json)).toBe(
    hallWith().replace('-1, 0] } }', `-1, 0] }, ${entry} }`),
  );
});

test("a drag turns the brush's fit off for that face alone, and keeps what `sides` gave it", async () => {
  const brush =
    '{ "id": "b", "box": [[1, 1, 0], [2, 4, 1]], "material": "stone", "fit": true, "surfaces": { "sides": "tile" } }';
  const { object, face, written } = await editableOf(hallWith(brush));
  const handle = named(basisHandles(object('b'), face(object('b'), 'east'), [2, 1, 1]), 'S');
  const after = await editableOf(written(object('b'), handle.drag([0, -1, 0], 0.25).json));
  expect(after.object('b').json.surfaces).toEqual({
    sides: 'tile',
    east: { material: 'tile', P: [2, 1, 1], S: [0, 2, 0], T: [0, 0, -1], fit: false },
  });
});

test('a basis in a turned, repeated prefab is written in its own space, and lands under the pointer', async () => {
  const { object, face, written } = await editableOf(NESTED);
  const second = object('b', 1);
  const handle = named(basisHandles(second, face(second, 'top'), [6, 1, 1]), 'S');
  const after = await editableOf(written(second, handle.drag([0.5, 1, 0], 0.25).json));
  expect(after.object('b').json.surfaces.top.S).toEqual([3, -0.5, 0]);
  const top = after.brush('use.2/b').faces.find(({ plane }) => plane.normal[2] > 0.9);
  expect(rounded([top.basis.P, top.basis.S])).toEqual([
    [6, 1, 1],
    [0.5, 3, 0],
  ]);
});

test('what is in a prefab moves the way that it is dragged', async () => {
  const { object, written } = await editableOf(NESTED);
  const north = (id) =>
    written(object(id, 1), named(moveHandles(object(id, 1), [0, 0, 0], 1), 'xy').drag([0, 0.52, 0], 0.25).json);
  expect(north('b')).toBe(NESTED.replace('[[0, 0, 0], [2, 1, 1]]', '[[0.5, 0, 0], [2.5, 1, 1]]'));
  expect(rounded((await editableOf(north('lamp'))).world.lights.map(({ at }) => at))).toEqual([
    [3, 2.5, 2],
    [6, 2.5, 2],
  ]);
  expect(north('use')).toBe(NESTED.replace('[3, 1, 0]', '[3, 1.5, 0]'));
});

test('a moved box takes its written images and its pivot along', async () => {
  const brush =
    '{ "id": "b", "box": [[1, 1, 0], [3, 2, 1]], "rotate": 90, "pivot": [1, 1, 0], "material": "stone", "surfaces": { "top": { "P": [1, 1, 1] } } }';
  const { object, written } = await editableOf(hallWith(brush));
  const after = await editableOf(
    written(object('b'), named(moveHandles(object('b'), [0, 0, 0], 1), 'x').drag([2, 0, 0], 1).json),
  );
  expect(boundsOfBrush(after.brush('b'))).toEqual({ min: [2, 1, 0], max: [3, 3, 1] });
  expect(after.object('b').json.surfaces.top.P).toEqual([3, 1, 1]);
});

test('a door moves with its hinge and its leaf', async () => {
  const door = (x) =>
    `"entities": [{ "type": "door", "id": "d", "at": [${x}, 1, 0], "brushes": [{ "box": [[${x}, 1, 0], [${x}.1, 2, 2]], "material": "tile" }] }],`;
  const { object, written } = await editableOf(hallWith('', door(2)));
  expect(written(object('d'), named(moveHandles(object('d'), [0, 0, 0], 1), 'x').drag([1, 0, 0], 1).json)).toBe(
    hallWith('', door(3)),
  );
});

test('resizing changes one number, whichever corner comes first, and stops short of the other side', async () => {
  const text = hallWith('{ "id": "b", "box": [[3, 1, 0], [1.1, 2, 1]], "material": "stone" }');
  const { object, written } = await editableOf(text);
  const west = named(sizeHandles(object('b'), [0, 0, 0]), 'west');
  expect(written(object('b'), west.drag([-0.5, 0, 0], 0.25).json)).toBe(text.replace('[1.1,', '[0.5,'));
  expect(written(object('b'), west.drag([9, 0, 0], 0.25).json)).toBe(text.replace('[1.1,', '[2.75,'));
});

test('the far side of a turned box stays where it is as it is resized', async () => {
  const { object, written } = await editableOf(
    hallWith('{ "id": "b", "box": [[2, 2, 0], [4, 3, 1]], "rotate": 90, "material": "stone" }'),
  );
  const after = await editableOf(
    written(object('b'), named(sizeHandles(object('b'), [0, 0, 0]), 'east').drag([0, 1, 0], 0.25).json),
  );
  expect(boundsOfBrush(after.brush('b'))).toEqual({ min: [2.5, 1.5, 0], max: [3.5, 4.5, 1] });
});

test('a turn keeps the angle within a half turn, and takes `rotate` away at nought', async () => {
  const { object, written } = await editableOf(NESTED);
  expect(rotateObject(object('use'), 105).rotate).toBe(-165);
  expect(written(object('use'), rotateObject(object('use'), -90))).toBe(NESTED.replace(' "rotate": 90,', ''));
  expect(rotateObject(object('lamp'), 15)).toBeNull();
});

test('the pointer is found on a line and on a plane, but not edge-on or behind the eye', () => {
  const aim = { from: [0, 0, 2], along: normalize([4, 1, -2]) };
  expect(rounded(projectPointerOnHandle({ at: [9, 9, 0], constraint: 'plane', direction: [0, 0, 1] }, aim))).toEqual([
    4, 1, 0,
  ]);
  expect(rounded(projectPointerOnHandle({ at: [4, -3, 0], constraint: 'line', direction: [0, 1, 0] }, aim))).toEqual([
    4, 1, 0,
  ]);
  expect(projectPointerOnHandle({ at: [0, 0, 3], constraint: 'plane', direction: [0, 0, 1] }, aim)).toBeNull();
  expect(projectPointerOnHandle({ at: [1, 0, 0], constraint: 'line', direction: aim.along }, aim)).toBeNull();
});
