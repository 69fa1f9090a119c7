// The vite plugin that adds levels to a build. Levels fetch their files by path, so the bundler cannot find them
// itself.
import { join } from 'node:path';
import type { HtmlTagDescriptor, Plugin, ResolvedConfig } from 'vite';
import { bakeLight } from '../../light/bake/bake.ts';
import { decodeBake, encodeBake, SHIPPED_META, shippedPathOf } from '../../light/bake/bake-file.ts';
import type { LitWorld } from '../../light/trace/light-scene.ts';
import { SHIPPED_FILES_META } from '../../load/shipped-files.ts';
import { isLit } from '../../world/world.ts';
import { disk } from '../disk.ts';
import { writeOutputs } from '../outputs.ts';
import { clearProgress, printProblems, showProgress } from '../terminal.ts';
import { type GameContent, loadGameContent } from './content.ts';
import { loadGameRules } from './rules.ts';

/** The error message that stops a build, after the problems of its levels have been printed. */
export const BROKEN_LEVELS_MESSAGE = 'a level has errors, so nothing was built';

/**
 * Returns the plugin that emits each level in levels/, the files that it reads, and its light baked at fine quality.
 */
export function buildPlugin(): Plugin {
  let config: ResolvedConfig;
  let content: GameContent;
  const litWorlds = (): [string, LitWorld][] =>
    [...content.worlds].flatMap(([path, world]): [string, LitWorld][] => (isLit(world) ? [[path, world]] : []));
  return {
    name: 'gloam:ship',
    apply: 'build',
    configResolved(resolved: ResolvedConfig): void {
      config = resolved;
    },
    // This hook runs before vite empties its output folder, so a broken level leaves the previous build intact.
    async buildStart(): Promise<void> {
      content = await loadGameContent(config.root, (await loadGameRules(config.root)) ?? {});
      printProblems(content.problems);
      if (content.problems.some(({ severity }) => severity === 'error')) throw new Error(BROKEN_LEVELS_MESSAGE);
    },
    // Baking is slow, so it waits until the code has been read without errors. Nothing has been written at this point.
    async buildEnd(failure?: Error): Promise<void> {
      for (const [path, world] of failure ? [] : litWorlds()) {
        content.files.set(shippedPathOf(path), await fineBakeOf(path, world, join(config.cacheDir, 'gloam')));
      }
    },
    generateBundle(): void {
      for (const [fileName, source] of content.files) this.emitFile({ type: 'asset', fileName, source });
    },
    transformIndexHtml(): HtmlTagDescriptor[] {
      const metas = { [SHIPPED_META]: litWorlds().map(([path]) => path), [SHIPPED_FILES_META]: content.mapFiles };
      return Object.entries(metas).map(([name, value]) => ({
        tag: 'meta',
        attrs: { name, content: JSON.stringify(value) },
        injectTo: 'head',
      }));
    },
  };
}

/** Returns a level's bake file at fine quality. The previous build's file is reused if it still matches the level. */
async function fineBakeOf(path: string, world: LitWorld, cacheFolder: string): Promise<Uint8Array> {
  const cachePath = join(cacheFolder, shippedPathOf(path));
  const cached = await disk.read(cachePath).catch((): null => null);
  if (cached && decodeBake(world, cached)) return cached;
  const bake = bakeLight(world, 'fine', (fraction): void => showProgress(`${path}: Baking the light`, fraction));
  clearProgress();
  const content = encodeBake(world, bake);
  try {
    writeOutputs([{ path: cachePath, content }], []);
  } catch {
    // The cache is optional. Without it, the next build bakes again.
  }
  return content;
}
