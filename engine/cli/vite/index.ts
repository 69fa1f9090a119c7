// `gloam/vite`: the plugin behind `gloam dev` and `gloam build`, for a project that runs vite itself.
import type { Plugin, ResolvedConfig } from 'vite';
import { PACKAGE_FOLDER } from '../package-folder.ts';
import { buildPlugin } from './build-plugin.ts';
import { livePlugin } from './live.ts';
import { LIBRARIES, settingsPlugin } from './settings.ts';

/**
 * Returns Gloam's vite plugins. In development they add live editing of levels. In a build they add the levels, the
 * files that the levels use, and their baked light.
 *
 * @example
 * ```ts
 * // vite.config.ts
 * import { gloam } from 'gloam/vite';
 *
 * export default { plugins: [gloam()] };
 * ```
 */
export function gloam(): Plugin[] {
  // vite's dependency pre-bundling would lose the engine's workers, so only the engine's libraries are pre-bundled.
  const settings = settingsPlugin({ exclude: ['gloam'], include: LIBRARIES.map((name) => `gloam > ${name}`) });
  const configResolved = ({ server }: ResolvedConfig): void => void server.fs.allow.push(PACKAGE_FOLDER);
  return [{ ...settings, configResolved }, livePlugin(), buildPlugin()];
}
