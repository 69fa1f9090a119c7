// Every sound's recipe, by the name of its file.
import { COMBAT } from './combat.ts';
import { CUES } from './cues.ts';
import { FOOTSTEPS } from './footsteps.ts';
import { MUSIC } from './music.ts';
import { NATURE } from './nature.ts';
import type { Recipe } from './signal.ts';
import { THINGS } from './things.ts';
import { VOICES } from './voices.ts';

/** One with several takes has a numbered file for each. */
export const SOUNDS: Record<string, Recipe> = {
  ...FOOTSTEPS,
  ...THINGS,
  ...CUES,
  ...COMBAT,
  ...NATURE,
  ...VOICES,
  ...MUSIC,
};
