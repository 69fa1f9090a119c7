// Memoises values that are derived from a level, for as long as its `World` exists.
import type { World } from 'gloam';

/** Wraps `compute` so that it runs once for each `World`. An edit creates a new `World`, so a result is never stale. */
export function cachePerWorld<Value>(compute: (world: World) => Value): (world: World) => Value {
  const cache = new WeakMap<World, Value>();
  return (world: World): Value => {
    if (!cache.has(world)) cache.set(world, compute(world));
    return cache.get(world) as Value;
  };
}
