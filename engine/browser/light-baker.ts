// Bakes a level's light maps in a pool of web workers while the level is played, after a load and after each edit.

import { decodeBake } from '../light/bake/bake-file.ts';
import { type BakeBatch, BakeQueue } from '../light/incremental/bake-queue.ts';
import type { BakeRequest } from '../light/incremental/bake-server.ts';
import { diffWorlds, hasSameLights, type WorldDiff } from '../light/incremental/changes.ts';
import { bakeBatch } from '../light/incremental/rebake-tiles.ts';
import { reuseAsDrafts, reuseLightMaps } from '../light/incremental/reuse-light-maps.ts';
import { serializeSurfaces } from '../light/incremental/serialize-surfaces.ts';
import type { Bake, LightMap } from '../light/light-map.ts';
import { LevelLight } from '../light/runtime/level-light.ts';
import type { LitWorld } from '../light/trace/light-scene.ts';
import { clamp } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import { unboxVectors } from '../util/unbox.ts';
import { isLit, type World } from '../world/world.ts';

const MAX_WORKERS = 6;
/** Each worker is sent a spare batch, so that it does not sit idle while the main thread draws a frame. */
const MAX_PENDING_BATCHES = 2;
/**
 * The delay before a job starts, and between workers. Planning a job and copying its world to a worker both block the
 * main thread, so the delay lets a frame be shown first.
 */
const START_DELAY_MS = 20;

/** The state of one world's bake. */
interface BakeJob {
  world: LitWorld;
  light: LevelLight;
  queue: BakeQueue;
  /**
   * The differences from the previous world, whose light maps this job reuses. It is null if no earlier job is reused.
   */
  edit: WorldDiff | null;
  /** Returns the current eye position. The nearest surfaces are baked first. */
  eye: () => Vec3;
}

/** A web worker, the job whose world it has been sent, and the batches that it has not finished yet, oldest first. */
interface BakeWorker {
  worker: Worker;
  job: BakeJob | null;
  pending: { job: BakeJob; batch: BakeBatch }[];
}

/** Keeps the light maps of the current level baked. */
export class LightBaker {
  /** The job that was started last. It gets no more work while `nextJob` is waiting to replace it. */
  private job: BakeJob | null = null;
  private nextJob: Omit<BakeJob, 'queue' | 'edit'> | null = null;
  private workers: BakeWorker[] = [];
  /** The limit on the number of workers. It falls when a worker fails. At 0, the main thread bakes between frames. */
  private maxWorkers = clamp((navigator.hardwareConcurrency || 2) - 1, 1, MAX_WORKERS);
  private timer: ReturnType<typeof setTimeout> | undefined;
  private waiters: (() => void)[] = [];

  /**
   * Starts baking a new or edited world, and returns its light, or null if the world is unlit (fully bright). The light
   * can be drawn at once, and improves as surfaces are baked, from `eye` outward. `shippedBake` is a file from
   * `encodeBake`, and is ignored unless it matches the world.
   */
  light(world: World, eye: () => Vec3, shippedBake?: Uint8Array): LevelLight | null {
    this.schedule();
    this.nextJob = null;
    if (!isLit(world)) {
      this.job = null;
      return null;
    }
    const decoded = shippedBake && decodeBake(world, shippedBake);
    const light = new LevelLight(
      world,
      decoded ?? (this.job ? reuseAsDrafts(this.job.world, this.job.queue.bake, world) : []),
    );
    if (decoded) this.job = { world, light, eye, edit: null, queue: new BakeQueue(world, decoded) };
    else this.nextJob = { world, light, eye };
    if (!decoded && this.job && hasSameLights(this.job.world, world)) light.borrowShadows(this.job.light);
    return light;
  }

  /** The fraction of the bake that is done, from 0 to 1. */
  get progress(): number {
    return this.nextJob ? 0 : (this.job?.queue.progress ?? 1);
  }

  /** Resolves when there is nothing left to bake. */
  settled(): Promise<void> {
    return this.progress === 1 ? Promise.resolve() : new Promise((resolve) => this.waiters.push(resolve));
  }

  /** Stops baking and ends the workers. */
  dispose(): void {
    clearTimeout(this.timer);
    for (const { worker } of this.workers.splice(0)) worker.terminate();
    this.job = this.nextJob = null;
    this.resolveIfSettled();
  }

