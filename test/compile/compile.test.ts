import { expect, it } from 'vitest';
import { signedDistance } from '../../engine/math/plane.ts';
import { areaOf } from '../../engine/math/polygon.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import type { Vec3 } from '../../engine/math/vec3.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { cellAt } from '../../engine/world/find-cell.ts';
import { brushesWith } from '../support/brushes.ts';
import { type Box, boxOf, compare, house, isOpen, poseOf, UPRIGHT, worldOfBoxes } from '../support/march.ts';
import { worldOf } from '../support/worlds.ts';

const { air, water } = brushesWith({ material: 'm' });

/** Returns random boxes on a coarse grid, so that many of them share planes, edges and corners. */
function randomStack(random: () => number): Box[] {
  const whole = (below: number) => Math.floor(random() * below);
  return Array.from({ length: 14 }, (_, index) => {
    const op = index < 2 || random() < 0.5 ? 'air' : 'solid';
    const min = [whole(5), whole(5), whole(4)] as Vec3;
    const max = min.map((low) => low + 1 + whole(op === 'air' ? 5 : 3)) as Vec3;
    return { ...boxOf(op, min, max, random), detail: [undefined, true, false][whole(3)] };
  });
}

it('turns random lists of air and solid brushes into what a ray march sees, upright or tilted', async () => {
  const renderer = await createRenderer();
  renderer.resize(48, 32);
  renderer.settings.mode = 'albedo';
  let views = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const boxes = randomStack(random);
    const pose = seed % 3 ? UPRIGHT : poseOf(random() * 360, random() * 60, [300, -200, 50]);
    renderer.setWorld(await worldOfBoxes(boxes, pose), null);
    const eyes = Array.from({ length: 60 }, (): Vec3 => [random() * 9, random() * 9, random() * 8]);
    for (const eye of eyes.filter((point) => isOpen(boxes, point)).slice(0, 4)) {
      const { texels, depths, undrawn } = compare(
        renderer,
        boxes,
        { eye, yaw: random() * 360, pitch: random() * 120 - 60, fov: 110 },
        pose,
        3,
      );
      expect({ seed, undrawn, isRight: Math.min(texels, depths) >= 0.99 }).toEqual({ seed, undrawn: 0, isRight: true });
      views++;
    }
  }
  expect(views).toBeGreaterThan(200);
});

it('makes convex cells whose portals lead both ways', async () => {
  for (let seed = 100; seed < 115; seed++) {
    const { cells } = await worldOfBoxes(randomStack(seededRandom(seed)));
    const opening = (from: number, to: number) =>
      cells[from].portals.filter((portal) => portal.to === to).reduce((sum, { polygon }) => sum + areaOf(polygon), 0);
    cells.forEach(({ hull, portals }, index) => {
      const corners = hull.flatMap(({ polygon }) => polygon);
      expect(
        Math.max(...hull.flatMap(({ plane }) => corners.map((corner) => signedDistance(plane, corner)))),
      ).toBeLessThan(1e-9);
      for (const { to } of portals) expect(opening(to, index)).toBeCloseTo(opening(index, to), 9);
    });
  }
});

it('gives each room one cell, and its floor the area that is left around the pillar', async () => {
  const world = await worldOfBoxes(house(seededRandom(1)));
  expect(world.cells).toHaveLength(3);
  const { walls } = world.cells[cellAt(world, [1, 1, 1])];
  const floor = walls.filter(({ surface }) => world.surfaces[surface].plane.normal[2] === 1);
  expect(floor.reduce((sum, { polygon }) => sum + areaOf(polygon), 0)).toBeCloseTo(8 * 6 - 0.6 * 0.6, 9);
});

it('does not let detail multiply cells', async () => {
  const brushes = [
    air([0, 0, 0], [40, 40, 5]),
    {
      shape: 'cylinder',
      box: [
        [1, 1, 0],
        [2, 2, 5],
      ],
      material: 'm',
      repeat: [
        { count: 12, step: [3, 0, 0] },
        { count: 12, step: [0, 3, 0] },
      ],
    },
  ];
  expect((await worldOf({ materials: { m: { sky: true } }, brushes })).cells).toHaveLength(1);
});

it('puts water in cells of its own, under a top that faces the air', async () => {
  const brushes = [air([0, 0, 0], [6, 6, 4]), water([0, 0, 0], [6, 6, 1])];
  const world = await worldOf({ materials: { m: { sky: true } }, brushes });
  expect([0.5, 1.5].map((z) => world.cells[cellAt(world, [3, 3, z])].medium)).toEqual(['water', 'air']);
  const tops = world.surfaces.filter(({ backing }) => backing === 'water');
  expect(tops.map(({ plane, polygons }) => [plane.normal[2], plane.distance, areaOf(polygons[0])])).toEqual([
    [1, 1, 36],
  ]);
});
