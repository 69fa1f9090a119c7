// The steps that a plan is written in.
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
import { above, levelDistance } from '../../bearings.ts';
import { areasOf } from '../../mission/areas.ts';
import { outcomeOf } from '../../mission/mission.ts';
import { dialGesture, leverAim } from '../../panels/solve.ts';
import { type Inputs, lookAt, stance, stepToward, use, walk } from './pilot.ts';

/** Something for the thief to do. It keeps no state, so that it can be broken off and begun again from wherever he is. */
export interface Step {
  about: string;
  /** Ends when the step is done. */
  play(sim: Simulation): Inputs;
  /** It must not be broken off. */
  isWhole?: boolean;
}

/** Metres from the eye at which he stops to take something. */
const ARMS_REACH = 1.7;
const EYE = { standing: 1.6, crouched: 0.8 };
const PANEL_DISTANCE = 1.2;
/** Ticks to stand up and come to rest. */
const SETTLING = 20;

function named(sim: Simulation, id: string): Actor {
  const actor = sim.find(id);
  if (!actor) throw new Error(`the level has no entity with the id "${id}"`);
  return actor;
}

/** Walks to a point of the floor, or to an entity, opening and picking the doors on the way. */
export function go(where: Vec3 | string): Step {
  return {
    about: `go to ${where}`,
    play: (sim) =>
      walk(sim, typeof where === 'string' ? named(sim, where).need(Transform).at : where, () => stance(sim)),
  };
}

/** Heads straight for a point, whatever lies between: up a ladder, off a ledge, or with `jump` onto one. */
export function head(point: Vec3, ...buttons: string[]): Step {
  return {
    about: `head for ${point}`,
    isWhole: true,
    *play(sim): Inputs {
      const place = sim.player.need(Transform);
      const isFooted = (): boolean => ['walk', 'swim'].includes(sim.player.need(CharacterController).mode);
      while (levelDistance(place.at, point) > 0.3 || Math.abs(place.at[2] - point[2]) > 0.7 || !isFooted()) {
        yield stepToward(sim, point, buttons);
      }
    },
  };
}

function* take(sim: Simulation, thing: Actor): Inputs {
  const { at } = thing.need(Transform);
  const middle = above(at, thing.need(Usable).height);
  const isInReach = (): boolean => {
    const eye = above(sim.player.need(Transform).at, EYE.standing);
    return distance(eye, middle) < ARMS_REACH && !sim.castRay(eye, middle, 'use');
  };
  if (!isInReach()) yield* walk(sim, at, () => stance(sim), isInReach);
  // What lies on a table cannot be seen from a crouch.
  const crouchedEye = above(sim.player.need(Transform).at, EYE.crouched);
  const buttons = sim.castRay(crouchedEye, middle, 'use') ? [] : stance(sim);
  yield* use(
    sim,
    thing,
    middle,
    () => buttons,
    () => !thing.alive || !thing.has(Usable),
  );
}

/** Takes the loot that is left in an area, and empties its chests; or with names, only those. */
export function rob(area: string, ...names: string[]): Step {
  return {
    about: `rob the ${area}`,
    *play(sim): Inputs {
      const box = areasOf(sim).find(({ name }) => name === area);
      if (!box) throw new Error(`the level has no area named "${area}"`);
      for (const thing of sim.query(Usable)) {
        const { type, at, fields } = thing.entity ?? { type: '', at: [], fields: {} as Record<string, unknown> };
        const isHere = at.every((metres, axis) => metres >= box.min[axis] - 0.01 && metres <= box.max[axis]);
        const isWanted = names.length > 0 ? names.includes(String(fields.name)) : type === 'loot' || type === 'chest';
        if (isHere && isWanted) yield* take(sim, thing);
      }
    },
  };
}

function atPanel(id: string, about: string, work: (sim: Simulation, panel: Actor) => Inputs): Step[] {
  const approach = (sim: Simulation): Inputs => {
    const { at, yaw } = named(sim, id).need(Transform);
    return walk(sim, above(addScaled(at, direction(yaw), PANEL_DISTANCE), -1), () => stance(sim));
  };
  function* play(sim: Simulation): Inputs {
    const panel = named(sim, id);
    for (let tick = 0; tick < SETTLING; tick++) yield lookAt(sim, panel.need(Transform).at, []);
    yield* work(sim, panel);
  }
  return [
    { about: `go to the ${id}`, play: approach },
    { about, isWhole: true, play },
  ];
}

/** Throws one of a panel's levers, counting from 0. */
export function pull(id: string, lever: number): Step[] {
  return atPanel(id, `pull lever ${lever}`, function* (sim, panel): Inputs {
    for (const buttons of [[], [], ['use'], ['use'], []]) yield lookAt(sim, leverAim(sim, panel, lever), buttons, 180);
  });
}

/** Enters a dial's combination. */
export function dial(id: string): Step[] {
  return atPanel(id, 'work the dial', function* (sim, panel): Inputs {
    for (const { aim, down } of dialGesture(sim, panel)) yield lookAt(sim, aim, down ? ['use'] : [], 180);
  });
}

/** Waits for a door to stand open. */
export function awaitOpen(id: string): Step {
  return {
    about: `wait for the ${id} to open`,
    *play(sim): Inputs {
      while (Math.abs(named(sim, id).need(Mover).position) < 1) yield { ...idleInput(), buttons: stance(sim) };
    },
  };
}

/** Stands still until the mission ends. */
export function standStill(): Step {
  return {
    about: 'stand still',
    *play(sim): Inputs {
      while (outcomeOf(sim) === 'playing') yield idleInput();
    },
  };
}
