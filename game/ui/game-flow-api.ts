// The part of `GameFlow` that screens use. It is a separate file, so that the screens and game-flow.ts form no import
// cycle.
import type { GameHandle } from 'gloam/browser';
import type { Save } from '../saves/format.ts';
import type { SaveManager } from '../saves/save-manager.ts';
import type { KeyNames } from './key-names.ts';
import type { ScreenStack } from './screen-stack.ts';

export interface GameFlowApi {
  readonly game: GameHandle;
  readonly screens: ScreenStack;
  readonly saves: SaveManager;
  readonly keys: KeyNames;
  showTitle(): void;
  /** Shows the current level's briefing. From the title, it shows the manor's. */
  showBriefing(): void;
  showMap(): void;
  /** Opens the level editor. From the title, it starts a new game in the manor first. */
  edit(): void;
  /** Starts a new game in the current level. */
  begin(difficulty: number): void;
  /** Loads a save, and its level if necessary. Shows any failure to the player. */
  load(save: Save): Promise<void>;
}

export const MANOR_PATH = 'levels/manor.json';
/** Levels with no mission that the menus offer, as paths by title. */
export const DEMO_LEVELS = { 'The courtyard': 'levels/courtyard.json', 'The gallery': 'levels/gallery.json' };
