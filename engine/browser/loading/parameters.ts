// What the page's URL asks for. Its text is only ever the name of a level or an overlay.
import { listedName } from '../../debug/overlays.ts';
import type { GameHandle } from '../game.ts';
import type { Loading } from './loading.ts';

/** The files that `?level=NAME` may mean, in the order to try them; none if the name would lead out of levels/. */
export function levelPaths(name: string): string[] {
  if (name.split(/[\\/]/).some((part) => part === '' || part === '..')) return [];
  return /\.(json|map)$/i.test(name) ? [`levels/${name}`] : [`levels/${name}.json`, `levels/${name}.map`];
}

/** Starts the level that the URL names, or else `usual`, with the overlay that it names. */
export function followParameters(game: GameHandle, loading: Loading, usual: string | undefined): void {
  const parameters = new URLSearchParams(location.search);
  const overlay = parameters.get('overlay');
  if (overlay) game.showOverlay(listedName(overlay));
  const name = parameters.get('level');
  const paths = name ? levelPaths(name) : usual ? [usual] : [];
  if (paths.length > 0) loading.load(paths);
  else if (name) loading.refuse(name, 'this is not the name of a level: give a file in levels/, without its ending');
}