  /** Returns the bake queue for a world, reusing the previous job's light maps where they are still valid. */
  private planJob(world: LitWorld): Pick<BakeJob, 'queue' | 'edit'> {
    const { job } = this;
    if (!job) return { edit: null, queue: new BakeQueue(world, []) };
    const edit = diffWorlds(job.world, world);
    return { edit, queue: new BakeQueue(world, reuseLightMaps(job.world, job.queue.bake, world, edit)) };
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.dispatch(), START_DELAY_MS);
  }

  /**
   * Starts the next job if there is one, and gives work to one more worker. Without workers, it bakes one batch itself.
   */
  private dispatch(): void {
    const { nextJob } = this;
    if (nextJob) this.job = { ...nextJob, ...this.planJob(nextJob.world) };
    nextJob?.light.castOwnShadows();
    this.nextJob = null;
    const { job } = this;
    if (job?.queue.hasWaiting) {
      const idle =
        this.workers.find((bakeWorker) => bakeWorker.job !== job || bakeWorker.pending.length === 0) ??
        this.startWorker();
      if (idle) this.sendBatches(idle, job);
      else if (this.maxWorkers === 0) this.bakeOnMainThread(job);
      if (idle || this.workers.length < this.maxWorkers || this.maxWorkers === 0) this.schedule();
    }
    this.resolveIfSettled();
  }

  private startWorker(): BakeWorker | null {
    if (this.workers.length >= this.maxWorkers) return null;
    try {
      const worker = new Worker(new URL('./bake.worker.ts', import.meta.url), { type: 'module' });
      const bakeWorker: BakeWorker = { worker, job: null, pending: [] };
      worker.onmessage = ({ data }: MessageEvent<LightMap[]>): void =>
        this.receiveBatch(bakeWorker, unboxVectors(data));
      worker.onerror = worker.onmessageerror = (event: Event): void => {
        event.preventDefault();
        this.removeWorker(bakeWorker);
      };
      this.workers.push(bakeWorker);
      return bakeWorker;
    } catch {
      this.maxWorkers = this.workers.length;
      return null;
    }
  }

  private sendBatches(bakeWorker: BakeWorker, job: BakeJob): void {
    while (bakeWorker.job !== job || bakeWorker.pending.length < MAX_PENDING_BATCHES) {
      const batch = job.queue.take(job.eye());
      if (!batch) return;
      const request: BakeRequest = { batch, oldMaps: partialMapsOf(job, batch) };
      if (bakeWorker.job !== job) request.level = workerLevelOf(job);
      bakeWorker.worker.postMessage(request);
      bakeWorker.job = job;
      bakeWorker.pending.push({ job, batch });
    }
  }

  private receiveBatch(bakeWorker: BakeWorker, maps: LightMap[]): void {
    const answered = bakeWorker.pending.shift();
    if (answered?.job === this.job) finishBatch(answered.job, answered.batch, maps);
    if (this.job && bakeWorker.job === this.job && !this.nextJob) this.sendBatches(bakeWorker, this.job);
    this.resolveIfSettled();
  }

  private removeWorker(bakeWorker: BakeWorker): void {
    bakeWorker.worker.terminate();
    for (const { job, batch } of bakeWorker.pending.splice(0)) job.queue.requeue(batch);
    this.workers = this.workers.filter((other) => other !== bakeWorker);
    this.maxWorkers = this.workers.length;
    this.schedule();
  }

  private bakeOnMainThread(job: BakeJob): void {
    const { world, queue, eye } = job;
    const batch = queue.take(eye());
    if (!batch) return;
    finishBatch(job, batch, bakeBatch(world, batch, partialMapsOf(job, batch), job.edit));
  }

  private resolveIfSettled(): void {
    if (this.progress === 1) for (const resolve of this.waiters.splice(0)) resolve();
  }
}

/** Returns, for each surface of a batch, its old light map if only some of its tiles need rebaking, or else null. */
function partialMapsOf({ queue: { bake } }: BakeJob, { surfaces }: BakeBatch): Bake {
  return surfaces.map((surface) => (bake[surface]?.canRebakeTiles ? bake[surface] : null));
}

function finishBatch({ queue, light }: BakeJob, batch: BakeBatch, maps: LightMap[]): void {
  queue.finish(batch, maps, (surface, map) => light.replace(surface, map));
}

/**
 * Returns the parts of a job that a worker needs. Only cut-out textures affect the bake, so the others are left out.
 */
function workerLevelOf({ world, edit }: BakeJob): BakeRequest['level'] {
  const { surfaces, lights, sun, ambient, bodies, entities } = world;
  const materials = world.materials.map((material) => ({
    ...material,
    frames: material.frames.slice(0, material.cutout ? 1 : 0),
  }));
  return {
    surfaces: serializeSurfaces(surfaces),
    rest: { materials, lights, sun, ambient, bodies, entities },
    diff: edit,
  };
}
