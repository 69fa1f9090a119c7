// Actors and components, as a game sees them.
import type { Entity } from '../../world/world.ts';

/** A kind of state that an actor can have. Its data must be plain JSON: refer to other actors by their ids. */
export interface Component<Data extends object = object> {
  readonly name: string;
  readonly defaults: Readonly<Data>;
}

/** A thing in a running simulation. Once removed it can still be read, but never comes back. */
export interface Actor {
  /** The same in every run and after a load: its entity's `id`, or else one made from its type and place. */
  readonly id: string;
  /** What the level says of it; null if it was spawned in play. */
  readonly entity: Entity | null;
  readonly alive: boolean;
  /** A component's data, to read or change. */
  get<Data extends object>(component: Component<Data>): Data | undefined;
  /** The same, but it throws if the actor has none. */
  need<Data extends object>(component: Component<Data>): Data;
  has(component: Component): boolean;
  /** Adds the component if it is not there, and sets copies of the values that are not undefined. */
  set<Data extends object>(component: Component<Data>, values?: Partial<Data>): Data;
  /** Takes a component off, if it is there. */
  unset(component: Component): void;
}

/** Makes a kind of component. Saves know it by its name, which no other may share. */
export function defineComponent<Data extends object>(name: string, defaults: Data): Component<Data> {
  return { name, defaults };
}

/** An actor as plain data: each component's, by name. */
export interface ActorState {
  id: string;
  components: Record<string, object>;
}
