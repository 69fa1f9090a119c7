// Panels are interactive flat surfaces in the world: dials, levers and books. This file has what they share: their
// entity fields, their plane, and their attachment to a door or lift.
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
import type { ReportEntityProblem } from '../interactables/interaction.ts';
import { moverIds } from '../interactables/targets.ts';

/**
 * A panel's size in metres, its tilt in degrees, and the id of the door or lift that it is `on`. The actor's
 * `Transform` is the centre of the face as placed in the level, and does not follow that door or lift.
 */
export const Panel = defineComponent('panel', { size: [0.5, 0.5] as [number, number], tilt: 0, on: '' });

/** A point in panel coordinates. `s` runs from 0 to 1 rightward, and `t` from 0 to 1 downward. */
export interface PanelPoint {
  s: number;
  t: number;
}

/** The input to a panel's `draw`. */
export interface PanelDrawContext {
  scene: Scene;
  /** The scene panel, complete except for its texture. */
  plane: Omit<ScenePanel, 'texture'>;
  /** The pointer's position, or null if it is not on this panel. */
  pointer: PanelPoint | null;
}

/** The behaviour and drawing of one kind of panel. It applies to the actors that have `component`. */
export interface PanelKind {
  component: Component;
  /** Returns the HUD prompt for the pointer at this point, or ''. */
  prompt(actor: Actor, point: PanelPoint): string;
  handle(sim: Simulation, actor: Actor, event: PanelEvent): void;
  /** Advances the panel's moving parts by one tick. */
  update(actor: Actor): void;
  draw(actor: Actor, context: PanelDrawContext): void;
}

/** Returns the schemas of the fields that every panel type has. `size` is the default size. */
export function panelFields(size: [number, number]): {
  size: z.ZodDefault<z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>>;
  tilt: z.ZodDefault<z.ZodNumber>;
  on: z.ZodDefault<z.ZodString>;
} {
  return {
    size: z
      .tuple([z.number().positive(), z.number().positive()])
      .default(size)
      .describe('Its width and height in metres. `at` is the centre of its face, and `yaw` is its facing direction.'),
    tilt: z.number().min(-90).max(90).default(0).describe('How far it leans back, in degrees. At 90 it lies flat.'),
    on: z.string().default('').describe('The id of a door or lift that it is attached to, and moves with.'),
  };
}

/** Warns if a panel's `on` field is not the id of a door or lift. */
export function checkPanel({ fields: { on } }: Entity, world: World, report: ReportEntityProblem): void {
  const known = moverIds(world);
  if (typeof on !== 'string' || !on || known.includes(on)) return;
  report('warning', `no door or lift has the id ${JSON.stringify(on)}; ${suggestName(on, known, 'give one that id')}`);
}

/** Returns a panel's plane as placed in the level: its top left corner P, its top edge S and its left edge T. */
export function panelBasisOf(actor: Actor): ScenePanel['basis'] {
  const { at, yaw } = actor.need(Transform);
  const { size, tilt } = actor.need(Panel);
  const S = scale(direction(yaw + 90), size[0]);
  const T = scale(direction(yaw, tilt - 90), size[1]);
  return { P: addScaled(addScaled(at, S, -0.5), T, -0.5), S, T };
}

/** Returns the solid of the door or lift that a panel is attached to, if it has one. */
export function parentSolidOf(sim: Simulation, actor: Actor): Simulation['space']['solids'][number] | undefined {
  const { on } = actor.need(Panel);
  return on ? sim.space.solids.find(({ owner }) => owner === on) : undefined;
}

/** Converts a point on a panel to its current world position, following the door or lift that the panel is on. */
export function panelToWorld(sim: Simulation, actor: Actor, { s, t }: PanelPoint): Vec3 {
  const { P, S, T } = panelBasisOf(actor);
  const point = addScaled(addScaled(P, S, s), T, t);
  const parent = parentSolidOf(sim, actor);
  return parent ? transformPoint(parent.matrix, point) : point;
}
