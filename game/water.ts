// Tells whether a point is in water, cheaply enough to ask in every tick.
import { mediumAt, type Vec3, type World } from 'gloam';
import { perWorld } from './per-world.ts';

/** Metres by which a point may lie outside its cell's bounds. */
const SLACK = 0.01;

const poolsOf = perWorld((world) => world.cells.filter(({ medium }) => medium === 'water').map(({ bounds }) => bounds));

/** `mediumAt` casts rays, so it is asked only near water. */
export function isInWater(world: World, point: Vec3): boolean {
  for (const { min, max } of poolsOf(world)) {
    let axis = 0;
    while (axis < 3 && point[axis] >= min[axis] - SLACK && point[axis] <= max[axis] + SLACK) axis++;
    if (axis === 3) return mediumAt(world, point) === 'water';
  }
  return false;
}
