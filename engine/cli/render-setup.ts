// The code that the drawing commands share: their options, and loading a level into a renderer.

import { idleInput } from '../ecs/core/input.ts';
import type { Illumination } from '../light/illumination.ts';
import { createRenderer, type Renderer } from '../render/renderer.ts';
import type { Scene, View } from '../scene/scene.ts';
import type { World } from '../world/world.ts';
import { badValueError, type FlagValues, parseChoice } from './command.ts';
import { parseNumber } from './flag-values.ts';
import { LEVEL_FLAGS, openLevel } from './open-level.ts';
import { createNodeRenderWorkers } from './threads.ts';

const MAX_THREADS = 64;

/** The options of every command that draws. */
export const RENDER_FLAGS = {
  kernel: { value: 'simd|plain', about: 'The span loop: WebAssembly (the default), or its TypeScript twin' },
  threads: { value: 'N', about: 'How many threads draw; the default is 1' },
  'no-entities': { about: 'Leave out doors, props and all other entities' },
  ...LEVEL_FLAGS,
} as const;

/** A level, ready to draw. */
export interface RenderSetup {
  world: World;
  /** The paths of the files that were read to load the level. */
  files: string[];
  renderer: Renderer;
  /** The level's entities, or undefined with `--no-entities`. */
  scene: Scene | undefined;
  /** Resolves to the player's view. */
  startView(): Promise<View>;
}

/**
 * Loads a level and creates a renderer for it. `lightOf` returns its light; without it, the level is fully bright. The
 * level runs for `seconds` with no input before its scene is taken.
 */
export async function openRenderSetup(
  path: string,
  flags: FlagValues<typeof RENDER_FLAGS>,
  lightOf?: (world: World) => Illumination | null,
  seconds = 0,
): Promise<RenderSetup> {
  const kernel = parseChoice('kernel', flags.kernel, ['simd', 'plain']);
  const threads = parseNumber('threads', flags.threads, 1);
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw badValueError('threads', String(flags.threads), `a whole number from 1 to ${MAX_THREADS}`);
  }
  const { world, files } = await openLevel(path, flags);
  const renderer = await createRenderer({ kernel, workers: createNodeRenderWorkers(threads) });
  renderer.setWorld(world, lightOf?.(world) ?? null);
  const start = flags['no-entities'] ? undefined : await frameAfter(world, seconds);
  return {
    world,
    files,
    renderer,
    scene: start?.scene,
    startView: async () => (start ?? (await frameAfter(world, seconds))).view,
  };
}

async function frameAfter(world: World, seconds: number): Promise<{ view: View; scene: Scene }> {
  const [{ Clock, MAX_FRAME_SECONDS }, { Simulation }] = await Promise.all([
    import('../ecs/clock.ts'),
    import('../ecs/simulation.ts'),
  ]);
  const clock = new Clock(new Simulation(world));
  for (let left = seconds; left > 0; left -= MAX_FRAME_SECONDS)
    clock.advance(Math.min(left, MAX_FRAME_SECONDS), idleInput());
  return clock;
}
