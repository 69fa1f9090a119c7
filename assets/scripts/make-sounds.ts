// Writes assets/sounds/. Give names to make only those sounds.
import { mkdirSync, writeFileSync } from 'node:fs';
import { seededRandom } from '../../engine/math/scalar.ts';
import { seedOf } from './paint/develop.ts';
import { COMBAT } from './sound/combat.ts';
import { FOOTSTEPS } from './sound/footsteps.ts';
import { MUSIC } from './sound/music.ts';
import { NATURE } from './sound/nature.ts';
import { CUES, THINGS } from './sound/things.ts';
import { VOICES } from './sound/voices.ts';
import { encodeSound } from './sound/wav.ts';

const folder = new URL('../sounds/', import.meta.url);
const chosen = process.argv.slice(2);

mkdirSync(folder, { recursive: true });
for (const [name, recipe] of Object.entries({
  ...FOOTSTEPS,
  ...THINGS,
  ...CUES,
  ...COMBAT,
  ...NATURE,
  ...VOICES,
  ...MUSIC,
})) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const takes = recipe.takes ?? 1;
  for (let take = 0; take < takes; take++) {
    const file = takes > 1 ? `${name}-${take + 1}.wav` : `${name}.wav`;
    writeFileSync(new URL(file, folder), encodeSound(recipe.make(seededRandom(seedOf(file)), take), recipe));
  }
}
