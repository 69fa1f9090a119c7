// The `Interaction` interface, and helpers for the objects that respond to the use key. thief/interaction-system.ts
// lists the interactions and runs them.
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

/** Defines what the use key does to the actors that have `component`. */
export interface Interaction {
  component: Component;
  /** Returns the HUD prompt that says what `use` would do. */
  prompt(sim: Simulation, actor: Actor): string;
  use(sim: Simulation, actor: Actor): void;
}

/** The callback that an entity type's `check` receives. */
export type ReportEntityProblem = (severity: 'error' | 'warning', message: string) => void;

/** In metres. It lets the player pick up a small object, such as a ring, without precise aim. */
const MIN_USE_RADIUS = 0.2;
/** In metres. It keeps the centre of a flat object above the surface that the object lies on. */
const MIN_USE_HEIGHT = 0.03;

/** Makes an actor a target for the use key, with a sphere sized to its model. */
export function makeUsable(sim: Simulation, actor: Actor): void {
  const { min, max } = modelBounds(sim, actor) ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const radius = Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]) / 2;
  actor.set(Usable, {
    radius: Math.max(radius, MIN_USE_RADIUS),
    height: Math.max((min[2] + max[2]) / 2, MIN_USE_HEIGHT),
  });
}

/** Makes an actor invisible and unusable. */
export function hideActor(actor: Actor): void {
  actor.unset(Usable);
  if (actor.has(Model)) actor.need(Model).visible = false;
}

/**
 * An entity `check` that warns if the entity has neither a model nor brushes, so that the player could never find it.
 */
export function checkVisible(entity: Entity, world: World, report: ReportEntityProblem): void {
  const hasBrushes = world.bodies.some((body) => world.entities[body.entity] === entity);
  if (!entity.fields.model && !hasBrushes) report('warning', `this ${entity.type} cannot be seen; give it a "model"`);
}
