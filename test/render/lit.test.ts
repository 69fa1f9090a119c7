import { describe, expect, it } from 'vitest';
import type { Illumination } from '../../engine/light/illumination.ts';
import { createLevelLight } from '../../engine/light/runtime/level-light.ts';
import { identity } from '../../engine/math/mat4.ts';
import type { Vec3 } from '../../engine/math/vec3.ts';
import { createRenderer, type RendererOptions } from '../../engine/render/renderer.ts';
import { emptyScene } from '../../engine/scene/scene.ts';
import { packRgba } from '../../engine/world/texture.ts';
import { brushesWith } from '../support/brushes.ts';
import { flat, numbered } from '../support/objects.ts';
import { workersFor } from '../support/threads.ts';
import { worldOf } from '../support/worlds.ts';

const { air, solid, water } = brushesWith({ material: 'wall' });

const checks = {
  width: 16,
  height: 16,
  pixels: new Uint32Array(256).map((_, i) => ((i + (i >> 4)) & 1 ? 0xffffffff : 0xff000000)),
};
const bars = { width: 8, height: 8, pixels: new Uint32Array(64).map((_, i) => (i & 4 ? packRgba(200, 90, 30) : 0)) };

/** Everything that the kernels can draw: sky, fog, water, a grate, a door, glow and a scrolling floor. */
const yard = await worldOf(
  {
    ambient: '#202028',
    fog: { color: '#304050', distance: 30 },
    materials: {
      wall: { texture: 'wall.png', glow: 0.9 },
      belt: { texture: 'wall.png', scroll: [0.3, 0.1] },
      sky: { sky: true },
      water: { texture: 'wall.png', opacity: 0.6, ripple: true },
      grate: { texture: 'bars.png', cutout: true },
    },
    brushes: [
      air([0, 0, 0], [14, 9, 4], { surfaces: { top: 'sky', north: 'belt' } }),
      water([3, 2, -1], [6, 5, 0], { surfaces: { top: 'water' } }),
      solid([7, 1, 0], [7.05, 4, 2], { material: 'grate' }),
    ],
    lights: [{ at: [5, 5, 2], color: '#ffb070', radius: 9, intensity: 1.5 }],
    entities: [
      {
        type: 'door',
        at: [9, 5, 0],
        brushes: [solid([9, 5, 0], [9.1, 7, 2.4])],
      },
    ],
  },
  { 'wall.png': numbered(100, 70), 'bars.png': bars },
);
const yardLight = createLevelLight(yard);
const scene = { ...emptyScene(), seconds: 3.7, bodies: [{ matrix: identity(), shut: true }] };
const views = [
  { eye: [0.7, 3.3, 1.6] as Vec3, yaw: 12, pitch: 3, fov: 100 },
  { eye: [3.4, 3, -0.5] as Vec3, yaw: 20, pitch: 25, fov: 90 },
];

async function yardRenderer(options: RendererOptions) {
  const renderer = await createRenderer(options);
  renderer.setWorld(yard, yardLight);
  renderer.resize(322, 181);
  return renderer;
}

async function picturesOf(options: RendererOptions) {
  const renderer = await yardRenderer(options);
  const pictures = views.map((view) => renderer.draw(view, scene).pixels.slice());
  renderer.dispose();
  return pictures;
}

const shareAlike = (a: Uint32Array, b: Uint32Array, tolerance = 0) =>
  a.filter((pixel, i) =>
    [0, 8, 16, 24].every((shift) => Math.abs(((pixel >> shift) & 255) - ((b[i] >> shift) & 255)) <= tolerance),
  ).length / a.length;

it('draws lit frames alike on both kernels', async () => {
  const [simd, plain] = [await picturesOf({ kernel: 'simd' }), await picturesOf({ kernel: 'plain' })];
  for (const view of views.keys()) expect(shareAlike(simd[view], plain[view], 1)).toBeGreaterThan(0.995);
  expect(new Set(simd[0]).size).toBeGreaterThan(2000);
});

