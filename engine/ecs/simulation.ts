// Implements the `Simulation` interface of core/simulation.ts, with the built-in entity types and systems.

import type { MovingLight } from '../light/falloff.ts';
import { brightnessAt } from '../light/runtime/sample-point.ts';
import { centreOf } from '../math/bounds.ts';
import { hash } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import { leaveGround, pointAbove, prismOf } from '../physics/character.ts';
import type { CollisionWorld } from '../physics/collision-world.ts';
import { nearestOpenPlace } from '../physics/open-space.ts';
import { castRay, type RayFilter, type RayHit } from '../physics/raycast.ts';
import type { View } from '../scene/scene.ts';
import { memoizeByIdentity } from '../util/memo.ts';
import type { Entity, World } from '../world/world.ts';
import type { Actor, ActorState, Component } from './core/actor.ts';
import { ActorStore } from './core/actor-store.ts';
import { BrushModel, CharacterController, Model, Transform } from './core/components.ts';
import { CHILD_SEPARATOR, entitiesById, LEVEL_ID, mergeActorsAfterEdit, PLAYER_ID } from './core/ids.ts';
import { type Input, idleInput, TICK } from './core/input.ts';
import type { Rules, SimEvent } from './core/simulation.ts';
import { hashSnapshot, readSnapshot, type Snapshot, takeSnapshot } from './core/snapshot.ts';
import { moveDoors } from './entities/door.ts';
import { moveLifts } from './entities/lift.ts';
import { applyPlayerInput, playerEyeOf } from './entities/player.ts';
import { entityTypesOf, parseEntityFields } from './entity-types.ts';
import { advanceAnimations, moveCharacters, moveProjectiles } from './systems/movement.ts';
import { doorClosedFraction, syncCollisionWorld } from './systems/sync-collision.ts';

/** The engine's systems that run between the game's `think` and `react` steps, in this order. */
const MOVEMENT_SYSTEMS = [syncCollisionWorld, moveDoors, moveLifts, moveCharacters, moveProjectiles, advanceAnimations];
const DEFAULT_FOV = 90;

const lightsOnAtStart = memoizeByIdentity(
  ({ lights }: World) => new Set(lights.filter(({ on }) => on).map(({ id }) => id)),
);

/**
 * The type of the `Simulation` class.
 *
 * @example
 * ```ts
 * const sim = new Simulation(world, rules);
 * while (sim.seconds < 1) sim.tick({ ...idleInput(), forward: 1 });
 * ```
 */
export interface SimulationConstructor {
  /** Starts a new game in a level. `seed` decides the numbers that `random` returns, and is 1 by default. */
  new (world: World, rules?: Rules, seed?: number): Simulation;
  readonly prototype: Simulation;
}

