import { expect, test } from 'vitest';
import { inspectionRows, inspectPixel } from '../../engine/debug/inspector.ts';
import { linearFieldsOf, quotientGradientAt, screenPositionOf, texCoordsAt } from '../../engine/debug/linear-fields.ts';
import { markerOverlay } from '../../engine/debug/marker-overlay.ts';
import { drawOverlaid } from '../../engine/debug/overlay.ts';
import { canonicalOverlayName, OVERLAY_NAMES, OVERLAYS } from '../../engine/debug/overlays.ts';
import { identity } from '../../engine/math/mat4.ts';
import { addScaled } from '../../engine/math/vec3.ts';
import { emptyScene } from '../../engine/scene/scene.ts';
import { boardOf, colorAt, flat, HEIGHT, numbered, placeOf, rayAt, testSceneOf, WIDTH } from '../support/objects.ts';

// The floor's basis is skewed: (s, t) lies at (2s + t, −2t, 0).
const floor = { material: 'wall', P: [0, 0, 0], S: [2, 0, 0], T: [1, -2, 0] };
const onFloor = (s, t) => [2 * s + t, -2 * t, 0];
const brushes = [
  {
    box: [
      [-6, -6, 0],
      [6, 6, 5],
    ],
    surfaces: { bottom: floor },
  },
  {
    box: [
      [6, -1, 0],
      [12, 1, 3],
    ],
  },
];
const view = { eye: [-2, 0.3, 2.5], yaw: -5, pitch: -30, fov: 90 };
const ahead = { eye: [2, 0, 1.5], yaw: 0, pitch: 0, fov: 90 };

function floorAt(x, y) {
  const ray = rayAt(view, x, y);
  const [east, north] = addScaled(view.eye, ray, -view.eye[2] / ray[2]);
  return [(east + north / 2) / 2, -north / 2];
}

async function overlaid(overlay, from = view, scene = {}, texture = undefined) {
  const { renderer, world } = await testSceneOf(brushes, 'simd', texture);
  return drawOverlaid(renderer, world, from, { ...emptyScene(), ...scene }, OVERLAYS[overlay] ?? overlay);
}

const closeTo = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const hueOf = ([red, , blue]) => (red > blue + 60 ? 's' : blue > red + 60 ? 't' : 'neither');
const rgbOf = (color) => [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));

test.each(OVERLAY_NAMES)(
  '%s has a caption, and leaves an opaque frame of any size and the settings as they were',
  async (name) => {
    const { renderer, world } = await testSceneOf(brushes);
    const overlay = OVERLAYS[name];
    expect(Math.min(overlay.title.length, overlay.about.length, overlay.legend.length)).toBeGreaterThan(0);
    for (const size of [
      [1, 1],
      [7, 301],
      [161, 91],
    ]) {
      renderer.resize(...size);
      for (const from of [view, { ...view, eye: [50, 50, 50] }]) {
        expect(
          drawOverlaid(renderer, world, from, undefined, overlay).pixels.every((pixel) => pixel >>> 24 === 255),
        ).toBe(true);
      }
    }
    expect(renderer.settings.mode).toBe('lit');
  },
);

test('an overlay answers to other spellings of its name, and nothing else does', () => {
  expect(['st', 'ABC', 'split', 'toString', ''].map(canonicalOverlayName)).toEqual([
    'st',
    'abc',
    'affine',
    'toString',
    '',
  ]);
});

test('the inspector and the fields agree with a ray cast, and the gradients with its differences', async () => {
  const { renderer, draw } = await testSceneOf(brushes);
  const frame = draw(view);
  const inspection = inspectPixel(renderer, frame, 100, 150);
  const { pixel } = inspection;
  const [x, y] = [100.5, 150.5];
  expect([pixel.a / pixel.c, pixel.b / pixel.c, pixel.s, pixel.t]).toEqual(
    closeTo([...floorAt(x, y), ...floorAt(x, y)]),
  );
  expect([...pixel.S, ...pixel.T, pixel.w]).toEqual(closeTo([...floor.S, ...floor.T, -2.5 / rayAt(view, x, y)[2]]));
  expect(
    inspectionRows(inspection)
      .find(({ label }) => label.startsWith('s ='))
      .value.trim(),
  ).toBe(floorAt(x, y)[0].toFixed(3));
  expect(inspectPixel(renderer, frame, -1, 0).pixel).toBeNull();

  const fields = linearFieldsOf(pixel, frame);
  const change = (i, dx, dy) => (floorAt(x + dx, y + dy)[i] - floorAt(x - dx, y - dy)[i]) / 0.02;
  expect(texCoordsAt(fields, x, y)).toEqual(closeTo(floorAt(x, y)));
  expect(quotientGradientAt(fields.a, fields.c, x, y)).toEqual(closeTo([change(0, 0.01, 0), change(0, 0, 0.01)], 7));
  expect(quotientGradientAt(fields.b, fields.c, x, y)).toEqual(closeTo([change(1, 0.01, 0), change(1, 0, 0.01)], 7));
  expect(screenPositionOf(fields, 1, -0.5)).toEqual(closeTo(placeOf(view, onFloor(1, -0.5))));
  expect(screenPositionOf(fields, -9, 0)).toBeNull();
});

