import { describe, expect, test } from 'vitest';
import {
  identity,
  multiply,
  placementMatrix,
  rotation,
  transformPoint,
  translation,
} from '../../../engine/math/mat4.ts';
import { seededRandom, wrap } from '../../../engine/math/scalar.ts';
import { direction, lerp } from '../../../engine/math/vec3.ts';
import { packRgba } from '../../../engine/world/texture.ts';
import { air, solid } from '../../support/brushes.ts';
import {
  boardOf,
  casterOf,
  colorAt,
  flat,
  HEIGHT,
  jointOf,
  meshOf,
  numbered,
  ROOM,
  rayAt,
  testSceneOf,
  WIDTH,
} from '../../support/objects.ts';

const view = { eye: [-2.2, 0.3, 2.4], yaw: -7, pitch: -9, fov: 80 };
const RED = [255, 0, 0];
const GREY = [100, 100, 100];

function ball() {
  const corners = [];
  for (let yaw = 0; yaw < 360; yaw += 45) {
    for (let pitch = -90; pitch < 90; pitch += 36) {
      for (const corner of [0, 1, 3, 0, 3, 2])
        corners.push(direction(yaw + (corner & 1) * 45, pitch + (corner >> 1) * 36));
    }
  }
  return corners;
}

/** Returns the fraction of a mesh's pixels that show the texel predicted by barycentric interpolation. */
function agreement(frame, corners, uvs, { width, height }) {
  const cast = casterOf(corners, view.eye);
  let [right, all] = [0, 0];
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const pixel = frame.pixels[y * WIDTH + x];
      const hit = cast(rayAt(view, x + 0.5, y + 0.5));
      if (!hit) {
        if (pixel !== packRgba(...GREY)) all++;
        continue;
      }
      const [s, t] = [0, 1].map((i) =>
        hit.weights.reduce((sum, weight, j) => sum + weight * uvs[hit.first + j][i], 1e-9),
      );
      all++;
      if (pixel === packRgba(wrap(Math.floor(s * width), width), wrap(Math.floor(t * height), height), 255)) right++;
    }
  }
  expect(all).toBeGreaterThan(5000);
  return right / all;
}

describe.each(['simd', 'plain'])('on the %s kernel', (kernel) => {
  const matrix = multiply(placementMatrix([0, 0, 2], 33), rotation([1, 2, 0], 40));
  const placed = ball().map((corner) => transformPoint(matrix, corner));
  const layouts = {
    'any UVs, mirrored and beyond one repeat': (random) => [0, 1, 2].map(() => [random() * 3 - 1, random() * 3 - 1]),
    'UVs on a point': (random) => Array(3).fill([random(), random()]),
    'UVs on a row': (random) => [0, 1, 2].map(() => [random(), 0.5]),
    'UVs on a slanting line': (random) => [0, 1, 2].map(random).map((s) => [s, 0.2 + s / 2]),
    'two UVs the same': (random) => [...Array(2).fill([0.3, 0.7]), [random(), random()]],
  };

  test.each(Object.keys(layouts))('a mesh with %s matches barycentric interpolation', async (layout) => {
    const { renderer, draw } = await testSceneOf(ROOM, kernel);
    renderer.settings.mode = 'albedo';
    const random = seededRandom(5);
    const uvs = placed.flatMap((_, i) => (i % 3 ? [] : layouts[layout](random)));
    const texture = numbered(24, 16);
    const frame = draw(view, { objects: [{ mesh: meshOf(ball(), uvs, texture), matrix }] });
    expect(agreement(frame, placed, uvs, texture)).toBeGreaterThan(0.99);
  });

  test('a skin that is bent matches it too', async () => {
    const { renderer, draw } = await testSceneOf(ROOM, kernel);
    renderer.settings.mode = 'albedo';
    const rest = ball();
    const uvs = rest.map(([x, y, z]) => [y + x / 3, z]);
    const shares = rest.map(([, , z]) => (z + 1) / 2);
    const skin = {
      joints: [0, 1],
      inverseBinds: Float32Array.of(...identity(), ...translation([0, 0, -0.5])),
      influences: Uint16Array.from(shares.flatMap(() => [0, 1, 0, 0])),
      weights: Float32Array.from(shares.flatMap((share) => [1 - share, share, 0, 0])),
    };
    const mesh = meshOf(rest, uvs, numbered(16, 16), { skin });
    mesh.joints.push(jointOf('top', 0, [0, 0, 0.5]));
    const values = Float32Array.of(0, 0, 0, 1, Math.SQRT1_2, 0, 0, Math.SQRT1_2);
    const track = { joint: 1, property: 'rotation', stepped: false, times: Float32Array.of(0, 1), values };
    mesh.animations.bend = { duration: 1, tracks: [track] };
    const frame = draw(view, { objects: [{ mesh, matrix, clip: { name: 'bend', seconds: 0.5, loops: false } }] });
    const bend = rotation([1, 0, 0], 45, [0, 0, 0.5]);
    const bent = rest.map((corner, i) => transformPoint(matrix, lerp(corner, transformPoint(bend, corner), shares[i])));
    expect(agreement(frame, bent, uvs, mesh.parts[0].texture)).toBeGreaterThan(0.99);
  });

  test('light is tinted by the place, and runs smoothly from the normal toward the lamp to the one away', async () => {
    const { renderer, world, draw } = await testSceneOf(ROOM, kernel);
    renderer.setWorld(world, {
      gridOf: () => ({ s0: -999, t0: -999, stepS: 2000, stepT: 2000, width: 2, height: 2 }),
      revisionOf: () => 0,
      writeSamples: (_, window, out, offset) => out.fill(1, offset, offset + window.width * window.height * 4),
      lightAt: (_, out, toward) => {
        Object.assign(toward ?? [], [0, 1, 0]);
        return Object.assign(out, [1, 0.5, 0]);
      },
    });
    const mesh = boardOf(-1, 1, 1, 3, flat(200, 200, 200));
    const [part] = mesh.parts;
    part.normals = part.positions.map((value, i) => [-0.6, value * 0.8, 0][i % 3]);
    // Make all the UVs equal, as they are in a model with no texture.
    part.uvs.fill(0);
    const frame = draw(view, { objects: [{ mesh, matrix: identity() }] });
    const [away, middle, toward] = [-0.8, 0, 0.8].map((y) => colorAt(frame, view, [0, y, 2.1]));
    expect(toward[0] - away[0]).toBeGreaterThan(80);
    expect(Math.abs(middle[0] - (away[0] + toward[0]) / 2)).toBeLessThan(4);
    expect(Math.abs(middle[1] - middle[0] / 2)).toBeLessThan(3);
    expect(middle[2]).toBe(0);
  });
});

