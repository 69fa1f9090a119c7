// The web worker that bakes the light maps of batches of surfaces, for light-baker.ts.
import { type BakeRequest, createBakeServer } from '../light/incremental/bake-server.ts';

const handleRequest = createBakeServer();

self.onmessage = ({ data }: MessageEvent<BakeRequest>): void => self.postMessage(handleRequest(data));
