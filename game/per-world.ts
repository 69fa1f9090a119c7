// Remembers what is worked out from a level, for as long as the level lasts.
import type { World } from 'gloam';

/** Calls `make` once for each level. An edit gives a new `World`, so the answer is never stale. */
export function perWorld<Value>(make: (world: World) => Value): (world: World) => Value {
  const known = new WeakMap<World, Value>();
  return (world: World): Value => {
    if (!known.has(world)) known.set(world, make(world));
    return known.get(world) as Value;
  };
}
