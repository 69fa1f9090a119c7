// Tests the round trip: writing a level in the cell form and reading it back must produce the same level.
import { expect, test } from 'vitest';
import { formatJson } from '../../engine/formats/format-json.ts';
import { formatProblem } from '../../engine/io/problems.ts';
import { toCellForm } from '../../engine/level/write-level.ts';
import { coordinatesOf } from '../../engine/math/basis.ts';
import { areaOf } from '../../engine/math/polygon.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { mediumAt } from '../../engine/physics/open-space.ts';
import { castRay } from '../../engine/physics/raycast.ts';
import { detailFacetsOf } from '../../engine/world/find-cell.ts';
import { brushesWith } from '../support/brushes.ts';
import { loadOf } from '../support/worlds.ts';

const { air, solid, water } = brushesWith({ material: 'wall' });

const image = { width: 2, height: 1, pixels: Uint32Array.of(0xff102030, 0) };
const materials = {
  wall: { texture: 'a.png', cutout: false, sound: 'stone' },
  grate: { texture: 'a.png', cutout: true },
  water: { texture: 'a.png', cutout: false, opacity: 0.5, glow: 'a.png', frames: ['a.png'] },
};

async function roundTrip(level) {
  const { world, document, library, compilerInput, problems } = await loadOf(
    { materials, ...level },
    { 'a.png': image },
  );
  expect(problems.map(formatProblem)).toEqual([]);
  const json = toCellForm(
    { world, json: document.json, library, bodies: compilerInput.bodies },
    (path) => `moved/${path}`,
  );
  const again = await loadOf(formatJson(json), { 'moved/a.png': image });
  expect(again.problems.map(formatProblem)).toEqual([]);
  return { before: world, after: again.world, json };
}

/**
 * Returns total areas in square metres: of facets, grouped by material and backing, and of portals, grouped by the door
 * that closes them.
 */
function areasOf({ cells, surfaces, materials }) {
  const areas = {};
  for (const { name } of materials) for (const backing of ['solid', 'water', 'air']) areas[`${name} ${backing}`] = 0;
  const add = (key, polygon) => Object.assign(areas, { [key]: (areas[key] ?? 0) + areaOf(polygon) });
  for (const cell of cells) {
    for (const { door, polygon } of cell.portals) add(`portal ${door}`, polygon);
    for (const { surface, polygon } of [...cell.walls, ...detailFacetsOf(cell)]) {
      add(`${materials[surfaces[surface].material].name} ${surfaces[surface].backing}`, polygon);
    }
  }
  return areas;
}

const nearly = (areas) =>
  Object.fromEntries(Object.entries(areas).map(([key, area]) => [key, expect.closeTo(area, 2)]));
const plain = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, v) =>
      key === 'source' ? undefined : typeof v === 'number' ? Number(v.toFixed(7)) : v,
    ),
  );

