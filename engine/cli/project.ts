// Builds the vite configuration for the game in the working folder, for `gloam dev` and `gloam build`.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { InlineConfig, PluginOption } from 'vite';
import { EXIT_BAD_INPUT, ExitError } from './command.ts';
import { gloam } from './vite/index.ts';

/**
 * Returns a configuration that adds Gloam's plugins, except those that the game's own vite configuration already has.
 * The game does not need a configuration file.
 */
export async function projectConfig(command: 'serve' | 'build'): Promise<InlineConfig> {
  const root = process.cwd();
  if (!existsSync('index.html')) {
    throw new ExitError(
      EXIT_BAD_INPUT,
      `there is no index.html in ${root}; go to a game's folder, or start one with "gloam new DIR"`,
    );
  }
  if (!isInstalledFor(root)) {
    throw new ExitError(
      EXIT_BAD_INPUT,
      `gloam is not installed in ${root} or a folder above it; run "npm install" here`,
    );
  }
  const { loadConfigFromFile } = await import('vite');
  const mode = command === 'build' ? 'production' : 'development';
  const gameConfig = await loadConfigFromFile({ command, mode }, undefined, root, 'silent');
  const present = await pluginNamesOf(gameConfig?.config.plugins);
  return { root, plugins: gloam().filter(({ name }) => !present.includes(name)) };
}

function isInstalledFor(root: string): boolean {
  try {
    return Boolean(createRequire(resolve(root, 'index.html')).resolve('gloam/package.json'));
  } catch {
    return false;
  }
}

async function pluginNamesOf(option: PluginOption): Promise<string[]> {
  const plugin = await option;
  if (Array.isArray(plugin)) return (await Promise.all(plugin.map(pluginNamesOf))).flat();
  return plugin && 'name' in plugin ? [plugin.name] : [];
}
