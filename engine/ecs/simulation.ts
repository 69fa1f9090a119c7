// A level in play. It advances by fixed ticks, and the same inputs always lead to the same state.
import { byIdentity } from '../level/memo.ts';
import type { Entity, World } from '../level/world.ts';
import type { MovingLight } from '../light/falloff.ts';
import { brightnessAt } from '../light/meter.ts';
import { centreOf } from '../math/bounds.ts';
import { hash } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import { above, leaveGround, prismOf } from '../physics/character.ts';
import { nearestOpenPlace } from '../physics/open.ts';
import { castRay, type RayFilter, type RayHit } from '../physics/ray.ts';
import type { Space } from '../physics/space.ts';
import type { View } from '../render/scene.ts';
import type { Actor, ActorState, Component } from './actor.ts';
import { Body, Model, Place, Walker } from './components.ts';
import { moveDoors } from './door.ts';
import { entityTypesOf, fieldsOf } from './entity-types.ts';
import { CHILD_MARK, carryOver, entitiesById, LEVEL_ID, PLAYER_ID } from './ids.ts';
import { type Input, idleInput, TICK } from './input.ts';
import { moveLifts } from './lift.ts';
import { moveProjectiles, moveWalkers, playAnimations } from './motion.ts';
import { eyeOf, steerPlayer } from './player.ts';
import type { Game, SimEvent } from './rules.ts';
import { hashSnapshot, readSnapshot, type Snapshot, takeSnapshot } from './snapshot.ts';
import { shutShare, syncSpace } from './solids.ts';
import { Store } from './store.ts';

const MOVEMENT = [syncSpace, moveDoors, moveLifts, moveWalkers, moveProjectiles, playAnimations];
const DEFAULT_FOV = 90;

const lightsOnAtStart = byIdentity(({ lights }: World) => new Set(lights.filter(({ on }) => on).map(({ id }) => id)));

/** A level in play, with a game's rules. It needs no browser. */
export class Simulation {
  /** The level, with its solids and ladders where they are now. */
  readonly space: Space;
  /** How many ticks have run. */
  ticks = 0;
  /** The input of this tick, or between ticks the last. */
  input = idleInput();
  /** What has happened in this tick, or between ticks in the last. */
  events: SimEvent[] = [];
  private readonly store = new Store();
  private readonly switches = new Map<string, boolean>();
  private heldBefore: string[] = [];
  private draws = 0;
  private spawns = 0;
  /** While a level's entity is being spawned: its id, and how many more actors it has made. */
  private parent: { id: string; children: number } | null = null;

