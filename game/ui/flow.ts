// What the screens can ask of the game as a whole.
import type { GameHandle } from 'gloam/browser';
import type { Save } from '../saves/format.ts';
import type { Keeper } from '../saves/keeper.ts';
import type { KeyNames } from './keys.ts';
import type { Screens } from './screens.ts';

export interface Flow {
  readonly game: GameHandle;
  readonly screens: Screens;
  readonly keeper: Keeper;
  readonly keys: KeyNames;
  showTitle(): void;
  /** Shows the briefing of the level in play, or from the title that of the manor. */
  showBriefing(): void;
  showMap(): void;
  /** Opens the level editor, from the title in a fresh manor. */
  edit(): void;
  begin(difficulty: number): void;
  load(save: Save): Promise<void>;
}

export const MANOR = 'levels/manor.json';
/** Levels to wander in, by title. */
export const SHOWPIECES = { 'The courtyard': 'levels/courtyard.json', 'The gallery': 'levels/gallery.json' };
