import { describe, expect, it } from 'vitest';
import { identity, rotation } from '../../engine/math/mat4.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import type { Vec3 } from '../../engine/math/vec3.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { emptyScene } from '../../engine/scene/scene.ts';
import { cellAt } from '../../engine/world/find-cell.ts';
import { brushesWith } from '../support/brushes.ts';
import { boxCell } from '../support/cell-levels.ts';
import { boxOf, compare, house, place, poseOf, worldOfBoxes } from '../support/march.ts';
import { flat, numbered } from '../support/objects.ts';
import { worldOf } from '../support/worlds.ts';

const { air, solid } = brushesWith({ material: 'm' });

const random = seededRandom(2);
const anyWay = (eye: Vec3) => ({ eye, yaw: random() * 360, pitch: random() * 170 - 85, fov: 60 + random() * 70 });

describe.each(['simd', 'plain'] as const)('the portal walk, on the %s kernel', (kernel) => {
  it("ends and draws every pixel in a ring of cells, with the eye on a portal's plane, edge or corner", async () => {
    const ring = [
      boxOf('air', [0, 0, 0], [12, 12, 6], random),
      { ...boxOf('solid', [4, 4, 0], [8, 8, 3], random), detail: false },
    ];
    const world = await worldOfBoxes(ring);
    const renderer = await createRenderer({ kernel });
    renderer.setWorld(world, null);
    renderer.resize(41, 31);
    renderer.settings.mode = 'albedo';
    expect(world.cells.length).toBeGreaterThan(4);
    for (const x of [2, 4, 8]) {
      for (const eye of [
        [x, 2, 3],
        [x, 2, 1],
        [2, 4, 3],
        [x, 4, 4],
        [x, 4 - 1e-4, 3 + 1e-4],
      ] as Vec3[]) {
        for (const view of [anyWay(eye), { eye, yaw: 90, pitch: 0, fov: 90 }, { eye, yaw: 0, pitch: 90, fov: 90 }]) {
          expect(renderer.draw(view).stats.undrawn).toBe(0);
          const { cells, layers } = renderer.anatomy();
          expect(new Set(cells.map(({ cell }) => cell)).size).toBe(cells.length);
          expect(layers.every((count) => count === 1)).toBe(true);
        }
        expect(compare(renderer, ring, anyWay(eye)).depths).toBeGreaterThan(0.99);
      }
    }
  });

  it('leaves no gap where one long edge meets two short ones', async () => {
    const cell = boxCell('room', [0, 0, 0], [7, 5, 3]);
    cell.vertices.push([2.3, 0, 0], [4.1, 5, 0]);
    cell.surfaces.splice(0, 1, { loop: [0, 8, 9, 2], material: 'm' }, { loop: [8, 1, 3, 9], material: 'm' });
    const pose = poseOf(21, 13, [100, 50, 20]);
    cell.vertices = cell.vertices.map((vertex) => place(pose, vertex as Vec3));
    const renderer = await createRenderer({ kernel });
    renderer.setWorld(
      await worldOf({ materials: { m: { texture: 'm.png' } }, cells: [cell] }, { 'm.png': flat(9, 9, 9) }),
      null,
    );
    renderer.resize(161, 99);
    for (let attempt = 0; attempt < 300; attempt++) {
      const { stats, pixels } = renderer.draw(
        anyWay(place(pose, [0.01 + random() * 6.98, 0.01 + random() * 4.98, 0.01 + random() * 2.98])),
      );
      expect(stats.undrawn).toBe(0);
      expect(pixels.every((pixel) => pixel === 0xff090909)).toBe(true);
    }
  });
});

it('does not visit a room that no portal shows', async () => {
  const world = await worldOfBoxes(house(random));
  const renderer = await createRenderer();
  renderer.setWorld(world, null);
  expect(renderer.draw({ eye: [1, 3, 1.6], yaw: 0, pitch: 0, fov: 90 }).stats.cells).toBe(3);
  expect(renderer.draw({ eye: [1, 3, 1.6], yaw: 180, pitch: 0, fov: 90 }).stats.cells).toBe(1);
  // From the corner, the passage is visible but its far end is not.
  expect(renderer.draw({ eye: [7, 0.3, 1.6], yaw: 45, pitch: 0, fov: 90 }).stats.cells).toBe(2);
});

