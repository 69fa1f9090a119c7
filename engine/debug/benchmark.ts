// The standard workload: the world alone, turning once around at one eye, with the caches warm.
import { median } from '../math/scalar.ts';
import type { FrameStats } from '../render/frame.ts';
import type { Renderer } from '../render/renderer.ts';
import type { View } from '../scene/scene.ts';

const FRAMES = 128;
const TURNS = 9;
/** Turns that are not timed, which fill the cache and let the compilers finish. */
const WARM_UP = 4;

export interface Benchmark {
  /** The median over the turns of each turn's mean. */
  msPerFrame: number;
  /** The slowest angle's median. */
  worstMs: number;
  /** Milliseconds by stage, found as `msPerFrame` is. */
  stages: Omit<FrameStats['ms'], 'total'>;
  /** Means over the angles. */
  counts: { cells: number; portals: number; polygons: number; spans: number };
}

/** Draws at the renderer's present size, level, with a field of view of 90°. */
export function benchmark(renderer: Renderer, { eye }: Pick<View, 'eye'>): Benchmark {
  const view: View = { eye, yaw: 0, pitch: 0, fov: 90 };
  const turns = Array.from({ length: WARM_UP + TURNS }, () =>
    Array.from({ length: FRAMES }, (_, frame): FrameStats => {
      view.yaw = (frame * 360) / FRAMES;
      const { stats } = renderer.draw(view);
      return { ...stats, ms: { ...stats.ms } };
    }),
  ).slice(WARM_UP);
  const typical = (measure: (stats: FrameStats) => number): number =>
    median(turns.map((turn) => turn.reduce((sum, stats) => sum + measure(stats), 0) / FRAMES));
  return {
    msPerFrame: typical(({ ms }) => ms.total),
    worstMs: Math.max(...turns[0].map((_, frame) => median(turns.map((turn) => turn[frame].ms.total)))),
    stages: {
      walk: typical(({ ms }) => ms.walk),
      objects: typical(({ ms }) => ms.objects),
      cache: typical(({ ms }) => ms.cache),
      spans: typical(({ ms }) => ms.spans),
    },
    counts: {
      cells: typical(({ cells }) => cells),
      portals: typical(({ portals }) => portals),
      polygons: typical(({ polygons }) => polygons),
      spans: typical(({ spans }) => spans),
    },
  };
}