// `Simulation` is both a type and a value, as a class is. The type is in core/, so that the built-in types can use it.
export type Simulation = import('./core/simulation.ts').Simulation;
export const Simulation: SimulationConstructor = class LevelSimulation implements Simulation {
  readonly space: CollisionWorld;
  ticks = 0;
  input = idleInput();
  events: SimEvent[] = [];
  private readonly store = new ActorStore();
  private readonly lightStates = new Map<string, boolean>();
  /** The buttons that were down in the previous tick. */
  private previousButtons: string[] = [];
  /** The number of random numbers that have been drawn. */
  private draws = 0;
  /** The number of actors that have been spawned during play, which gives each its id. */
  private spawns = 0;
  /** The id of the level entity that is being spawned, if any, and the number of child actors that it has created. */
  private spawning: { id: string; children: number } | null = null;

  constructor(
    world: World,
    readonly game: Rules = {},
    private seed = 1,
  ) {
    this.space = { world, solids: [], ladders: [] };
    const systems = game.systems ?? [];
    const thinkSteps = systems.map((system) => (): void => system.think?.(this));
    const reactSteps = systems.map((system) => (): void => system.react?.(this));
    for (const run of [
      syncCollisionWorld,
      applyPlayerInput,
      ...thinkSteps,
      ...MOVEMENT_SYSTEMS,
      ...reactSteps,
      syncCollisionWorld,
    ]) {
      this.store.addSystem(() => run(this));
    }
    this.spawnLevel();
    for (const system of systems) system.start?.(this);
    this.moveCharactersOutOfWalls();
  }

  get world(): World {
    return this.space.world;
  }

  get seconds(): number {
    return this.ticks * TICK;
  }

  get player(): Actor {
    return this.store.find(PLAYER_ID) as Actor;
  }

  get level(): Actor {
    return this.store.find(LEVEL_ID) as Actor;
  }

  get lights(): ReadonlyMap<string, boolean> {
    return this.lightStates;
  }

  tick(input: Input = idleInput()): void {
    this.input = input;
    this.events = [];
    this.store.run();
    this.previousButtons = [...input.buttons];
    this.ticks++;
  }

  held(button: string): boolean {
    return this.input.buttons.includes(button);
  }

  pressed(button: string): boolean {
    return this.held(button) && !this.previousButtons.includes(button);
  }

  random(): number {
    return hash(this.seed, this.draws++);
  }

  emit(type: string, actor: Actor, details: Partial<Omit<SimEvent, 'type' | 'actor'>> = {}): void {
    const at = details.at ?? actor.need(Transform).at;
    this.events.push({ ...details, type, actor: actor.id, at: [...at], strength: details.strength ?? 1 });
  }

  query(...components: [Component, ...Component[]]): readonly Actor[] {
    return this.store.query(components);
  }

  find(id: string): Actor | undefined {
    return this.store.find(id);
  }

  spawn(at: Vec3, yaw = 0): Actor {
    const id = this.spawning ? `${this.spawning.id}${CHILD_SEPARATOR}${++this.spawning.children}` : `@${++this.spawns}`;
    return this.create(id, at, yaw, null);
  }

  remove(actor: Actor): void {
    if (actor === this.player || actor === this.level) throw new Error(`"${actor.id}" cannot be removed.`);
    this.store.remove(actor);
  }

  teleport(actor: Actor, at: Vec3, yaw?: number, pitch?: number): void {
    const transform = actor.set(Transform, { at, yaw, pitch });
    const character = actor.get(CharacterController);
    if (!character) return;
    transform.at = nearestOpenPlace(this.space, prismOf(character), transform.at) ?? transform.at;
    character.velocity = [0, 0, 0];
    leaveGround(character, character.mode === 'fly' ? 'fly' : 'fall');
  }

  castRay(from: Vec3, to: Vec3, filter: RayFilter = 'movement'): RayHit | null {
    return castRay(this.world, from, to, filter, this.space.solids);
  }

  isLightOn(id: string): boolean {
    return this.lightStates.get(id) ?? lightsOnAtStart(this.world).has(id);
  }

  switchLight(id: string, on: boolean): void {
    this.lightStates.set(id, on);
  }

  brightnessAt(point: Vec3, carried?: readonly MovingLight[]): number {
    return brightnessAt(this.world, point, this.lightStates, this.doorState, carried);
  }

  readonly doorState = (body: number): number => doorClosedFraction(this, body);

  view(): View {
    const { yaw, pitch } = this.player.need(Transform);
    return { eye: playerEyeOf(this.player), yaw, pitch, fov: DEFAULT_FOV };
  }

  snapshot(): Snapshot {
    const { ticks, seed, draws, spawns, previousButtons: buttons } = this;
    return takeSnapshot({
      ticks,
      seed,
      draws,
      spawns,
      buttons,
      lights: [...this.lightStates],
      actors: this.store.states(),
    });
  }

  restore(json: unknown): void {
    const { ticks, seed, draws, spawns, buttons, lights, actors } = readSnapshot(json);
    Object.assign(this, { ticks, seed, draws, spawns, previousButtons: buttons, input: idleInput(), events: [] });
    this.lightStates.clear();
    for (const [id, on] of lights) this.lightStates.set(id, on);
    this.recreate(actors);
  }

  hash(): string {
    return hashSnapshot(this.snapshot());
  }

  setWorld(world: World): void {
    const spawnActors = (): ActorState[] => new LevelSimulation(world, this.game, this.seed).store.states();
    const actors = mergeActorsAfterEdit(this.world, this.store.states(), world, spawnActors);
    this.space.world = world;
    this.input = idleInput();
    this.events = [];
    this.recreate(actors);
    this.moveCharactersOutOfWalls();
  }

  /** Replaces all actors with new ones that have the given state. */
  private recreate(actors: ActorState[]): void {
    const entities = entitiesById(this.world);
    this.store.clear();
    for (const actor of actors) this.store.create(actor, entities.get(actor.id) ?? null);
    syncCollisionWorld(this);
  }

  private create(id: string, at: Vec3, yaw: number, entity: Entity | null): Actor {
    return this.store.create({ id, components: { [Transform.name]: { at: [...at], yaw, pitch: 0 } } }, entity);
  }

  private spawnLevel(): void {
    const { world } = this;
    const allTypes = entityTypesOf(this.game);
    const withBrushes = new Set(world.bodies.map(({ entity }) => world.entities[entity]));
    const defaultStart = pointAbove(centreOf(world.bounds), -1);
    const defaultPlayer: Entity = {
      type: 'player',
      at: defaultStart,
      yaw: 0,
      fields: {},
      source: { file: '', path: [] },
    };
    this.create(LEVEL_ID, [0, 0, 0], 0, null);
    // The level's own player, if it has one, replaces the default in this map.
    for (const [id, entity] of new Map([[PLAYER_ID, defaultPlayer], ...entitiesById(world)])) {
      const types = allTypes.filter(({ name }) => name === entity.type);
      if (types.length === 0 && !entity.mesh && !withBrushes.has(entity)) continue;
      const actor = this.create(id, entity.at, entity.yaw, entity === defaultPlayer ? null : entity);
      if (entity.mesh) actor.set(Model, { mesh: entity.mesh });
      if (withBrushes.has(entity)) actor.set(BrushModel);
      this.spawning = { id, children: 0 };
      for (const type of types) {
        const fields = parseEntityFields(type, entity);
        if (fields) type.spawn(actor, fields, this);
      }
      this.spawning = null;
    }
    syncCollisionWorld(this);
  }

  /** Moves each character that is inside a solid to the nearest open space. */
  private moveCharactersOutOfWalls(): void {
    syncCollisionWorld(this);
    for (const actor of this.query(CharacterController)) {
      const { at } = actor.need(Transform);
      const character = actor.need(CharacterController);
      character.ground = -1;
      const openPosition = nearestOpenPlace(this.space, prismOf(character), at);
      if (openPosition && openPosition !== at) this.teleport(actor, openPosition);
    }
  }
};
