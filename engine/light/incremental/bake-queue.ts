// The order in which a world is baked in the background: all of it quickly, then finely, and nearest the eye first.
import { type Bounds, squaredGap } from '../../math/bounds.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import { gridFor } from '../bake/bake.ts';
import { boundsOfGrid } from '../bake/sample-grid.ts';
import { type Bake, type LightMap, type LightQuality, QUALITIES } from '../light-map.ts';
import type { LitWorld } from '../trace/light-scene.ts';

/** Surfaces to bake in one go. */
export interface Batch {
  quality: LightQuality;
  surfaces: number[];
}

/** A batch ends once it has this many samples: a few hundredths of a second's work. */
const BATCH_SAMPLES = 2500;
/** Up to this many fine samples take so little time that a quick pass would only be a flash. */
const SMALL_JOB_SAMPLES = 15_000;
/** The queue is sorted again when the eye has moved this far. */
const RESORT_DISTANCE = 3;

interface Task {
  surface: number;
  quality: LightQuality;
  samples: number;
  bounds: Bounds;
  /** The square of its distance from the eye. */
  gap: number;
}

/** What is left to do before every surface has a fine map. */
export class BakeQueue {
  /** The best map so far of each surface. */
  readonly bake: Bake;
  /** The next is last. */
  private readonly waiting: Task[] = [];
  private readonly running = new Map<Batch, Task[]>();
  private total = 0;
  private done = 0;
  private sortedFrom: Vec3 | null = null;

  constructor(world: LitWorld, bake: Bake) {
    this.bake = world.surfaces.map((_, surface) => bake[surface] ?? null);
    /** Returns how many of the samples have nothing to be mended from. */
    const add = (quality: LightQuality): number => {
      let sum = 0;
      world.surfaces.forEach((surface, index) => {
        // A map that only needs mending looks better meanwhile than a quick one would.
        const isMendable = this.bake[index]?.isMendable;
        if (!this.lacks(index, quality) || (isMendable && quality === 'quick')) return;
        const grid = gridFor(world, surface, quality);
        const { width, height } = grid;
        const bounds = boundsOfGrid(surface, grid);
        this.waiting.push({ surface: index, quality, samples: width * height, bounds, gap: 0 });
        this.total += width * height;
        if (!isMendable) sum += width * height;
      });
      return sum;
    };
    if (add('fine') > SMALL_JOB_SAMPLES) add('quick');
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.total > 0 ? this.done / this.total : 1;
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** The next batch, which must be given to `finish` or `giveBack`, or null if all are handed out. */
  take(eye: Vec3): Batch | null {
    const { waiting } = this;
    if (waiting.length === 0) return null;
    if (!this.sortedFrom || distance(eye, this.sortedFrom) > RESORT_DISTANCE) {
      for (const task of waiting) task.gap = squaredGap(task.bounds, eye);
      waiting.sort((a, b) => QUALITIES.indexOf(b.quality) - QUALITIES.indexOf(a.quality) || b.gap - a.gap);
      this.sortedFrom = [...eye];
    }
    const { quality } = waiting[waiting.length - 1];
    const tasks: Task[] = [];
    for (let samples = 0; samples < BATCH_SAMPLES && waiting.at(-1)?.quality === quality; ) {
      const task = waiting.pop() as Task;
      tasks.push(task);
      samples += task.samples;
    }
    const batch = { quality, surfaces: tasks.map(({ surface }) => surface) };
    this.running.set(batch, tasks);
    return batch;
  }

  /** Takes a batch's maps, and tells `show` of each that is better than the surface had. */
  finish(batch: Batch, maps: LightMap[], show: (surface: number, map: LightMap) => void): void {
    this.running.get(batch)?.forEach(({ surface, quality, samples }, i) => {
      this.done += samples;
      if (!this.lacks(surface, quality)) return;
      this.bake[surface] = maps[i];
      show(surface, maps[i]);
    });
    this.running.delete(batch);
  }

  /** Puts back a batch that was not baked. */
  giveBack(batch: Batch): void {
    this.waiting.push(...(this.running.get(batch) ?? []));
    this.running.delete(batch);
  }

  private lacks(surface: number, quality: LightQuality): boolean {
    return QUALITIES.indexOf(this.bake[surface]?.grade ?? 'draft') < QUALITIES.indexOf(quality);
  }
}
