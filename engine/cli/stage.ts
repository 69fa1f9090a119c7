// What the verbs that draw have in common: their options, and a level opened with a renderer ready for it.

import { coordinateFault, MAX_COORDINATE, MAX_FRAME_SIZE } from '../level/limits.ts';
import type { World } from '../level/world.ts';
import type { Illumination } from '../light/illumination.ts';
import type { Vec3 } from '../math/vec3.ts';
import { createRenderer, type Renderer } from '../render/renderer.ts';
import type { Scene, View } from '../render/scene.ts';
import { badValue, choiceOf, type FlagValues } from './command.ts';
import { LEVEL_FLAGS, openLevel } from './open-level.ts';
import { renderHelpers } from './threads.ts';

const MOST_THREADS = 64;

/** The options of every verb that draws. */
export const STAGE_FLAGS = {
  kernel: { value: 'simd|plain', about: 'The span loop: WebAssembly (the default), or its TypeScript twin' },
  threads: { value: 'N', about: 'How many threads draw; the default is 1' },
  'no-entities': { about: 'Leave out doors, props and all other entities' },
  ...LEVEL_FLAGS,
} as const;

/** A level, ready to draw. */
export interface Stage {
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
export async function openStage(
  path: string,
  flags: FlagValues<typeof STAGE_FLAGS>,
  lightOf?: (world: World) => Illumination | null,
): Promise<Stage> {
  const kernel = choiceOf('kernel', flags.kernel, ['simd', 'plain']);
  const threads = numberOf('threads', flags.threads, 1);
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

/** An option's number, or `otherwise` if it is not given. */
export function numberOf<Otherwise>(flag: string, text: string | undefined, otherwise: Otherwise): number | Otherwise {
  if (text === undefined) return otherwise;
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw badValue(flag, text, 'a number');
  return Number(text);
}

/** The value of `--eye`. */
export function eyeOf(text: string): Vec3 {
  const parts = text
    .replace(/^\s*\[(.*)\]\s*$/, '$1')
    .trim()
    .split(/\s*,\s*|\s+/);
  const eye = parts.map((part) => (part === '' ? Number.NaN : Number(part))) as Vec3;
  if (eye.length !== 3 || eye.some(Number.isNaN)) throw badValue('eye', text, 'three numbers, as in 1,-2,1.6');
  if (coordinateFault([eye])) throw badValue('eye', text, `within the limit on coordinates, ±${MAX_COORDINATE} m`);
  return eye;
}

/** The value of `--size`. */
export function sizeOf(text: string): [width: number, height: number] {
  const [, width, height] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).map(Number);
  if (!(width > 0 && height > 0)) throw badValue('size', text, 'a width and a height in pixels, as in 1280x720');
  if (Math.max(width, height) > MAX_FRAME_SIZE) {
    throw badValue('size', text, `within the limit on frame size, ${MAX_FRAME_SIZE} pixels each way`);
  }
  return [width, height];
}
