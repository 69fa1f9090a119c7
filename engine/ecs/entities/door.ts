// Doors, which swing or slide.
import * as z from 'zod';
import { boundsOf, centreOf, overlaps } from '../../math/bounds.ts';
import { cross, subtract } from '../../math/vec3.ts';
import { sweptBounds } from '../../physics/sweep.ts';
import { type Actor, defineComponent } from '../core/actor.ts';
import { CharacterController, Transform, Usable } from '../core/components.ts';
import type { Simulation } from '../core/simulation.ts';
import { defineEntity } from '../core/simulation.ts';
import { brushBounds, driveMover, emitFrom, Mover, slideField, spawnMover } from './mover.ts';

/** A door. Its `Mover` says how far open it is. */
export const Door = defineComponent('door', {
  locked: false,
  auto: false,
  twoWay: false,
  link: '',
});

/** How near someone must come for an automatic door to open, in metres. */
const APPROACH = 1.25;
const AUTO_WAIT = 3;
const SWING_SPEED = 120;
const SLIDE_SPEED = 2;

export const doorType = defineEntity({
  name: 'door',
  description: 'Brushes that swing or slide open. While it is shut, nothing behind it is drawn.',
  fields: z.object({
    swing: z
      .number()
      .min(-180)
      .max(180)
      .optional()
      .describe('Degrees that it turns, anticlockwise from above, about the hinge at `at`. With no `slide`, 90.'),
    slide: slideField.optional().describe('How far it moves to open, in its own axes.'),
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
    link: z.string().default('').describe('Doors with the same name here move together, as leaves of one.'),
  }),
  spawn(actor, { swing, slide, speed, wait, open, ...door }): void {
    spawnMover(actor, {
      slide: slide ?? [0, 0, 0],
      swing: swing ?? (slide ? 0 : 90),
      speed: speed ?? (slide ? SLIDE_SPEED : SWING_SPEED),
      wait: wait ?? (door.auto ? AUTO_WAIT : -1),
      start: Number(open),
    });
    actor.set(Door, door);
    if (!door.auto || door.locked) actor.set(Usable);
  },
  check(entity, world, report): void {
    const bounds = brushBounds(world, entity);
    if (!bounds) report('warning', 'this door has nothing to move; give it "brushes"');
    else if (!entity.fields.slide && !overlaps(bounds, boundsOf([[entity.at[0], entity.at[1], bounds.min[2]]]), 0.5)) {
      report('warning', 'this door swings about a hinge far from its brushes; put "at" on its edge, or give "slide"');
    }
  },
});

/** A door and those that are linked to it. */
export function linkedDoors(sim: Simulation, door: Actor): readonly Actor[] {
  const { link } = door.need(Door);
  return link ? sim.query(Door).filter((leaf) => leaf.need(Door).link === link) : [door];
}

/** The stop, 1 or -1, that takes a leaf away from someone if it can swing both ways. */
function stopAwayFrom(sim: Simulation, leaf: Actor, by?: Actor): number {
  const { position, swing, home } = leaf.need(Mover);
  if (position !== 0) return Math.sign(position);
  const bounds = brushBounds(sim.world, leaf.entity);
  if (!by || !bounds || !leaf.need(Door).twoWay || swing === 0) return 1;
  return cross(subtract(centreOf(bounds), home.at), subtract(by.need(Transform).at, home.at))[2] * swing > 0 ? -1 : 1;
}

/** Opens a door with its linked leaves, and says whether it could. A locked one rattles, unless it is open already. */
export function openDoor(sim: Simulation, door: Actor, by?: Actor): boolean {
  const leaves = linkedDoors(sim, door);
  const wasOpening = door.need(Mover).goal !== 0;
  if (door.need(Mover).position === 0 && !wasOpening && leaves.some((leaf) => leaf.need(Door).locked)) {
    emitFrom(sim, door, 'door-locked', by);
    return false;
  }
  for (const leaf of leaves) {
    const mover = leaf.need(Mover);
    mover.goal ||= stopAwayFrom(sim, leaf, by);
    mover.timer = mover.wait;
  }
  if (!wasOpening) emitFrom(sim, door, 'door-open', by);
  return true;
}

/** Starts to close a door with its linked leaves. It opens again if it would crush someone. */
export function closeDoor(sim: Simulation, door: Actor, by?: Actor): void {
  if (door.need(Mover).goal !== 0) emitFrom(sim, door, 'door-close', by);
  for (const leaf of linkedDoors(sim, door)) leaf.need(Mover).goal = 0;
}

function openAutomaticDoors(sim: Simulation): void {
  const walkers = sim.query(CharacterController);
  const reaches = walkers.map((walker) =>
    sweptBounds(walker.need(CharacterController), walker.need(Transform).at, [0, 0, 0], APPROACH),
  );
  for (const { owner, extent } of sim.space.solids) {
    const near = reaches.findIndex((reach) => overlaps(reach, extent));
    const door = near < 0 ? undefined : sim.find(owner);
    if (!door?.get(Door)?.auto || linkedDoors(sim, door).some((leaf) => leaf.need(Door).locked)) continue;
    openDoor(sim, door, walkers[near]);
  }
}

export function moveDoors(sim: Simulation): void {
  for (const { type, actor, target } of sim.events) {
    const door = type === 'use' ? sim.find(target ?? '') : undefined;
    if (door?.has(Door)) (door.need(Mover).goal === 0 ? openDoor : closeDoor)(sim, door, sim.find(actor));
  }
  if (sim.query(Door).some((door) => door.need(Door).auto)) openAutomaticDoors(sim);
  for (const door of sim.query(Door)) {
    const outcome = driveMover(sim, door);
    const isClosing = door.need(Mover).goal === 0;
    if (outcome === 'waited' && !isClosing) closeDoor(sim, door);
    else if (outcome === 'blocked' && isClosing) openDoor(sim, door);
    else if (outcome === 'arrived' && isClosing) emitFrom(sim, door, 'door-shut');
  }
}
