// What all things that answer to the use key have in common.
import {
  type Actor,
  type Component,
  type Entity,
  Model,
  modelBounds,
  type Simulation,
  Usable,
  type World,
} from 'gloam';

/** What the use key does to actors that have a component. */
export interface Interaction {
  component: Component;
  /** What the thief is told that it would do. */
  prompt(sim: Simulation, actor: Actor): string;
  use(sim: Simulation, actor: Actor): void;
}

/** As an entity type's `check` is given it. */
export type Report = (severity: 'error' | 'warning', message: string) => void;

/** Even a ring can be picked up without fine aim. */
const LEAST_RADIUS = 0.2;
/** The middle of a flat thing is held clear of what it lies on. */
const LEAST_HEIGHT = 0.03;

/** Makes an actor a target for the use key, as large as its model. */
export function makeUsable(sim: Simulation, actor: Actor): void {
  const { min, max } = modelBounds(sim, actor) ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const radius = Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]) / 2;
  actor.set(Usable, { radius: Math.max(radius, LEAST_RADIUS), height: Math.max((min[2] + max[2]) / 2, LEAST_HEIGHT) });
}

/** Takes an actor out of sight and out of reach. */
export function withdraw(actor: Actor): void {
  actor.unset(Usable);
  if (actor.has(Model)) actor.need(Model).visible = false;
}

/** A `check` for a thing that the thief could never find if nothing were drawn for it. */
export function checkSeen(entity: Entity, world: World, report: Report): void {
  const hasBrushes = world.bodies.some((body) => world.entities[body.entity] === entity);
  if (!entity.fields.model && !hasBrushes) report('warning', `this ${entity.type} cannot be seen; give it a "model"`);
}
