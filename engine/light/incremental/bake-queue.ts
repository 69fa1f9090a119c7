// Schedules the background bake of a world: first every surface at `quick` quality, then every surface at `fine`, each
// time starting nearest to the eye.
import { type Bounds, squaredDistanceToBox } from '../../math/bounds.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import { lightMapGridOf } from '../bake/bake.ts';
import { boundsOfGrid } from '../bake/sample-grid.ts';
import { type Bake, type BakeQuality, type LightMap, QUALITY_ORDER } from '../light-map.ts';
import type { LitWorld } from '../trace/light-scene.ts';

/** Surfaces to bake together, as indices in `World.surfaces`. */
export interface BakeBatch {
  quality: BakeQuality;
  surfaces: number[];
}

/** A batch ends once it has this many samples, which take a few hundredths of a second to bake. */
const BATCH_SAMPLES = 2500;
/** A job of at most this many fine samples skips `quick` quality, which would be on screen for only a moment. */
const SMALL_JOB_SAMPLES = 15_000;
/** The queue is sorted again when the eye has moved this many metres. */
const RESORT_DISTANCE = 3;

interface BakeTask {
  surface: number;
  quality: BakeQuality;
  sampleCount: number;
  bounds: Bounds;
  /** The squared distance from the eye to `bounds`. */
  squaredDistance: number;
}

/** The work that remains until every surface has a fine light map. */
export class BakeQueue {
  /** Each surface's best light map so far. */
  readonly bake: Bake;
  /** Sorted so that the next task is at the end. */
  private readonly waiting: BakeTask[] = [];
  private readonly running = new Map<BakeBatch, BakeTask[]>();
  private totalSamples = 0;
  private doneSamples = 0;
  private sortedFrom: Vec3 | null = null;

  constructor(world: LitWorld, bake: Bake) {
    this.bake = world.surfaces.map((_, surface) => bake[surface] ?? null);
    /** Queues the surfaces that need a quality. Returns how many of their samples must be baked from scratch. */
    const add = (quality: BakeQuality): number => {
      let sum = 0;
      world.surfaces.forEach((surface, index) => {
        // An old fine map looks better than a quick one would, so it stays until its tiles are rebaked.
        const canRebakeTiles = this.bake[index]?.canRebakeTiles;
        if (!this.isBelowQuality(index, quality) || (canRebakeTiles && quality === 'quick')) return;
        const grid = lightMapGridOf(world, surface, quality);
        const { width, height } = grid;
        const bounds = boundsOfGrid(surface, grid);
        this.waiting.push({ surface: index, quality, sampleCount: width * height, bounds, squaredDistance: 0 });
        this.totalSamples += width * height;
        if (!canRebakeTiles) sum += width * height;
      });
      return sum;
    };
    if (add('fine') > SMALL_JOB_SAMPLES) add('quick');
  }

  /** The fraction of the samples that are baked, from 0 to 1. */
  get progress(): number {
    return this.totalSamples > 0 ? this.doneSamples / this.totalSamples : 1;
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** Returns the next batch, or null if none is waiting. The caller must later pass it to `finish` or `requeue`. */
  take(eye: Vec3): BakeBatch | null {
    const { waiting } = this;
    if (waiting.length === 0) return null;
    if (!this.sortedFrom || distance(eye, this.sortedFrom) > RESORT_DISTANCE) {
      for (const task of waiting) task.squaredDistance = squaredDistanceToBox(task.bounds, eye);
      waiting.sort(
        (a, b) =>
          QUALITY_ORDER.indexOf(b.quality) - QUALITY_ORDER.indexOf(a.quality) || b.squaredDistance - a.squaredDistance,
      );
      this.sortedFrom = [...eye];
    }
    const { quality } = waiting[waiting.length - 1];
    const tasks: BakeTask[] = [];
    for (let sampleCount = 0; sampleCount < BATCH_SAMPLES && waiting.at(-1)?.quality === quality; ) {
      const task = waiting.pop() as BakeTask;
      tasks.push(task);
      sampleCount += task.sampleCount;
    }
    const batch = { quality, surfaces: tasks.map(({ surface }) => surface) };
    this.running.set(batch, tasks);
    return batch;
  }

  /** Stores a batch's light maps, and calls `show` for each one that is better than the surface's previous map. */
  finish(batch: BakeBatch, maps: LightMap[], show: (surface: number, map: LightMap) => void): void {
    this.running.get(batch)?.forEach(({ surface, quality, sampleCount }, i) => {
      this.doneSamples += sampleCount;
      if (!this.isBelowQuality(surface, quality)) return;
      this.bake[surface] = maps[i];
      show(surface, maps[i]);
    });
    this.running.delete(batch);
  }

  /** Puts back a batch that was not baked. */
  requeue(batch: BakeBatch): void {
    this.waiting.push(...(this.running.get(batch) ?? []));
    this.running.delete(batch);
  }

  private isBelowQuality(surface: number, quality: BakeQuality): boolean {
    return QUALITY_ORDER.indexOf(this.bake[surface]?.quality ?? 'draft') < QUALITY_ORDER.indexOf(quality);
  }
}
