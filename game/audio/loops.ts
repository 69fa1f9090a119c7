// Lists the looping positional sounds of a level: fires and water.
import { distance, Flame, type Simulation, Transform, type Vec3, type World } from 'gloam';
import type { SoundLoop } from 'gloam/browser';
import { cachePerWorld } from '../cache-per-world.ts';

/** A flame of this size is audible within this range in metres. The range scales with the square root of the size. */
const REFERENCE_TORCH = { size: 0.35, range: 8 };
/** Smaller flames, such as candles, are silent. */
const MIN_AUDIBLE_FLAME_SIZE = 0.15;
const WATER_RANGE = 9;
/** The minimum distance between two water sound emitters, in metres. */
const WATER_SPACING = 6;

const waterLoopsOf = cachePerWorld((world: World): SoundLoop[] => {
  const emitters: Vec3[] = [];
  for (const { backing, polygons } of world.surfaces) {
    for (const polygon of backing === 'water' ? polygons : []) {
      const [x, y, z] = [0, 1, 2].map((axis) => polygon.reduce((sum, point) => sum + point[axis], 0) / polygon.length);
      if (emitters.every((emitter) => distance(emitter, [x, y, z]) > WATER_SPACING)) emitters.push([x, y, z + 0.2]);
    }
  }
  return emitters.map((at, index) => ({ key: `water ${index}`, name: 'water', at, range: WATER_RANGE }));
});

/** Returns a sound loop for each burning fire, and for each sound emitter on the water's surface. */
export function loopsOf(sim: Simulation): SoundLoop[] {
  const loops = [...waterLoopsOf(sim.world)];
  for (const actor of sim.query(Flame)) {
    const { size, light } = actor.need(Flame);
    if (size < MIN_AUDIBLE_FLAME_SIZE || (light !== '' && !sim.isLightOn(light))) continue;
    const range = REFERENCE_TORCH.range * Math.sqrt(size / REFERENCE_TORCH.size);
    loops.push({ key: actor.id, name: 'fire', at: actor.need(Transform).at, range });
  }
  return loops;
}
