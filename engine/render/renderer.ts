// The renderer's entry point. It owns the memory and the threads, and runs the stages of a frame in order. FrameBuilder
// turns the world into spans (portal walk, frustum clipping, span buffer). Then WorkerPool lights the blocks of the
// surface cache that those spans need, and draws the rows.
import { MAX_FRAME_SIZE } from '../io/limits.ts';
import type { Illumination } from '../light/illumination.ts';
import { emptyCamera } from '../scene/camera.ts';
import { emptyScene, type Scene, type View } from '../scene/scene.ts';
import type { World } from '../world/world.ts';
import type { Frame, FrameCapture, PixelProbe } from './frame.ts';
import { FrameBuilder } from './frame-builder.ts';
import { emptyFrameStats, type FrameContext, type RenderSettings } from './frame-context.ts';
import { FrameMemory } from './frame-memory.ts';
import { probePixel, writePixelOwners } from './inspect/probe.ts';
import { JobList } from './jobs.ts';
import { compileSimdKernel, type Kernel, type KernelName, startKernel } from './kernel/kernel.ts';
import { DEPTHS, PIXELS } from './kernel/layout.ts';
import { KernelMemory } from './kernel/memory.ts';
import { prepareWholeWorld } from './render-world.ts';
import { SkyBox } from './sky/sky-box.ts';
import { emptyFillQueue } from './surfaces/fill-queue.ts';
import { Relighter } from './surfaces/relighter.ts';
import { ALPHA_CUTOUT, ALPHA_OPACITY, ALPHA_PREMULTIPLIED, TextureStore } from './texture-store.ts';
import { type RenderWorker, WorkerPool } from './worker-pool.ts';

/** Options for `createRenderer`. */
export interface RendererOptions {
  /** The default is `simd`, which falls back to `plain` where WebAssembly's SIMD is missing. */
  kernel?: KernelName;
  /** One worker for each thread besides the calling one. Workers need shared memory. */
  workers?: RenderWorker[];
  /** The size of the surface cache in bytes. The default is 48 MiB. */
  cacheBytes?: number;
}

const DEFAULT_CACHE_BYTES = 48 * 2 ** 20;
/** The memory of old frame sizes and unused textures is reclaimed once the total has grown by this many bytes. */
const MAX_WASTED_BYTES = 256 * 2 ** 20;
const EMPTY_SCENE = emptyScene();

/** Creates a renderer and starts its workers. Call `setWorld` before the first `draw`. */
export async function createRenderer({
  kernel: kernelName = 'simd',
  workers = [],
  cacheBytes = DEFAULT_CACHE_BYTES,
}: RendererOptions = {}): Promise<Renderer> {
  const isShared = workers.length > 0;
  const memory = KernelMemory.create(isShared);
  const simd = kernelName === 'simd' && memory.wasmMemory ? await compileSimdKernel(isShared) : null;
  const kernel = await startKernel(memory, simd);
  const workerPool = new WorkerPool(memory, kernel);
  await workerPool.start(workers, simd);
  return new SoftwareRenderer(memory, kernel, simd ? 'simd' : 'plain', workerPool, cacheBytes);
}

/**
 * The software renderer. It draws frames of one world at a time.
 *
 * @example
 * ```ts
 * const { width, height } = renderer.draw(view, scene);
 * const hit = renderer.probe(width >> 1, height >> 1);
 * if (hit) console.log(`${hit.material} is ${hit.distance.toFixed(1)} m away`);
 * ```
 */
export interface Renderer {
  /** Which implementation of the pixel loops is in use. */
  readonly kernel: KernelName;
  /** The settings for later frames. Assign to its fields to change them. */
  readonly settings: RenderSettings;
  /** The number of threads that draw, including the calling one. */
  readonly threads: number;
  /** Sets the world to draw. If `light` is null, it is drawn fully bright. */
  setWorld(world: World, light: Illumination | null): void;
  /** Sets the size of later frames, in pixels. */
  resize(width: number, height: number): void;
  /** Draws a whole frame. Every call returns the same object. */
  draw(view: View, scene?: Scene): Frame;
  /** Returns what the last frame shows at a pixel, or null if nothing was drawn there. */
  probe(x: number, y: number): PixelProbe | null;
  /**
   * Captures the polygons, cells and portals of the last frame. It repeats the portal walk, so that frame's view and
   * scene objects must not have been changed.
   */
  anatomy(): FrameCapture;
  /** Stops the worker threads. The renderer still works without them. */
  dispose(): void;
}

