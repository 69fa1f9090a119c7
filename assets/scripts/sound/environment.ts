// The sounds of fire and water, and the ambient loops for outdoors, indoors and cellars.
import { bubble, creak, grit, knock, noiseBurst, randomModes, thud } from './physical-models.ts';
import {
  addReverb,
  applyEnvelope,
  applyFilter,
  attackDecay,
  linearCurve,
  loopingNoise,
  mixLayers,
  mixRepeated,
  type Random,
  randomBetween,
  randomCurve,
  renderSignal,
  type Signal,
  type SoundRecipe,
  TWO_PI,
  whiteNoise,
} from './signal.ts';

/** Returns looping wind, whose pitch rises as it blows harder. */
function wind(random: Random, seconds: number, hertz: number, q: number): Signal {
  const gust = randomCurve(random, seconds, 5);
  return loopingNoise(random, seconds, (twoPeriods) => {
    const band = applyFilter(twoPeriods, 'band', (time) => hertz * (0.7 + 0.7 * gust(time)), q);
    return applyEnvelope(applyFilter(band, 'low', hertz * 2.5), (time) => 0.4 + 0.6 * gust(time));
  });
}

function rumble(random: Random, seconds: number, hertz: number): Signal {
  return loopingNoise(random, seconds, (twoPeriods) =>
    applyFilter(applyFilter(twoPeriods, 'band', hertz, 1.2), 'low', hertz * 2),
  );
}

/** Returns the sound of a cricket. Each chirp is three short pulses, one for each stroke of its wing. */
function cricket(random: Random, seconds: number, hertz: number, chirps: number): Signal {
  const stroke = renderSignal(
    0.022,
    (time) => Math.sin(TWO_PI * hertz * time * (1 - time)) * Math.sin((Math.PI * time) / 0.022) ** 2,
  );
  const chirp = mixRepeated(3, (index) => [index * 0.031, 0.7 + 0.15 * index, stroke]);
  const loudness = randomCurve(random, seconds, 4);
  return mixRepeated(chirps, (index) => {
    const start = (seconds * (index + 0.15 * random())) / chirps;
    return [start, 0.2 + loudness(start), chirp];
  });
}

function bubbles(random: Random, seconds: number, count: number, low: number, high: number): Signal {
  return mixRepeated(count, () => [seconds * random(), random() ** 3, bubble(low * (high / low) ** random())]);
}

/** The environment sounds, by file name. */
export const ENVIRONMENT: Record<string, SoundRecipe> = {
  fire: {
    peakDb: -10,
    sampleRate: 11025,
    loopSeconds: 4,
    make: (random) => {
      const flutter = randomCurve(random, 4, 37);
      const flame = loopingNoise(random, 4, (twoPeriods) =>
        applyEnvelope(
          applyFilter(twoPeriods, 'low', (time) => 170 + 260 * flutter(time)),
          (time) => 0.5 + flutter(time),
        ),
      );
      const crackle = mixRepeated(46, () => [
        4 * random(),
        0.1 + random() ** 4,
        grit(random, 0.03, 3, 900, 3400, 0.008),
      ]);
      return mixLayers(
        [0, 0.5, flame],
        [0, 0.03, loopingNoise(random, 4, (twoPeriods) => applyFilter(twoPeriods, 'band', 3000))],
        [0, 1, crackle],
      );
    },
  },
  douse: {
    peakDb: -7,
    sampleRate: 16000,
    make: (random) =>
      mixLayers(
        [0, 0.8, thud(random, 110, 0.12)],
        [
          0,
          1,
          applyEnvelope(
            applyFilter(whiteNoise(random, 0.9), 'band', linearCurve(0, 2600, 0.9, 6000), 1.2),
            attackDecay(0.04, 1.1),
          ),
        ],
        [0.02, 0.5, grit(random, 0.6, 40, 1500, 4500, 0.006)],
        [0, 0.4, bubbles(random, 0.15, 14, 600, 2200)],
      ),
  },
  water: {
    peakDb: -12,
    sampleRate: 11025,
    loopSeconds: 3.5,
    make: (random) => mixLayers([0, 1, bubbles(random, 3.5, 520, 420, 3000)], [0, 0.2, wind(random, 3.5, 900, 0.7)]),
  },
  splash: {
    peakDb: -5,
    sampleRate: 11025,
    make: (random) =>
      mixLayers(
        [0, 0.8, noiseBurst(random, 1500, 0.15, 0.004)],
        [0.03, 0.7, bubble(190)],
        [0.05, 0.8, noiseBurst(random, 2300, 0.85, 0.07, 0.6)],
        [0.06, 0.7, applyEnvelope(bubbles(random, 0.8, 130, 350, 2800), linearCurve(0, 1, 0.85, 0.1))],
      ),
  },
  'ambience-outside': {
    peakDb: -22,
    sampleRate: 11025,
    loopSeconds: 8,
    make: (random) =>
      mixLayers(
        [0, 1, wind(random, 8, 330, 1.6)],
        [0, 0.14, wind(random, 8, 1700, 0.8)],
        [
          0,
          0.17,
          addReverb(
            mixLayers([0, 1, cricket(random, 8, 4150, 17)], [0.2, 0.5, cricket(random, 8, 3720, 13)]),
            0.5,
            0.3,
          ),
        ],
      ),
  },
  'ambience-inside': {
    peakDb: -26,
    sampleRate: 8000,
    loopSeconds: 8,
    make: (random) => {
      const [tick, tock] = [knock(random, 760, 0.06), knock(random, 590, 0.07)];
      const clock = mixRepeated(8, (second) => [second + 0.3, 1, second % 2 ? tock : tick]);
      const timber = creak(random, 0.5, linearCurve(0, 14, 0.5, 38), randomModes(random, 170, 900, 7, 0.08));
      return mixLayers(
        [0, 1, rumble(random, 8, 85)],
        [0, 0.4, wind(random, 8, 290, 7)],
        [0, 0.4, addReverb(mixLayers([0, 1, clock], [4.6, 0.5, timber]), 1, 0.6)],
      );
    },
  },
  'ambience-cellar': {
    peakDb: -22,
    sampleRate: 8000,
    loopSeconds: 8,
    make: (random) => {
      const drips = mixRepeated(6, (index) => [
        (8 * (index + 0.7 * random())) / 6,
        randomBetween(random, 0.3, 1),
        bubble(randomBetween(random, 900, 1900)),
      ]);
      return mixLayers(
        [0, 1, rumble(random, 8, 62)],
        [0, 0.45, wind(random, 8, 150, 10)],
        [0, 0.7, addReverb(drips, 2.2, 0.6)],
      );
    },
  },
};
