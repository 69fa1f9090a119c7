// Collects the recipes of all the sounds in assets/sounds/.
import { COMBAT } from './combat.ts';
import { CUES } from './cues.ts';
import { ENVIRONMENT } from './environment.ts';
import { FOOTSTEPS } from './footsteps.ts';
import { INTERACTIONS } from './interactions.ts';
import { MUSIC } from './music.ts';
import type { SoundRecipe } from './signal.ts';
import { VOICES } from './voices.ts';

/** Each key is a file's name, which is also its seed. A sound with several takes has a numbered file for each take. */
export const SOUNDS: Record<string, SoundRecipe> = {
  ...FOOTSTEPS,
  ...INTERACTIONS,
  ...CUES,
  ...COMBAT,
  ...ENVIRONMENT,
  ...VOICES,
  ...MUSIC,
};
