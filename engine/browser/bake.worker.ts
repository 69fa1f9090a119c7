// Bakes batches of surfaces off the page's thread, for bake.ts.
import { type BakeRequest, bakeServer } from '../light/incremental/bake-server.ts';

const answer = bakeServer();

self.onmessage = ({ data }: MessageEvent<BakeRequest>): void => self.postMessage(answer(data));