test('back faces are left out unless the part is two-sided, and a mirrored object keeps its front', async () => {
  const { draw } = await testSceneOf(ROOM);
  const shown = (matrix, twoSided) => {
    const mesh = boardOf(-1, 1, 1, 3, flat(...RED), { twoSided });
    return colorAt(draw(view, { objects: [{ mesh, matrix }] }), view, [0, 0.2, 2]);
  };
  expect(shown(placementMatrix([0, 0, 0], 180), false)).toEqual(GREY);
  expect(shown(placementMatrix([0, 0, 0], 180), true)).toEqual(RED);
  expect(shown(Object.assign(identity(), { 5: -1 }), false)).toEqual(RED);
  expect(shown(new Float64Array(16), true)).toEqual(GREY);
});

describe('between two rooms', () => {
  const rooms = [air([-6, -4, 0], [0, 4, 4]), air([0.5, -4, 0], [6, 4, 4])];
  const windows = [air([0, -2, 1], [0.5, -1, 3]), air([0, 1, 1], [0.5, 2, 3])];
  const front = { eye: [-4, 0, 2], yaw: 0, pitch: 0, fov: 90 };

  test('an object in a room seen through two windows shows through each', async () => {
    const { draw } = await testSceneOf([...rooms, ...windows]);
    const frame = draw(front, {
      objects: [{ mesh: boardOf(-3.5, 3.5, 1, 3, flat(...RED)), matrix: translation([3, 0, 0]) }],
    });
    expect([-1.5, 0, 1.5].map((y) => colorAt(frame, front, [0, y, 2]))).toEqual([RED, GREY, RED]);
  });

  test('an object that straddles a portal is drawn when the cell of its centre is not', async () => {
    const { draw } = await testSceneOf([...rooms, ...windows]);
    const sideways = { eye: [-2, 3.5, 2], yaw: -90, pitch: 0, fov: 30 };
    const plank = {
      mesh: boardOf(-4, 4, 1.8, 2.2, flat(...RED), { twoSided: true }),
      matrix: placementMatrix([1.5, -1.5, 0], 90),
    };
    const frame = draw(sideways, { objects: [plank] });
    expect(frame.stats.cells).toBe(1);
    expect(colorAt(frame, sideways, [-2, -1.5, 2])).toEqual(RED);
  });

  test('an object in a room that the walk does not reach costs no polygon, unless it is held', async () => {
    const { draw } = await testSceneOf(rooms);
    const object = { mesh: boardOf(-1, 1, 1, 3, flat(...RED)), matrix: translation([3, 0, 0]), shadow: 1 };
    const { polygons } = draw(front).stats;
    expect(draw(front, { objects: [object] }).stats.polygons).toBe(polygons);
    expect(colorAt(draw(front, { objects: [{ ...object, held: true }] }), front, [3, 0, 2])).toEqual(RED);
  });
});

test('a contact shadow is darkest at the feet, and does not hang over a ledge', async () => {
  const { draw } = await testSceneOf([...ROOM, solid([-6, 0, 0], [6, 6, 2])]);
  const above = { eye: [-1, 0, 4.5], yaw: 0, pitch: -70, fov: 80 };
  const object = { mesh: boardOf(0, 0.01, 0, 0.01, flat(...RED)), matrix: translation([0, 0.2, 2]), shadow: 1 };
  const frame = draw(above, { objects: [object] });
  const [feet, rim, beyond, ledge] = [0.3, 0.9, 1.3, -0.15].map((y) => colorAt(frame, above, [0, y, 2])[0]);
  expect(feet).toBeLessThan(50);
  expect(rim).toBeGreaterThan(feet + 15);
  expect(rim).toBeLessThan(100);
  expect([beyond, ledge]).toEqual([100, 100]);
});
