// Tests the bake queue, and the browser's pool of bake workers with fake workers that run on this thread.
import { afterEach, expect, test, vi } from 'vitest';
import { LightBaker } from '../../engine/browser/light-baker.ts';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { encodeBake } from '../../engine/light/bake/bake-file.ts';
import { BakeQueue } from '../../engine/light/incremental/bake-queue.ts';
import { createBakeServer } from '../../engine/light/incremental/bake-server.ts';
import { LevelLight } from '../../engine/light/runtime/level-light.ts';
import { air, levelOf, range, surfacesAt } from './rooms.ts';

const rooms = range(0, 60, 12).map((x) => air([x, 0, 0], [x + 10, 10, 3]));
const lightsAt = (y) => range(5, 65, 12).map((x) => ({ at: [x, x > 60 ? y : 5, 2] }));
const world = await levelOf(rooms, { lights: lightsAt(5) });
const edited = await levelOf(rooms, { lights: lightsAt(2) });
const eye = () => [65, 5, 1];

afterEach(() => vi.unstubAllGlobals());

/**
 * Installs fake workers, and returns a list that collects the surfaces they bake. Each worker fails on its batch number
 * `failsAt`, counted from 0.
 */
function stubWorkers(failsAt = Infinity) {
  const baked = [];
  vi.stubGlobal('navigator', { hardwareConcurrency: 4 });
  vi.stubGlobal(
    'Worker',
    class {
      batches = 0;
      answer = createBakeServer();
      postMessage(sent) {
        const request = structuredClone(sent);
        setTimeout(() => {
          if (this.hasEnded) return;
          if (this.batches++ === failsAt) return this.onerror(new Event('error'));
          baked.push(...request.batch.surfaces);
          this.onmessage({ data: structuredClone(this.answer(request)) });
        });
      }
      terminate() {
        this.hasEnded = true;
      }
    },
  );
  return baked;
}

function expectFine(level, light) {
  const fresh = new LevelLight(level, bakeLight(level, 'fine'));
  const read = (from, surface) => {
    const { width, height } = from.gridOf(surface);
    const out = new Float32Array(width * height * 4);
    from.writeSamples(surface, { x: 0, y: 0, width, height }, out, 0);
    return out.join();
  };
  for (const surface of level.surfaces.keys()) expect(read(light, surface)).toBe(read(fresh, surface));
}

test('all is baked quickly before any finely, from the eye outward', () => {
  const queue = new BakeQueue(world, []);
  const order = [];
  for (let batch = queue.take(eye()); batch; batch = queue.take(eye())) {
    order.push(...batch.surfaces.map((surface) => `${batch.quality} ${surface}`));
  }
  const floors = range(5, 65, 12).map((x) => surfacesAt(world, [x, 5, 0])[0]);
  const expected = ['quick', 'fine'].flatMap((quality) => floors.toReversed().map((floor) => `${quality} ${floor}`));
  expect(order.filter((task) => expected.includes(task))).toEqual(expected);
});

test.each([Infinity, 1, 0])('the light settles to a fine bake, with workers that fail at batch %f', async (failsAt) => {
  stubWorkers(failsAt);
  const baker = new LightBaker();
  const light = baker.light(world, eye);
  expect(baker.progress).toBe(0);
  await baker.settled();
  expectFine(world, light);
  baker.dispose();
});

test('an edit bakes only what it touched', async () => {
  const baked = stubWorkers();
  const baker = new LightBaker();
  baker.light(world, eye, encodeBake(world, bakeLight(world, 'fine')));
  await baker.settled();
  expect(baked).toEqual([]);
  const light = baker.light(edited, eye);
  await baker.settled();
  expectFine(edited, light);
  expect(baked.length).toBeLessThan(world.surfaces.length / 3);
  baker.dispose();
});

test('an edit in the middle of a bake takes over from it', async () => {
  const baked = stubWorkers();
  const baker = new LightBaker();
  baker.light(world, eye, Uint8Array.of(1, 2, 3));
  await vi.waitUntil(() => baked.length > 0, { interval: 1, timeout: 60_000 });
  const light = baker.light(edited, eye);
  await baker.settled();
  expectFine(edited, light);
  baker.dispose();
});
