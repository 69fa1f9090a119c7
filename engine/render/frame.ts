// The renderer's results: a finished frame, its statistics, and the data that debug tools inspect.

import type { Basis, Gradients } from '../math/mapping.ts';
import type { Camera } from '../scene/camera.ts';
import type { Texture } from '../world/texture.ts';

/** Counts and timings for one frame. */
export interface FrameStats {
  /** Cells that the portal walk visited. */
  cells: number;
  /** Portals that the portal walk went through. */
  portals: number;
  /** Polygons that got at least one span. A polygon that is split between tiles counts once for each piece. */
  polygons: number;
  /** Horizontal runs of pixels, each from one polygon. */
  spans: number;
  /** Texels that were lit for the surface cache. Updating a texel of the sky counts as four. */
  litTexels: number;
  /** Pixels that no wall covers. This is 0 while the eye is inside the level. */
  undrawn: number;
  /**
   * Milliseconds spent in each stage. `walk` is the portal walk, with the clipping and spans of walls. `objects` is the
   * same work for everything else. `cache` is lighting the surface cache, and `spans` is drawing the pixels.
   */
  ms: { walk: number; objects: number; cache: number; spans: number; total: number };
}

/** The last drawn frame. Its arrays are views of the renderer's memory, valid until the next frame or resize. */
export interface Frame {
  /** The width in pixels. */
  width: number;
  /** The height in pixels. */
  height: number;
  /** `0xAABBGGRR` with alpha 255, row by row from the top left. */
  pixels: Uint32Array;
  /** 1/w at each pixel: larger is nearer, and the sky is 0. */
  depth: Float32Array;
  /** The camera that the frame was drawn with. */
  camera: Camera;
  stats: FrameStats;
}

/** The surface or object that a frame shows at one pixel, as returned by `Renderer.probe`. */
export interface PixelProbe {
  /** The name of the surface's material or of the mesh, or `panel` for a panel. */
  material: string;
  /** The distance from the eye, in metres. */
  distance: number;
  /** The horizontal texture coordinate. One unit is one repeat of the texture. */
  s: number;
  /** The vertical texture coordinate, which runs down the texture. */
  t: number;
  /** The texture's width and height in texels. */
  textureSize: [number, number];
}

/** A polygon that was drawn in a captured frame. */
export interface DrawnPolygon {
  /** The name of the surface's material or of the mesh, or `panel` for a panel. */
  name: string;
  /** The surface's index in `World.surfaces`, or -1 for an object or panel. */
  surface: number;
  /** The cell that holds the polygon, or -1 for a moving body, object or panel. */
  cell: number;
  /** Whether its material shows the sky. */
  sky: boolean;
  texture: Texture;
  /** The mip level that it was drawn with. 0 is the full-size texture. */
  mip: number;
  /** The texture basis, in the polygon's own space. For a static surface, that is world space. */
  basis: Basis;
  /** The gradients for normalised device coordinates, as `gradientsOf` returns them. */
  gradients: Gradients;
  /** Its vertices after clipping, in pixels. */
  outline: [x: number, y: number][];
  /** Its block in the surface cache, or null if it has none. `age` is the number of frames since the block was lit. */
  block: { id: number; age: number } | null;
}

/** A bounding octagon on the screen, in pixels: the intersection of an upright box and a box turned by 45°. */
export interface OctagonBounds {
  /** The minimum x, y, x + y and x − y. */
  min: [number, number, number, number];
  /** The maximum x, y, x + y and x − y. */
  max: [number, number, number, number];
}

/** A record of how a frame was drawn, for overlays and tests. `Renderer.anatomy` returns it. */
export interface FrameCapture {
  /** The polygons that were drawn, except for sprites and shadows. */
  polygons: DrawnPolygon[];
  /** For each pixel, the index in `polygons` of the nearest polygon drawn there, or -1. */
  owners: Int32Array;
  /** Overdraw: for each pixel, how many spans cover it, up to 255. */
  layers: Uint8Array;
  /** The cells in the order of the portal walk, each with the union of the bounds through which it is seen. */
  cells: { cell: number; bound: OctagonBounds }[];
  /** The portals that the walk went through, each with its outline in pixels and the bound of the view through it. */
  portals: { from: number; to: number; outline: [x: number, y: number][]; bound: OctagonBounds }[];
  /** The surface cache's used and total size, in bytes. */
  cache: { used: number; capacity: number };
}
