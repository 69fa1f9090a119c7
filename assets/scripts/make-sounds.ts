// Generates the .wav files in assets/sounds/: the sounds named on the command line, or all of them.
import { writeFileSync } from 'node:fs';
import { seededRandom } from '../../engine/math/scalar.ts';
import { seedOf } from './seed.ts';
import { selectByCommandLine } from './select-entries.ts';
import { SOUNDS } from './sound/index.ts';
import { encodeSound } from './sound/wav.ts';

for (const [name, recipe] of selectByCommandLine(SOUNDS)) {
  const takes = recipe.takes ?? 1;
  for (let take = 0; take < takes; take++) {
    const file = takes > 1 ? `${name}-${take + 1}.wav` : `${name}.wav`;
    const signal = recipe.make(seededRandom(seedOf(file)), take);
    writeFileSync(new URL(`../sounds/${file}`, import.meta.url), encodeSound(signal, recipe));
  }
}
