// The sounds of footsteps on each kind of floor, and of landing.
import { clink, grit, knock, noiseBurst, randomModes, strikeModes, thud } from './physical-models.ts';
import {
  applyFilter,
  mixLayers,
  type Random,
  randomBetween,
  type Signal,
  type SoundRecipe,
  withSaturationAndReverb,
} from './signal.ts';

/** Returns a recipe with three takes. Each plays `contact` twice: for the heel, and then more quietly for the toe. */
function footstepRecipe(
  peakDb: number,
  sampleRate: SoundRecipe['sampleRate'],
  contact: (random: Random) => Signal,
): SoundRecipe {
  return {
    peakDb,
    sampleRate,
    takes: 3,
    make: (random) =>
      mixLayers(
        [0, 1, contact(random)],
        [randomBetween(random, 0.055, 0.085), randomBetween(random, 0.3, 0.5), contact(random)],
      ),
  };
}

const DRY_RECIPES: Record<string, SoundRecipe> = {
  'step-carpet': footstepRecipe(-19, 8000, (random) =>
    applyFilter(mixLayers([0, 1, thud(random, 75, 0.12)], [0, 0.6, noiseBurst(random, 700, 0.14, 0.015)]), 'low', 1100),
  ),
  'step-wood': footstepRecipe(-11, 11025, (random) =>
    mixLayers([0, 1, knock(random, randomBetween(random, 115, 140), 0.19)], [0, 0.6, thud(random, 85, 0.16)]),
  ),
  'step-stone': footstepRecipe(-8, 16000, (random) =>
    mixLayers(
      [0, 0.6, thud(random, 110, 0.07)],
      [0, 0.9, strikeModes(randomModes(random, 520, 3400, 16, 0.045))],
      [0, 0.6, noiseBurst(random, 1500, 0.08)],
      [0.008, 0.22, grit(random, 0.08, 25, 1800, 4500)],
    ),
  ),
  'step-tile': footstepRecipe(-4, 16000, (random) =>
    mixLayers(
      [0, 0.4, thud(random, 140, 0.05)],
      [0, 1, strikeModes(randomModes(random, 950, 5200, 10, 0.085), 0.0001)],
      [0, 0.5, noiseBurst(random, 3000, 0.03)],
      [0.01, 0.08, noiseBurst(random, 1700, 0.25)],
    ),
  ),
  'step-metal': footstepRecipe(-5, 11025, (random) =>
    mixLayers(
      [0, 0.5, thud(random, 100, 0.1)],
      [0, 1, strikeModes(randomModes(random, 240, 4200, 26, 0.5))],
      [0.012, 0.4, clink(random, 800, 0.12)],
    ),
  ),
  'step-grass': footstepRecipe(-16, 16000, (random) =>
    mixLayers(
      [0, 0.8, thud(random, 70, 0.09)],
      [0, 0.5, noiseBurst(random, 3200, 0.2, 0.03)],
      [0.01, 0.5, grit(random, 0.13, 60, 2000, 4800, 0.004)],
    ),
  ),
  'step-gravel': footstepRecipe(-10, 16000, (random) =>
    mixLayers(
      [0, 0.45, thud(random, 85, 0.08)],
      [0, 1, grit(random, 0.17, 190, 700, 4400)],
      [0, 0.3, noiseBurst(random, 1300, 0.2, 0.015)],
    ),
  ),
  land: {
    peakDb: -5,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 1, thud(random, 65, 0.25)],
        [0.035, 0.8, thud(random, 90, 0.15)],
        [0, 0.4, noiseBurst(random, 1100, 0.12)],
        [0.05, 0.15, noiseBurst(random, 2200, 0.3, 0.04)],
      ),
  },
};

/** The footstep sounds, by file name. */
export const FOOTSTEPS = withSaturationAndReverb(DRY_RECIPES, 0.25);
