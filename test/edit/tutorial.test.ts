import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { disk } from '../../engine/cli/disk.ts';
import { Transform } from '../../engine/ecs/core/components.ts';
import { checkEntities } from '../../engine/ecs/entity-types.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { brightnessAt } from '../../engine/light/runtime/sample-point.ts';
import { LoadSession } from '../../engine/load/session.ts';
import { Guard } from '../../game/guards/index.ts';
import { rules } from '../../game/rules.ts';

const PATH = 'levels/first.json';
const steps = [...readFileSync('docs/tutorial.md', 'utf8').matchAll(/```jsonc\r?\n(.*?)```/gs)].map(([, text]) => text);
const session = new LoadSession(disk);
const load = (text: string) => session.load(PATH, {}, { [PATH]: text });

test('the empty file that it starts from says so', async () => {
  expect((await load('')).problems[0].message).toMatch(/empty/);
});

test.each([...steps.keys()])('step %i loads with no warning', async (step) => {
  const { world, problems } = await load(steps[step]);
  expect(problems).toEqual([]);
  checkEntities(world, (_severity, _source, message) => expect.fail(message), rules);
});

test('it ends in two lit rooms, with a guard who comes through the door', async () => {
  const { world } = await load(steps[3]);
  for (const x of [6, 13]) expect(brightnessAt(world, [x, 4, 1])).toBeGreaterThan(0.5);
  const sim = new Simulation(world, rules);
  const [guard] = sim.query(Guard);
  while (sim.seconds < 40 && guard.need(Transform).at[0] > 7) sim.tick();
  expect(guard.need(Transform).at[0]).toBeLessThanOrEqual(7);
});
