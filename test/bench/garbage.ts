// `npm run bench:garbage -- [LEVEL]`: measures how many bytes each function allocates per frame, after a warm-up.
import { Session } from 'node:inspector/promises';
import { Clock } from '../../engine/ecs/clock.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { createLevelLight } from '../../engine/light/runtime/level-light.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { open, printTable } from './tools.ts';

const FRAMES = 512;
const world = await open(process.argv[2] ?? 'levels/courtyard.json');
const renderer = await createRenderer();
const light = createLevelLight(world);
renderer.setWorld(world, light);
renderer.resize(320, 180);
const { view, scene } = new Clock(new Simulation(world));

function turn(frames: number): void {
  for (let frame = 0; frame < frames; frame++) {
    view.yaw = (frame % 128) * (360 / 128);
    scene.seconds += 1 / 60;
    light?.update(scene.seconds);
    renderer.draw(view, scene);
  }
}

turn(FRAMES * 3);
const session = new Session();
session.connect();
const sampling = {
  samplingInterval: 256,
  includeObjectsCollectedByMajorGC: true,
  includeObjectsCollectedByMinorGC: true,
};
await session.post('HeapProfiler.startSampling', sampling);
turn(FRAMES);
const { profile } = await session.post('HeapProfiler.stopSampling');

const bytes = new Map<string, number>();
const nodes = [profile.head];
for (const { callFrame, selfSize, children } of nodes) {
  const place = `${callFrame.functionName} ${callFrame.url.split('/engine/')[1]}`;
  if (callFrame.url.includes('/engine/')) bytes.set(place, (bytes.get(place) ?? 0) + selfSize / FRAMES);
  nodes.push(...children);
}
const rows = [...bytes].sort((a, b) => b[1] - a[1]);
printTable([
  ['Function', 'Bytes a frame'],
  ['all', rows.reduce((sum, [, size]) => sum + size, 0)],
  ...rows.slice(0, 10),
]);
