// The steps that recording plans are built from.
import {
  type Actor,
  addScaled,
  CharacterController,
  direction,
  distance,
  idleInput,
  Mover,
  type Simulation,
  Transform,
  Usable,
  type Vec3,
} from 'gloam';
import { horizontalDistance, pointAbove } from '../../geometry.ts';
import { areasOf } from '../../mission/areas.ts';
import { outcomeOf } from '../../mission/mission.ts';
import { dialGesture, leverAim } from '../../panels/solve.ts';
import { type InputSequence, lookAtInput, stealthButtons, stepTowardInput, useActor, walkTo } from './bot.ts';

/** One task for the bot. It keeps no state, so the search can interrupt it and restart it from any position. */
export interface PlanStep {
  description: string;
  /** Yields inputs until the step is complete. */
  play(sim: Simulation): InputSequence;
  /** Whether the step must run without interruption. */
  isAtomic?: boolean;
}

/** The bot stops to take an item when its eye is within this many metres of it. */
const TAKE_DISTANCE = 1.7;
const EYE_HEIGHT = { standing: 1.6, crouched: 0.8 };
const PANEL_DISTANCE = 1.2;
/** Ticks for the thief to stand up and come to rest in front of a panel. */
const SETTLE_TICKS = 20;

function requireActor(sim: Simulation, id: string): Actor {
  const actor = sim.find(id);
  if (!actor) throw new Error(`the level has no entity with the id "${id}"`);
  return actor;
}

/** Walks to a point on the floor, or to the entity with this id. Opens doors and picks locks on the way. */
export function goTo(where: Vec3 | string): PlanStep {
  return {
    description: `go to ${where}`,
    play: (sim) =>
      walkTo(sim, typeof where === 'string' ? requireActor(sim, where).need(Transform).at : where, () =>
        stealthButtons(sim),
      ),
  };
}

/** Moves straight toward a point, without path finding: up a ladder, off a ledge, or onto a ledge with `jump`. */
export function headStraightTo(point: Vec3, ...buttons: string[]): PlanStep {
  return {
    description: `head for ${point}`,
    isAtomic: true,
    *play(sim): InputSequence {
      const transform = sim.player.need(Transform);
      const isWalkingOrSwimming = (): boolean => ['walk', 'swim'].includes(sim.player.need(CharacterController).mode);
      while (
        horizontalDistance(transform.at, point) > 0.3 ||
        Math.abs(transform.at[2] - point[2]) > 0.7 ||
        !isWalkingOrSwimming()
      ) {
        yield stepTowardInput(sim, point, buttons);
      }
    },
  };
}

function* take(sim: Simulation, item: Actor): InputSequence {
  const { at } = item.need(Transform);
  const centre = pointAbove(at, item.need(Usable).height);
  const isInReach = (): boolean => {
    const eye = pointAbove(sim.player.need(Transform).at, EYE_HEIGHT.standing);
    return distance(eye, centre) < TAKE_DISTANCE && !sim.castRay(eye, centre, 'use');
  };
  if (!isInReach()) yield* walkTo(sim, at, () => stealthButtons(sim), isInReach);
  // Stand up if the item cannot be seen from a crouch, as on a table.
  const crouchedEye = pointAbove(sim.player.need(Transform).at, EYE_HEIGHT.crouched);
  const buttons = sim.castRay(crouchedEye, centre, 'use') ? [] : stealthButtons(sim);
  yield* useActor(
    sim,
    item,
    centre,
    () => buttons,
    () => !item.alive || !item.has(Usable),
  );
}

/** Takes the remaining loot in an area, and empties its chests. If `names` are given, it takes only those items. */
export function lootArea(area: string, ...names: string[]): PlanStep {
  return {
    description: `rob the ${area}`,
    *play(sim): InputSequence {
      const box = areasOf(sim).find(({ name }) => name === area);
      if (!box) throw new Error(`the level has no area named "${area}"`);
      for (const item of sim.query(Usable)) {
        const { type, at, fields } = item.entity ?? { type: '', at: [], fields: {} as Record<string, unknown> };
        const isHere = at.every((metres, axis) => metres >= box.min[axis] - 0.01 && metres <= box.max[axis]);
        const isWanted = names.length > 0 ? names.includes(String(fields.name)) : type === 'loot' || type === 'chest';
        if (isHere && isWanted) yield* take(sim, item);
      }
    },
  };
}

/** Returns two steps: walk up to a panel, and then operate it. */
function panelSteps(
  id: string,
  description: string,
  operate: (sim: Simulation, panel: Actor) => InputSequence,
): PlanStep[] {
  const approach = (sim: Simulation): InputSequence => {
    const { at, yaw } = requireActor(sim, id).need(Transform);
    return walkTo(sim, pointAbove(addScaled(at, direction(yaw), PANEL_DISTANCE), -1), () => stealthButtons(sim));
  };
  function* play(sim: Simulation): InputSequence {
    const panel = requireActor(sim, id);
    for (let tick = 0; tick < SETTLE_TICKS; tick++) yield lookAtInput(sim, panel.need(Transform).at, []);
    yield* operate(sim, panel);
  }
  return [
    { description: `go to the ${id}`, play: approach },
    { description, isAtomic: true, play },
  ];
}

/** Toggles one lever of a panel. `lever` counts from 0. */
export function pullLever(id: string, lever: number): PlanStep[] {
  return panelSteps(id, `pull lever ${lever}`, function* (sim, panel): InputSequence {
    for (const buttons of [[], [], ['use'], ['use'], []])
      yield lookAtInput(sim, leverAim(sim, panel, lever), buttons, 180);
  });
}

/** Enters a dial's combination. */
export function solveDial(id: string): PlanStep[] {
  return panelSteps(id, 'work the dial', function* (sim, panel): InputSequence {
    for (const { aim, down } of dialGesture(sim, panel)) yield lookAtInput(sim, aim, down ? ['use'] : [], 180);
  });
}

/** Waits until a door is fully open. */
export function awaitOpen(id: string): PlanStep {
  return {
    description: `wait for the ${id} to open`,
    *play(sim): InputSequence {
      while (Math.abs(requireActor(sim, id).need(Mover).position) < 1)
        yield { ...idleInput(), buttons: stealthButtons(sim) };
    },
  };
}

/** Stands still until the mission ends. */
export function standStill(): PlanStep {
  return {
    description: 'stand still',
    *play(sim): InputSequence {
      while (outcomeOf(sim) === 'playing') yield idleInput();
    },
  };
}
