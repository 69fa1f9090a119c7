// The sounds that go on and on in a level: its fires and its water.
import { distance, Flame, type Simulation, Transform, type Vec3, type World } from 'gloam';
import type { SoundLoop } from 'gloam/browser';
import { perWorld } from '../per-world.ts';

const TORCH = { size: 0.35, range: 8 };
/** A candle burns in silence. */
const LEAST_HEARD_FLAME = 0.15;
const WATER_RANGE = 9;
/** Water nearer than this many metres to water that already sounds does not sound again. */
const WATER_SPACING = 6;

const waterOf = perWorld((world: World): SoundLoop[] => {
  const places: Vec3[] = [];
  for (const { backing, polygons } of world.surfaces) {
    for (const polygon of backing === 'water' ? polygons : []) {
      const [x, y, z] = [0, 1, 2].map((axis) => polygon.reduce((sum, point) => sum + point[axis], 0) / polygon.length);
      if (places.every((place) => distance(place, [x, y, z]) > WATER_SPACING)) places.push([x, y, z + 0.2]);
    }
  }
  return places.map((at, index) => ({ key: `water ${index}`, name: 'water', at, range: WATER_RANGE }));
});

/** Every fire that is burning, and all open water. */
export function loopsOf(sim: Simulation): SoundLoop[] {
  const loops = [...waterOf(sim.world)];
  for (const actor of sim.query(Flame)) {
    const { size, light } = actor.need(Flame);
    if (size < LEAST_HEARD_FLAME || (light !== '' && !sim.isLightOn(light))) continue;
    const range = TORCH.range * Math.sqrt(size / TORCH.size);
    loops.push({ key: actor.id, name: 'fire', at: actor.need(Transform).at, range });
  }
  return loops;
}