class SoftwareRenderer implements Renderer {
  readonly kernel: KernelName;
  readonly settings: RenderSettings = { mode: 'lit', mips: true, brightness: 1, cacheBudget: Infinity, sway: true };
  private readonly context: FrameContext;
  private readonly workerPool: WorkerPool;
  private readonly relighter: Relighter;
  private readonly fills = emptyFillQueue();
  private readonly frameMemory: FrameMemory;
  private readonly frame: Frame;
  /** The end of the memory that is never freed. */
  private readonly fixedTop: number;
  /** The end of the used memory after the first frame since `reloadTextures`, or 0 before that frame. */
  private topAfterFirstFrame = 0;
  private builder: FrameBuilder | null = null;
  private sky: SkyBox | null = null;
  private width = 640;
  private height = 360;
  /** What the last frame was drawn from, so that `anatomy` can build it again. */
  private lastInput: { view: View; scene: Scene; mode: RenderSettings['mode'] } | null = null;

  constructor(memory: KernelMemory, kernel: Kernel, name: KernelName, workerPool: WorkerPool, cacheBytes: number) {
    const stats = emptyFrameStats();
    this.kernel = name;
    this.workerPool = workerPool;
    this.context = {
      memory,
      kernel,
      settings: this.settings,
      jobs: new JobList(memory),
      textures: new TextureStore(memory),
      light: null,
      stats,
      width: 0,
      height: 0,
      stamp: 0,
      frameNumber: 0,
      seconds: 0,
      capture: null,
    };
    this.relighter = new Relighter(this.context, cacheBytes);
    this.frameMemory = new FrameMemory(memory);
    this.frame = {
      width: 0,
      height: 0,
      pixels: new Uint32Array(0),
      depth: new Float32Array(0),
      camera: emptyCamera(),
      stats,
    };
    this.fixedTop = memory.top;
  }

  get threads(): number {
    return this.workerPool.threads;
  }

  setWorld(world: World, light: Illumination | null): void {
    this.context.light = light;
    this.lastInput = null;
    this.relighter.cache.clear();
    const before = this.builder?.world;
    this.builder = new FrameBuilder(this.context, world, this.relighter, this.frame.camera);
    // After an edit, the next frame must come quickly: textures stay loaded, and cells are prepared when first seen.
    if (before && isEditOf(before, world)) return;
    prepareWholeWorld(this.builder.renderWorld);
    this.reloadTextures(world);
  }

