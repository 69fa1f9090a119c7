// Checks the corpus's models in a lit level, drawn by the command line and in a real browser.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodePng } from '../../engine/cli/write-png.ts';
import { decodePng } from '../../engine/formats/png.ts';
import type { Texture } from '../../engine/world/texture.ts';
import { drop, levelShown, pictureOf, visit } from '../browser/harness.ts';

type IsColor = (red: number, green: number, blue: number) => boolean;

/** The models from left to right, each with colours that its own texture has and the black walls do not. */
const MODELS: { model: string; animation?: string; colors: Record<string, IsColor> }[] = [
  {
    model: 'kenney/character.glb',
    colors: { purple: (r, g, b) => b > r + 30 && r > g + 20, yellow: (r, g, b) => g > b + 60 && r > g },
  },
  {
    model: 'kaykit/Knight-gltfpack.glb',
    animation: 'Cheer',
    colors: { red: (r, g) => r > 3 * g + 30, steel: (r, _, b) => r > 60 && Math.abs(r - b) < 20 },
  },
  {
    model: 'kaykit/sword_1handed.gltf',
    colors: { leather: (r, g, b) => r > g + 20 && g > b, steel: (r, _, b) => r > 60 && Math.abs(r - b) < 20 },
  },
];

/** Copies the models into `folder`, and writes a level that shows each in one third of the view. Returns its path. */
export function writeModelLevel(corpus: string, folder: string): string {
  cpSync(join(corpus, 'models'), join(folder, 'models'), { recursive: true });
  mkdirSync(join(folder, 'levels'));
  writeFileSync(join(folder, 'black.png'), encodePng({ width: 1, height: 1, pixels: Uint32Array.of(0xff000000) }));
  const props = MODELS.map(({ model, animation }, i) => ({
    type: 'prop',
    model: `../models/${model}`,
    at: [4, 2.7 * (1 - i), 0.5],
    yaw: 180,
    animation,
  }));
  const box = [
    [-2, -6, 0],
    [7, 6, 5],
  ];
  const level = {
    version: 1,
    materials: { black: { texture: '../black.png' } },
    ambient: '#404040',
    lights: [{ at: [1, 0, 3], radius: 12 }],
    brushes: [{ op: 'air', box, material: 'black' }],
    entities: [{ type: 'player', at: [0, 0, 0] }, ...props],
  };
  writeFileSync(join(folder, 'levels/models.json'), JSON.stringify(level));
  return join(folder, 'levels/models.json');
}

function assertModelsShown({ width, pixels }: Texture) {
  for (const [third, { model, colors }] of MODELS.entries()) {
    const part = pixels.filter((_, i) => Math.floor(((i % width) * 3) / width) === third);
    for (const [name, isColor] of Object.entries(colors)) {
      const count = part.filter((pixel) => isColor(pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255)).length;
      assert.ok(count > 20, `${model} shows ${count} pixels of ${name}`);
    }
  }
}

/** `run` runs the command line, and returns what it wrote to standard error. */
export function checkRenderedModels(level: string, run: (...args: string[]) => string): void {
  const [first, later] = ['0', '0.7'].map((seconds) => {
    const picture = `${level}.png`;
    assert.equal(run('render', level, '-o', picture, '--size', '640x360', '--time', seconds), '');
    return decodePng(readFileSync(picture));
  });
  for (const picture of [first, later]) assertModelsShown(picture);
  assert.ok(first.pixels.filter((pixel, i) => pixel !== later.pixels[i]).length > 2000, 'the knight moves');
}

export async function checkDroppedModels(folder: string): Promise<void> {
  const { page, faults, close } = await visit('?level=two-rooms');
  try {
    await levelShown(page);
    await drop(page, [folder]);
    await levelShown(page, 'models.json');
    assert.deepEqual(await page.getByRole('alert').allTextContents(), []);
    assertModelsShown(await pictureOf(page));
    assert.deepEqual(faults, []);
  } finally {
    await close();
  }
}