  constructor(
    world: World,
    readonly game: Game = {},
    private seed = 1,
  ) {
    this.space = { world, solids: [], ladders: [] };
    const systems = game.systems ?? [];
    const thinking = systems.map((system) => (): void => system.think?.(this));
    const reacting = systems.map((system) => (): void => system.react?.(this));
    for (const run of [syncSpace, steerPlayer, ...thinking, ...MOVEMENT, ...reacting, syncSpace]) {
      this.store.addSystem(() => run(this));
    }
    this.spawnLevel();
    for (const system of systems) system.start?.(this);
    this.freeWalkers();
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

  /** An actor that stands for the whole level, to hold state such as the score. */
  get level(): Actor {
    return this.store.find(LEVEL_ID) as Actor;
  }

  /** The lights that have been switched, by id. The rest are as the level says. */
  get lights(): ReadonlyMap<string, boolean> {
    return this.switches;
  }

  /** Runs one sixtieth of a second. */
  tick(input: Input = idleInput()): void {
    this.input = input;
    this.events = [];
    this.store.run();
    this.heldBefore = [...input.buttons];
    this.ticks++;
  }

  held(button: string): boolean {
    return this.input.buttons.includes(button);
  }

  /** Whether a button went down in this tick. Ask it from a system. */
  pressed(button: string): boolean {
    return this.held(button) && !this.heldBefore.includes(button);
  }

  /** The next number in [0, 1) of the seeded stream. Rules must use no other randomness. */
  random(): number {
    return hash(this.seed, this.draws++);
  }

  /** Adds to `events`. Unless `details` say otherwise it happens at the actor's place, with strength 1. */
  emit(type: string, actor: Actor, details: Partial<Omit<SimEvent, 'type' | 'actor'>> = {}): void {
    const at = details.at ?? actor.need(Place).at;
    this.events.push({ ...details, type, actor: actor.id, at: [...at], strength: details.strength ?? 1 });
  }

  /** The actors that have all of the components, oldest first. The list stays as it is while actors come and go. */
  query(...components: [Component, ...Component[]]): readonly Actor[] {
    return this.store.query(components);
  }

  find(id: string): Actor | undefined {
    return this.store.find(id);
  }

  /** Makes an actor with a `Place` alone. */
  spawn(at: Vec3, yaw = 0): Actor {
    const id = this.parent ? `${this.parent.id}${CHILD_MARK}${++this.parent.children}` : `@${++this.spawns}`;
    return this.create(id, at, yaw, null);
  }

  /** Removes an actor, at any time and any number of times. */
  remove(actor: Actor): void {
    if (actor === this.player || actor === this.level) throw new Error(`"${actor.id}" cannot be removed.`);
    this.store.remove(actor);
  }

  /** Puts an actor somewhere. One that walks is stopped, and goes to the nearest place with room for it. */
  teleport(actor: Actor, at: Vec3, yaw?: number, pitch?: number): void {
    const place = actor.set(Place, { at, yaw, pitch });
    const walker = actor.get(Walker);
    if (!walker) return;
    place.at = nearestOpenPlace(this.space, prismOf(walker), place.at) ?? place.at;
    walker.velocity = [0, 0, 0];
    leaveGround(walker, walker.mode === 'fly' ? 'fly' : 'fall');
  }

  /** The first surface between two points, doors and lifts included. Actors that walk do not stop it. */
  castRay(from: Vec3, to: Vec3, filter: RayFilter = 'movement'): RayHit | null {
    return castRay(this.world, from, to, filter, this.space.solids);
  }

  isLightOn(id: string): boolean {
    return this.switches.get(id) ?? lightsOnAtStart(this.world).has(id);
  }

  switchLight(id: string, on: boolean): void {
    this.switches.set(id, on);
  }

  /** How bright a point is, with the lights and doors as they are and any carried lamps. At 1 a texture has its own brightness. */
  brightnessAt(point: Vec3, carried?: readonly MovingLight[]): number {
    return brightnessAt(this.world, point, this.switches, this.doorState, carried);
  }

  /** How shut a body is, from 1 to 0, as sound and light ask it. What is no door is not shut. */
  readonly doorState = (body: number): number => shutShare(this, body);

  /** What the player sees now. */
  view(): View {
    const { yaw, pitch } = this.player.need(Place);
    return { eye: eyeOf(this.player), yaw, pitch, fov: DEFAULT_FOV };
  }

  /** All of the state, as JSON. Take it between ticks. */
  snapshot(): Snapshot {
    const { ticks, seed, draws, spawns, heldBefore: buttons } = this;
    return takeSnapshot({
      ticks,
      seed,
      draws,
      spawns,
      buttons,
      lights: [...this.switches],
      actors: this.store.states(),
    });
  }

  /** Returns to a snapshot of this level, with new actors. If it is damaged, this throws and changes nothing. */
  restore(json: unknown): void {
    const { ticks, seed, draws, spawns, buttons, lights, actors } = readSnapshot(json);
    Object.assign(this, { ticks, seed, draws, spawns, heldBefore: buttons, input: idleInput(), events: [] });
    this.switches.clear();
    for (const [id, on] of lights) this.switches.set(id, on);
    this.recreate(actors);
  }

  /** A short text that is the same for two simulations only if all of their state is. */
  hash(): string {
    return hashSnapshot(this.snapshot());
  }

  /** Plays on in an edited level. Entities that are new or changed start afresh, and all else keeps its state. */
  setWorld(world: World): void {
    const fresh = (): ActorState[] => new Simulation(world, this.game, this.seed).store.states();
    const actors = carryOver(this.world, this.store.states(), world, fresh);
    this.space.world = world;
    this.input = idleInput();
    this.events = [];
    this.recreate(actors);
    this.freeWalkers();
  }

  /** Puts new actors, with the data given, in place of all that there are. */
  private recreate(actors: ActorState[]): void {
    const entities = entitiesById(this.world);
    this.store.clear();
    for (const actor of actors) this.store.create(actor, entities.get(actor.id) ?? null);
    syncSpace(this);
  }

  private create(id: string, at: Vec3, yaw: number, entity: Entity | null): Actor {
    return this.store.create({ id, components: { [Place.name]: { at: [...at], yaw, pitch: 0 } } }, entity);
  }

  private spawnLevel(): void {
    const { world } = this;
    const allTypes = entityTypesOf(this.game);
    const withBrushes = new Set(world.bodies.map(({ entity }) => world.entities[entity]));
    const middle = above(centreOf(world.bounds), -1);
    const standIn: Entity = { type: 'player', at: middle, yaw: 0, fields: {}, source: { file: '', path: [] } };
    this.create(LEVEL_ID, [0, 0, 0], 0, null);
    for (const [id, entity] of new Map([[PLAYER_ID, standIn], ...entitiesById(world)])) {
      const types = allTypes.filter(({ name }) => name === entity.type);
      if (types.length === 0 && !entity.mesh && !withBrushes.has(entity)) continue;
      const actor = this.create(id, entity.at, entity.yaw, entity === standIn ? null : entity);
      if (entity.mesh) actor.set(Model, { mesh: entity.mesh });
      if (withBrushes.has(entity)) actor.set(Body);
      this.parent = { id, children: 0 };
      for (const type of types) {
        const fields = fieldsOf(type, entity);
        if (fields) type.spawn(actor, fields, this);
      }
      this.parent = null;
    }
    syncSpace(this);
  }

  /** Moves any walker who is in a wall to open space. */
  private freeWalkers(): void {
    syncSpace(this);
    for (const actor of this.query(Walker)) {
      const { at } = actor.need(Place);
      const walker = actor.need(Walker);
      walker.ground = -1;
      const room = nearestOpenPlace(this.space, prismOf(walker), at);
      if (room && room !== at) this.teleport(actor, room);
    }
  }
}
