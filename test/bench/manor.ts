// `npm run bench:manor -- CORPUS`: times the mission's slowest views, including the simulation tick, the guards and
// sound propagation, and compares them with a frame of the map lqdm1.
import { runBenchmark } from '../../engine/debug/benchmark.ts';
import { Clock } from '../../engine/ecs/clock.ts';
import { idleInput, TICK } from '../../engine/ecs/core/input.ts';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { createLevelLight, LevelLight } from '../../engine/light/runtime/level-light.ts';
import { median, seededRandom } from '../../engine/math/scalar.ts';
import type { Vec3 } from '../../engine/math/vec3.ts';
import { fitsAt } from '../../engine/physics/open-space.ts';
import { PLAY_CACHE_BUDGET } from '../../engine/render/frame-context.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { hearFrom } from '../../engine/sound/propagation.ts';
import { loopsOf } from '../../game/audio/loops.ts';
import { lanternLights } from '../../game/guards/index.ts';
import { createMission } from '../../game/rules.ts';
import { LQDM1_EYE, open, openMap, pinTo, printTable, standingPlaces } from './tools.ts';

const [corpus] = process.argv.slice(2);
if (!corpus) throw new Error('Usage: npm run bench:manor -- CORPUS');
/** Audio playback recomputes its sound paths about once in this many frames. */
const FRAMES_A_HEARING = 9;

const [manor, lqdm1] = [await open('levels/manor.json'), await openMap(corpus, 'lqdm1')];
const [renderer, reference] = [await createRenderer(), await createRenderer()];
const light = new LevelLight(manor, bakeLight(manor));
renderer.setWorld(manor, light);
reference.setWorld(lqdm1, createLevelLight(lqdm1));
for (const each of [renderer, reference]) each.resize(1280, 720);
renderer.settings.cacheBudget = PLAY_CACHE_BUDGET;
pinTo('1');

const sim = createMission(manor);
const clock = new Clock(sim);

/**
 * Runs some frames and returns the means per frame. Only the camera moves to `eye`: the thief stays at the start, so
 * that the guards stay on their patrols.
 */
function play(eye: Vec3, yaw: number, frames: number) {
  const sum = { total: 0, tick: 0, walk: 0, objects: 0, cache: 0, spans: 0, polygons: 0 };
  for (let frame = 0; frame < frames; frame++) {
    const started = performance.now();
    clock.advance(TICK, idleInput());
    if (frame % FRAMES_A_HEARING === 0) {
      const hear = hearFrom(manor, eye, sim.doorState);
      for (const { at, range } of loopsOf(sim)) if (at && range) hear(at, range);
    }
    light.update(clock.scene.seconds, sim.lights, lanternLights(sim), sim.doorState);
    sum.tick += performance.now() - started;
    const { stats } = renderer.draw({ eye, yaw, pitch: 0, fov: 90 }, clock.scene);
    sum.total += performance.now() - started;
    sum.polygons += stats.polygons;
    for (const stage of ['walk', 'objects', 'cache', 'spans']) sum[stage] += stats.ms[stage];
  }
  return Object.fromEntries(Object.entries(sum).map(([name, total]) => [name, total / frames]));
}

/** Returns whether the eye is outside every solid prop, such as a cypress tree. */
const hasRoomForEye = (eye: Vec3) => fitsAt(sim.space, { radius: 0.05, height: 0.1 }, eye);
const views = standingPlaces(manor, 90, seededRandom(1))
  .filter(hasRoomForEye)
  .flatMap((eye) => [0, 90, 180, 270].map((yaw) => ({ eye, yaw })));
const busiestOf = (candidates: typeof views, frames: number, keep: number) =>
  candidates
    .map((view) => ({
      ...view,
      ms: Math.min(play(view.eye, view.yaw, frames).total, play(view.eye, view.yaw, frames).total),
    }))
    .sort((a, b) => b.ms - a.ms)
    .slice(0, keep);
const busiest = busiestOf(busiestOf(views, 3, 16), 18, 2);

printTable([
  ['Eye', 'Yaw', 'Polygons', 'Frame', 'Tick and sound', 'Walk', 'Layers', 'Cache', 'Spans', 'lqdm1', 'Ratio'],
  ...busiest.map(({ eye, yaw }) => {
    const rounds = [1, 2, 3].map(() => ({
      ...play(eye, yaw, 180),
      lqdm1: runBenchmark(reference, { eye: LQDM1_EYE }).msPerFrame,
    }));
    const typical = (name: string) => median(rounds.map((round) => round[name]));
    const times = ['total', 'tick', 'walk', 'objects', 'cache', 'spans', 'lqdm1'].map(typical);
    const ratio = median(rounds.map((round) => round.total / round.lqdm1));
    return [eye.map((value) => value.toFixed(1)).join(), String(yaw), typical('polygons').toFixed(0), ...times, ratio];
  }),
]);
