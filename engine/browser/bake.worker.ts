// Bakes batches of surfaces off the page's thread, for bake.ts.
import type { Batch } from '../light/bake-queue.ts';
import type { Edit } from '../light/changes.ts';
import type { Bake } from '../light/light-map.ts';
import { bakeBatch } from '../light/mend.ts';
import type { LitWorld } from '../light/stage.ts';

/** Each is answered, in order, with the batch's light maps. `level` comes only when it has changed. */
export interface BakeRequest {
  batch: Batch;
  olds: Bake;
  level?: { world: LitWorld; edit: Edit | null };
}

let level: NonNullable<BakeRequest['level']>;

self.onmessage = ({ data }: MessageEvent<BakeRequest>): void => {
  level = data.level ?? level;
  self.postMessage(bakeBatch(level.world, data.batch, data.olds, level.edit));
};
