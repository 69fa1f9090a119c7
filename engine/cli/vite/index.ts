// `gloam/vite`: the plugin behind `gloam dev` and `gloam build`, for a project that runs vite itself.
import type { Plugin, ResolvedConfig } from 'vite';
import { PACKAGE_FOLDER } from '../package-folder.ts';
import { livePlugin } from './live.ts';
import { LIBRARIES, settingsPlugin } from './settings.ts';
import { shipPlugin } from './ship.ts';

/** Serves a game with live editing, and builds it with the files that its levels use and their light baked. */
export function gloam(): Plugin[] {
  // Bundled ahead by vite, the engine would lose its workers. So only the libraries under it are.
  const settings = settingsPlugin({ exclude: ['gloam'], include: LIBRARIES.map((name) => `gloam > ${name}`) });
  const configResolved = ({ server }: ResolvedConfig): void => void server.fs.allow.push(PACKAGE_FOLDER);
  return [{ ...settings, configResolved }, livePlugin(), shipPlugin()];
}
