// Hot reloading: loads the level again whenever the dev server reports a change to one of its files.

import { isTextureFile } from '../../formats/image-format.ts';
import { isMapFile } from '../../io/paths.ts';
import { devServer } from '../dev-server.ts';
import type { GameHandle } from '../game.ts';
import type { CompilerClient } from './compiler-client.ts';
import type { LoadController } from './load-controller.ts';

export function reloadOnChange(game: GameHandle, loadController: LoadController, compiler: CompilerClient): void {
  const changed = new Set<string>();
  devServer?.onChange(async (paths, changes): Promise<void> => {
    compiler.change(changes);
    for (const path of paths) changed.add(path.toLowerCase());
    // A level's files are known only after its load ends. Changes that arrive while waiting are merged into one reload.
    while (loadController.pendingLoad) await loadController.pendingLoad;
    const isChanged = (file: string): boolean => changed.has(file.toLowerCase());
    // A map's textures are picked from listings, so a file that it has never read may now be the best match.
    const isTextureChanged = [...changed].some(isTextureFile);
    const isAffected = ({ path, files }: { path: string; files: string[] }): boolean =>
      files.some(isChanged) || (isMapFile(path) && isTextureChanged);
    // The last requested level may have failed to load while an earlier one keeps running, so check both.
    const level = [loadController.lastRequested, game.level].find((each) => each && isAffected(each));
    changed.clear();
    if (level) game.load(level.path, { keepPlace: level.path === game.level?.path, changed: [] });
  });
}
