// The entity types that do not move: props, flames and ladders.
import * as z from 'zod';
import { meshBoundsOf } from '../../animation/mesh-bounds.ts';
import { quote, suggestName } from '../../io/spelling.ts';
import type { Bounds } from '../../math/bounds.ts';
import { scale as scaled } from '../../math/vec3.ts';
import { type Actor, defineComponent } from '../core/actor.ts';
import { animate, BoxCollider, Model } from '../core/components.ts';
import type { Simulation } from '../core/simulation.ts';
import { defineEntity } from '../core/simulation.ts';

/** Draws a flame at the actor's position. The flame gives no light. */
export const Flame = defineComponent('flame', {
  /** The height of the flame, in metres. */
  size: 0.35,
  /** Whether smoke rises from the flame. */
  smoke: false,
  /** The id of a light: the flame burns only while that light is on. With '', it always burns. */
  light: '',
});

/** An area that characters can climb. The actor is at the centre of its bottom edge, facing away from the wall. */
export const Ladder = defineComponent('ladder', {
  /** The height from the bottom of the ladder to the floor above, in metres. */
  height: 3,
  /** The width of the ladder, in metres. */
  width: 0.6,
});

/**
 * Returns the bounding box of an actor's scaled model in its rest pose, in the actor's local axes. Returns null if the
 * actor has no `Model`, or if the mesh is not in `World.meshes`.
 */
export function modelBounds(sim: Simulation, actor: Actor): Bounds | null {
  const model = actor.get(Model);
  const mesh = model && sim.world.meshes[model.mesh];
  if (!model || !mesh) return null;
  const { min, max } = meshBoundsOf(mesh).rest;
  return { min: scaled(min, model.scale), max: scaled(max, model.scale) };
}

export const propEntityType = defineEntity({
  name: 'prop',
  description: 'A `model` that stands in the level.',
  fields: z.object({
    animation: z.string().optional().describe("The name of one of the model's animations, to play in a loop."),
    solid: z.boolean().default(false).describe('Its bounding box blocks movement.'),
    shadow: z.number().min(0).default(0).describe('The radius of its contact shadow in metres.'),
    scale: z.number().positive().default(1).describe('The factor by which the model is scaled.'),
  }),
  spawn(actor, { animation, solid, shadow, scale }, sim): void {
    const model = actor.set(Model, { shadow, scale });
    if (animation) animate(model, animation);
    const bounds = solid && modelBounds(sim, actor);
    if (bounds) actor.set(BoxCollider, bounds);
  },
  check({ mesh, fields: { animation } }, world, report): void {
    const names = Object.keys(world.meshes[mesh ?? '']?.animations ?? {});
    if (!mesh || typeof animation !== 'string' || names.includes(animation)) return;
    report(
      'warning',
      `the model has no animation ${quote(animation)}; ${suggestName(animation, names, 'leave it out')}`,
    );
  },
});

export const flameEntityType = defineEntity({
  name: 'flame',
  description: 'Fire, with its foot at `at`. It gives no light of its own.',
  fields: z.object({
    size: z.number().positive().default(Flame.defaults.size).describe('Its height in metres.'),
    smoke: z.boolean().default(false).describe('Smoke rises from it.'),
    light: z.string().default('').describe('The id of a light. The flame burns only while that is on.'),
  }),
  spawn(actor, fields): void {
    actor.set(Flame, fields);
  },
  check({ fields: { light } }, world, report): void {
    const ids = world.lights.flatMap(({ id }) => id ?? []);
    if (typeof light !== 'string' || !light || ids.includes(light)) return;
    report('warning', `no light has the id ${quote(light)}; ${suggestName(light, ids, 'give a light that id')}`);
  },
});

export const ladderEntityType = defineEntity({
  name: 'ladder',
  description: 'A place to climb. `at` is the middle of its foot, on the wall, and `yaw` faces away from the wall.',
  fields: z.object({
    height: z.number().positive().default(Ladder.defaults.height).describe('Metres from its foot to the floor above.'),
    width: z.number().positive().default(Ladder.defaults.width).describe('Its width in metres.'),
  }),
  spawn(actor, fields): void {
    actor.set(Ladder, fields);
  },
});
