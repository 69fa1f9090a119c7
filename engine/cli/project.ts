// The game in the working folder, as `dev` and `build` hand it to vite.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { InlineConfig, PluginOption } from 'vite';
import { BAD_INPUT, Exit } from './command.ts';
import { gloam } from './vite/index.ts';

/** The settings that add Gloam to the game's own vite configuration, which it need not have. */
export async function projectConfig(command: 'serve' | 'build'): Promise<InlineConfig> {
  const root = process.cwd();
  if (!existsSync('index.html')) {
    throw new Exit(
      BAD_INPUT,
      `there is no index.html in ${root}; go to a game's folder, or start one with "gloam new DIR"`,
    );
  }
  if (!isInstalledFor(root)) {
    throw new Exit(BAD_INPUT, `gloam is not installed in ${root} or a folder above it; run "npm install" here`);
  }
  const { loadConfigFromFile } = await import('vite');
  const mode = command === 'build' ? 'production' : 'development';
  const own = await loadConfigFromFile({ command, mode }, undefined, root, 'silent');
  const present = await namesOf(own?.config.plugins);
  return { root, plugins: gloam().filter(({ name }) => !present.includes(name)) };
}

function isInstalledFor(root: string): boolean {
  try {
    return Boolean(createRequire(resolve(root, 'index.html')).resolve('gloam/package.json'));
  } catch {
    return false;
  }
}

async function namesOf(option: PluginOption): Promise<string[]> {
  const plugin = await option;
  if (Array.isArray(plugin)) return (await Promise.all(plugin.map(namesOf))).flat();
  return plugin && 'name' in plugin ? [plugin.name] : [];
}
