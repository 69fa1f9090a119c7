// The renderer: portal walk → clipped n-gons → gradients → spans → lit blocks → pixels. It owns the memory and the threads.
import { MAX_FRAME_SIZE } from '../io/limits.ts';
import type { Illumination } from '../light/illumination.ts';
import { emptyCamera } from '../scene/camera.ts';
import { emptyScene, type Scene, type View } from '../scene/scene.ts';
import type { World } from '../world/world.ts';
import type { Frame, FrameCapture, PixelProbe } from './frame.ts';
import { FrameBuilder } from './frame-builder.ts';
import { emptyStats, type FrameContext, type RenderSettings } from './frame-context.ts';
import { FrameMemory } from './frame-memory.ts';
import { mapOwners, probePixel } from './inspect/probe.ts';
import { JobList } from './jobs.ts';
import { compileSimd, type Kernel, type KernelName, startKernel } from './kernel/kernel.ts';
import { DEPTHS, PIXELS } from './kernel/layout.ts';
import { KernelMemory } from './kernel/memory.ts';
import { finishStage } from './render-world.ts';
import { SkyBox } from './sky/sky-box.ts';
import { Relighter } from './surfaces/relight.ts';
import { TextureStore } from './texture-store.ts';
import { type RenderWorker, WorkerPool } from './worker-pool.ts';

/** How a renderer is made. */
export interface RendererOptions {
  /** The default is `simd`, which falls back to `plain` where WebAssembly's SIMD is missing. */
  kernel?: KernelName;
  /** One for each thread but this. They need shared memory. */
  helpers?: RenderWorker[];
  /** The surface cache's budget. */
  cacheBytes?: number;
}

const DEFAULT_CACHE_BYTES = 48 * 2 ** 20;
/** Memory of old frame sizes and of textures that are no longer used is taken back once there may be this much. */
const MOST_WASTE = 256 * 2 ** 20;
const NO_SCENE = emptyScene();

export async function createRenderer({
  kernel = 'simd',
  helpers = [],
  cacheBytes = DEFAULT_CACHE_BYTES,
}: RendererOptions = {}): Promise<Renderer> {
  const isShared = helpers.length > 0;
  const heap = KernelMemory.create(isShared);
  const simd = kernel === 'simd' && heap.memory ? await compileSimd(isShared) : null;
  const loops = await startKernel(heap, simd);
  const crew = new WorkerPool(heap, loops);
  await crew.hire(helpers, simd);
  return new SoftwareRenderer(heap, loops, simd ? 'simd' : 'plain', crew, cacheBytes);
}

/** Draws frames of one world at a time. */
export interface Renderer {
  /** Which implementation of the pixel loops is in use. */
  readonly kernel: KernelName;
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
  private readonly pass: FrameContext;
  private readonly crew: WorkerPool;
  private readonly relighter: Relighter;
  private readonly memory: FrameMemory;
  private readonly frame: Frame;
  /** Where the memory that is never freed ends, and where it ended after the world's first frame. */
  private readonly fixedTop: number;
  private settledTop = 0;
  private composer: FrameBuilder | null = null;
  private width = 640;
  private height = 360;
  private last: { view: View; scene: Scene; mode: RenderSettings['mode'] } | null = null;

  constructor(heap: KernelMemory, kernel: Kernel, name: KernelName, crew: WorkerPool, cacheBytes: number) {
    const stats = emptyStats();
    this.kernel = name;
    this.crew = crew;
    this.pass = {
      heap,
      kernel,
      settings: this.settings,
      jobs: new JobList(heap),
      textures: new TextureStore(heap),
      light: null,
      sky: null,
      stats,
      width: 0,
      height: 0,
      stamp: 0,
      frame: 0,
      seconds: 0,
      texelBudget: Infinity,
      cell: -1,
      anatomy: null,
    };
    this.relighter = new Relighter(this.pass, cacheBytes);
    this.memory = new FrameMemory(heap);
    this.frame = {
      width: 0,
      height: 0,
      pixels: new Uint32Array(0),
      depth: new Float32Array(0),
      camera: emptyCamera(),
      stats,
    };
    this.fixedTop = heap.top;
  }

  get threads(): number {
    return this.crew.threads;
  }

