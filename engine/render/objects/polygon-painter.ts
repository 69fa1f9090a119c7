// The interface through which meshes, sprites, shadows and panels are drawn: depth-tested polygons over the walls.

import type { Illumination } from '../../light/illumination.ts';
import type { Bounds } from '../../math/bounds.ts';
import type { Basis } from '../../math/mapping.ts';
import type { Mat4 } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { WrapMode } from '../../world/mesh.ts';
import type { Texture } from '../../world/texture.ts';
import type { Color, World } from '../../world/world.ts';

/**
 * `solid` and `cutout` (where alpha 0 is a hole) write depth. `alpha` (alpha blending) and `add` (additive blending)
 * only test depth, and weight each texel by its alpha times the paint's opacity. `translucent` is `alpha` for a real
 * surface: it also writes depth, so that it can be probed. `lighten` brightens a solid polygon that was painted before.
 */
export type Blend = 'solid' | 'cutout' | 'translucent' | 'alpha' | 'add' | 'lighten';

/** The texture, light and blending of a polygon. The painter copies what it needs, so the object can be reused. */
export interface Paint {
  /** The name that `Renderer.probe` and the inspector report. */
  name: string;
  texture: Texture;
  /** What lies beyond the texture's edges, along s and along t. */
  wrap: readonly [WrapMode, WrapMode];
  blend: Blend;
  opacity: number;
  /** The light on the polygon, where 1 leaves a texel unchanged. */
  tint: Color;
  /** Scales the tint across the polygon by `shade[0] + shade[1]·s + shade[2]·t`. */
  shade: Vec3;
  /**
   * A colour that multiplies the texture, or null. It is four functions of s and t, each three numbers like `shade`:
   * the squares of red, green and blue, and alpha.
   */
  colors: Float64Array | null;
  /** Multiplies 1/w for the depth test: a little over 1 for a decal, and much more for a held object. */
  depthBias: number;
}

/**
 * Adds polygons to the frame that is being built. Blended polygons are drawn after all the others, from back to front.
 * No method allocates.
 */
export interface PolygonPainter {
  readonly world: World;
  /** Null while everything is drawn fully bright. */
  readonly light: Illumination | null;
  readonly camera: Camera;
  /** The distance in metres at which a pixel is half fog, or 0 if there is no fog. */
  readonly fogDistance: number;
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