describe.each(['simd', 'plain'] as const)('the %s kernel', (kernel) => {
  it('draws the very same picture on three threads as on one', async () => {
    const [one, three] = [await picturesOf({ kernel }), await picturesOf({ kernel, workers: await workersFor(3) })];
    for (const view of views.keys()) expect(shareAlike(one[view], three[view])).toBe(1);
  });

  it.each([0, 40_000])('gives the right picture from a cache of %i bytes', async (cacheBytes) => {
    const [roomy, cramped] = [await picturesOf({ kernel }), await picturesOf({ kernel, cacheBytes })];
    for (const view of views.keys()) expect(shareAlike(roomy[view], cramped[view])).toBeGreaterThan(0.999);
  });
});

it('carries on when a worker dies, or never starts', async () => {
  const workers = await workersFor(3);
  const renderer = await yardRenderer({ workers });
  const before = renderer.draw(views[0], scene).pixels.slice();
  workers[0].stop();
  for (let frame = 0; frame < 5; frame++) expect(shareAlike(renderer.draw(views[0], scene).pixels, before)).toBe(1);
  await expect.poll(() => renderer.threads, { timeout: 30_000 }).toBeLessThan(3);
  renderer.dispose();

  const failed = { lost: true, start: () => Promise.reject(new Error('no worker')), stop() {} };
  const alone = await yardRenderer({ workers: [failed] });
  expect([alone.threads, shareAlike(alone.draw(views[0], scene).pixels, before)]).toEqual([1, 1]);
});

it('lights a block once, and keeps to its memory while old blocks make way', async () => {
  const renderer = await yardRenderer({ cacheBytes: 2_000_000 });
  const first = renderer.draw(views[0], scene).pixels.slice();
  expect(renderer.draw(views[0], scene).stats.litTexels).toBe(0);
  for (let yaw = 0; yaw < 720; yaw += 40) {
    renderer.draw({ ...views[0], eye: [1 + yaw / 60, 8, 1], yaw }, scene);
    expect(renderer.anatomy().cache.used).toBeLessThanOrEqual(2_000_000);
  }
  expect(shareAlike(renderer.draw(views[0], scene).pixels, first)).toBeGreaterThan(0.999);
});

it('spreads the lighting of a new view over frames when it has a budget, and ends at the same picture', async () => {
  const unbounded = await yardRenderer({});
  const { pixels, stats } = unbounded.draw(views[0], scene);
  const renderer = await yardRenderer({});
  renderer.settings.cacheBudget = 0.2;
  const work = Array.from({ length: 80 }, () => renderer.draw(views[0], scene).stats.litTexels);
  expect(Math.max(...work)).toBeLessThan(stats.litTexels * 0.7);
  expect(shareAlike(renderer.draw(views[0], scene).pixels, pixels)).toBe(1);
});

it('is sharp in the very frame after a change of mode or brightness, whatever its budget', async () => {
  const [unbounded, renderer] = [await yardRenderer({}), await yardRenderer({})];
  renderer.settings.cacheBudget = 0.01;
  renderer.draw(views[0], scene);
  for (const change of [{ mode: 'light' }, { mode: 'lit' }, { brightness: 1.4 }]) {
    for (const { settings } of [unbounded, renderer]) Object.assign(settings, change);
    expect(shareAlike(renderer.draw(views[0], scene).pixels, unbounded.draw(views[0], scene).pixels)).toBe(1);
  }
});

/** Sets up a floor whose s and t equal x and y, for reading the colour seen straight down at (x, y). */
async function floorOf(texture: object, light: Illumination | null, material = {}, more = {}) {
  const floor = { material: 'm', P: [0, 0, 0], S: [1, 0, 0], T: [0, 1, 0] };
  const brushes = [air([0, 0, 0], [8, 8, 400], { material: 'm', surfaces: { bottom: floor } })];
  const world = await worldOf(
    { materials: { m: { texture: 'm.png', ...material } }, brushes, ...more },
    { 'm.png': texture, 'n.png': flat(0, 0, 99) },
  );
  const renderer = await createRenderer();
  renderer.setWorld(world, light);
  renderer.resize(65, 65);
  const colorAt = (x: number, y: number, height = 1, seconds = 0) => {
    const { pixels } = renderer.draw(
      { eye: [x, y, height], yaw: 90, pitch: -90, fov: 60 },
      { ...emptyScene(), seconds },
    );
    return [0, 8, 16].map((shift) => (pixels[32 * 65 + 32] >> shift) & 255);
  };
  return { renderer, colorAt };
}

