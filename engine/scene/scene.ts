// The per-frame input to the renderer: the view, and everything that is drawn besides the level's static geometry.

import type { Basis } from '../math/mapping.ts';
import type { Mat4 } from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Mesh } from '../world/mesh.ts';
import type { Texture } from '../world/texture.ts';
import type { Color } from '../world/world.ts';

/** The position and direction from which a frame is seen. */
export interface View {
  /** The camera's position in the world, in metres. Z is up. */
  eye: Vec3;
  /** The heading in degrees, anticlockwise as seen from above. 0 looks along +X, and 90 along +Y. */
  yaw: number;
  /** The angle above the horizontal, in degrees. A negative pitch looks down. */
  pitch: number;
  /** The tilt about the line of sight, in degrees. A positive roll tips the head to the right. The default is 0. */
  roll?: number;
  /** The horizontal field of view, in degrees. */
  fov: number;
}

/**
 * The current placement of one of the level's bodies. A body is a movable group of brushes, such as a door or a lift.
 */
export interface BodyPose {
  /** The rotation and translation from the body's position in the level file to its current position. */
  matrix: Mat4;
  /** True while a door is fully closed. It then blocks the portals that it covers, so the cells behind are culled. */
  shut: boolean;
  /** Extra brightness, as for a highlight: 0.5 draws the body 50% brighter. The default is 0. */
  glow?: number;
}

/** A playback position in one of a mesh's animation clips. */
export interface AnimationState {
  /** The clip's key in `Mesh.animations`. If the mesh has no such clip, it stays in its rest pose. */
  name: string;
  /** The time since the start of the clip. */
  seconds: number;
  /** Whether the clip repeats. If it does not, the mesh holds the clip's last pose. */
  loops: boolean;
}

/** An instance of a mesh, placed in the world. */
export interface SceneObject {
  mesh: Mesh;
  /** The object-to-world matrix. It may scale or mirror the mesh. */
  matrix: Mat4;
  /** The animation that is playing. Without one, the mesh is in its rest pose. */
  clip?: AnimationState;
  /** For a cross-fade: the clip that is fading out, and its blend weight, `share`, from 0 to 1. */
  fading?: { clip: AnimationState; share: number };
  /** Extra light, added to the light at the object's position, as for a highlight. 1 is full brightness. */
  glow?: number;
  /** The radius in metres of a blob shadow on the floor under the object. With the default of 0, there is no shadow. */
  shadow?: number;
  /** Marks a first-person view model, such as a held weapon. It is drawn in front, so a wall never cuts into it. */
  held?: boolean;
}

/** A billboard: an upright image that always faces the eye. */
export interface Sprite {
  /** The image. Its alpha is used as opacity. */
  texture: Texture;
  /** The position of the sprite's centre in the world. */
  at: Vec3;
  /** In metres. */
  width: number;
  /** In metres. */
  height: number;
  /** `'alpha'` blends the sprite over what is behind it. `'add'` adds the sprite's colour, as for a glow. */
  blend: 'alpha' | 'add';
  /** Multiplies the texture's red, green and blue. `[1, 1, 1]` leaves them unchanged. */
  tint: Color;
  /** Multiplies the texture's alpha. It is from 0 to 1. */
  opacity: number;
  /** Whether the sprite is shaded by the light at its position, as smoke is. By default it is self-lit. */
  lit?: boolean;
  /**
   * A depth bias: the sprite counts as this many metres nearer in the depth test, so that the wall behind a halo does
   * not cut through the halo. The default is 0.
   */
  lift?: number;
}

/**
 * A 2D interface on a flat surface in the world, such as a sign or a keypad. It is visible only from the side on which
 * its image is not mirrored.
 */
export interface ScenePanel {
  /** The panel's image. Texels with an alpha of 0 are holes. */
  texture: Texture;
  /** The panel's position and size: P is its top left corner, S its top edge and T its left edge. */
  basis: Basis;
  /** A transform that is applied to `basis`, as for a panel on a moving door. */
  matrix?: Mat4;
  /** The minimum light that the panel is drawn with, so that it can be read in the dark. 1 is full brightness. */
  glow: number;
}

/** Everything dynamic in a frame. The renderer draws it together with the level's static geometry. */
export interface Scene {
  /** The animation time for clouds, ripples, animated textures and effects such as `addFlame`. */
  seconds: number;
  /** The pose of each body, indexed like `World.bodies`. A body with no pose is not drawn, and closes no portal. */
  bodies: (BodyPose | null)[];
  objects: SceneObject[];
  sprites: Sprite[];
  panels: ScenePanel[];
}

export function emptyScene(): Scene {
  return { seconds: 0, bodies: [], objects: [], sprites: [], panels: [] };
}
