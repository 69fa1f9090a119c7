// The interface of a running simulation, and of the rules that a game plugs into it. They refer to each other, so they
// share a file. The built-in entity types depend on this file alone, and ../simulation.ts implements it on top of them.
import type * as z from 'zod';
import type { MovingLight } from '../../light/falloff.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { CollisionWorld } from '../../physics/collision-world.ts';
import type { RayFilter, RayHit } from '../../physics/raycast.ts';
import type { Scene, View } from '../../scene/scene.ts';
import type { Mesh } from '../../world/mesh.ts';
import type { Entity, World } from '../../world/world.ts';
import type { Actor, Component } from './actor.ts';
import type { Input } from './input.ts';
import type { Snapshot } from './snapshot.ts';

/**
 * A level being played under a game's rules. It advances in fixed ticks, and the same inputs always lead to the same
 * state. It needs no browser.
 */
export interface Simulation {
  /** The rules that it was created with. */
  readonly game: Rules;
  /** The compiled level. */
  readonly world: World;
  /** Everything that can be collided with: the level, and the moving solids and ladders at their current positions. */
  readonly space: CollisionWorld;
  /** The number of ticks that have run. */
  ticks: number;
  /** The simulated time since the start, in seconds. */
  readonly seconds: number;
  /** The input of the current tick. Between ticks, it is the input of the last one. */
  input: Input;
  /** The events of the current tick so far. Between ticks, they are the events of the last one. */
  events: SimEvent[];
  /** The actor that input controls. */
  readonly player: Actor;
  /** An actor that represents the whole level. Put global state, such as the score, in its components. */
  readonly level: Actor;
  /** The on or off state of each light that has been switched, by id. Other lights are as the level sets them. */
  readonly lights: ReadonlyMap<string, boolean>;

  /** Advances the simulation by one tick, which is 1/60 of a second. */
  tick(input?: Input): void;
  /** Returns whether a button is down in the current input. */
  held(button: string): boolean;
  /** Returns whether a button went down in this tick. It is only valid inside a system. */
  pressed(button: string): boolean;
  /** Returns the next seeded random number in [0, 1). Rules must use no other randomness, or replays will differ. */
  random(): number;
  /** Adds an event to `events`. By default it happens at the actor's position, with strength 1. */
  emit(type: string, actor: Actor, details?: Partial<Omit<SimEvent, 'type' | 'actor'>>): void;

  /** Returns the actors that have all of the components, oldest first. It is safe to spawn and remove while looping. */
  query(...components: [Component, ...Component[]]): readonly Actor[];
  /** Returns the actor with this id, if there is one. */
  find(id: string): Actor | undefined;
  /** Creates an actor that has only a `Transform`. */
  spawn(at: Vec3, yaw?: number): Actor;
  /** Removes an actor. It is safe at any time, and more than once. It throws for `player` and `level`. */
  remove(actor: Actor): void;
  /** Moves an actor at once. A character loses its velocity, and goes to the nearest position where it fits. */
  teleport(actor: Actor, at: Vec3, yaw?: number, pitch?: number): void;

  /** Returns the first surface between two points, including doors and lifts. Characters do not stop the ray. */
  castRay(from: Vec3, to: Vec3, filter?: RayFilter): RayHit | null;
  /** Returns whether the light with this id is on. */
  isLightOn(id: string): boolean;
  /** Turns the light with this id on or off. */
  switchLight(id: string, on: boolean): void;
  /**
   * Returns the brightness at a point, given the current state of lights and doors, plus any `carried` lights. At 1, a
   * texture appears with its own colours.
   */
  brightnessAt(point: Vec3, carried?: readonly MovingLight[]): number;
  /**
   * Returns how far a door is closed, from 0 (open) to 1 (closed), by its index in `World.bodies`. Returns 0 for a body
   * that is not a door. Pass it to the sound and light functions that ask for a `DoorState`.
   */
  readonly doorState: (body: number) => number;
  /** Returns the player's current first-person view. */
  view(): View;

  /** Returns a copy of the whole state as plain JSON data. Call it between ticks. */
  snapshot(): Snapshot;
  /**
   * Replaces the state with a snapshot of the same level. All actors are created again, so earlier `Actor` objects are
   * no longer alive. If the snapshot is damaged, this throws and changes nothing.
   */
  restore(json: unknown): void;
  /** Returns a short hash of the whole state, for checking that two simulations are identical. */
  hash(): string;
  /** Continues in an edited version of the level. New and changed entities are respawned; the rest keep their state. */
  setWorld(world: World): void;
}

/** Something that happened in a tick. Sound and game rules react to these. */
export interface SimEvent {
  /** The kind of event, such as `footstep` or `door-open`. */
  type: string;
  at: Vec3;
  /** The id of the actor that caused it. */
  actor: string;
  /** How loud or hard it was. A running footstep is 1. */
  strength: number;
  /** The `sound` of the material that was stepped on or hit. */
  sound?: string;
  /** The id of the other actor involved: the one that was used or hit, or the one that operated a door. */
  target?: string;
}

/** A type of entity that a level can contain. A type with the name of a built-in type extends that type. */
export interface EntityType<Fields extends z.ZodObject = z.ZodObject> {
  /** The value of `type` in the level. */
  name: string;
  /** The help text that editors show. */
  description: string;
  /**
   * The type's own fields, besides `type`, `id`, `at`, `yaw`, `model` and `brushes`. Editors show their descriptions.
   */
  fields: Fields;
  /**
   * Sets up the actor. It already has a `Transform`, and a `Model` or `BrushModel` if the entity has a model or
   * brushes.
   */
  spawn(actor: Actor, fields: z.output<Fields>, sim: Simulation): void;
  /** Reports problems that the schema in `fields` cannot detect, such as a reference to a missing light. */
  check?(entity: Entity, world: World, report: (severity: 'error' | 'warning', message: string) => void): void;
}

/** One part of a game's logic. It must keep all of its state in components, so that saves and replays include it. */
export interface System {
  /** Runs once in a new game, after the level's entities are spawned. It does not run after `restore`. */
  start?(sim: Simulation): void;
  /** Runs in each tick, after the player's input is applied and before anything moves. */
  think?(sim: Simulation): void;
  /** Runs in each tick, after everything has moved. By then `sim.events` has all of the engine's events. */
  react?(sim: Simulation): void;
  /** Runs in each frame, to add to the scene or change the view. It must not change the simulation. */
  draw?(sim: Simulation, scene: Scene, view: View): void;
}

/** What a game adds to the simulation. */
export interface Rules {
  entities?: readonly EntityType[];
  /** The systems run in this order. */
  systems?: readonly System[];
  /** Meshes that no entity of the level loads. `Model.mesh` refers to them by their keys here. */
  meshes?: Record<string, Mesh>;
}

/**
 * Declares an entity type. It returns its argument, and exists so that TypeScript infers the `fields` of `spawn`.
 *
 * @example
 * ```ts
 * const coin = defineEntity({
 *   name: 'coin',
 *   description: 'Can be picked up.',
 *   fields: z.object({ radius: z.number().default(0.2).describe('How near the aim must be, in metres.') }),
 *   spawn: (actor, { radius }) => void actor.set(Usable, { radius }),
 * });
 * ```
 */
export function defineEntity<Fields extends z.ZodObject>(type: EntityType<Fields>): EntityType<Fields> {
  return type;
}
