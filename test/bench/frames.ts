// `npm run bench -- [CORPUS] [--peer PROGRAM] [--rounds N]`: measures the time of each stage of a frame.
// PROGRAM is another renderer to compare with. docs/performance.md describes the method.
import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { type BenchmarkResult, runBenchmark } from '../../engine/debug/benchmark.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { createLevelLight } from '../../engine/light/runtime/level-light.ts';
import { median, seededRandom } from '../../engine/math/scalar.ts';
import type { Vec3 } from '../../engine/math/vec3.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import type { World } from '../../engine/world/world.ts';
import { workersFor } from '../support/threads.ts';
import { LQDM1_EYE, open, openMap, pinTo, printTable, standingPlaces } from './tools.ts';

const { values, positionals } = parseArgs({
  options: { peer: { type: 'string' }, rounds: { type: 'string', default: '5' } },
  allowPositionals: true,
});
const [corpus] = positionals;
const SIZES = [
  [640, 360, 1],
  [1280, 720, 1],
  [1920, 1080, 1],
  [1920, 1080, 2],
];
const PLACES_TRIED = 150;

const renderers = [await createRenderer(), await createRenderer({ workers: await workersFor(2) })];
const table: (string | number)[][] = [
  [
    'Level',
    'Eye',
    'Size',
    'Threads',
    'Frame',
    'Walk',
    'Layers',
    'Spans',
    'Slowest angle',
    ...(values.peer ? ['Peer', 'Ratio'] : []),
  ],
];

function show(world: World): void {
  const light = createLevelLight(world);
  for (const renderer of renderers) renderer.setWorld(world, light);
}

/**
 * Returns the peer renderer's milliseconds per frame. The peer draws on one thread, so for a comparison with two Gloam
 * threads the result is the harmonic mean of its times on the two cores.
 */
function timePeer(program: string, name: string, eye: Vec3, [width, height]: number[], cores: string[]): number {
  const rates = cores.map((core) => {
    pinTo(core);
    return 1 / Number(execFileSync(program, [name, width, height, ...eye].map(String), { encoding: 'utf8' }));
  });
  return cores.length / rates.reduce((sum, rate) => sum + rate);
}

function measure(name: string, eye: Vec3, size: number[]): void {
  const [width, height, threads] = size;
  const renderer = renderers[threads - 1];
  renderer.resize(width, height);
  const rounds = Array.from({ length: Number(values.rounds) }, (_, round) => {
    const cores = threads === 1 ? [String(round % 2)] : ['0', '1'];
    pinTo(cores.join());
    const ours = runBenchmark(renderer, { eye });
    return { ...ours, peer: values.peer ? timePeer(values.peer, name, eye, size, cores) : 0 };
  });
  const typical = (pick: (round: BenchmarkResult & { peer: number }) => number) => median(rounds.map(pick));
  table.push([
    name,
    eye.map((value) => Number(value.toFixed(2))).join(),
    `${width}×${height}`,
    String(renderer.threads),
    typical(({ msPerFrame }) => msPerFrame),
    typical(({ stages }) => stages.walk),
    typical(({ stages }) => stages.objects),
    typical(({ stages }) => stages.spans + stages.cache),
    typical(({ worstMs }) => worstMs),
    ...(values.peer ? [typical(({ peer }) => peer), typical(({ msPerFrame, peer }) => msPerFrame / peer)] : []),
  ]);
}

/** Samples many places where a player can stand, and returns the eye position at which an 8-frame turn is slowest. */
function slowestPlace(world: World): Vec3 {
  const [renderer] = renderers;
  renderer.resize(1280, 720);
  const turn = (eye: Vec3) =>
    Array.from({ length: 8 }, (_, i) => renderer.draw({ eye, yaw: i * 45, pitch: 0, fov: 90 }).stats.ms.total).reduce(
      (a, b) => a + b,
    );
  const places = standingPlaces(world, PLACES_TRIED, seededRandom(1)).map((eye) => ({
    eye,
    ms: Math.min(turn(eye), turn(eye), turn(eye)),
  }));
  return places.reduce((a, b) => (b.ms > a.ms ? b : a)).eye;
}

if (corpus) {
  show(await openMap(corpus, 'lqdm1'));
  for (const size of SIZES) measure('lqdm1', LQDM1_EYE, size);
  const e0m1 = await openMap(corpus, 'e0m1');
  show(e0m1);
  for (const eye of [[16, 64, 10.1875] as Vec3, slowestPlace(e0m1)]) measure('e0m1', eye, SIZES[1]);
} else {
  const courtyard = await open('levels/courtyard.json');
  show(courtyard);
  for (const size of SIZES) measure('courtyard', new Simulation(courtyard).view().eye, size);
}
console.log(`Milliseconds a frame: medians of ${values.rounds} rounds${pinTo('0') ? ', pinned' : ''}.\n`);
printTable(table);
renderers[1].dispose();
