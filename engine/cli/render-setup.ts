// What the verbs that draw have in common: their options, and a level opened with a renderer ready for it.

import type { Illumination } from '../light/illumination.ts';
import { createRenderer, type Renderer } from '../render/renderer.ts';
import type { Scene, View } from '../scene/scene.ts';
import type { World } from '../world/world.ts';
import { badValue, choiceOf, type FlagValues } from './command.ts';
import { parseNumber } from './flag-values.ts';
import { LEVEL_FLAGS, openLevel } from './open-level.ts';
import { renderHelpers } from './threads.ts';

const MOST_THREADS = 64;

/** The options of every verb that draws. */
export const RENDER_FLAGS = {
  kernel: { value: 'simd|plain', about: 'The span loop: WebAssembly (the default), or its TypeScript twin' },
  threads: { value: 'N', about: 'How many threads draw; the default is 1' },
  'no-entities': { about: 'Leave out doors, props and all other entities' },
  ...LEVEL_FLAGS,
} as const;

/** A level, ready to draw. */
export interface RenderSetup {
  world: World;
  /** The files that were read for it. */
  files: string[];
  renderer: Renderer;
  /** The entities as the level starts, unless they are left out. */
  scene: Scene | undefined;
  /** What the player sees as the level starts. */
  startView(): Promise<View>;
}

/** `lightOf` gives the light to draw with; without it the level is fully bright. */
export async function openRenderSetup(
  path: string,
  flags: FlagValues<typeof RENDER_FLAGS>,
  lightOf?: (world: World) => Illumination | null,
): Promise<RenderSetup> {
  const kernel = choiceOf('kernel', flags.kernel, ['simd', 'plain']);
  const threads = parseNumber('threads', flags.threads, 1);
  if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS) {
    throw badValue('threads', String(flags.threads), `a whole number from 1 to ${MOST_THREADS}`);
  }
  const { world, files } = await openLevel(path, flags);
  const renderer = await createRenderer({ kernel, helpers: renderHelpers(threads) });
  renderer.setWorld(world, lightOf?.(world) ?? null);
  const start = flags['no-entities'] ? undefined : await startOf(world);
  return { world, files, renderer, scene: start?.scene, startView: async () => (start ?? (await startOf(world))).view };
}

async function startOf(world: World): Promise<{ view: View; scene: Scene }> {
  const [{ Clock }, { Simulation }] = await Promise.all([import('../ecs/clock.ts'), import('../ecs/simulation.ts')]);
  return new Clock(new Simulation(world));
}
