// Loads the level again whenever the dev server tells of a change to one of its files.

import { live } from '../dev-server.ts';
import type { GameHandle } from '../game.ts';
import type { Loader } from './loader.ts';
import type { Loading } from './loading.ts';

export function reloadOnChange(game: GameHandle, loading: Loading, loader: Loader): void {
  const changed = new Set<string>();
  live?.onChange(async (paths, changes): Promise<void> => {
    loader.change(changes);
    for (const path of paths) changed.add(path.toLowerCase());
    // Only when a load has ended is it known which files it uses. Saves that come meanwhile make one reload.
    while (loading.underWay) await loading.underWay;
    const isChanged = (file: string): boolean => changed.has(file.toLowerCase());
    // The last level to be asked for may have failed, while another plays on.
    const level = [loading.asked, game.level].find((each) => each?.files.some(isChanged));
    changed.clear();
    if (level) game.load(level.path, { keepPlace: level.path === game.level?.path, changed: [] });
  });
}
