// The build's half of the plugin. Levels fetch their files by path, so a bundler does not find them: this adds them.
import { join } from 'node:path';
import type { HtmlTagDescriptor, Plugin, ResolvedConfig } from 'vite';
import { bakeLight } from '../../light/bake/bake.ts';
import { decodeBake, encodeBake, SHIPPED_META, shippedPathOf } from '../../light/bake/bake-file.ts';
import type { LitWorld } from '../../light/trace/light-scene.ts';
import { isLit } from '../../world/world.ts';
import { disk } from '../disk.ts';
import { writeOutputs } from '../outputs.ts';
import { clearProgress, printProblems, showProgress } from '../terminal.ts';
import { type Content, gatherContent } from './content.ts';
import { rulesOf } from './rules.ts';

/** Why a build stops, once the problems of its levels have been printed. */
export const BROKEN_LEVELS = 'a level has errors, so nothing was built';

/** Adds each level in levels/, the files that it reads, and its fine light. */
export function shipPlugin(): Plugin {
  let config: ResolvedConfig;
  let content: Content;
  const litWorlds = (): [string, LitWorld][] =>
    [...content.worlds].flatMap(([path, world]): [string, LitWorld][] => (isLit(world) ? [[path, world]] : []));
  return {
    name: 'gloam:ship',
    apply: 'build',
    configResolved(resolved: ResolvedConfig): void {
      config = resolved;
    },
    // This is before vite empties its output folder.
    async buildStart(): Promise<void> {
      content = await gatherContent(config.root, (await rulesOf(config.root)) ?? {});
      printProblems(content.problems);
      if (content.problems.some(({ severity }) => severity === 'error')) throw new Error(BROKEN_LEVELS);
    },
    // The bake is the slow part, so it waits until the code has been read. Nothing has been written yet.
    async buildEnd(failure?: Error): Promise<void> {
      for (const [path, world] of failure ? [] : litWorlds()) {
        content.files.set(shippedPathOf(path), await fineLightOf(path, world, join(config.cacheDir, 'gloam')));
      }
    },
    generateBundle(): void {
      for (const [fileName, source] of content.files) this.emitFile({ type: 'asset', fileName, source });
    },
    transformIndexHtml(): HtmlTagDescriptor[] {
      const paths = JSON.stringify(litWorlds().map(([path]) => path));
      return [{ tag: 'meta', attrs: { name: SHIPPED_META, content: paths }, injectTo: 'head' }];
    },
  };
}

/** The last build's bake is used again while it fits the level. */
async function fineLightOf(path: string, world: LitWorld, cacheFolder: string): Promise<Uint8Array> {
  const kept = join(cacheFolder, shippedPathOf(path));
  const old = await disk.read(kept).catch((): null => null);
  if (old && decodeBake(world, old)) return old;
  const bake = bakeLight(world, 'fine', (fraction): void => showProgress(`${path}: Baking the light`, fraction));
  clearProgress();
  const content = encodeBake(world, bake);
  try {
    writeOutputs([{ path: kept, content }], []);
  } catch {
    // With no cache, the next build only takes as long as this one.
  }
  return content;
}
