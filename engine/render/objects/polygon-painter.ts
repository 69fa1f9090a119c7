// The interface through which meshes, sprites, shadows and panels are drawn: depth-tested polygons over the walls.

import type { Illumination } from '../../light/illumination.ts';
import type { Bounds } from '../../math/bounds.ts';
import type { Basis } from '../../math/mapping.ts';
import type { Mat4 } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { Texture } from '../../world/texture.ts';
import type { Color, World } from '../../world/world.ts';

/**
 * `solid` and `cutout` (where alpha 0 is a hole) write depth. `alpha` (alpha blending) and `add` (additive blending)
 * only test depth, and weight each texel by its alpha times the paint's opacity.
 */
export type Blend = 'solid' | 'cutout' | 'alpha' | 'add';

/** The texture, light and blending of a polygon. The painter copies what it needs, so the object can be reused. */
export interface Paint {
  /** The name that `Renderer.probe` and the inspector report. */
  name: string;
  texture: Texture;
  /** Whether the texture repeats. If not, texture coordinates are clamped to its edges. */
  wraps: boolean;
  blend: Blend;
  opacity: number;
  /** The light on the polygon, where 1 leaves a texel unchanged. */
  tint: Color;
  /** Scales the tint across the polygon by `shade[0] + shade[1]·s + shade[2]·t`. */
  shade: Vec3;
  /** Multiplies 1/w for the depth test: a little over 1 for a decal, and much more for a held object. */
  depthBias: number;
}

/**
 * Adds polygons to the frame that is being built. Blended polygons are drawn after all the others, and each group in
 * the order of the calls. No method allocates.
 */
export interface PolygonPainter {
  readonly world: World;
  /** Null while everything is drawn fully bright. */
  readonly light: Illumination | null;
  readonly camera: Camera;
  /** Returns true if the box touches a cell that the portal walk reached, within that cell's bound on the screen. */
  touchesVisibleCell(box: Bounds): boolean;
  /**
   * Like `touchesVisibleCell`, but also returns false if nearer walls cover the whole box. This test costs more than
   * painting a polygon or two.
   */
  isVisible(box: Bounds): boolean;
  /**
   * Clips and draws a convex polygon of `count` vertices (x, y, z each), which must lie in the plane of `basis`. A
   * polygon that runs clockwise on the screen is culled, unless it is two-sided.
   */
  paint(
    vertices: Float64Array,
    count: number,
    basis: Basis,
    objectToClip: Mat4,
    paint: Paint,
    twoSided?: boolean,
  ): void;
}
