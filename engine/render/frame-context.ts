// What every stage of the renderer shares while a frame is put together.
import type { Illumination } from '../light/illumination.ts';
import type { FrameCapture, FrameStats } from './frame.ts';
import type { JobList } from './jobs.ts';
import type { Kernel } from './kernel/kernel.ts';
import type { KernelMemory } from './kernel/memory.ts';
import type { SkyBox } from './sky/sky-box.ts';
import type { TextureStore } from './texture-store.ts';

/** How frames are drawn. Each may be changed at any time. */
export interface RenderSettings {
  /** `albedo` shows the nearest top-mip texel with no light or fog, and `light` shows the light on plain grey. */
  mode: 'lit' | 'albedo' | 'light';
  mips: boolean;
  /** Above 1 it lifts the shadows: light is raised to the power of 1 / brightness. */
  brightness: number;
  /**
   * The most texels to light in a frame, as a multiple of its pixels. Past it, a surface makes do for a frame with older
   * light or a coarser mip. With the default of Infinity, a picture never depends on those before it.
   */
  cacheBudget: number;
  /** Whether the view sways under water. */
  sway: boolean;
}

/** The `cacheBudget` for play: enough for flickering torches, and a new room is sharp within a few frames. */
export const PLAY_CACHE_BUDGET = 0.5;

export interface FrameContext {
  readonly heap: KernelMemory;
  readonly kernel: Kernel;
  readonly settings: RenderSettings;
  readonly jobs: JobList;
  readonly textures: TextureStore;
  light: Illumination | null;
  sky: SkyBox | null;
  stats: FrameStats;
  width: number;
  height: number;
  /** Marks what has been seen to in this pass, so that nothing needs clearing. */
  stamp: number;
  /** How many frames have been drawn. */
  frame: number;
  seconds: number;
  /** Once `stats.litTexels` is past this, what can wait is left for a later frame. */
  texelBudget: number;
  /** The cell that the walk is in, or -1. */
  cell: number;
  /** Filled in only when a frame is being taken apart. */
  anatomy: FrameCapture | null;
}

export function emptyStats(): FrameStats {
  return {
    cells: 0,
    portals: 0,
    polygons: 0,
    spans: 0,
    litTexels: 0,
    undrawn: 0,
    ms: { walk: 0, objects: 0, cache: 0, spans: 0, total: 0 },
  };
}
