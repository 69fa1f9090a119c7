// Tests that the committed textures match the output of their recipes, that they tile, and that they have enough grain.

import { readFileSync } from 'node:fs';
import { convertIndexedToRgb, decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { encodeIndexedPng } from '../../assets/scripts/paint/indexed-png.ts';
import { fbm } from '../../assets/scripts/paint/noise.ts';
import { renderTexture } from '../../assets/scripts/paint/render-texture.ts';
import { courseTileAt, flagstoneTileAt, voronoiTileAt } from '../../assets/scripts/paint/tilings.ts';
import { seedOf } from '../../assets/scripts/seed.ts';
import { TEXTURES } from '../../assets/scripts/textures/index.ts';

const committed = (name) => readFileSync(new URL(`../../assets/textures/${name}.png`, import.meta.url));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function measure(name) {
  const png = decode(committed(name));
  const lumas = [...png.data].map((index) => {
    const [r, g, b, alpha] = png.palette[index];
    return alpha === 0 ? Number.NaN : 0.299 * r + 0.587 * g + 0.114 * b;
  });
  const opaque = lumas.filter(Number.isFinite);
  const steps = lumas.flatMap((luma, i) => [luma - lumas[i + 1], luma - lumas[i + png.width]]).filter(Number.isFinite);
  const luma = mean(opaque);
  const contrast = Math.sqrt(mean(opaque.map((value) => (value - luma) ** 2))) / luma;
  return { name, luma, contrast, grain: mean(steps.map(Math.abs)) / luma, hasHoles: opaque.length < lumas.length };
}

describe('the set', () => {
  const figures = Object.keys(TEXTURES).map(measure);

  test('has the contrast and grain of hand-painted textures', () => {
    expect(median(figures.map((f) => f.contrast))).toBeGreaterThanOrEqual(0.41);
    expect(median(figures.map((f) => f.grain))).toBeGreaterThanOrEqual(0.21);
  });

  test('is bright enough for a night scene, with room to be overlit', () => {
    expect(figures.filter(({ luma }) => luma < 60 || luma > 135)).toEqual([]);
  });

  test('has holes only in the cut-outs', () => {
    const holed = figures.filter((f) => f.hasHoles).map((f) => f.name);
    expect(holed.sort()).toEqual([
      'arms',
      'balusters',
      'blue-banner',
      'cobweb',
      'grate',
      'ivy',
      'ladder',
      'larder',
      'leaves',
      'railing',
      'red-banner',
      'treeline',
      'wheel',
    ]);
  });

  test.each(['moulding', 'grate', 'crate', 'mapping'])('%s.png is what its recipe makes', (name) => {
    const fresh = decode(encodeIndexedPng(renderTexture(TEXTURES[name], seedOf(name))));
    expect(convertIndexedToRgb(fresh)).toEqual(convertIndexedToRgb(decode(committed(name))));
  });
});

test('noise and tilings repeat with the image', () => {
  const here = { x: 3.5, y: 150.5, width: 192, height: 192, seed: 5 };
  const there = { ...here, x: here.x + 192, y: here.y - 192 };
  expect(fbm(there, 24, 1)).toBeCloseTo(fbm(here, 24, 1));
  expect(courseTileAt(there, [40, 24], 3)).toEqual(courseTileAt(here, [40, 24], 3));
  expect(flagstoneTileAt(there, 32)).toEqual(flagstoneTileAt(here, 32));
  expect(voronoiTileAt(there, 16, 12).id).toBe(voronoiTileAt(here, 16, 12).id);
  expect(voronoiTileAt(there, 16, 12).edgeDistance).toBeCloseTo(voronoiTileAt(here, 16, 12).edgeDistance);
});

test('an image with few colours is written exactly, holes included', () => {
  const png = decode(encodeIndexedPng({ width: 3, height: 1, colors: [[300, 20, -4], null, [1, 2, 3]] }));
  const [first, hole, last] = [...png.data].map((index) => png.palette[index]);
  expect([first, hole[3], last]).toEqual([[255, 20, 0, 255], 0, [1, 2, 3, 255]]);
});
