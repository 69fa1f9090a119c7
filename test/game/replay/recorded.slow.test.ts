// Plays the recorded replays of the whole mission.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openLevel } from '../../../engine/cli/open-level.ts';
import { Simulation } from '../../../engine/index.ts';
import { areasOf } from '../../../game/mission/areas.ts';
import { statisticsOf } from '../../../game/mission/statistics.ts';
import { decodeReplay, playReplay } from '../../../game/replay/replay.ts';
import { createMission, rules } from '../../../game/rules.ts';

const { world } = await openLevel('levels/manor.json', {});
const STALE = 'if the manor or the rules have changed, run `npm run record`';
const OUTSIDE = ['Lane', 'Forecourt', 'Hedge walk', 'Garden', 'Stable yard', 'Kitchen yard', 'Balcony'];

it.each([
  ['ghost', 'Kitchen', { outcome: 'won', sightings: 0, searches: 0, suspicions: 0, knockouts: 0 }],
  ['balcony', "Lady's room", { outcome: 'won', sightings: 0 }],
  ['caught', undefined, { outcome: 'lost' }],
])('%s.json ends as it should, and alike each time, saved and loaded or not', (name, wayIn, ending) => {
  const file = `test/replays/${name}.json`;
  const replay = decodeReplay(readFileSync(file), file);
  const straight = playReplay(world, replay);
  expect(statisticsOf(straight), STALE).toMatchObject(ending);
  expect(straight.ticks).toBe(replay.inputs.length);

  let sim = createMission(world, replay);
  const between = Math.ceil(replay.inputs.length / 12);
  let firstRoom: string | undefined;
  for (const input of replay.inputs) {
    sim.tick(input);
    if (sim.ticks % 30 === 0)
      firstRoom ??= areasOf(sim).find(({ name, current }) => current && !OUTSIDE.includes(name))?.name;
    if (sim.ticks % between !== 0) continue;
    const save = JSON.stringify(sim.snapshot());
    sim = new Simulation(world, rules, 99);
    sim.restore(JSON.parse(save));
  }
  expect(sim.hash()).toBe(straight.hash());
  expect(firstRoom).toBe(wayIn);
});
