// The frame context: the memory, kernel, settings and counters that all render stages use. Data that one stage produces
// for another is passed as an argument instead.
import type { Illumination } from '../light/illumination.ts';
import type { FrameCapture, FrameStats } from './frame.ts';
import type { JobList } from './jobs.ts';
import type { Kernel } from './kernel/kernel.ts';
import type { KernelMemory } from './kernel/memory.ts';
import type { TextureStore } from './texture-store.ts';

/** Settings for how frames are drawn. They may be changed at any time, and apply from the next frame. */
export interface RenderSettings {
  /**
   * `lit` is the normal picture. `albedo` shows full-size textures with no mip-mapping, light or fog. `light` shows the
   * light alone, on plain grey.
   */
  mode: 'lit' | 'albedo' | 'light';
  /** Whether mip-mapping is on. */
  mips: boolean;
  /** Gamma: light is raised to the power of `1 / brightness`, so a value above 1 brightens the shadows. */
  brightness: number;
  /**
   * How many texels of the surface cache may be lit in one frame, as a multiple of the frame's pixel count. Once the
   * budget is spent, surfaces are drawn with older light or a coarser mip level until a later frame. With the default
   * of `Infinity`, a frame never depends on earlier frames.
   */
  cacheBudget: number;
  /** Whether the view sways under water. */
  sway: boolean;
}

/**
 * The `cacheBudget` for a running game. It is enough for flickering torches, and a new room is sharp within a few
 * frames.
 */
export const PLAY_CACHE_BUDGET = 0.5;

export interface FrameContext {
  readonly memory: KernelMemory;
  readonly kernel: Kernel;
  readonly settings: RenderSettings;
  readonly jobs: JobList;
  readonly textures: TextureStore;
  /** Null draws everything fully bright. */
  light: Illumination | null;
  stats: FrameStats;
  /** The frame's size in pixels. */
  width: number;
  height: number;
  /**
   * Increases each time a frame is built, including for a capture. Visited nodes and used blocks are marked with it, so
   * the marks never need clearing.
   */
  stamp: number;
  /** How many frames have been drawn. */
  frameNumber: number;
  /** The scene's time, which drives animated textures, ripples and clouds. */
  seconds: number;
  /** Null, except while `Renderer.anatomy` is recording a frame. */
  capture: FrameCapture | null;
}

export function emptyFrameStats(): FrameStats {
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
