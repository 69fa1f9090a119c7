// `npm run bench:browser -- CORPUS`: compares the frame time of the map lqdm1 in Chromium and in Node.
// The two take turns, each on one thread and on the same core.
import { resolve } from 'node:path';
import { runBenchmark } from '../../engine/debug/benchmark.ts';
import { createLevelLight } from '../../engine/light/runtime/level-light.ts';
import { median } from '../../engine/math/scalar.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { drop, frames, levelShown, visit } from '../browser/harness.ts';
import { LQDM1_EYE, openMap, pinTo, printTable } from './tools.ts';

const [corpus] = process.argv.slice(2);
if (!corpus) throw new Error('Usage: npm run bench:browser -- CORPUS');
pinTo('0');
const world = await openMap(corpus, 'lqdm1');
const renderer = await createRenderer();
renderer.setWorld(world, createLevelLight(world));
renderer.resize(1280, 720);

const before = () => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 });
const { page, close } = await visit('?level=two-rooms', { before });
await levelShown(page);
await drop(page, [resolve(corpus, 'levels/lqdm1.map'), resolve(corpus, 'textures')]);
await levelShown(page, 'lqdm1.map');
await page.evaluate(async ([x, y, z]) => {
  const { simulation: sim } = gloam;
  sim.teleport(sim.player, [x, y, z - 1.6]);
  await gloam.lit();
}, LQDM1_EYE);
await frames(page);

const rounds = [];
for (let round = 0; round < 5; round++) {
  const chromium = await page.evaluate(() => gloam.benchmark(1280, 720));
  // An open dialog blocks the page while Node is timed. Otherwise the page would keep drawing on the same core.
  const dialog = page.waitForEvent('dialog');
  const held = page.evaluate(() => alert());
  const shown = await dialog;
  rounds.push({ ...chromium, node: runBenchmark(renderer, { eye: LQDM1_EYE }).msPerFrame });
  await shown.dismiss();
  await held;
}
await close();
const typical = (pick) => median(rounds.map(pick));
printTable([
  ['Node ms', 'Chromium ms', 'Ratio', `Presenting by ${rounds[0].presenter}, ms`],
  [
    typical((r) => r.node),
    typical((r) => r.msPerFrame),
    typical((r) => r.msPerFrame / r.node),
    typical((r) => r.presentMs),
  ],
]);