test('settings, lights, entities, doors and water are kept, with prefabs resolved', async () => {
  const lamp = {
    lights: [{ id: 'glow', at: [0, 0, 2], color: '#fc8', direction: [1, 0, -1], angle: 40, flicker: 0.2, on: false }],
    entities: [{ type: 'flame', light: './glow' }],
  };
  const { before, after, json } = await roundTrip({
    name: 'Baths',
    properties: { par: 3 },
    ambient: '#123',
    sun: { yaw: 10, pitch: 40, skyLight: '#010203' },
    fog: { color: '#222', distance: 30 },
    sky: { clouds: 0.1 },
    prefabs: { lamp },
    brushes: [
      air([0, 0, 0], [6, 6, 4], { repeat: { count: 2, step: [7, 0, 0] } }),
      air([6, 2, 0], [7, 3, 2]),
      water([1, 1, -2], [5, 5, 0], { surfaces: { top: 'water' } }),
      solid([2, 2, -2], [3, 3, 1], { shape: 'cylinder', detail: true }),
      solid([8, 0, 0], [9, 1, 2], { material: 'grate', collides: false }),
      { prefab: 'lamp', at: [3, 5, 1], rotate: 30 },
    ],
    entities: [
      {
        type: 'door',
        at: [6.5, 2, 0],
        brushes: [solid([6.45, 2, 0], [6.55, 3, 2], { fit: true })],
      },
    ],
  });
  const settingOf = ({ name, materials, ambient, sun, fog, sky, lights, entities }) =>
    plain({ name, materials, ambient, sun, fog, sky, lights, entities });
  const doorOf = ({ bodies: [door], surfaces }) =>
    plain([door.entity, door.bounds, door.surfaces.map((index) => surfaces[index].basis)]);
  expect(settingOf(after)).toEqual(settingOf(before));
  expect(doorOf(after)).toEqual(doorOf(before));
  expect(areasOf(after)).toEqual(nearly(areasOf(before)));
  expect(areasOf(after)).toMatchObject(nearly({ 'portal 0': 4, 'water water': 16 - 3 * Math.tan(Math.PI / 12) }));
  expect(json.properties).toEqual({ par: 3 });
  const walls = json.cells.flatMap(({ surfaces }) => surfaces).filter(({ portal }) => !portal);
  expect(walls.some(({ hidden }) => hidden)).toBe(true);
  expect(walls.every(({ material, P, S, T }) => material && P && S && T)).toBe(true);
});

test('random stacks of turned shapes look the same along random rays', async () => {
  const random = seededRandom(8);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const point = () => [random() * 10, random() * 10, random() * 10];
  for (let round = 0; round < Number(process.env.STACKS ?? 12); round++) {
    const brushes = Array.from({ length: 9 }, () => {
      const low = point().map(Math.floor);
      const op = pick(['air', 'solid', 'solid', 'water']);
      return {
        op,
        box: [low, low.map((value) => value + pick([1, 2, 4]))],
        shape: pick(['box', 'box', 'wedge', 'arch', 'cylinder', 'cone', 'stairs']),
        steps: 3,
        rotate: pick([0, 0, 45, 0.01, point()]),
        detail: pick([true, false]),
        material: op === 'water' ? 'water' : pick(['wall', 'wall', 'wall', 'grate']),
      };
    });
    const { before, after } = await roundTrip({
      brushes: [air([0, 0, 0], [10, 10, 10]), ...brushes],
    });
    expect(areasOf(after)).toEqual(nearly(areasOf(before)));
    for (let ray = 0; ray < 40; ray++) {
      const [from, to] = [point(), point().map((value) => value * 9 - 40)];
      const [seen, seenAgain] = [before, after].map((world) => {
        const hit = mediumAt(world, from) === 'solid' ? null : castRay(world, from, to, 'sight');
        const { material, basis } = world.surfaces[hit?.surface] ?? {};
        return basis ? { material, distance: hit.distance, ...coordinatesOf(basis, hit.point) } : {};
      });
      expect(seenAgain).toEqual(nearly(seen));
    }
  }
});

test('a face that was cut into many loops is one surface again, but for a loop that has been repainted', async () => {
  const pier = solid([3, 3, 0], [6, 6, 4]);
  const { before, after, json } = await roundTrip({ brushes: [air([0, 0, 0], [9, 9, 4]), pier] });
  const floors = json.cells.flatMap(({ surfaces, vertices }) =>
    surfaces.filter(({ loop }) => loop.every((index) => vertices[index][2] === 0)),
  );
  expect(floors.length).toBeGreaterThan(2);
  expect([before.surfaces.length, after.surfaces.length]).toEqual([10, 10]);
  expect(areasOf(after)).toEqual(nearly(areasOf(before)));
  floors[0].material = 'grate';
  floors[1].S = [3, 1, 0];
  const edited = await loadOf(formatJson(json), { 'moved/a.png': image });
  expect(edited.world.surfaces).toHaveLength(12);
});
