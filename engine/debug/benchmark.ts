// The standard rendering benchmark. The camera stays at one position and makes full turns, with warm caches. Only the
// level's static geometry is drawn.
import { median } from '../math/scalar.ts';
import type { FrameStats } from '../render/frame.ts';
import type { Renderer } from '../render/renderer.ts';
import type { View } from '../scene/scene.ts';

const FRAMES_PER_TURN = 128;
const TIMED_TURNS = 9;
/** These turns are not timed. They fill the surface cache, and let the JIT compilers finish optimising. */
const WARM_UP_TURNS = 4;

export interface BenchmarkResult {
  /** The median, over all turns, of each turn's mean frame time. */
  msPerFrame: number;
  /** The median frame time at the slowest angle. */
  worstMs: number;
  /** The milliseconds spent in each stage of the renderer, averaged in the same way as `msPerFrame`. */
  stages: Omit<FrameStats['ms'], 'total'>;
  /** The mean counts for one frame. */
  counts: { cells: number; portals: number; polygons: number; spans: number };
}

/** Runs the benchmark at the renderer's current size, with a horizontal camera and a field of view of 90°. */
export function runBenchmark(renderer: Renderer, { eye }: Pick<View, 'eye'>): BenchmarkResult {
  const view: View = { eye, yaw: 0, pitch: 0, fov: 90 };
  const turns = Array.from({ length: WARM_UP_TURNS + TIMED_TURNS }, () =>
    Array.from({ length: FRAMES_PER_TURN }, (_, frame): FrameStats => {
      view.yaw = (frame * 360) / FRAMES_PER_TURN;
      const { stats } = renderer.draw(view);
      return { ...stats, ms: { ...stats.ms } };
    }),
  ).slice(WARM_UP_TURNS);
  const medianOfMeans = (measure: (stats: FrameStats) => number): number =>
    median(turns.map((turn) => turn.reduce((sum, stats) => sum + measure(stats), 0) / FRAMES_PER_TURN));
  return {
    msPerFrame: medianOfMeans(({ ms }) => ms.total),
    worstMs: Math.max(...turns[0].map((_, frame) => median(turns.map((turn) => turn[frame].ms.total)))),
    stages: {
      walk: medianOfMeans(({ ms }) => ms.walk),
      objects: medianOfMeans(({ ms }) => ms.objects),
      cache: medianOfMeans(({ ms }) => ms.cache),
      spans: medianOfMeans(({ ms }) => ms.spans),
    },
    counts: {
      cells: medianOfMeans(({ cells }) => cells),
      portals: medianOfMeans(({ portals }) => portals),
      polygons: medianOfMeans(({ polygons }) => polygons),
      spans: medianOfMeans(({ spans }) => spans),
    },
  };
}
