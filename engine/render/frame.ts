// A finished frame, and what can be learned of how it was drawn.

import type { Basis, Gradients } from '../math/mapping.ts';
import type { Camera } from '../scene/camera.ts';
import type { Texture } from '../world/texture.ts';

/** Counts and times of one frame. */
export interface FrameStats {
  cells: number;
  portals: number;
  polygons: number;
  spans: number;
  /** Texels lit for the surface cache. */
  litTexels: number;
  /** Pixels that no wall covers: none, while the eye is inside the level. */
  undrawn: number;
  /** Milliseconds by stage. `walk` includes clipping and the making of spans. */
  ms: { walk: number; objects: number; cache: number; spans: number; total: number };
}

/** The last frame drawn. Its arrays are views of the renderer's memory, and hold until the next frame or resize. */
export interface Frame {
  width: number;
  height: number;
  /** `0xAABBGGRR` with alpha 255, row by row from the top left. */
  pixels: Uint32Array;
  /** 1/w at each pixel: larger is nearer, and the sky is 0. */
  depth: Float32Array;
  camera: Camera;
  stats: FrameStats;
}

/** What was drawn at a pixel. `distance` is from the eye, in metres. */
export interface PixelProbe {
  material: string;
  distance: number;
  s: number;
  t: number;
  textureSize: [number, number];
}

/** A polygon that has spans in a frame. */
export interface DrawnPolygon {
  name: string;
  /** Its index in `World.surfaces`, or -1 for an object, sprite or panel. */
  surface: number;
  /** The cell that it was drawn with, or -1. */
  cell: number;
  sky: boolean;
  texture: Texture;
  mip: number;
  /** In its own space, which for a surface that does not move is the world. */
  basis: Basis;
  /** For normalised device positions, as `gradientsOf` gives them. */
  gradients: Gradients;
  /** Its corners after clipping, in pixels. */
  outline: [x: number, y: number][];
  /** Its block in the surface cache, and how many frames ago that was lit; null if it is drawn straight from its texture. */
  block: { id: number; age: number } | null;
}

/** A box and a 45° box on the screen, in pixels: the least and greatest x, y, x + y and x − y. */
export interface OctagonBounds {
  min: [number, number, number, number];
  max: [number, number, number, number];
}

/** A frame taken apart, for overlays and tests. */
export interface FrameCapture {
  polygons: DrawnPolygon[];
  /** At each pixel, the index of the nearest polygon that was drawn there, or -1. Sprites and shadows don't count. */
  owners: Int32Array;
  /** At each pixel, how many spans cover it. */
  layers: Uint8Array;
  /** The cells in the order of the walk, each with the union of its bounds. */
  cells: { cell: number; bound: OctagonBounds }[];
  /** The portals that the walk went through, with their outlines in pixels and the bounds that they narrowed it to. */
  portals: { from: number; to: number; outline: [x: number, y: number][]; bound: OctagonBounds }[];
  /** Bytes of the surface cache. */
  cache: { used: number; capacity: number };
}
