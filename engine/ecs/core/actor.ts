// The public types of the entity-component system: actors, and the components that hold their state.
import type { Entity } from '../../world/world.ts';

/** A kind of state that an actor can have. Its data must be plain JSON, so refer to other actors by their ids. */
export interface Component<Data extends object = object> {
  /** The name under which saves store the component. */
  readonly name: string;
  /** The data that an actor starts with when the component is added. Each actor gets a deep copy. */
  readonly defaults: Readonly<Data>;
}

/**
 * An object in a running simulation: an id and a set of components. Most actors are spawned from the level's entities.
 * A removed actor can still be read, but never becomes alive again.
 */
export interface Actor {
  /**
   * A unique id that is the same in every run and after loading a save. For an actor of the level, it is the entity's
   * `id`, or else is made from the entity's type and position.
   */
  readonly id: string;
  /** The level entity that the actor was created for. It is null for other actors, such as those from `spawn`. */
  readonly entity: Entity | null;
  /** False once the actor has been removed, or replaced by `Simulation.restore` or `Simulation.setWorld`. */
  readonly alive: boolean;
  /** Returns a component's data, which you can change in place, or undefined if the actor lacks the component. */
  get<Data extends object>(component: Component<Data>): Data | undefined;
  /** Returns a component's data, like `get`, but throws if the actor lacks the component. */
  need<Data extends object>(component: Component<Data>): Data;
  /** Returns whether the actor has the component. */
  has(component: Component): boolean;
  /**
   * Adds the component with its defaults if the actor lacks it, then copies `values` into its data. Values that are
   * undefined are skipped. Returns the component's data.
   */
  set<Data extends object>(component: Component<Data>, values?: Partial<Data>): Data;
  /** Removes a component, if the actor has it. */
  unset(component: Component): void;
}

/**
 * Declares a component. Saves store it under `name`, so no other component may have the same name.
 *
 * @example
 * ```ts
 * const Health = defineComponent('health', { points: 100 });
 * sim.player.set(Health);
 * sim.player.need(Health).points -= 10;
 * ```
 */
export function defineComponent<Data extends object>(name: string, defaults: Data): Component<Data> {
  return { name, defaults };
}

/** An actor as plain JSON data, as a `Snapshot` stores it. */
export interface ActorState {
  id: string;
  /** The data of each component, by the component's name. */
  components: Record<string, object>;
}
