// Bakes a level's light in workers while it is played, on first load and after each edit.

import { decodeBake } from '../light/bake/bake-file.ts';
import { BakeQueue, type Batch } from '../light/incremental/bake-queue.ts';
import type { BakeRequest } from '../light/incremental/bake-server.ts';
import { type Edit, editBetween, hasSameLamps } from '../light/incremental/changes.ts';
import { bakeBatch } from '../light/incremental/rebake-tiles.ts';
import { carryOver, standIns } from '../light/incremental/reuse-light-maps.ts';
import { flattenSurfaces } from '../light/incremental/serialize-surfaces.ts';
import type { Bake, LightMap } from '../light/light-map.ts';
import { LevelLight } from '../light/runtime/level-light.ts';
import type { LitWorld } from '../light/trace/light-scene.ts';
import { clamp } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import { unboxVectors } from '../util/unbox.ts';
import { isLit, type World } from '../world/world.ts';

const MAX_WORKERS = 6;
/** A worker holds a spare batch, so that it does not idle while the page draws a frame. */
const BATCHES_IN_HAND = 2;
/** Planning a job and copying its world take the page a while, so a frame is shown first, and workers start in turn. */
const START_DELAY_MS = 20;

/** The baking of one world. */
interface Job {
  world: LitWorld;
  light: LevelLight;
  queue: BakeQueue;
  /** How the world differs from the one whose light it took over. */
  edit: Edit | null;
  eye: () => Vec3;
}

/** A worker, the job whose world it holds, and the batches that it has not answered yet. */
interface Hand {
  worker: Worker;
  job: Job | null;
  owed: { job: Job; batch: Batch }[];
}

/** Keeps the light of the level in play baked. */
export class LightBaker {
  /** The latest job to have begun. It is stopped while `next` waits to take over from it. */
  private job: Job | null = null;
  private next: Omit<Job, 'queue' | 'edit'> | null = null;
  private hands: Hand[] = [];
  /** How many workers there may be. It falls when one fails, and at 0 the page bakes between frames. */
  private capacity = clamp((navigator.hardwareConcurrency || 2) - 1, 1, MAX_WORKERS);
  private timer: ReturnType<typeof setTimeout> | undefined;
  private waiters: (() => void)[] = [];

  /**
   * The light for a new or edited world, or null if it is fully bright. It can be drawn at once, and gets better as
   * surfaces are baked, from `eye` outward. `shipped` is a file from `encodeBake`, and is ignored unless it fits.
   */
  light(world: World, eye: () => Vec3, shipped?: Uint8Array): LevelLight | null {
    this.schedule();
    this.next = null;
    if (!isLit(world)) {
      this.job = null;
      return null;
    }
    const ready = shipped && decodeBake(world, shipped);
    const light = new LevelLight(
      world,
      ready ?? (this.job ? standIns(this.job.world, this.job.queue.bake, world) : []),
    );
    if (ready) this.job = { world, light, eye, edit: null, queue: new BakeQueue(world, ready) };
    else this.next = { world, light, eye };
    if (!ready && this.job && hasSameLamps(this.job.world, world)) light.borrowShadows(this.job.light);
    return light;
  }

  /** The part of the bake that is done, from 0 to 1. */
  get progress(): number {
    return this.next ? 0 : (this.job?.queue.progress ?? 1);
  }

  /** Resolves when there is nothing left to bake. */
  settled(): Promise<void> {
    return this.progress === 1 ? Promise.resolve() : new Promise((resolve) => this.waiters.push(resolve));
  }

  /** Stops baking and ends the workers. */
  dispose(): void {
    clearTimeout(this.timer);
    for (const { worker } of this.hands.splice(0)) worker.terminate();
    this.job = this.next = null;
    this.wake();
  }

