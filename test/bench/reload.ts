// `npm run bench:reload -- [CORPUS]`: measures the time from saving a level to seeing the change.
// It uses a real browser and a copy of the levels.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, modify, parse } from 'jsonc-parser';
import type { Page } from 'playwright-core';
import { median, seededRandom } from '../../engine/math/scalar.ts';
import { BIN, buildNode } from '../../scripts/build-node.mjs';
import { frames, levelShown, visit } from '../browser/harness.ts';
import { serveCopy } from '../browser/project.ts';
import { printTable } from './tools.ts';

const EDITS = 9;
const STAGES = ['Heard', 'Compiled', 'Swapped', 'Drawn', 'Lit'] as const;
type Times = Record<(typeof STAGES)[number], number>;

/** Records the time, by the page's clock, at which the next reload reaches each stage. */
function watchReload(page: Page) {
  return page.evaluateHandle(() => {
    const times = {} as Times;
    const mark = (stage: keyof Times) => {
      times[stage] = performance.timeOrigin + performance.now();
    };
    const once = (hook: 'swap' | 'drawn', then: () => void) => {
      const stop = gloam.on(hook, () => {
        stop();
        then();
      });
    };
    addEventListener('gloam:change', () => mark('Heard'), { once: true, capture: true });
    const { simulation } = gloam;
    simulation.setWorld = (world) => {
      mark('Compiled');
      delete simulation.setWorld;
      simulation.setWorld(world);
    };
    const done = new Promise<Times>((resolve, reject) => {
      setTimeout(reject, 120_000, new Error('The edit did not load.'));
      once('swap', () => {
        mark('Swapped');
        once('drawn', async () => {
          mark('Drawn');
          await gloam.lit();
          mark('Lit');
          resolve(times);
        });
      });
    });
    return { done };
  });
}

/** Times several reloads of a level. Each edit makes one randomly chosen box 0.125 m taller. */
async function measure(url: string, root: string, name: string) {
  const { page, faults, close } = await visit(`${url}?level=${name}`, { viewport: { width: 1280, height: 720 } });
  await levelShown(page);
  await page.evaluate(() => gloam.lit());
  const file = join(root, 'levels', `${name}.json`);
  let text = readFileSync(file, 'utf8');
  const { brushes, fill } = parse(text);
  const boxes = [...brushes.keys()].filter((index) => brushes[index].box && !(fill && index === 0));
  const random = seededRandom(1);
  const rounds: Times[] = [];
  while (rounds.length < EDITS) {
    const [index] = boxes.splice(Math.floor(random() * boxes.length), 1);
    text = applyEdits(text, modify(text, ['brushes', index, 'box', 1, 2], brushes[index].box[1][2] + 0.125, {}));
    await frames(page, 10);
    const watch = await watchReload(page);
    const saved = performance.timeOrigin + performance.now();
    writeFileSync(file, text);
    const times = await watch.evaluate(({ done }) => done);
    rounds.push(Object.fromEntries(STAGES.map((stage) => [stage, times[stage] - saved])) as Times);
  }
  await close();
  if (faults.length > 0) throw new Error(faults.join('\n'));
  const figures = [
    ...STAGES.map((stage) => median(rounds.map((round) => round[stage]))),
    rounds[0].Drawn,
    Math.max(...rounds.map((round) => round.Lit)),
  ];
  return [name, ...figures.map((ms) => ms.toFixed(0))];
}

const [corpus] = process.argv.slice(2);
const { root, url, close } = await serveCopy();
try {
  const names = ['courtyard', 'manor'];
  if (corpus) {
    await buildNode();
    const options = ['--textures', join(corpus, 'textures'), '-o', join(root, 'levels/lqdm1.json')];
    execFileSync(process.execPath, [BIN, 'import', join(corpus, 'levels/lqdm1.map'), ...options]);
    names.push('lqdm1');
  }
  const rows = [];
  for (const name of names) {
    rows.push(await measure(url, root, name));
    console.error(rows[rows.length - 1].join(' '));
  }
  console.log(`Milliseconds from the save, as medians of ${EDITS} edits:\n`);
  printTable([['Level', ...STAGES, 'First edit drawn', 'Slowest lit'], ...rows]);
} finally {
  await close();
}
