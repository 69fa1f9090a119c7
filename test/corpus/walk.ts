// A seeded random walk through a map. The player must stay in open space, and no frame may have an undrawn pixel.
import assert from 'node:assert/strict';
import { disk } from '../../engine/cli/disk.ts';
import { Clock } from '../../engine/ecs/clock.ts';
import { TICK } from '../../engine/ecs/core/input.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { formatProblem } from '../../engine/io/problems.ts';
import { type LoadOptions, loadLevel } from '../../engine/load/load-level.ts';
import { add, distance } from '../../engine/math/vec3.ts';
import { isOpenAt } from '../../engine/physics/open-space.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { feet, rambler } from '../support/play.ts';

const TICKS = 10_000;
const TICKS_A_FRAME = 10;

/** Returns a summary that includes the distance walked. Throws if a check fails. */
export async function walk(map: string, options: LoadOptions, seed = 1): Promise<string> {
  const { world, problems } = await loadLevel(map, disk, options);
  assert.ok(world && !world.leak, problems.map(formatProblem).join('\n'));
  const renderer = await createRenderer({});
  renderer.setWorld(world, null);
  renderer.resize(322, 180);
  const sim = new Simulation(world);
  const clock = new Clock(sim);
  const nextInput = rambler(seed);
  let metres = 0;
  for (let step = 0; sim.ticks < TICKS; step++) {
    const before = add(feet(sim), [0, 0, 0.2]);
    clock.advance(TICK, nextInput());
    const after = add(feet(sim), [0, 0, 0.2]);
    metres += distance(before, after);
    for (const point of [after, clock.view.eye])
      assert.ok(isOpenAt(world, point), `in a wall at tick ${sim.ticks}: ${point}`);
    if (step % TICKS_A_FRAME > 0) continue;
    const { undrawn } = renderer.draw(clock.view, clock.scene).stats;
    assert.equal(undrawn, 0, `${undrawn} pixels undrawn at tick ${sim.ticks}: ${JSON.stringify(clock.view)}`);
  }
  assert.ok(metres > 50, `the player is stuck at ${feet(sim)}`);
  return `${TICKS} ticks, ${Math.round(metres)} m, no undrawn pixel`;
}
