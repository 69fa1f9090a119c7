// Hot reloading: loads the level again whenever the dev server reports a change to one of its files.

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
    // The last requested level may have failed to load while an earlier one keeps running, so check both.
    const level = [loadController.lastRequested, game.level].find((each) => each?.files.some(isChanged));
    changed.clear();
    if (level) game.load(level.path, { keepPlace: level.path === game.level?.path, changed: [] });
  });
}