test('st draws its contours where s and t are whole', async () => {
  const frame = await overlaid('st');
  const places = [
    [0, 0.375],
    [1, -0.375],
    [0.375, 0],
    [0.125, 1],
    [0.125, 0.125],
  ];
  expect(places.map(([s, t]) => hueOf(colorAt(frame, view, onFloor(s, t))))).toEqual(['s', 's', 't', 't', 'neither']);
});

test('gradients points its arrows the way that s and t grow', async () => {
  // Seen from above with north at the top, t increases down the screen, and s increases to the right and slightly up.
  const above = { eye: [0.3, 0.4, 4.5], yaw: 90, pitch: -89.99, fov: 120 };
  const frame = await overlaid('gradients', above, {}, numbered(128, 128));
  const along = (dx, dy) =>
    hueOf(colorAt(frame, above, addScaled(above.eye, rayAt(above, WIDTH / 2 + 0.5 + dx, HEIGHT / 2 + 0.5 + dy), 1)));
  expect([along(8, -4), along(0, 8), along(-8, 4), along(0, -6)]).toEqual(['s', 't', 'neither', 'neither']);
});

test('depth has the colour of its legend at each distance', async () => {
  for (const [metres, entry] of [
    [2.04, 1],
    [4.1, 2],
  ]) {
    const from = { ...ahead, eye: [-6 + metres, 0, 2.5], yaw: 180 };
    const found = colorAt(await overlaid('depth', from), from, [-6, 0, 2.5]);
    const expected = rgbOf(OVERLAYS.depth.legend[entry].color);
    expect(Math.max(...found.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(8);
  }
});

test('overdraw tells a wall from an object over it, and cells one room from the next', async () => {
  const objects = [{ mesh: boardOf(-1, 1, 0, 1, flat(100, 100, 100)), matrix: identity() }];
  const frame = await overlaid('overdraw', view, { objects });
  const [once, twice] = [
    [3, 3, 0],
    [0, 0.5, 0.2],
  ].map((point) => colorAt(frame, view, point));
  for (const [found, entry] of [
    [once, 1],
    [twice, 2],
  ]) {
    const expected = rgbOf(OVERLAYS.overdraw.legend[entry].color);
    expect(found[0] / found[1]).toBeCloseTo(expected[0] / expected[1], 1);
  }
  const cells = await overlaid('cells', ahead);
  const [left, right, beyond] = [
    [6, 3.5, 3],
    [6, -3.5, 3],
    [7, 0, 0],
  ].map((point) => colorAt(cells, ahead, point));
  expect(left).toEqual(right);
  expect(left).not.toEqual(beyond);
});

test('portals outlines the doorway', async () => {
  const aside = { ...ahead, yaw: 20 };
  const frame = await overlaid('portals', aside);
  const jambs = [
    [6, 1, 2],
    [6, -1, 2],
    [6, 0, 3],
    [6, 3, 2],
  ].map((point) => hueOf(colorAt(frame, aside, point)));
  expect(jambs).toEqual(['s', 's', 's', 'neither']);
});

test('affine differs from perspective on a floor, and not on a wall that faces the eye', async () => {
  const differing = async (from) => {
    const { pixels } = await overlaid('affine', from, {}, numbered(32, 32));
    const left = [...pixels.keys()].filter((at) => at % WIDTH < WIDTH / 2 - 2 && at % WIDTH > 2 && at > WIDTH * 30);
    return left.filter((at) => pixels[at] !== pixels[at + WIDTH / 2]).length / left.length;
  };
  expect(await differing({ ...ahead, eye: [-4.03, 0.01, 2.51], yaw: 180 })).toBeLessThan(0.03);
  expect(await differing(view)).toBeGreaterThan(0.5);
});

test('a marker is solid in the open, faint behind a wall, and cut off behind the eye', async () => {
  const caption = { title: 'Routes', about: '', legend: [] };
  const frame = await overlaid(
    markerOverlay(caption, (pen) => {
      pen.line([-5, 1, 0.5], [5, 1, 0.5], '#ff0000');
      pen.dot([9, 5, 2], '#ff0000');
      pen.dot([-1, 1, 1], '#ff0000');
    }),
    ahead,
  );
  expect(colorAt(frame, ahead, [4, 1, 0.5])[0]).toBeGreaterThan(200);
  expect(colorAt(frame, ahead, [9, 5, 2])[0]).toSatisfy((red) => red > 110 && red < 200);
  const rightHalf = frame.pixels.filter((_, at) => at % WIDTH > WIDTH / 2);
  expect(new Set(rightHalf).size).toBe(1);
});

test('a leak is drawn with no overlay, but not over albedo', async () => {
  const { renderer, world } = await testSceneOf(brushes);
  const leaking = {
    ...world,
    leak: [
      [4, 1, 1],
      [4, -1, 1],
      [40, -1, 1],
    ],
  };
  const shown = (overlay) => colorAt(drawOverlaid(renderer, leaking, ahead, undefined, overlay), ahead, [4, 0, 1]);
  expect(shown(null)[0]).toBeGreaterThan(170);
  expect(shown(OVERLAYS.albedo)).toEqual([100, 100, 100]);
});
