// The sounds of objects that the player handles: doors, locks, levers, containers, pages and thrown things.
import { clink, creak, grit, knock, noiseBurst, randomModes, thud, whoosh } from './physical-models.ts';
import {
  linearCurve,
  mixLayers,
  mixRepeated,
  type Random,
  randomBetween,
  type Signal,
  type SoundRecipe,
  withSaturationAndReverb,
} from './signal.ts';

function latch(random: Random, hertz: number): Signal {
  return mixLayers(
    [0, 0.5, clink(random, hertz * 1.4, 0.05)],
    [0.055, 1, clink(random, hertz, 0.1)],
    [0.055, 0.5, knock(random, 240, 0.08)],
  );
}

const DRY_RECIPES: Record<string, SoundRecipe> = {
  'door-open': {
    peakDb: -7,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 0.9, latch(random, 750)],
        [
          0.14,
          0.65,
          creak(
            random,
            0.8,
            linearCurve(0, 35, 0.2, 120, 0.45, 310, 0.6, 270, 0.8, 90),
            randomModes(random, 380, 2900, 10, 0.06),
          ),
        ],
        [0.1, 0.12, whoosh(random, 0.8, 260, 1)],
      ),
  },
  'door-close': {
    peakDb: -4,
    sampleRate: 11025,
    make: (random) =>
      mixLayers([0, 1, thud(random, 62, 0.45)], [0, 0.9, knock(random, 105, 0.32)], [0.015, 0.45, latch(random, 680)]),
  },
  'door-locked': {
    peakDb: -7,
    sampleRate: 11025,
    make: (random) =>
      mixRepeated(3, (index) => [
        index * 0.135 + 0.02 * random(),
        1 - 0.2 * index,
        mixLayers([0, 1, latch(random, 600)], [0.055, 0.7, knock(random, 120, 0.14)]),
      ]),
  },
  lockpick: {
    peakDb: -13,
    sampleRate: 16000,
    takes: 2,
    make: (random) =>
      mixLayers(
        [0, 0.35, creak(random, 0.2, linearCurve(0, 50, 0.2, 150), randomModes(random, 2400, 6800, 7, 0.02))],
        [
          0.02,
          1,
          mixRepeated(3, (index) => [
            index * 0.09 + 0.05 * random(),
            randomBetween(random, 0.4, 1),
            clink(random, 2100, 0.05),
          ]),
        ],
      ),
  },
  unlock: {
    peakDb: -7,
    sampleRate: 16000,
    make: (random) =>
      mixLayers(
        [0, 0.3, creak(random, 0.17, linearCurve(0, 70, 0.17, 170), randomModes(random, 1200, 5000, 8, 0.025))],
        [0.14, 1, latch(random, 520)],
        [0.195, 0.6, thud(random, 150, 0.12)],
      ),
  },
  lever: {
    peakDb: -5,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 0.4, creak(random, 0.32, linearCurve(0, 16, 0.32, 34), randomModes(random, 700, 4200, 10, 0.06))],
        [0.33, 1, clink(random, 270, 0.3)],
        [0.33, 0.9, thud(random, 80, 0.25)],
      ),
  },
  dial: {
    peakDb: -13,
    sampleRate: 16000,
    make: (random) => mixLayers([0, 1, clink(random, 1900, 0.035)], [0.012, 0.4, knock(random, 600, 0.04)]),
  },
  safe: {
    peakDb: -4,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 0.8, mixRepeated(3, (index) => [index * 0.11, 0.5 + 0.25 * index, clink(random, 420 - 70 * index, 0.2)])],
        [0.22, 1, thud(random, 58, 0.45)],
        [
          0.42,
          0.45,
          creak(random, 0.8, linearCurve(0, 28, 0.4, 95, 0.8, 60), randomModes(random, 170, 1900, 12, 0.22)),
        ],
      ),
  },
  chest: {
    peakDb: -7,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 0.7, latch(random, 950)],
        [
          0.1,
          0.6,
          creak(random, 0.45, linearCurve(0, 30, 0.3, 130, 0.45, 190), randomModes(random, 280, 2200, 10, 0.05)),
        ],
        [0.56, 1, knock(random, 150, 0.2)],
      ),
  },
  page: {
    peakDb: -14,
    sampleRate: 16000,
    make: (random) =>
      mixLayers(
        [0, 0.5, grit(random, 0.2, 45, 1600, 4600, 0.005)],
        [0.03, 0.8, whoosh(random, 0.28, 3200, 0.8)],
        [0.27, 0.8, noiseBurst(random, 1300, 0.08, 0.004)],
      ),
  },
  clatter: {
    peakDb: -4,
    sampleRate: 11025,
    takes: 2,
    make: (random) => {
      const hertz = randomBetween(random, 300, 420);
      // Each bounce keeps the same fraction of its speed, so the intervals between bounces get shorter.
      return mixRepeated(7, (bounce) => [
        0.55 * (1 - 0.66 ** bounce),
        0.7 ** bounce,
        mixLayers([0, 1, knock(random, hertz, 0.11)], [0, 0.5, clink(random, hertz * 2, 0.16)]),
      ]);
    },
  },
};

/** The interaction sounds, by file name. */
export const INTERACTIONS = withSaturationAndReverb(DRY_RECIPES, 0.5);
