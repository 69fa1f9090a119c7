// What a game gives the simulation: its entity types and its systems. The engine's own are made the same way.
import type * as z from 'zod';
import type { Mesh } from '../level/mesh.ts';
import type { Entity, World } from '../level/world.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Scene, View } from '../render/scene.ts';
import type { Actor } from './actor.ts';
import type { Simulation } from './simulation.ts';

/** Something that happened in a tick, for sound and for rules. */
export interface SimEvent {
  type: string;
  at: Vec3;
  /** The id of who or what did it. */
  actor: string;
  /** How loud or hard it was, where 1 is a running step. */
  strength: number;
  /** The `sound` of the material that was trodden on or struck. */
  sound?: string;
  /** The id of the other party: what was used or struck, or who worked a door. */
  target?: string;
}

/** A kind of entity that a level can hold. One with an engine type's name adds to that type. */
export interface EntityType<Fields extends z.ZodObject = z.ZodObject> {
  name: string;
  description: string;
  /** Its own fields, beside `type`, `id`, `at`, `yaw`, `model` and `brushes`. Describe each, for editors. */
  fields: Fields;
  /** Sets up the actor, which already has its `Place`, and its `Model` and `Body` if the entity has them. */
  spawn(actor: Actor, fields: z.output<Fields>, sim: Simulation): void;
  /** Reports what the fields' schema cannot see. */
  check?(entity: Entity, world: World, report: (severity: 'error' | 'warning', message: string) => void): void;
}

/** A piece of the rules. It keeps all of its state in components, so that saves and replays hold it. */
export interface System {
  /** Once in a new game, after the level's entities are spawned. Not after a load. */
  start?(sim: Simulation): void;
  /** Each tick, after the player's input is read and before anything moves. */
  think?(sim: Simulation): void;
  /** Each tick, after everything has moved, when `sim.events` holds all of the engine's. */
  react?(sim: Simulation): void;
  /** Each frame, to add to the scene or change the view. It must not change the simulation. */
  draw?(sim: Simulation, scene: Scene, view: View): void;
}

/** A game's rules. */
export interface Game {
  entities?: readonly EntityType[];
  /** They run in this order. */
  systems?: readonly System[];
  /** Models that no entity of the level names, by the key that `Model.mesh` will give. */
  meshes?: Record<string, Mesh>;
}

/** Makes an entity type, and gives `spawn` the type of its fields. */
export function defineEntity<Fields extends z.ZodObject>(type: EntityType<Fields>): EntityType<Fields> {
  return type;
}