it('sorts written cells that wind around each other, so that no plane separates them', async () => {
  const spans = [
    [0, 0, 4, 2],
    [4, 0, 6, 4],
    [2, 4, 6, 6],
    [0, 2, 2, 6],
  ];
  const cells = spans.map(([x0, y0, x1, y1], i) => boxCell(`arm-${i}`, [x0, y0, 0], [x1, y1, 3]));
  const world = await worldOf({ materials: { m: { texture: 'm.png' } }, cells }, { 'm.png': flat(9, 9, 9) });
  const renderer = await createRenderer();
  renderer.setWorld(world, null);
  renderer.resize(40, 30);
  for (const [x0, y0, x1, y1] of spans) {
    for (let turn = 0; turn < 8; turn++) {
      const view = anyWay([x0 + 0.2 + random() * (x1 - x0 - 0.4), y0 + 0.2 + random() * (y1 - y0 - 0.4), 1]);
      const { undrawn, depths } = compare(renderer, [boxOf('air', [x0, y0, 0], [x1, y1, 3], random)], view);
      expect(undrawn).toBe(0);
      expect(depths).toBeGreaterThan(0.99);
    }
  }
});

it('draws a polygon with hundreds of corners', async () => {
  const brushes = [
    {
      op: 'air',
      shape: 'cylinder',
      sides: 200,
      box: [
        [-5, -5, 0],
        [5, 5, 3],
      ],
      material: 'm',
    },
  ];
  const renderer = await createRenderer();
  renderer.setWorld(
    await worldOf({ materials: { m: { texture: 'm.png' } }, brushes }, { 'm.png': flat(9, 9, 9) }),
    null,
  );
  expect(renderer.draw({ eye: [0, 0, 2], yaw: 0, pitch: -90, fov: 160 }).stats.undrawn).toBe(0);
  expect(renderer.probe(320, 180)?.distance).toBeCloseTo(2, 2);
});

describe('a door', () => {
  const level = {
    materials: { m: { texture: 'm.png' }, oak: { texture: 'oak.png' } },
    brushes: [air([0, 0, 0], [6, 6, 3]), air([6, 2, 0], [7, 4, 2.5]), air([7, 0, 0], [12, 6, 3])],
    entities: [
      {
        type: 'door',
        at: [6.5, 2, 0],
        brushes: [solid([6.45, 2, 0], [6.55, 4, 2.5], { material: 'oak' })],
      },
    ],
  };
  const files = { 'm.png': flat(9, 9, 9), 'oak.png': numbered(32, 32) };
  const view = { eye: [2, 3, 1.5] as Vec3, yaw: 0, pitch: 0, fov: 90 };

  it('takes the cells behind it out of the walk while it is shut', async () => {
    const world = await worldOf(level, files);
    const renderer = await createRenderer();
    renderer.setWorld(world, null);
    const reaches = (shut: boolean) => {
      const matrix = shut ? identity() : rotation([0, 0, 1], -80, [6.5, 2, 0]);
      const { pixels } = renderer.draw(view, { ...emptyScene(), bodies: [{ matrix, shut }] });
      expect(pixels.includes(0xff000000)).toBe(false);
      return renderer.anatomy().cells.some(({ cell }) => cell === cellAt(world, [10, 3, 1]));
    };
    expect(reaches(true)).toBe(false);
    expect(renderer.probe(320, 180)).toMatchObject({ material: 'oak', distance: expect.closeTo(4.45, 3) });
    expect(reaches(false)).toBe(true);
  });

  it.each(['simd', 'plain'] as const)('is brightened by its glow on the %s kernel', async (kernel) => {
    const renderer = await createRenderer({ kernel });
    renderer.setWorld(await worldOf(level, { ...files, 'oak.png': flat(100, 60, 20) }), null);
    const { pixels } = renderer.draw(view, {
      ...emptyScene(),
      bodies: [{ matrix: identity(), shut: true, glow: 0.5 }],
    });
    expect([0, 8, 16].map((shift) => (pixels[180 * 640 + 320] >> shift) & 255)).toEqual([150, 90, 30]);
  });

  it('keeps its texture locked as it swings', async () => {
    const renderer = await createRenderer();
    renderer.setWorld(await worldOf(level, files), null);
    // The eye rotates around the hinge with the door, so the pixel always shows the same point of the door.
    const [shut, ajar] = [0, 25].map((angle) => {
      const eye = place(poseOf(angle, 0, [6.5, 2, 0]), [-3, 1.2, 1.5]);
      renderer.draw(
        { ...view, eye, yaw: angle },
        { ...emptyScene(), bodies: [{ matrix: rotation([0, 0, 1], angle, [6.5, 2, 0]), shut: false }] },
      );
      return renderer.probe(300, 200);
    });
    expect(ajar).toMatchObject({
      material: 'oak',
      s: expect.closeTo(Number(shut?.s), 6),
      t: expect.closeTo(Number(shut?.t), 6),
    });
  });
});
