import { expect, test } from 'vitest';
import { rotation, transformPoint } from '../../../engine/math/mat4.ts';
import { seededRandom } from '../../../engine/math/scalar.ts';
import { distance } from '../../../engine/math/vec3.ts';
import { castRay } from '../../../engine/physics/raycast.ts';
import { hitPanel, idlePointer, trackPointer } from '../../../engine/scene/panel-pointer.ts';
import { air, solid } from '../../support/brushes.ts';
import { colorAt, flat, HEIGHT, numbered, placeOf, ROOM, testSceneOf, WIDTH } from '../../support/objects.ts';

/** A panel 2 m wide and 1 m tall, in the plane x = 0, facing −X. */
const panel = { texture: numbered(16, 8), basis: { P: [0, 1, 2.5], S: [0, -2, 0], T: [0, 0, -1] }, glow: 1 };
const pointOn = (s, t) => [0, 1 - 2 * s, 2.5 - t];
const open = () => false;

function lookAt(eye, point) {
  const [x, y, z] = point.map((value, i) => value - eye[i]);
  return {
    eye,
    yaw: (Math.atan2(y, x) * 180) / Math.PI,
    pitch: (Math.atan2(z, Math.hypot(x, y)) * 180) / Math.PI,
    fov: 90,
  };
}

test('from any angle, on a door at any swing, the pointer finds the texel that is drawn under it', async () => {
  const { draw } = await testSceneOf(ROOM);
  const random = seededRandom(3);
  for (let i = 0; i < 60; i++) {
    const matrix = rotation([0, 0, 1], random() * 360, [0, 1, 0]);
    const [column, row] = [Math.floor(random() * 16), Math.floor(random() * 8)];
    const point = transformPoint(matrix, pointOn((column + 0.5) / 16, (row + 0.5) / 8));
    const eye = transformPoint(matrix, [-1 - random(), random() * 3 - 1.5, 1 + random() * 2]);
    const view = lookAt(
      eye,
      point.map((value) => value + random() * 0.6 - 0.3),
    );
    const [x, y] = placeOf(view, point);
    const panels = [{ ...panel, matrix }];
    const hit = hitPanel(panels, view, open, {
      x: (2 * x) / WIDTH - 1,
      y: 1 - (2 * y) / HEIGHT,
      aspect: WIDTH / HEIGHT,
    });
    expect([hit.x, hit.y, hit.distance]).toEqual(
      [column + 0.5, row + 0.5, distance(eye, point)].map((v) => expect.closeTo(v, 6)),
    );
    expect(colorAt(draw(view, { panels }), view, point)).toEqual([column, row, 255]);
  }
});

test('a panel is not hit from behind, behind the eye, edge-on, past its edge or out of reach', () => {
  const middle = pointOn(0.5, 0.5);
  expect(hitPanel([panel], lookAt([-2, 0, 2], middle), open, { reach: 2.1 })).toMatchObject({ panel: 0, distance: 2 });
  expect(hitPanel([panel], lookAt([-2, 0, 2], middle), open, { reach: 1.9 })).toBeNull();
  expect(hitPanel([panel], lookAt([2, 0, 2], middle), open)).toBeNull();
  expect(hitPanel([panel], lookAt([-2, 0, 2], [-3, 0, 2]), open)).toBeNull();
  expect(hitPanel([panel], lookAt([2, 0, 2], [3, 0, 2]), open)).toBeNull();
  expect(hitPanel([panel], lookAt([0, 3, 2], middle), open)).toBeNull();
  expect(hitPanel([panel], lookAt([-2, 0, 2], pointOn(1.01, 0.5)), open)).toBeNull();
});

test('a pillar is in the way of a panel, and the wall that it lies on is not', async () => {
  const { world, draw } = await testSceneOf([air([-6, -6, 0], [0, 6, 5]), solid([-2, -0.3, 0], [-1.5, 0.3, 5])]);
  const isBlocked = (from, to) => castRay(world, from, to, 'use') !== null;
  const point = pointOn(8.5 / 16, 4.5 / 8);
  const [hidden, clear] = [lookAt([-3, 0, 2], point), lookAt([-1, 2, 2], point)];
  expect(hitPanel([panel], hidden, isBlocked)).toBeNull();
  expect(colorAt(draw(hidden, { panels: [panel] }), hidden, point)).toEqual([100, 100, 100]);
  expect(hitPanel([panel], clear, isBlocked)).not.toBeNull();
  expect(colorAt(draw(clear, { panels: [panel] }), clear, point)).toEqual([8, 4, 255]);
});

test('the nearest panel takes the pointer, but for its holes', () => {
  const view = lookAt([-2, 0, 2], [0, 0, 2]);
  const nearer = { ...panel, basis: { ...panel.basis, P: [-0.5, 1, 2.5] } };
  expect(hitPanel([nearer, panel], view, open).panel).toBe(0);
  expect(hitPanel([panel, nearer], view, open).panel).toBe(1);
  expect(hitPanel([panel, { ...nearer, texture: flat(0, 0, 0, 0) }], view, open).panel).toBe(0);
});

test('hover, press, drag and release follow the pointer, through a save and past the edge', () => {
  let state = idlePointer();
  const step = (s, down, isBlocked = open) => {
    state = JSON.parse(JSON.stringify(state));
    const events = trackPointer(state, [panel], lookAt([-2, 1, 1], pointOn(s, 0.5)), isBlocked, down);
    return events.map((event) => `${event.type} ${event.s.toFixed(1)}`);
  };
  expect(step(-0.2, true)).toEqual([]);
  expect(step(0.1, true)).toEqual(['hover 0.1']);
  expect(step(0.2, false)).toEqual(['hover 0.2']);
  expect(step(0.3, true)).toEqual(['press 0.3']);
  expect(step(1.4, true)).toEqual(['drag 1.4']);
  expect(step(1.5, false)).toEqual(['release 1.5', 'leave 1.5']);
  expect(step(0.5, true)).toEqual(['press 0.5']);
  expect(step(0.6, true, () => true)).toEqual(['release 0.5', 'leave 0.5']);
});
