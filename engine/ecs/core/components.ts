// The general-purpose components, which any actor may have. Saves store each component under the string that is passed
// to `defineComponent`, so those strings must not change, even where they differ from the exported name.
import type { Bounds } from '../../math/bounds.ts';
import { type CharacterState, newCharacter } from '../../physics/character.ts';
import type { Pose } from '../../physics/collision-world.ts';
import type { ProjectileState } from '../../physics/projectile.ts';
import type { AnimationState } from '../../scene/scene.ts';
import { defineComponent } from './actor.ts';

/**
 * An actor's position and rotation. Every actor has one. A character's position is at its feet. The actor's `Model`,
 * `BrushModel` and `BoxCollider` follow it.
 */
export const Transform = defineComponent<Pose>('place', { at: [0, 0, 0], yaw: 0, pitch: 0 });

/**
 * Makes an actor a character that moves on foot, as the player does. Set `wish`, `pace`, `jump` and `crouch`, and the
 * engine moves the actor in each tick, with gravity and collision.
 */
export const CharacterController = defineComponent<CharacterState>('walker', newCharacter());

/** Makes an actor fall and bounce. It emits an `impact` event at each bounce, and `splash` when it enters water. */
export const Projectile = defineComponent<ProjectileState>('projectile', {
  velocity: [0, 0, 0],
  radius: 0.06,
  bounce: 0.35,
  weight: 1,
  resting: false,
});

/** Makes the brushes of the actor's entity visible and solid, at the actor's `Transform`. It has no fields. */
export const BrushModel = defineComponent('body', {});

/** A solid box, in the actor's local axes, that blocks movement but not sight. Change it with `Actor.set`. */
export const BoxCollider = defineComponent<Bounds>('block', { min: [-0.25, -0.25, 0], max: [0.25, 0.25, 0.5] });

/**
 * Lets the player use an actor with the use key, which emits a `use` event. The player aims at the actor's `BrushModel`
 * if it has one, and otherwise at an invisible sphere.
 */
export const Usable = defineComponent('usable', {
  /** The radius of the sphere, in metres. */
  radius: 0.3,
  /** The height of the sphere's centre above the actor's position, in metres. */
  height: 0,
});

/** The data of the `Model` component: the mesh that an actor is drawn with, and its animation. */
export interface ModelState {
  /** The mesh to draw, as a key of `World.meshes` or `Rules.meshes`. */
  mesh: string;
  visible: boolean;
  /** The factor by which the mesh is scaled. */
  scale: number;
  /** The radius of the contact shadow under the model, in metres, or 0 for no shadow. */
  shadow: number;
  /** Brightness that is added to the light at the model's position, for example to highlight it. */
  glow: number;
  /** The animation that is playing, or null for none. Change it with `animate`. */
  clip: AnimationState | null;
  /** The playback rate of `clip`, where 1 is normal speed. */
  speed: number;
  /** The previous animation during a cross-fade, or else null. `share` is its weight, which falls from 1 to 0. */
  fading: { clip: AnimationState; share: number } | null;
}

/** Draws an actor as a mesh, at its `Transform`. */
export const Model = defineComponent<ModelState>('model', {
  mesh: '',
  visible: true,
  scale: 1,
  shadow: 0,
  glow: 0,
  clip: null,
  speed: 1,
  fading: null,
});

/**
 * Starts the mesh's animation called `name`, with a short cross-fade from the current one. It does nothing if that
 * animation is already the current one, so it is safe to call in every tick.
 *
 * @example
 * ```ts
 * animate(guard.need(Model), isMoving ? 'walk' : 'idle');
 * ```
 */
export function animate(model: ModelState, name: string, loops = true): void {
  if (model.clip?.name === name) return;
  model.fading = model.clip && { clip: model.clip, share: 1 };
  model.clip = { name, seconds: 0, loops };
}
