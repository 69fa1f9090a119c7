// The sounds of weapons and their impacts.
import {
  clink,
  creak,
  grit,
  knock,
  noiseBurst,
  pluck,
  randomModes,
  strikeModes,
  thud,
  whoosh,
} from './physical-models.ts';
import { linearCurve, mixLayers, type SoundRecipe, withSaturationAndReverb } from './signal.ts';

const DRY_RECIPES: Record<string, SoundRecipe> = {
  'bow-draw': {
    peakDb: -15,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 0.5, knock(random, 700, 0.04)],
        [0.04, 1, creak(random, 0.6, linearCurve(0, 22, 0.35, 75, 0.6, 40), randomModes(random, 450, 3200, 12, 0.025))],
      ),
  },
  bow: {
    peakDb: -8,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 1, pluck(118, 0.38, 0.42)],
        [0, 0.7, knock(random, 210, 0.08)],
        [0, 0.4, whoosh(random, 0.2, 2600, 2)],
      ),
  },
  'arrow-hit': {
    peakDb: -6,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 1, knock(random, 260, 0.1)],
        [0, 0.3, creak(random, 0.24, linearCurve(0, 48, 0.24, 40), randomModes(random, 210, 1100, 5, 0.04))],
      ),
  },
  'blackjack-swing': { peakDb: -11, sampleRate: 8000, make: (random) => whoosh(random, 0.28, 620, 2) },
  'blackjack-hit': {
    peakDb: -3,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 1, thud(random, 95, 0.2)],
        [0, 0.6, noiseBurst(random, 900, 0.06)],
        [0, 0.35, strikeModes(randomModes(random, 430, 2300, 7, 0.26), 0.0006)],
      ),
  },
  'body-fall': {
    peakDb: -4,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 0.55, thud(random, 85, 0.18)],
        [0, 0.2, grit(random, 0.5, 70, 2200, 3400, 0.04)],
        [0.24, 1, thud(random, 55, 0.4)],
        [0.24, 0.3, noiseBurst(random, 800, 0.25, 0.01)],
        [0.36, 0.4, clink(random, 520, 0.25)],
        [0.45, 0.35, thud(random, 100, 0.14)],
      ),
  },
  'sword-swing': {
    peakDb: -7,
    sampleRate: 16000,
    make: (random) => mixLayers([0, 1, whoosh(random, 0.32, 1900, 5)], [0, 0.6, whoosh(random, 0.32, 700, 1.5)]),
  },
  'sword-hit': {
    peakDb: -3,
    sampleRate: 16000,
    make: (random) =>
      mixLayers(
        [0, 0.9, thud(random, 100, 0.16)],
        [0, 0.8, clink(random, 1150, 0.6)],
        [0, 0.6, noiseBurst(random, 2800, 0.16)],
      ),
  },
};

/** The combat sounds, by file name. */
export const COMBAT = withSaturationAndReverb(DRY_RECIPES, 0.4);
