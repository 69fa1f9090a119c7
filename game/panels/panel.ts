// What all panels in the world share: their fields, their plane, and the door that they may ride on.
import {
  type Actor,
  addScaled,
  type Component,
  defineComponent,
  direction,
  type Entity,
  type PanelEvent,
  type Scene,
  type ScenePanel,
  type Simulation,
  scale,
  suggestName,
  Transform,
  transformPoint,
  type Vec3,
  type World,
  z,
} from 'gloam';
import type { Report } from '../things/interaction.ts';
import { moverIds } from '../things/targets.ts';

/** An interface on a plane. Its actor's place is the middle of its face, as the level has it. */
export const Panel = defineComponent('panel', { size: [0.5, 0.5] as [number, number], tilt: 0, on: '' });

/** A place on a panel, from 0 to 1 rightward and downward. */
export interface Spot {
  s: number;
  t: number;
}

/** A panel as it is about to be drawn. */
export interface Showing {
  scene: Scene;
  /** All that the scene needs but the texture. */
  plane: Omit<ScenePanel, 'texture'>;
  /** Where the pointer is on it. */
  pointer: Spot | null;
}

/** The rules and the look of the panels that have a component. */
export interface PanelKind {
  component: Component;
  prompt(actor: Actor, spot: Spot): string;
  handle(sim: Simulation, actor: Actor, event: PanelEvent): void;
  /** Moves its parts on by a tick. */
  settle(actor: Actor): void;
  draw(actor: Actor, showing: Showing): void;
}

/** The fields of an entity type that is a panel. */
export function panelFields(size: [number, number]): {
  size: z.ZodDefault<z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>>;
  tilt: z.ZodDefault<z.ZodNumber>;
  on: z.ZodDefault<z.ZodString>;
} {
  return {
    size: z
      .tuple([z.number().positive(), z.number().positive()])
      .default(size)
      .describe('Its width and height in metres. `at` is the middle of its face, and `yaw` the way that it faces.'),
    tilt: z.number().min(-90).max(90).default(0).describe('Degrees that it leans back. At 90 it lies flat.'),
    on: z.string().default('').describe('The id of a door or lift that it rides on.'),
  };
}

export function checkPanel({ fields: { on } }: Entity, world: World, report: Report): void {
  const known = moverIds(world);
  if (typeof on !== 'string' || !on || known.includes(on)) return;
  report('warning', `no door or lift has the id ${JSON.stringify(on)}; ${suggestName(on, known, 'give one that id')}`);
}

/** Where the level has a panel: its top left corner, and its top and left edges. */
export function basisOf(actor: Actor): ScenePanel['basis'] {
  const { at, yaw } = actor.need(Transform);
  const { size, tilt } = actor.need(Panel);
  const S = scale(direction(yaw + 90), size[0]);
  const T = scale(direction(yaw, tilt - 90), size[1]);
  return { P: addScaled(addScaled(at, S, -0.5), T, -0.5), S, T };
}

/** The door or lift that a panel rides on. */
export function carrierOf(sim: Simulation, actor: Actor): Simulation['space']['solids'][number] | undefined {
  const { on } = actor.need(Panel);
  return on ? sim.space.solids.find(({ owner }) => owner === on) : undefined;
}

/** Where a spot on a panel is now. */
export function pointOn(sim: Simulation, actor: Actor, { s, t }: Spot): Vec3 {
  const { P, S, T } = basisOf(actor);
  const point = addScaled(addScaled(P, S, s), T, t);
  const carrier = carrierOf(sim, actor);
  return carrier ? transformPoint(carrier.matrix, point) : point;
}