  resize(width: number, height: number): void {
    if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_FRAME_SIZE)) {
      throw new RangeError(
        `A frame cannot be ${width}×${height}: each side must be a whole number from 1 to ${MAX_FRAME_SIZE}.`,
      );
    }
    this.width = width;
    this.height = height;
  }

  draw(view: View, scene: Scene = EMPTY_SCENE): Frame {
    const { context, frame, builder, fills } = this;
    if (!builder) throw new Error('There is no world to draw: call setWorld first.');
    const started = performance.now();
    if (this.topAfterFirstFrame && context.memory.top > this.topAfterFirstFrame + MAX_WASTED_BYTES)
      this.reloadTextures(builder.world);
    context.frameNumber++;
    context.width = this.width;
    context.height = this.height;
    this.lastInput ??= { view, scene, mode: 'lit' };
    this.lastInput.view = view;
    this.lastInput.scene = scene;
    this.lastInput.mode = this.settings.mode;

    this.beginFrame(scene);
    const seeThrough = builder.buildWalls(view, scene, this.sky, fills);
    const walked = performance.now();
    builder.buildLayers(scene, seeThrough, fills);
    const built = performance.now();
    this.workerPool.runFills(fills.address, fills.count);
    const lit = performance.now();
    this.workerPool.drawRows(context.height);
    const drawn = performance.now();

    const { ms } = frame.stats;
    ms.walk = walked - started;
    ms.objects = built - walked;
    ms.cache = lit - built;
    ms.spans = drawn - lit;
    ms.total = drawn - started;
    this.topAfterFirstFrame ||= context.memory.top;
    return this.updateFrameViews();
  }

  probe(x: number, y: number): PixelProbe | null {
    return this.lastInput && probePixel(this.context, this.frame.camera, x, y);
  }

  anatomy(): FrameCapture {
    const { context, builder, relighter, fills, lastInput, settings } = this;
    if (!builder || !lastInput) throw new Error('There is no frame to take apart: call draw first.');
    const area = context.width * context.height;
    const { used, capacity } = relighter.cache;
    const capture: FrameCapture = {
      polygons: [],
      owners: new Int32Array(area),
      layers: new Uint8Array(area),
      cells: [],
      portals: [],
      cache: { used, capacity },
    };
    const { mode } = settings;
    settings.mode = lastInput.mode;
    context.capture = capture;
    context.stats = emptyFrameStats();
    this.beginFrame(lastInput.scene);
    const seeThrough = builder.buildWalls(lastInput.view, lastInput.scene, this.sky, fills);
    builder.buildLayers(lastInput.scene, seeThrough, fills);
    this.workerPool.runFills(fills.address, fills.count);
    settings.mode = mode;
    context.capture = null;
    context.stats = this.frame.stats;
    writePixelOwners(context, capture);
    this.updateFrameViews();
    return capture;
  }

  dispose(): void {
    this.workerPool.stop();
  }

  private beginFrame(scene: Scene): void {
    const { context } = this;
    const { stats } = context;
    context.stamp++;
    context.seconds = scene.seconds;
    stats.cells = stats.portals = stats.polygons = stats.spans = stats.litTexels = 0;
    context.jobs.clear();
    this.frameMemory.begin(context.width, context.height);
    this.relighter.begin(this.fills);
  }

  /** Frees all but the fixed memory, and loads the world's textures and sky, so that no frame has to wait for them. */
  private reloadTextures(world: World): void {
    const { memory, textures } = this.context;
    memory.top = this.fixedTop;
    this.topAfterFirstFrame = 0;
    this.frameMemory.invalidate();
    textures.clear();
    const used = [...new Set(world.surfaces.map(({ material }) => world.materials[material]))];
    this.sky = hasSky(world) ? new SkyBox(this.context, world) : null;
    for (const { frames } of used) for (const image of frames) textures.mipsOf(image);
    for (const { texture, blend } of Object.values(world.meshes).flatMap(({ parts }) => parts))
      textures.mipsOf(
        texture,
        blend === 'add' ? ALPHA_PREMULTIPLIED : blend === 'alpha' ? ALPHA_OPACITY : ALPHA_CUTOUT,
      );
  }

  /** Returns the frame, after replacing its arrays if the buffers have moved or changed size. */
  private updateFrameViews(): Frame {
    const { frame } = this;
    const { memory, width, height } = this.context;
    const pixels = memory.i32[PIXELS >> 2];
    if (
      frame.pixels.buffer !== memory.u8.buffer ||
      frame.pixels.byteOffset !== pixels ||
      frame.width !== width ||
      frame.height !== height
    ) {
      frame.width = width;
      frame.height = height;
      frame.pixels = new Uint32Array(memory.u8.buffer, pixels, width * height);
      frame.depth = new Float32Array(memory.u8.buffer, memory.i32[DEPTHS >> 2], width * height);
    }
    return frame;
  }
}

function hasSky({ materials, surfaces }: World): boolean {
  return surfaces.some(({ material }) => materials[material].sky);
}

/** Returns true if two worlds share textures, which only loads of one `LoadSession` do, and have the same sky. */
function isEditOf(before: World, after: World): boolean {
  const images = new Set(before.materials.map(({ frames }) => frames[0]));
  const skyOf = (world: World): string => JSON.stringify(hasSky(world) && [world.sky, world.sun]);
  return after.materials.some(({ frames }) => images.has(frames[0])) && skyOf(before) === skyOf(after);
}
