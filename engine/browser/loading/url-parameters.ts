// Handles the URL parameters `level` and `overlay`. Their values are untrusted, and are only ever used as names.
import { canonicalOverlayName } from '../../debug/overlays.ts';
import type { GameHandle } from '../game.ts';
import type { LoadController } from './load-controller.ts';

/**
 * Returns the paths that `?level=NAME` may mean, in the order to try them, or none if the name leads out of levels/.
 */
export function levelPaths(name: string): string[] {
  if (name.split(/[\\/]/).some((part) => part === '' || part === '..')) return [];
  return /\.(json|map)$/i.test(name) ? [`levels/${name}`] : [`levels/${name}.json`, `levels/${name}.map`];
}

/** Shows the overlay that the URL names, and loads the level that it names, or else `defaultLevel`. */
export function applyUrlParameters(
  game: GameHandle,
  loadController: LoadController,
  defaultLevel: string | undefined,
): void {
  const parameters = new URLSearchParams(location.search);
  const overlay = parameters.get('overlay');
  if (overlay) game.showOverlay(canonicalOverlayName(overlay));
  const name = parameters.get('level');
  const paths = name ? levelPaths(name) : defaultLevel ? [defaultLevel] : [];
  if (paths.length > 0) loadController.load(paths);
  else if (name)
    loadController.fail(name, 'this is not the name of a level: give a file in levels/, without its ending');
}
