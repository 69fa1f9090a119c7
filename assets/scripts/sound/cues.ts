// Feedback sounds for pickups, objectives and menus. They have no position in the level.
import { chime, clink, knock, noteFrequency } from './physical-models.ts';
import {
  addReverb,
  mixLayers,
  mixRepeated,
  type Random,
  randomBetween,
  type Signal,
  type SoundRecipe,
} from './signal.ts';

/** Returns `count` metal clinks spread over `seconds`, like coins or keys. */
function jingle(random: Random, count: number, seconds: number, hertz: number): Signal {
  return mixRepeated(count, (index) => [
    (seconds * (index + random())) / count,
    randomBetween(random, 0.4, 1) * (1 - (0.7 * index) / count),
    clink(random, hertz * randomBetween(random, 0.85, 1.3), 0.28),
  ]);
}

/** The feedback sounds, by file name. */
export const CUES: Record<string, SoundRecipe> = {
  loot: {
    peakDb: -8,
    sampleRate: 16000,
    make: (random) =>
      mixLayers(
        [0, 0.7, jingle(random, 6, 0.18, 2600)],
        [0.04, 0.7, chime(noteFrequency('A5'), 0.7)],
        [0.13, 0.9, chime(noteFrequency('D6'), 0.95)],
      ),
  },
  key: { peakDb: -10, sampleRate: 16000, make: (random) => jingle(random, 7, 0.28, 1900) },
  objective: {
    peakDb: -8,
    sampleRate: 11025,
    make: () =>
      addReverb(
        mixRepeated(4, (index) => [
          index * 0.13,
          0.7 + 0.1 * index,
          chime(noteFrequency(['D4', 'A4', 'D5', 'E5'][index]), 1.3),
        ]),
        1.1,
        0.3,
      ),
  },
  'menu-tick': { peakDb: -15, sampleRate: 11025, make: (random) => knock(random, 620, 0.06) },
};
