// `npm run bench:scale -- CORPUS`: measures how time and memory grow with level size. Each run is a new process.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../../engine/math/scalar.ts';
import { BIN, buildNode } from '../../scripts/build-node.mjs';
import { LQDM1_EYE, pinTo, printTable } from './tools.ts';

const [corpus] = process.argv.slice(2);
if (!corpus) throw new Error('Usage: npm run bench:scale -- CORPUS');
await buildNode();
pinTo('1');
const folder = mkdtempSync(join(tmpdir(), 'gloam-bench-'));
const REPORT = `data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`;

function run(args: string[], rounds = 3) {
  const runs = Array.from({ length: rounds }, () => {
    const started = performance.now();
    const { stdout, stderr, status } = spawnSync(process.execPath, ['--import', REPORT, BIN, ...args], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    return {
      stdout,
      seconds: (performance.now() - started) / 1000,
      megabytes: Number(stderr.trim().split('\n').pop()) / 1024,
    };
  });
  return { ...runs[0], seconds: median(runs.map(({ seconds }) => seconds)) };
}

/**
 * Returns a map made of copies of `text`, side by side. Each copy has its own entities, so that the flood fill counts
 * its rooms as inside the level.
 */
function repeatMap(text: string, copies: number): string {
  const moved = (copy: number) => {
    const shift = (x: string, y: string) => `${Number(x) + (copy % 4) * 4096} ${Number(y) + (copy >> 2) * 4096}`;
    return text
      .replace(/\( (\S+) (\S+) (\S+) \)/g, (_, x, y, z) => `( ${shift(x, y)} ${z} )`)
      .replace(/"origin" "(\S+) (\S+) /g, (_, x, y) => `"origin" "${shift(x, y)} `)
      .replace('"worldspawn"', copy ? '"func_group"' : '"worldspawn"');
  };
  return Array.from({ length: copies }, (_, copy) => moved(copy)).join('\n');
}

const mapOf = (name: string) => join(corpus, 'levels', `${name}.map`);
const textures = ['--textures', join(corpus, 'textures')];
const tenfold = join(folder, 'tenfold.map');
writeFileSync(tenfold, repeatMap(readFileSync(mapOf('lqdm1'), 'utf8'), 10));
const picture = ['-o', join(folder, 'frame.png')];
const commands: [string, string[]][] = [
  ['check lqdm1', ['check', mapOf('lqdm1')]],
  ['check lqdm1 × 10', ['check', tenfold]],
  ['check e2m4', ['check', mapOf('e2m4')]],
  ['render lqdm1', ['render', mapOf('lqdm1'), ...picture]],
  ['render e2m4', ['render', mapOf('e2m4'), ...picture]],
];
printTable([
  ['Command', 'Seconds', 'Peak MB', 'Result'],
  ...commands.map(([name, args]) => {
    const { seconds, megabytes, stdout } = run([...args, ...textures]);
    return [name, seconds, megabytes.toFixed(0), stdout.trim().replace(/.*: /, '')];
  }),
]);

const frameOf = (map: string) =>
  JSON.parse(run(['bench', map, '--json', '--eye', LQDM1_EYE.join(), ...textures], 1).stdout).msPerFrame;
const ratios = Array.from({ length: 3 }, () => frameOf(tenfold) / frameOf(mapOf('lqdm1')));
console.log(`With nine unseen copies of lqdm1, a frame takes ${median(ratios).toFixed(2)} times as long.`);
rmSync(folder, { recursive: true });
