// Tests whether a point is in water, cheaply enough to run in every tick.
import { mediumAt, type Vec3, type World } from 'gloam';
import { cachePerWorld } from './cache-per-world.ts';

/** How far a point may lie outside its cell's bounds, in metres. */
const BOUNDS_TOLERANCE = 0.01;

const waterBoundsOf = cachePerWorld((world) =>
  world.cells.filter(({ medium }) => medium === 'water').map(({ bounds }) => bounds),
);

/** Returns whether a point is in water. `mediumAt` casts rays, so it runs only inside a water cell's bounding box. */
export function isInWater(world: World, point: Vec3): boolean {
  for (const { min, max } of waterBoundsOf(world)) {
    let axis = 0;
    while (axis < 3 && point[axis] >= min[axis] - BOUNDS_TOLERANCE && point[axis] <= max[axis] + BOUNDS_TOLERANCE)
      axis++;
    if (axis === 3) return mediumAt(world, point) === 'water';
  }
  return false;
}
