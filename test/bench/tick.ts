// `npx tsx test/bench/tick.ts [LEVEL] [TICKS]`: times a simulation tick with ten characters running around a level.
import { openLevel } from '../../engine/cli/open-level.ts';
import { CharacterController, direction, Simulation, Transform } from '../../engine/index.ts';
import { rambler } from '../support/play.ts';

const [path = 'levels/courtyard.json', count = '20000'] = process.argv.slice(2);
const { world } = await openLevel(path, {});
const sim = new Simulation(world);
const guards = Array.from({ length: 9 }, () => {
  const guard = sim.spawn([0, 0, 0]);
  guard.set(CharacterController, { pace: 'run' });
  sim.teleport(guard, world.entities[Math.floor(sim.random() * world.entities.length)].at);
  return guard;
});
const next = rambler(1);

function millisecondsPerTick(ticks: number) {
  const start = performance.now();
  for (let tick = 0; tick < ticks; tick++) {
    const guard = guards[tick % 90];
    if (guard) guard.need(CharacterController).wish = direction(guard.set(Transform, { yaw: sim.random() * 360 }).yaw);
    sim.tick(next());
  }
  return (performance.now() - start) / ticks;
}

millisecondsPerTick(Number(count) / 4);
console.log(`${path}: ${millisecondsPerTick(Number(count)).toFixed(3)} ms a tick, with 10 characters`);