  setWorld(world: World, light: Illumination | null): void {
    this.pass.light = light;
    this.last = null;
    this.relighter.cache.clear();
    const before = this.composer?.world;
    this.composer = new FrameBuilder(this.pass, world, this.relighter, this.frame.camera);
    // After an edit the picture must not wait: images stay where they are, and the rest is made ready as it is seen.
    if (before && isEditOf(before, world)) return;
    finishStage(this.composer.stage);
    this.storeImages(world);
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

  draw(view: View, scene: Scene = NO_SCENE): Frame {
    const { pass, frame, composer, relighter } = this;
    if (!composer) throw new Error('There is no world to draw: call setWorld first.');
    const started = performance.now();
    if (this.settledTop && pass.heap.top > this.settledTop + MOST_WASTE) this.storeImages(composer.world);
    pass.frame++;
    pass.width = this.width;
    pass.height = this.height;
    this.last ??= { view, scene, mode: 'lit' };
    this.last.view = view;
    this.last.scene = scene;
    this.last.mode = this.settings.mode;

    this.begin(scene);
    composer.composeWalls(view, scene);
    const walked = performance.now();
    composer.composeLayers(scene);
    const composed = performance.now();
    this.crew.fill(relighter.fills, relighter.count);
    const lit = performance.now();
    this.crew.draw(pass.height);
    const drawn = performance.now();

    const { ms } = frame.stats;
    ms.walk = walked - started;
    ms.objects = composed - walked;
    ms.cache = lit - composed;
    ms.spans = drawn - lit;
    ms.total = drawn - started;
    this.settledTop ||= pass.heap.top;
    return this.viewFrame();
  }

  probe(x: number, y: number): PixelProbe | null {
    return this.last && probePixel(this.pass, this.frame.camera, x, y);
  }

  anatomy(): FrameCapture {
    const { pass, composer, relighter, last, settings } = this;
    if (!composer || !last) throw new Error('There is no frame to take apart: call draw first.');
    const area = pass.width * pass.height;
    const { used, capacity } = relighter.cache;
    const anatomy: FrameCapture = {
      polygons: [],
      owners: new Int32Array(area),
      layers: new Uint8Array(area),
      cells: [],
      portals: [],
      cache: { used, capacity },
    };
    const { mode } = settings;
    settings.mode = last.mode;
    pass.anatomy = anatomy;
    pass.stats = emptyStats();
    this.begin(last.scene);
    composer.composeWalls(last.view, last.scene);
    composer.composeLayers(last.scene);
    this.crew.fill(relighter.fills, relighter.count);
    settings.mode = mode;
    pass.anatomy = null;
    pass.stats = this.frame.stats;
    mapOwners(pass, anatomy);
    this.viewFrame();
    return anatomy;
  }

  dispose(): void {
    this.crew.dismiss();
  }

  private begin(scene: Scene): void {
    const { pass } = this;
    const { stats } = pass;
    pass.stamp++;
    pass.seconds = scene.seconds;
    stats.cells = stats.portals = stats.polygons = stats.spans = stats.litTexels = 0;
    pass.jobs.clear();
    this.memory.begin(pass.width, pass.height);
    this.relighter.begin();
  }

  /** Frees all but the fixed memory, and stores the world's images now rather than in the frame that first shows them. */
  private storeImages(world: World): void {
    const { heap, textures } = this.pass;
    heap.top = this.fixedTop;
    this.settledTop = 0;
    this.memory.forget();
    textures.clear();
    const used = [...new Set(world.surfaces.map(({ material }) => world.materials[material]))];
    this.pass.sky = hasSky(world) ? new SkyBox(this.pass, world) : null;
    for (const { frames } of used) for (const image of frames) textures.mipsOf(image);
    for (const { parts } of Object.values(world.meshes)) for (const { texture } of parts) textures.mipsOf(texture);
  }

  private viewFrame(): Frame {
    const { frame } = this;
    const { heap, width, height } = this.pass;
    const pixels = heap.i32[PIXELS >> 2];
    if (
      frame.pixels.buffer !== heap.u8.buffer ||
      frame.pixels.byteOffset !== pixels ||
      frame.width !== width ||
      frame.height !== height
    ) {
      frame.width = width;
      frame.height = height;
      frame.pixels = new Uint32Array(heap.u8.buffer, pixels, width * height);
      frame.depth = new Float32Array(heap.u8.buffer, heap.i32[DEPTHS >> 2], width * height);
    }
    return frame;
  }
}

function hasSky({ materials, surfaces }: World): boolean {
  return surfaces.some(({ material }) => materials[material].sky);
}

/** Whether two worlds share images, as only loads of one session do, and have the same sky. */
function isEditOf(before: World, after: World): boolean {
  const images = new Set(before.materials.map(({ frames }) => frames[0]));
  const skyOf = (world: World): string => JSON.stringify(hasSky(world) && [world.sky, world.sun]);
  return after.materials.some(({ frames }) => images.has(frames[0])) && skyOf(before) === skyOf(after);
}
