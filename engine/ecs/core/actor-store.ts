// Holds actors and runs systems. This is the only file that touches ecsy, and it keeps these hazards from the rest:
// - The package's root can load a remote script, so only single files of it are imported.
// - A component class holds its id in one world, so each store makes classes of its own.
// - Entities are pooled, so they are reached through handles that die with them.
// - Deferred removal fails when it is repeated, so removal is at once, and queries give lists that never change.
// - A query's order depends on history, so those lists are sorted by age.
import { type ComponentConstructor, Component as EcsyComponent } from 'ecsy/src/Component.js';
import type { Entity as EcsyEntity } from 'ecsy/src/Entity.js';
import { System as EcsySystem } from 'ecsy/src/System.js';
import { Types } from 'ecsy/src/Types.js';
import { World as EcsyWorld } from 'ecsy/src/World.js';
import { unboxVectors } from '../../util/unbox.ts';
import type { Entity } from '../../world/world.ts';
import type { Actor, ActorState, Component } from './actor.ts';

type Slot = EcsyComponent<{ data: object }> & { data: object };

interface Query {
  results: EcsyEntity[];
  sorted: readonly Actor[];
  revision: number;
}

class Handle implements Actor {
  /** Its components, once it has been removed. */
  remains: Record<string, object> | null = null;

  constructor(
    private readonly store: ActorStore,
    readonly inner: EcsyEntity,
    readonly age: number,
    readonly id: string,
    readonly entity: Entity | null,
  ) {}

  get alive(): boolean {
    return this.remains === null;
  }

  get<Data extends object>(component: Component<Data>): Data | undefined {
    if (this.remains) return this.remains[component.name] as Data | undefined;
    return this.inner.getComponent(this.store.slotOf(component))?.data as Data | undefined;
  }

  need<Data extends object>(component: Component<Data>): Data {
    const data = this.get(component);
    if (!data) throw new Error(`The actor "${this.id}" has no component "${component.name}".`);
    return data;
  }

  has(component: Component): boolean {
    return this.get(component) !== undefined;
  }

  set<Data extends object>(component: Component<Data>, values: Partial<Data> = {}): Data {
    let data = this.get(component);
    if (!data) {
      data = unboxVectors(structuredClone(component.defaults) as Data);
      if (this.alive) this.store.attach(this, component.name, data);
    }
    const given = Object.entries(values).filter(([, value]) => value !== undefined);
    return Object.assign(data, unboxVectors(structuredClone(Object.fromEntries(given))));
  }

  unset(component: Component): void {
    if (!this.alive || !this.has(component)) return;
    this.inner.removeComponent(this.store.slotOf(component), true);
    this.store.revision++;
  }

  components(): Record<string, object> {
    const slots = Object.values(this.inner.getComponents()) as Slot[];
    const named = slots.map((slot): [string, object] => [slot.constructor.name, slot.data]);
    return Object.fromEntries(named.sort(([a], [b]) => (a < b ? -1 : 1)));
  }
}

/** The actors of one simulation. */
export class ActorStore {
  /** Changes whenever an actor gains or loses a component. */
  revision = 0;
  private readonly world = new EcsyWorld();
  private readonly slotsByName = new Map<string, ComponentConstructor<Slot>>();
  private readonly slots = new Map<Component, ComponentConstructor<Slot>>();
  private readonly queries = new Map<string, Query>();
  private readonly byId = new Map<string, Handle>();
  private readonly byEntity = new Map<EcsyEntity, Handle>();
  private created = 0;

  private slotNamed(name: string): ComponentConstructor<Slot> {
    let slot = this.slotsByName.get(name);
    if (!slot) {
      slot = class extends EcsyComponent<{ data: object }> {
        static override schema = { data: { type: Types.Ref } };
        declare data: object;
      };
      Object.defineProperty(slot, 'name', { value: name });
      this.world.registerComponent(slot, false);
      this.slotsByName.set(name, slot);
    }
    return slot;
  }

  slotOf(component: Component): ComponentConstructor<Slot> {
    let slot = this.slots.get(component);
    if (!slot) {
      slot = this.slotNamed(component.name);
      if ([...this.slots.values()].includes(slot)) throw new Error(`Two components are named "${component.name}".`);
      this.slots.set(component, slot);
    }
    return slot;
  }

  attach(actor: Handle, name: string, data: object): void {
    actor.inner.addComponent(this.slotNamed(name), { data });
    this.revision++;
  }

  /** Makes an actor, which takes the given data for its own. */
  create({ id, components }: ActorState, entity: Entity | null): Actor {
    const actor = new Handle(this, this.world.createEntity(), this.created++, id, entity);
    this.byId.set(id, actor);
    this.byEntity.set(actor.inner, actor);
    for (const [name, data] of Object.entries(components)) this.attach(actor, name, data);
    return actor;
  }

  remove(actor: Actor): void {
    const handle = this.byId.get(actor.id);
    if (handle !== actor) return;
    handle.remains = handle.components();
    this.byId.delete(handle.id);
    this.byEntity.delete(handle.inner);
    handle.inner.remove(true);
    this.revision++;
  }

  clear(): void {
    for (const actor of [...this.byId.values()]) this.remove(actor);
  }

  find(id: string): Actor | undefined {
    return this.byId.get(id);
  }

  /** Every actor, oldest first. The data is the actors' own. */
  states(): ActorState[] {
    return [...this.byId.values()].map((actor) => ({ id: actor.id, components: actor.components() }));
  }

  query(components: readonly Component[]): readonly Actor[] {
    const key = components.length === 1 ? components[0].name : components.map(({ name }) => name).join('\n');
    let query = this.queries.get(key);
    if (!query) {
      const slots = components.map((component) => this.slotOf(component));
      class Watcher extends EcsySystem {
        static override queries = { all: { components: slots } };
        execute(): void {}
      }
      query = { results: new Watcher(this.world).queries.all.results, sorted: [], revision: -1 };
      this.queries.set(key, query);
    }
    if (query.revision !== this.revision) {
      query.revision = this.revision;
      query.sorted = query.results.map((inner) => this.byEntity.get(inner) as Handle).sort((a, b) => a.age - b.age);
    }
    return query.sorted;
  }

  /** Adds a function to those that `run` calls in order. */
  addSystem(run: () => void): void {
    this.world.registerSystem(
      class extends EcsySystem {
        execute(): void {
          run();
        }
      },
    );
  }

  run(): void {
    // Any time but 0, for which ecsy would read the wall clock.
    this.world.execute(1, 1);
  }
}
