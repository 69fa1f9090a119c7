// What a frame shows beside the level's fixed geometry.

import type { Basis } from '../math/mapping.ts';
import type { Mat4 } from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Mesh } from '../world/mesh.ts';
import type { Texture } from '../world/texture.ts';
import type { Color } from '../world/world.ts';

/** Where a frame is seen from. Angles are in degrees, and `fov` is horizontal. */
export interface View {
  eye: Vec3;
  yaw: number;
  pitch: number;
  /** Positive tips the head to the right. */
  roll?: number;
  fov: number;
}

/** Where one of the level's bodies is. */
export interface BodyPose {
  /** Turns and moves it from where the level has it. */
  matrix: Mat4;
  /** True while a door is fully shut, which closes its portals. */
  shut: boolean;
  /** Brightens it by this share, as for a highlight. */
  glow?: number;
}

/** A moment in one of a mesh's animations. */
export interface AnimationState {
  name: string;
  seconds: number;
  /** Otherwise it holds its last pose. */
  loops: boolean;
}

/** A mesh in the level. */
export interface SceneObject {
  mesh: Mesh;
  matrix: Mat4;
  clip?: AnimationState;
  /** A clip that is being left, and its share of the pose from 0 to 1. */
  fading?: { clip: AnimationState; share: number };
  /** Light added to that of its place, as for a highlight. */
  glow?: number;
  /** The radius of its contact shadow in metres. */
  shadow?: number;
  /** Held in the hand: drawn last, and never cut by a wall. */
  held?: boolean;
}

/** An image that faces the eye. Its alpha is opacity. */
export interface Sprite {
  texture: Texture;
  /** Its middle. */
  at: Vec3;
  width: number;
  height: number;
  blend: 'alpha' | 'add';
  tint: Color;
  opacity: number;
  /** Whether the light of its place falls on it, as on smoke. Otherwise it shines by itself. */
  lit?: boolean;
  /** How many metres nearer it counts for the depth test, so that the wall behind a halo does not slice it. */
  lift?: number;
}

/** A 2D interface on a plane: one repeat of the basis, seen from the side on which it is not mirrored. */
export interface ScenePanel {
  texture: Texture;
  basis: Basis;
  /** Moves the basis, as for a panel on a door. */
  matrix?: Mat4;
  /** The least light that it is drawn with, so that it can be read in the dark. */
  glow: number;
}

/** Everything in a frame that moves. */
export interface Scene {
  /** Drives clouds, ripples and animated textures. */
  seconds: number;
  /** By index in `World.bodies`. A body with no pose is not drawn, and closes no portal. */
  bodies: (BodyPose | null)[];
  objects: SceneObject[];
  sprites: Sprite[];
  panels: ScenePanel[];
}

export function emptyScene(): Scene {
  return { seconds: 0, bodies: [], objects: [], sprites: [], panels: [] };
}
