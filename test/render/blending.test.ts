import { describe, expect, test } from 'vitest';
import { identity, placementMatrix } from '../../engine/math/mat4.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { addFlame } from '../../engine/scene/effects.ts';
import { emptyScene } from '../../engine/scene/scene.ts';
import {
  boardOf,
  casterOf,
  colorAt,
  colorNear,
  flat,
  HEIGHT,
  meshOf,
  rayAt,
  spriteAt,
  WIDTH,
} from '../support/objects.ts';
import { worldOf } from '../support/worlds.ts';

const view = { eye: [0, 0, 2], yaw: 0, pitch: 0, fov: 90 };
const AHEAD = [1, 0, 2];
const [RED, GREEN, BLUE] = [
  [200, 0, 0],
  [0, 200, 0],
  [0, 0, 200],
];
const near = (color, tolerance = 3) => colorNear(color, tolerance);
const mix = (behind, color, alpha) => behind.map((value, i) => value + (color[i] - value) * alpha);

const box = (from, to) => [
  [from, -2, 0],
  [to, 2, 4],
];
const pane = (x, material) => ({ box: box(x, x + 0.1), material });
const sprite = (x, color, more) => spriteAt(x, flat(...color), more);

/** Each kind of thing that blends: half clear, of a colour, and with its near side at a distance. */
const KINDS = {
  pane: (x, name) => ({ brushes: [pane(x, name)] }),
  door: (x, name) => ({ entities: [{ type: 'door', slide: [0, 0, 3], brushes: [pane(x, name)] }] }),
  water: (x, name) => ({ brushes: [{ op: 'water', box: box(x, 24), material: 'blue', surfaces: { west: name } }] }),
  model: (x, _, color) => ({
    objects: [
      { mesh: boardOf(-1, 1, 1, 3, flat(...color, 128), { blend: 'alpha' }), matrix: placementMatrix([x, 0, 0], 0) },
    ],
  }),
  sprite: (x, _, color) => ({ sprites: [sprite(x, color)] }),
};

describe.each(['simd', 'plain'])('the %s kernel', async (kernel) => {
  const renderer = await createRenderer({ kernel });
  renderer.resize(WIDTH, HEIGHT);

  /** Draws things in a blue hall that ends 24 m away. */
  async function draw(things, fog?) {
    const all = (key) => things.flatMap((thing) => thing[key] ?? []);
    const materials = {
      blue: { texture: 'blue.png' },
      red: { texture: 'red.png', opacity: 0.5 },
      green: { texture: 'green.png', opacity: 0.5 },
    };
    const brushes = [{ op: 'air', box: box(-2, 24), material: 'blue' }, ...all('brushes')];
    const images = { 'red.png': flat(...RED), 'green.png': flat(...GREEN), 'blue.png': flat(...BLUE) };
    const world = await worldOf({ materials, brushes, entities: all('entities'), fog }, images);
    renderer.setWorld(world, null);
    const bodies = world.bodies.map(() => ({ matrix: identity(), shut: true }));
    return renderer.draw(view, { ...emptyScene(), bodies, objects: all('objects'), sprites: all('sprites') });
  }

  const names = Object.keys(KINDS);
  const pairs = names.flatMap((front) => names.map((back) => [front, back]));
  test.each(pairs.filter((pair) => pair.join() !== 'water,water'))('blends a %s over a %s', async (front, back) => {
    const frame = await draw([KINDS[front](2, 'green', GREEN), KINDS[back](5, 'red', RED)]);
    expect(colorAt(frame, view, AHEAD)).toEqual(near([50, 100, 50]));
  });

  const FOG = { color: '#c8c8c8', distance: 6 };
  const fogged = (color, metres) => mix(color, [200, 200, 200], metres / (metres + 6));

  test.each(names)('fogs a %s by its own distance, and the wall behind it by the wall’s', async (kind) => {
    const frame = await draw([KINDS[kind](3, 'red', RED)], FOG);
    expect(colorAt(frame, view, AHEAD)).toEqual(near(mix(fogged(BLUE, 24), fogged(RED, 3), 0.5)));
  });

  test('only dims an additive sprite in fog', async () => {
    const frame = await draw([{ sprites: [sprite(6, [80, 0, 0], { blend: 'add', opacity: 1 })] }], FOG);
    expect(colorAt(frame, view, AHEAD)).toEqual(near([160 + 40, 160, 200]));
  });

  test('shows a flame behind a pane, and none far off in thick fog', async () => {
    const changedPixels = async (x, things, fog?) => {
      const scene = emptyScene();
      addFlame(scene, [x, 0, 1.5], 1);
      const without = (await draw(things, fog)).pixels.slice();
      return (await draw([...things, scene], fog)).pixels.filter((pixel, i) => pixel !== without[i]).length;
    };
    expect(await changedPixels(5, [KINDS.pane(2, 'green')])).toBeGreaterThan(200);
    expect(await changedPixels(20, [], { color: '#000000', distance: 1 })).toBe(0);
  });

  test('keeps the order of a list for sprites in one place', async () => {
    const frame = await draw([{ sprites: [sprite(3, RED, { width: 1.7 }), sprite(3, GREEN, { height: 2.3 })] }]);
    for (let y = -0.45; y < 0.45; y += 0.05) expect(colorAt(frame, view, [3, y, 2 + y])).toEqual(near([50, 100, 50]));
  });

  test('blends crossing triangles as a ray cast orders them, at every pixel', async () => {
    const random = seededRandom(5);
    const triangles = Array.from({ length: 24 }, () => {
      const corners = [0, 1, 2].map(() => [2 + random() * 3, random() * 3.8 - 1.9, 0.1 + random() * 3.8]);
      const color = [0, 1, 2].map(() => Math.round(random()) * 250);
      const uvs = [0, 1, 2].map((i) => [i & 1, i >> 1]);
      const mesh = meshOf(corners, uvs, flat(...color, 128), { blend: 'alpha', twoSided: true });
      return { color, mesh, cast: casterOf([...corners, ...corners.toReversed()], view.eye) };
    });
    const { pixels } = await draw([{ objects: triangles.map(({ mesh }) => ({ mesh, matrix: identity() })) }]);
    let [layered, wrong] = [0, 0];
    for (let pixel = 0; pixel < pixels.length; pixel += 5) {
      const ray = rayAt(view, (pixel % WIDTH) + 0.5, Math.floor(pixel / WIDTH) + 0.5);
      const hits = triangles
        .map(({ color, cast }) => ({ color, depth: cast(ray)?.depth }))
        .filter(({ depth }) => depth);
      const expected = hits.sort((a, b) => b.depth - a.depth).reduce((sum, { color }) => mix(sum, color, 0.504), BLUE);
      if (hits.length > 2) layered++;
      if (expected.some((value, i) => Math.abs(value - ((pixels[pixel] >> (i * 8)) & 255)) > 4)) wrong++;
    }
    expect(layered).toBeGreaterThan(1000);
    expect(wrong).toBe(0);
  });

  test('draws every span of a row that has more than it sorts at once', async () => {
    const sprites = Array.from({ length: 1100 }, (_, i) =>
      sprite(20, i < 1000 ? [0, 0, 0] : [1, 0, 0], { blend: 'add', opacity: 1 }),
    );
    expect(colorAt(await draw([{ sprites }]), view, AHEAD)).toEqual([100, 0, 200]);
  });
});
