// The `door` entity type, and the system that swings or slides doors open and closed.
import * as z from 'zod';
import { isMapFile } from '../../io/paths.ts';
import { boundsOf, centreOf, overlaps } from '../../math/bounds.ts';
import { cross, subtract } from '../../math/vec3.ts';
import { sweptBounds } from '../../physics/sweep.ts';
import { type Actor, defineComponent } from '../core/actor.ts';
import { CharacterController, Transform, Usable } from '../core/components.ts';
import type { Simulation } from '../core/simulation.ts';
import { defineEntity } from '../core/simulation.ts';
import { brushBounds, emitMoverEvent, Mover, setUpMover, slideSchema, stepMover } from './mover.ts';

/** Makes an actor a door. The actor also has a `Mover`, whose `position` says how far open the door is. */
export const Door = defineComponent('door', {
  /** While true, the door does not open from closed, and neither do the doors linked to it. */
  locked: false,
  /** Whether the door opens by itself when a character comes near. */
  auto: false,
  /** Whether a swinging door opens away from the actor that opens it, instead of always in one direction. */
  twoWay: false,
  /** Doors with the same non-empty `link` open and close together, like the halves of a double door. */
  link: '',
});

/** An automatic door opens when a character is within this distance, in metres. */
const AUTO_OPEN_RANGE = 1.25;
const AUTO_WAIT_SECONDS = 3;
/** In degrees per second. */
const DEFAULT_SWING_SPEED = 120;
/** In metres per second. */
const DEFAULT_SLIDE_SPEED = 2;

export const doorEntityType = defineEntity({
  name: 'door',
  description: 'Brushes that swing or slide open. While it is shut, nothing behind it is drawn.',
  fields: z.object({
    swing: z
      .number()
      .min(-180)
      .max(180)
      .optional()
      .describe('Degrees that it turns about the hinge at `at`, anticlockwise from above. Default 90 without `slide`.'),
    slide: slideSchema.optional().describe('How far it moves to open, in its own axes.'),
    twoWay: z.boolean().default(false).describe('It swings away from whoever opens it.'),
    auto: z.boolean().default(false).describe('It opens when someone comes near, and not by the use key.'),
    wait: z
      .number()
      .min(-1)
      .optional()
      .describe('Seconds before it shuts by itself, or -1 for never. The default is 3 if `auto`, and else never.'),
    speed: z.number().positive().optional().describe('Metres a second (default 2), or degrees for a swing (120).'),
    locked: z.boolean().default(false).describe('It will not open until the game unlocks it.'),
    open: z.boolean().default(false).describe('It starts open.'),
    link: z.string().default('').describe('Doors with the same `link` move together, like a double door.'),
  }),
  spawn(actor, { swing, slide, speed, wait, open, ...door }): void {
    setUpMover(actor, {
      slide: slide ?? [0, 0, 0],
      swing: swing ?? (slide ? 0 : 90),
      speed: speed ?? (slide ? DEFAULT_SLIDE_SPEED : DEFAULT_SWING_SPEED),
      wait: wait ?? (door.auto ? AUTO_WAIT_SECONDS : -1),
      start: Number(open),
    });
    actor.set(Door, door);
    if (!door.auto || door.locked) actor.set(Usable);
  },
  check(entity, world, report): void {
    const bounds = brushBounds(world, entity);
    if (!bounds) report('warning', 'this door has nothing to move; give it "brushes"');
    else if (!entity.fields.slide && !overlaps(bounds, boundsOf([[entity.at[0], entity.at[1], bounds.min[2]]]), 0.5)) {
      const hinge = isMapFile(entity.source.file) ? 'a brush with the texture "origin"' : '"at"';
      report(
        'warning',
        `this door swings about a hinge far from its brushes; put ${hinge} on its edge, or give "slide"`,
      );
    }
  },
});

