// The components that any actor may have.
import type { Bounds } from '../../math/bounds.ts';
import { type CharacterState, newCharacter } from '../../physics/character.ts';
import type { Pose } from '../../physics/collision-world.ts';
import type { ProjectileState } from '../../physics/projectile.ts';
import type { AnimationState } from '../../scene/scene.ts';
import { defineComponent } from './actor.ts';

/** Where an actor is: the feet of one who walks. Its model, body and block go with it. */
export const Transform = defineComponent<Pose>('place', { at: [0, 0, 0], yaw: 0, pitch: 0 });

/** Moves on foot. Set `wish`, `pace`, `jump` and `crouch`, and the engine does the rest. */
export const CharacterController = defineComponent<CharacterState>('walker', newCharacter());

/** Falls and bounces, with an `impact` event at each blow. */
export const Projectile = defineComponent<ProjectileState>('projectile', {
  velocity: [0, 0, 0],
  radius: 0.06,
  bounce: 0.35,
  weight: 1,
  resting: false,
});

/** Its entity's brushes are drawn, and collide. */
export const BrushModel = defineComponent('body', {});

/** A box, in the actor's own axes, that stops movement but not sight. Change it with `set`. */
export const BoxCollider = defineComponent<Bounds>('block', { min: [-0.25, -0.25, 0], max: [0.25, 0.25, 0.5] });

/** The use key acts on it. The player aims at its body, or at a ball of `radius` at `height` above its place. */
export const Usable = defineComponent('usable', { radius: 0.3, height: 0 });

/** How an actor is drawn. */
export interface ModelState {
  /** A key of `World.meshes` or `Game.meshes`. */
  mesh: string;
  visible: boolean;
  scale: number;
  /** The radius of its contact shadow in metres, or 0. */
  shadow: number;
  /** Light added to that of its place, as for a highlight. */
  glow: number;
  /** Change it with `animate`. */
  clip: AnimationState | null;
  /** How fast the clip plays. */
  speed: number;
  fading: { clip: AnimationState; share: number } | null;
}

/** Is drawn as a mesh. */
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

/** Fades into one of the mesh's animations from its start, unless it is the one playing. */
export function animate(model: ModelState, name: string, loops = true): void {
  if (model.clip?.name === name) return;
  model.fading = model.clip && { clip: model.clip, share: 1 };
  model.clip = { name, seconds: 0, loops };
}
