// The worker's side of a background bake. It keeps a copy of the level, and answers each batch with its light maps.
import { unboxVectors } from '../../util/unbox.ts';
import type { Bake, LightMap } from '../light-map.ts';
import type { LitWorld } from '../trace/light-scene.ts';
import type { BakeBatch } from './bake-queue.ts';
import type { WorldDiff } from './changes.ts';
import { bakeBatch } from './rebake-tiles.ts';
import { deserializeSurfaces } from './serialize-surfaces.ts';

/** A message from the page to a bake worker. */
export interface BakeRequest {
  batch: BakeBatch;
  /** For each surface of the batch, its old light map if only some tiles need baking, or else null. */
  oldMaps: Bake;
  /** Sent only when the level has changed. `surfaces` comes from `serializeSurfaces`. */
  level?: { surfaces: Float64Array; rest: Omit<LitWorld, 'surfaces'>; diff: WorldDiff | null };
}

/** Returns the function that handles a worker's requests. */
export function createBakeServer(): (request: BakeRequest) => LightMap[] {
  let world: LitWorld;
  let diff: WorldDiff | null;
  return ({ batch, oldMaps, level }: BakeRequest): LightMap[] => {
    if (level) {
      world = { ...unboxVectors(level.rest), surfaces: deserializeSurfaces(level.surfaces) };
      diff = unboxVectors(level.diff);
    }
    return bakeBatch(world, batch, unboxVectors(oldMaps), diff);
  };
}
