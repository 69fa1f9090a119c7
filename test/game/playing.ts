// Plays small levels using only player input. Every few ticks the game is saved and loaded into a second simulation,
// `twin`, whose state must stay identical to the first.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import {
  type Actor,
  checkEntities,
  type Input,
  idleInput,
  type SimEvent,
  Transform,
  type Vec3,
} from '../../engine/index.ts';
import { angleDelta, pitchToward, yawToward } from '../../game/geometry.ts';
import { hudStateOf } from '../../game/mission/hud-state.ts';
import { createMission, rules } from '../../game/rules.ts';
import { solid } from '../support/brushes.ts';
import { hall } from '../support/play.ts';
import { worldOf } from '../support/worlds.ts';

/** This is shorter than any action, so that every action is saved while it is in progress. */
const TICKS_BETWEEN_SAVES = 7;

const MODELS = Object.fromEntries(
  ['goblet', 'chest', 'bottle', 'key', 'guard'].map((name) => [
    `${name}.glb`,
    new Uint8Array(readFileSync(new URL(`../../assets/models/${name}.glb`, import.meta.url))),
  ]),
);

/** A door 1.5 m ahead of the player, hinged on the right, which swings away. */
export const door = (fields = {}) => ({
  type: 'door',
  id: 'door',
  at: [1.5, -0.6, 0],
  swing: -90,
  brushes: [solid([1.5, -0.6, 0], [1.6, 0.6, 2.2])],
  ...fields,
});

export const levelWith = (entities: object[], brushes: object[] = [], more = {}) =>
  worldOf(hall(brushes, entities, more), MODELS);

/** Returns the problems that the game's entity check reports for `entities`. */
export async function problemsOf(entities: object[], more = {}) {
  const problems: string[] = [];
  checkEntities(
    await levelWith(entities, [], more),
    (severity, _, text) => problems.push(`${severity}: ${text}`),
    rules,
  );
  return problems;
}

export async function play(entities: object[], brushes: object[] = [], options: Record<string, unknown> = {}) {
  const { difficulty = 1, ...more } = options;
  const world = await levelWith(entities, brushes, more);
  const sim = createMission(world, { difficulty: Number(difficulty) });
  const twin = createMission(world, { difficulty: 0, seed: 99 });
  const events: SimEvent[] = [];

  const hold = (ticks: number, buttons = '', controls: Partial<Input> = {}) => {
    for (let tick = 0; tick < ticks; tick++) {
      const input = { ...idleInput(), buttons: buttons.split(' ').filter(Boolean), ...controls };
      if (sim.ticks % TICKS_BETWEEN_SAVES === 0) {
        const save = JSON.stringify(sim.snapshot());
        if (sim.ticks > 0) expect(JSON.stringify(twin.snapshot())).toBe(save);
        twin.restore(JSON.parse(save));
      }
      sim.tick(input);
      twin.tick(input);
      events.push(...sim.events);
    }
  };
  const look = (point: number[], buttons = '') => {
    const { eye, yaw, pitch } = sim.view();
    const at = point as Vec3;
    hold(1, buttons, { turn: angleDelta(yaw, yawToward(eye, at)), tilt: pitchToward(eye, at) - pitch });
  };
  const tap = (button: string) => {
    hold(1, button);
    hold(1);
  };
  /** Changes the simulation directly instead of through input, and copies the new state to `twin`. */
  const meddle = (change: () => void) => {
    change();
    twin.restore(sim.snapshot());
  };
  hold(2);
  return {
    world,
    sim,
    events,
    hold,
    look,
    tap,
    meddle,
    /** Looks at a point, and presses the use key. */
    use(point: number[]) {
      look(point);
      tap('use');
    },
    hud: () => hudStateOf(sim),
    said: () => hudStateOf(sim).messages.map(({ text }) => text),
    count: (type: string) => events.filter((event) => event.type === type).length,
    actor: (id: string) => sim.find(id) as Actor,
    placeOf: (id: string) => (sim.find(id) as Actor).need(Transform).at,
  };
}