  /** What a world keeps of the last job's light, and what is left to do. */
  private inherit(world: LitWorld): Pick<Job, 'queue' | 'edit'> {
    const { job } = this;
    if (!job) return { edit: null, queue: new BakeQueue(world, []) };
    const edit = editBetween(job.world, world);
    return { edit, queue: new BakeQueue(world, carryOver(job.world, job.queue.bake, world, edit)) };
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.enlist(), START_DELAY_MS);
  }

  /** Sets one more worker to the job, or with none to be had bakes a batch here. */
  private enlist(): void {
    const { next } = this;
    if (next) this.job = { ...next, ...this.inherit(next.world) };
    next?.light.castOwnShadows();
    this.next = null;
    const { job } = this;
    if (job?.queue.hasWaiting) {
      const idle = this.hands.find((hand) => hand.job !== job || hand.owed.length === 0) ?? this.hire();
      if (idle) this.feed(idle, job);
      else if (this.capacity === 0) this.bakeHere(job);
      if (idle || this.hands.length < this.capacity || this.capacity === 0) this.schedule();
    }
    this.wake();
  }

  private hire(): Hand | null {
    if (this.hands.length >= this.capacity) return null;
    try {
      const worker = new Worker(new URL('./bake.worker.ts', import.meta.url), { type: 'module' });
      const hand: Hand = { worker, job: null, owed: [] };
      worker.onmessage = ({ data }: MessageEvent<LightMap[]>): void => this.collect(hand, unboxVectors(data));
      worker.onerror = worker.onmessageerror = (event: Event): void => {
        event.preventDefault();
        this.dismiss(hand);
      };
      this.hands.push(hand);
      return hand;
    } catch {
      this.capacity = this.hands.length;
      return null;
    }
  }

  private feed(hand: Hand, job: Job): void {
    while (hand.job !== job || hand.owed.length < BATCHES_IN_HAND) {
      const batch = job.queue.take(job.eye());
      if (!batch) return;
      const request: BakeRequest = { batch, olds: mendablesOf(job, batch) };
      if (hand.job !== job) request.level = essentialsOf(job);
      hand.worker.postMessage(request);
      hand.job = job;
      hand.owed.push({ job, batch });
    }
  }

  private collect(hand: Hand, maps: LightMap[]): void {
    const answered = hand.owed.shift();
    if (answered?.job === this.job) finish(answered.job, answered.batch, maps);
    if (this.job && hand.job === this.job && !this.next) this.feed(hand, this.job);
    this.wake();
  }

  private dismiss(hand: Hand): void {
    hand.worker.terminate();
    for (const { job, batch } of hand.owed.splice(0)) job.queue.giveBack(batch);
    this.hands = this.hands.filter((other) => other !== hand);
    this.capacity = this.hands.length;
    this.schedule();
  }

  private bakeHere(job: Job): void {
    const { world, queue, eye } = job;
    const batch = queue.take(eye());
    if (!batch) return;
    finish(job, batch, bakeBatch(world, batch, mendablesOf(job, batch), job.edit));
  }

  private wake(): void {
    if (this.progress === 1) for (const resolve of this.waiters.splice(0)) resolve();
  }
}

function mendablesOf({ queue: { bake } }: Job, { surfaces }: Batch): Bake {
  return surfaces.map((surface) => (bake[surface]?.isMendable ? bake[surface] : null));
}

function finish({ queue, light }: Job, batch: Batch, maps: LightMap[]): void {
  queue.finish(batch, maps, (surface, map) => light.replace(surface, map));
}

/** What a worker needs of a job. Of all the world's images, only cut-outs shape the light. */
function essentialsOf({ world, edit }: Job): BakeRequest['level'] {
  const { surfaces, lights, sun, ambient, bodies, entities } = world;
  const materials = world.materials.map((material) => ({
    ...material,
    frames: material.frames.slice(0, material.cutout ? 1 : 0),
  }));
  return { surfaces: flattenSurfaces(surfaces), rest: { materials, lights, sun, ambient, bodies, entities }, edit };
}
