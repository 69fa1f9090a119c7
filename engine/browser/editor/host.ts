// The interface through which the editor reaches the page that runs the game.
import type { Rules } from '../../ecs/core/simulation.ts';
import type { GameHandle } from '../game.ts';
import type { FileSet } from '../loading/dropped-files.ts';

/** A level that the page was asked to load. */
export interface RequestedLevel {
  path: string;
  /** The files that the user dropped on the page, if the level came from those. */
  dropped?: FileSet;
}

export interface EditorHost {
  game: GameHandle;
  rules: Rules;
  /** The game's root element. The editor adds its own elements to it. */
  root: HTMLElement;
  /** Returns the level that was last requested, even if it failed to load, or null if none has been requested. */
  requestedLevel(): RequestedLevel | null;
}
