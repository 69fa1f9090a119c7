// The renderer as objects, sprites and panels see it: depth-tested polygons over the finished walls.

import type { Illumination } from '../../light/illumination.ts';
import type { Bounds } from '../../math/bounds.ts';
import type { Basis } from '../../math/mapping.ts';
import type { Mat4 } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { Texture } from '../../world/texture.ts';
import type { Color, World } from '../../world/world.ts';

/**
 * `solid` and `cutout` (alpha 0 is a hole) write depth. The others only test it, and weigh each texel by its alpha times
 * the paint's opacity: `alpha` mixes it in, and `add` adds it.
 */
export type Blend = 'solid' | 'cutout' | 'alpha' | 'add';

/** How a polygon is filled. The painter copies what it needs, so one of these can be reused. */
export interface Paint {
  /** What `probe` and the inspector call it. */
  name: string;
  texture: Texture;
  /** Otherwise the image's edge texels carry on. */
  wraps: boolean;
  blend: Blend;
  opacity: number;
  /** The light on it, where 1 leaves a texel as it is. */
  tint: Color;
  /** Scales the tint across the polygon by `shade[0] + shade[1]·s + shade[2]·t`. */
  shade: Vec3;
  /** Multiplies its nearness for the depth test: a little over 1 for a decal, and large for a thing held. */
  depthBias: number;
}

/** Draws into the frame that is under way, in the order of the calls. No call allocates. */
export interface Painter {
  readonly world: World;
  /** Null while everything is drawn fully bright. */
  readonly light: Illumination | null;
  readonly camera: Camera;
  /** Whether the box touches a cell that the portal walk reached, within that cell's bound on the screen. */
  reaches(box: Bounds): boolean;
  /** As `reaches`, and false too if nearer walls cover all of it. That takes longer than painting a polygon or two. */
  sees(box: Bounds): boolean;
  /**
   * Clips and fills a convex polygon of `count` corners, x, y, z each, that lies in the basis's plane. It is left out if
   * it runs clockwise on the screen, unless it is two-sided.
   */
  paint(corners: Float64Array, count: number, basis: Basis, objectToClip: Mat4, paint: Paint, twoSided?: boolean): void;
}