/** Test lighting: red increases with s and green with t, each by 0.25 per metre, and blue is always 0.5. */
const slope: Illumination = {
  gridOf: () => ({ s0: 0, t0: 0, stepS: 1, stepT: 1, width: 9, height: 9 }),
  revisionOf: () => 0,
  writeSamples(_surface, { x, y, width, height }, out, offset) {
    for (let i = 0; i < width * height; i++)
      out.set([(x + (i % width)) / 4, (y + Math.floor(i / width)) / 4, 0.5, 0], offset + i * 4);
  },
  lightAt: (_point, out) => out,
};

it('multiplies a texel by the light between its samples, smoothly even on an image of one texel', async () => {
  const { renderer, colorAt } = await floorOf(flat(100, 100, 100), slope);
  // These points are texel centres, at 16 texels per metre.
  expect(colorAt(2 + 17 / 32, 6 + 1 / 32)).toEqual([63, 151, 50]);
  expect(colorAt(2 + 25 / 32, 1 + 1 / 32)).toEqual([70, 26, 50]);
  renderer.settings.brightness = 2;
  expect(colorAt(4, 4)[2]).toBe(Math.round(100 * Math.sqrt(0.5)));
});

it('lets glowing texels shine in the dark', async () => {
  const { colorAt } = await floorOf(flat(100, 100, 100), slope, { glow: true });
  expect(colorAt(0.5, 0.5)).toEqual([100, 100, 100]);
});

it('shows fine checks as they are from near by, and as grey from afar', async () => {
  const { colorAt } = await floorOf(checks, null);
  expect([colorAt(4.03, 4.03)[0], colorAt(4.09, 4.03)[0]]).toEqual([0, 255]);
  expect(colorAt(4.03, 4.03, 12)).toEqual([128, 128, 128]);
  expect(colorAt(4.03, 4.03, 300)).toEqual([128, 128, 128]);
});

it('animates and scrolls textures by the clock', async () => {
  const animated = await floorOf(flat(99, 0, 0), null, { frames: ['n.png'], fps: 2 });
  expect([0.1, 0.6, 1.1].map((seconds) => animated.colorAt(4, 4, 1, seconds)[0])).toEqual([99, 0, 99]);
  const sliding = await floorOf(numbered(16, 16), null, { scroll: [0.25, 0] });
  expect([0, 1].map((seconds) => sliding.colorAt(4.53, 4.03, 1, seconds)[0])).toEqual([8, 4]);
});

it("half hides things at the fog's distance", async () => {
  const { colorAt } = await floorOf(flat(200, 0, 0), null, {}, { fog: { color: '#0000c8', distance: 10 } });
  expect(colorAt(4, 4, 10)).toEqual([100, 0, 100]);
});

it('shows a sky that turns with the eye, does not move with it, and drifts with time', async () => {
  const renderer = await yardRenderer({});
  const skyFrom = (eye: Vec3, yaw: number, seconds: number) =>
    renderer.draw({ eye, yaw, pitch: 80, fov: 50 }, { ...scene, seconds }).pixels.slice();
  const sky = skyFrom([4, 4, 3.5], 0, 0);
  expect(shareAlike(sky, skyFrom([9, 3, 3.6], 0, 0))).toBeGreaterThan(0.995);
  expect(shareAlike(sky, skyFrom([4, 4, 3.5], 90, 0))).toBeLessThan(0.5);
  expect(shareAlike(sky, skyFrom([4, 4, 3.5], 0, 20))).toBeLessThan(0.9);
});
