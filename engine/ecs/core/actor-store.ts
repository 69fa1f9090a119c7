// Stores a simulation's actors and runs its systems, using the ecsy library. No other file imports ecsy. Only single
// files of it are imported, because the package's entry point can load a remote script.
import { type ComponentConstructor, Component as EcsyComponent } from 'ecsy/src/Component.js';
import type { Entity as EcsyEntity } from 'ecsy/src/Entity.js';
import { System as EcsySystem } from 'ecsy/src/System.js';
import { Types } from 'ecsy/src/Types.js';
import { World as EcsyWorld } from 'ecsy/src/World.js';
import { unboxVectors } from '../../util/unbox.ts';
import type { Entity } from '../../world/world.ts';
import type { Actor, ActorState, Component } from './actor.ts';

/** An ecsy component that holds the plain data of one of our components. */
type Wrapper = EcsyComponent<{ data: object }> & { data: object };

interface CachedQuery {
  /** The matching entities. ecsy keeps this array up to date. */
  results: EcsyEntity[];
  /** The matching actors, oldest first, as they were when the store had this `revision`. */
  sorted: readonly Actor[];
  revision: number;
}

class ActorHandle implements Actor {
  /** Null while the actor is alive. After its removal this keeps its component data, which can still be read. */
  finalComponents: Record<string, object> | null = null;

  constructor(
    private readonly store: ActorStore,
    readonly ecsyEntity: EcsyEntity,
    readonly creationOrder: number,
    readonly id: string,
    readonly entity: Entity | null,
  ) {}

  get alive(): boolean {
    return this.finalComponents === null;
  }

  get<Data extends object>(component: Component<Data>): Data | undefined {
    if (this.finalComponents) return this.finalComponents[component.name] as Data | undefined;
    return this.ecsyEntity.getComponent(this.store.wrapperOf(component))?.data as Data | undefined;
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
    this.ecsyEntity.removeComponent(this.store.wrapperOf(component), true);
    this.store.revision++;
  }

  /** Returns the data of each component, by name. The names are sorted, so that the state's hash is stable. */
  components(): Record<string, object> {
    const wrappers = Object.values(this.ecsyEntity.getComponents()) as Wrapper[];
    const named = wrappers.map((wrapper): [string, object] => [wrapper.constructor.name, wrapper.data]);
    return Object.fromEntries(named.sort(([a], [b]) => (a < b ? -1 : 1)));
  }
}

/**
 * The actors of one simulation. It hides these hazards of ecsy from the rest of the engine:
 *
 * - A component class holds its id in one ecsy world, so each store creates its own classes.
 * - ecsy reuses entity objects, so each actor is a separate handle that is never reused.
 * - Deferred removal fails when it is repeated. So removal is immediate, and a query returns a list that never changes.
 * - The order of an ecsy query depends on past changes, so the lists are sorted by order of creation.
 */
export class ActorStore {
  /** Changes whenever an actor gains or loses a component. */
  revision = 0;
  private readonly world = new EcsyWorld();
  private readonly wrappersByName = new Map<string, ComponentConstructor<Wrapper>>();
  private readonly wrappers = new Map<Component, ComponentConstructor<Wrapper>>();
  private readonly queries = new Map<string, CachedQuery>();
  private readonly byId = new Map<string, ActorHandle>();
  private readonly byEntity = new Map<EcsyEntity, ActorHandle>();
  private createdCount = 0;

  private wrapperNamed(name: string): ComponentConstructor<Wrapper> {
    let wrapper = this.wrappersByName.get(name);
    if (!wrapper) {
      wrapper = class extends EcsyComponent<{ data: object }> {
        static override schema = { data: { type: Types.Ref } };
        declare data: object;
      };
      Object.defineProperty(wrapper, 'name', { value: name });
      this.world.registerComponent(wrapper, false);
      this.wrappersByName.set(name, wrapper);
    }
    return wrapper;
  }

  wrapperOf(component: Component): ComponentConstructor<Wrapper> {
    let wrapper = this.wrappers.get(component);
    if (!wrapper) {
      wrapper = this.wrapperNamed(component.name);
      if ([...this.wrappers.values()].includes(wrapper))
        throw new Error(`Two components are named "${component.name}".`);
      this.wrappers.set(component, wrapper);
    }
    return wrapper;
  }

  attach(actor: ActorHandle, name: string, data: object): void {
    actor.ecsyEntity.addComponent(this.wrapperNamed(name), { data });
    this.revision++;
  }

  /** Creates an actor. The actor uses the given component data without copying it. */
  create({ id, components }: ActorState, entity: Entity | null): Actor {
    const actor = new ActorHandle(this, this.world.createEntity(), this.createdCount++, id, entity);
    this.byId.set(id, actor);
    this.byEntity.set(actor.ecsyEntity, actor);
    for (const [name, data] of Object.entries(components)) this.attach(actor, name, data);
    return actor;
  }

  remove(actor: Actor): void {
    const handle = this.byId.get(actor.id);
    if (handle !== actor) return;
    handle.finalComponents = handle.components();
    this.byId.delete(handle.id);
    this.byEntity.delete(handle.ecsyEntity);
    handle.ecsyEntity.remove(true);
    this.revision++;
  }

  clear(): void {
    for (const actor of [...this.byId.values()]) this.remove(actor);
  }

  find(id: string): Actor | undefined {
    return this.byId.get(id);
  }

  /** Returns the state of every actor, oldest first. The component data is not copied. */
  states(): ActorState[] {
    return [...this.byId.values()].map((actor) => ({ id: actor.id, components: actor.components() }));
  }

  /** Returns the actors that have all of the components, oldest first. The list is cached until `revision` changes. */
  query(components: readonly Component[]): readonly Actor[] {
    const key = components.length === 1 ? components[0].name : components.map(({ name }) => name).join('\n');
    let query = this.queries.get(key);
    if (!query) {
      const wrappers = components.map((component) => this.wrapperOf(component));
      // ecsy offers queries only through systems. This system never runs.
      class QueryHolder extends EcsySystem {
        static override queries = { all: { components: wrappers } };
        execute(): void {}
      }
      query = { results: new QueryHolder(this.world).queries.all.results, sorted: [], revision: -1 };
      this.queries.set(key, query);
    }
    if (query.revision !== this.revision) {
      query.revision = this.revision;
      query.sorted = query.results
        .map((ecsyEntity) => this.byEntity.get(ecsyEntity) as ActorHandle)
        .sort((a, b) => a.creationOrder - b.creationOrder);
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
    // The time is unused, but if it were 0 ecsy would read the real clock.
    this.world.execute(1, 1);
  }
}