/** Returns all of the doors that have this door's `link`, including this door. An unlinked door is returned alone. */
export function linkedDoors(sim: Simulation, door: Actor): readonly Actor[] {
  const { link } = door.need(Door);
  return link ? sim.query(Door).filter((other) => other.need(Door).link === link) : [door];
}

/**
 * Returns the `Mover.goal`, 1 or -1, that opens a door. A two-way door swings away from `by`. A door that is partly
 * open continues on the same side.
 */
function openGoalOf(sim: Simulation, door: Actor, by?: Actor): number {
  const { position, swing, home } = door.need(Mover);
  if (position !== 0) return Math.sign(position);
  const bounds = brushBounds(sim.world, door.entity);
  if (!by || !bounds || !door.need(Door).twoWay || swing === 0) return 1;
  return cross(subtract(centreOf(bounds), home.at), subtract(by.need(Transform).at, home.at))[2] * swing > 0 ? -1 : 1;
}

/**
 * Starts to open a door and the doors linked to it, and returns true. If the door is closed and any of them is locked,
 * it emits `door-locked` and returns false instead. `by` is the actor that opens the door.
 *
 * @example
 * ```ts
 * for (const linked of linkedDoors(sim, door)) linked.need(Door).locked = false;
 * openDoor(sim, door, sim.player);
 * ```
 */
export function openDoor(sim: Simulation, door: Actor, by?: Actor): boolean {
  const doors = linkedDoors(sim, door);
  const wasOpening = door.need(Mover).goal !== 0;
  if (door.need(Mover).position === 0 && !wasOpening && doors.some((linked) => linked.need(Door).locked)) {
    emitMoverEvent(sim, door, 'door-locked', by);
    return false;
  }
  for (const linked of doors) {
    const mover = linked.need(Mover);
    mover.goal ||= openGoalOf(sim, linked, by);
    mover.timer = mover.wait;
  }
  if (!wasOpening) emitMoverEvent(sim, door, 'door-open', by);
  return true;
}

/**
 * Starts to close a door and the doors linked to it. They open again if they would crush a character. `by` is the actor
 * that closes the door.
 */
export function closeDoor(sim: Simulation, door: Actor, by?: Actor): void {
  if (door.need(Mover).goal !== 0) emitMoverEvent(sim, door, 'door-close', by);
  for (const linked of linkedDoors(sim, door)) linked.need(Mover).goal = 0;
}

function openAutomaticDoors(sim: Simulation): void {
  const characters = sim.query(CharacterController);
  const triggerBoxes = characters.map((character) =>
    sweptBounds(character.need(CharacterController), character.need(Transform).at, [0, 0, 0], AUTO_OPEN_RANGE),
  );
  for (const { owner, extent } of sim.space.solids) {
    const nearIndex = triggerBoxes.findIndex((box) => overlaps(box, extent));
    const door = nearIndex < 0 ? undefined : sim.find(owner);
    if (!door?.get(Door)?.auto || linkedDoors(sim, door).some((linked) => linked.need(Door).locked)) continue;
    openDoor(sim, door, characters[nearIndex]);
  }
}

/** The door system. It handles `use` events and automatic doors, then moves every door by one tick. */
export function moveDoors(sim: Simulation): void {
  for (const { type, actor, target } of sim.events) {
    const door = type === 'use' ? sim.find(target ?? '') : undefined;
    if (door?.has(Door)) (door.need(Mover).goal === 0 ? openDoor : closeDoor)(sim, door, sim.find(actor));
  }
  if (sim.query(Door).some((door) => door.need(Door).auto)) openAutomaticDoors(sim);
  for (const door of sim.query(Door)) {
    const outcome = stepMover(sim, door);
    const isClosing = door.need(Mover).goal === 0;
    if (outcome === 'waited' && !isClosing) closeDoor(sim, door);
    else if (outcome === 'blocked' && isClosing) openDoor(sim, door);
    else if (outcome === 'arrived' && isClosing) emitMoverEvent(sim, door, 'door-shut');
  }
}
