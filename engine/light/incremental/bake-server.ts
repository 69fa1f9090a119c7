// The worker's side of a bake: it holds a level, and answers each batch with its light maps.
import { unboxVectors } from '../../util/unbox.ts';
import type { Bake, LightMap } from '../light-map.ts';
import type { LitWorld } from '../trace/light-scene.ts';
import type { Batch } from './bake-queue.ts';
import type { Edit } from './changes.ts';
import { bakeBatch } from './rebake-tiles.ts';
import { restoreSurfaces } from './serialize-surfaces.ts';

/** `level` comes only when it has changed. */
export interface BakeRequest {
  batch: Batch;
  olds: Bake;
  level?: { surfaces: Float64Array; rest: Omit<LitWorld, 'surfaces'>; edit: Edit | null };
}

export function bakeServer(): (request: BakeRequest) => LightMap[] {
  let world: LitWorld;
  let edit: Edit | null;
  return ({ batch, olds, level }: BakeRequest): LightMap[] => {
    if (level) {
      world = { ...unboxVectors(level.rest), surfaces: restoreSurfaces(level.surfaces) };
      edit = unboxVectors(level.edit);
    }
    return bakeBatch(world, batch, unboxVectors(olds), edit);
  };
}
