// Bakes batches of surfaces off the page's thread, for bake.ts.
import { bakeSurface } from '../light/bake.ts';
import type { Batch } from '../light/bake-queue.ts';
import type { LitWorld } from '../light/stage.ts';

/** Each is answered, in order, with the batch's light maps. `world` comes only when it has changed. */
export interface BakeRequest {
  batch: Batch;
  world?: LitWorld;
}

let world: LitWorld;

self.onmessage = ({ data }: MessageEvent<BakeRequest>): void => {
  world = data.world ?? world;
  const { surfaces, quality } = data.batch;
  self.postMessage(surfaces.map((surface) => bakeSurface(world, world.surfaces[surface], quality)));
};
