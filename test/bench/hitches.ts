// `npm run bench:hitches`: measures how much frame times vary during a walk around the courtyard, with flickering
// torches and a surface cache that starts empty.
// With `-- --one-core`, V8's background threads run on the same core as the renderer.
import { Clock } from '../../engine/ecs/clock.ts';
import { idleInput, TICK } from '../../engine/ecs/core/input.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { LevelLight } from '../../engine/light/runtime/level-light.ts';
import { PLAY_CACHE_BUDGET } from '../../engine/render/frame-context.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { COURTYARD_LOOP } from '../support/courtyard.ts';
import { feet } from '../support/play.ts';
import { open, pinApart, pinTo, printTable } from './tools.ts';

const DEGREES_A_TICK = 4;
const world = await open('levels/courtyard.json');
const bake = bakeLight(world, 'fine');
const renderer = await createRenderer();
renderer.resize(1280, 720);
renderer.settings.cacheBudget = PLAY_CACHE_BUDGET;
if (process.argv.includes('--one-core')) pinTo('0');
else pinApart('0', '1');

function walk(): number[] {
  const light = new LevelLight(world, bake);
  const sim = new Simulation(world);
  const clock = new Clock(sim);
  const times: number[] = [];
  renderer.setWorld(world, light);
  for (const [x, y, , door] of COURTYARD_LOOP) {
    let mustOpen = Boolean(door);
    for (let tick = 0; tick < 900 && Math.hypot(x - feet(sim)[0], y - feet(sim)[1]) > 0.15; tick++) {
      const wanted = (Math.atan2(y - feet(sim)[1], x - feet(sim)[0]) * 180) / Math.PI - clock.view.yaw;
      const off = wanted - Math.round(wanted / 360) * 360;
      const isFacing = Math.abs(off) < DEGREES_A_TICK;
      const turn = isFacing ? off : Math.sign(off) * DEGREES_A_TICK;
      const buttons = isFacing && mustOpen ? ['use'] : [];
      mustOpen &&= !isFacing;
      clock.advance(TICK, { ...idleInput(), forward: +isFacing, turn, tilt: -clock.view.pitch / 10, buttons });
      const started = performance.now();
      light.update(clock.scene.seconds, sim.lights, [], sim.doorState);
      renderer.draw(clock.view, clock.scene);
      times.push(performance.now() - started);
    }
  }
  return times.sort((a, b) => a - b);
}

// Each walk starts with an empty surface cache. The first walk also includes the warm-up of V8's JIT compilers.
printTable([
  ['Walk', 'Frames', 'Median ms', '99th percentile ms', 'Ratio', 'Slowest ms'],
  ...[1, 2].map((round) => {
    const times = walk();
    const [median, slow] = [0.5, 0.99].map((share) => times[Math.floor(times.length * share)]);
    return [String(round), String(times.length), median, slow, slow / median, times[times.length - 1]];
  }),
]);
