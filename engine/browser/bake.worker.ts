// Bakes batches of surfaces off the page's thread, for bake.ts.
import type { Batch } from '../light/bake-queue.ts';
import type { Edit } from '../light/changes.ts';
import { restoreSurfaces } from '../light/flat-surfaces.ts';
import type { Bake } from '../light/light-map.ts';
import { bakeBatch } from '../light/mend.ts';
import type { LitWorld } from '../light/stage.ts';

/** Each is answered, in order, with the batch's light maps. `level` comes only when it has changed. */
export interface BakeRequest {
  batch: Batch;
  olds: Bake;
  level?: { surfaces: Float64Array; rest: Omit<LitWorld, 'surfaces'>; edit: Edit | null };
}

let world: LitWorld;
let edit: Edit | null;

self.onmessage = ({ data }: MessageEvent<BakeRequest>): void => {
  if (data.level) {
    world = { ...data.level.rest, surfaces: restoreSurfaces(data.level.surfaces) };
    edit = data.level.edit;
  }
  self.postMessage(bakeBatch(world, data.batch, data.olds, edit));
};
