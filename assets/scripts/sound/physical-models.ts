// Small physical models of impacts, friction, bubbles, moving air, strings and bells. Most use modal synthesis, in
// which a force excites a bank of resonators. Times are in seconds, and a `decay` is the time to fall by 60 dB.
import {
  applyEnvelope,
  applyFilter,
  attackDecay,
  type Curve,
  mixLayers,
  mixRepeated,
  normalizePeak,
  type Random,
  randomBetween,
  renderSignal,
  SAMPLE_RATE,
  type Signal,
  TWO_PI,
  whiteNoise,
} from './signal.ts';

/** One resonance of an object: a decaying sine wave. */
export type ResonantMode = [hertz: number, decay: number, gain: number];

/** Returns the modes of an irregular object, spread from `low` to `high` hertz. Higher modes decay sooner. */
export function randomModes(random: Random, low: number, high: number, count: number, decay: number): ResonantMode[] {
  return Array.from({ length: count }, (_, index): ResonantMode => {
    const ratio = (high / low) ** ((index + 0.7 * random()) / count);
    return [
      low * ratio,
      (decay * randomBetween(random, 0.7, 1.1)) / ratio ** 0.4,
      randomBetween(random, 0.4, 1) / ratio ** 0.15,
    ];
  });
}

/** Drives a bank of two-pole resonators, one for each mode, with a force signal. */
export function resonate(force: Signal, modes: ResonantMode[]): Signal {
  const sum = new Float32Array(force.length + Math.round(Math.max(...modes.map((mode) => mode[1])) * SAMPLE_RATE));
  for (const [hertz, decay, gain] of modes) {
    const radius = 1000 ** (-1 / (decay * SAMPLE_RATE));
    const angle = (TWO_PI * hertz) / SAMPLE_RATE;
    const [drive, feedback] = [gain * Math.sin(angle), 2 * radius * Math.cos(angle)];
    let [previous, beforePrevious] = [0, 0];
    for (let i = 0; i < sum.length; i++) {
      const next = (i < force.length ? drive * force[i] : 0) + feedback * previous - radius * radius * beforePrevious;
      beforePrevious = previous;
      previous = next;
      sum[i] += next;
    }
  }
  return normalizePeak(sum);
}

/** Excites the modes with a half-sine pulse. A longer contact is like a softer hammer, and sounds duller. */
export function strikeModes(modes: ResonantMode[], contactSeconds = 0.0002): Signal {
  return resonate(
    renderSignal(contactSeconds, (seconds) => Math.sin((Math.PI * seconds) / contactSeconds)),
    modes,
  );
}

/** Returns a short burst of noise, band-pass filtered around `hertz`. */
export function noiseBurst(random: Random, hertz: number, decay: number, attack = 0.001, q = 0.8): Signal {
  return applyEnvelope(applyFilter(whiteNoise(random, attack + decay), 'band', hertz, q), attackDecay(attack, decay));
}

/** Returns the sound of a soft, heavy object that hits a solid one. */
export function thud(random: Random, hertz: number, decay: number): Signal {
  return mixLayers(
    [0, 1, strikeModes(randomModes(random, hertz, hertz * 4, 7, decay), 0.002)],
    [0, 0.5, noiseBurst(random, hertz * 4, decay / 2)],
  );
}

/** Returns a knock on wood whose lowest mode is near `hertz`. */
export function knock(random: Random, hertz: number, decay: number): Signal {
  const wood = randomModes(random, hertz, Math.min(hertz * 12, 5000), 14, decay);
  return mixLayers([0, 1, strikeModes(wood, 0.0004)], [0, 0.3, noiseBurst(random, 1800, 0.03)]);
}

/** Returns the sound of metal that hits metal. */
export function clink(random: Random, hertz: number, decay: number): Signal {
  const metal = randomModes(random, hertz, Math.min(hertz * 7, 7400), 9, decay);
  return mixLayers([0, 1, strikeModes(metal, 0.0001)], [0, 0.5, noiseBurst(random, 3500, 0.015)]);
}

/**
 * Returns `count` tiny impacts with pitches from `low` to `high` hertz, densest at the start. It is used for gravel,
 * chain mail and embers.
 */
export function grit(random: Random, seconds: number, count: number, low: number, high: number, decay = 0.012): Signal {
  return mixRepeated(count, () => {
    const fraction = random() ** 1.6;
    const hertz = low * (high / low) ** random();
    return [
      fraction * seconds,
      random() ** 2 * (1 - 0.85 * fraction),
      strikeModes(randomModes(random, hertz, hertz * 1.6, 2, decay), 0.0001),
    ];
  });
}

/** Returns stick-slip friction: a train of impulses, `rate` per second, that excites the modes. */
export function creak(random: Random, seconds: number, rate: Curve, modes: ResonantMode[]): Signal {
  let strain = 0;
  const impulses = renderSignal(seconds, (time) => {
    strain += rate(time) / SAMPLE_RATE;
    if (strain < 1) return 0;
    strain -= randomBetween(random, 0.96, 1.04);
    return randomBetween(random, 0.6, 1) * Math.sin((Math.PI * time) / seconds) ** 0.7;
  });
  return resonate(impulses, modes);
}

/** Returns the sound of a bubble, whose pitch rises as it nears the surface. */
export function bubble(hertz: number): Signal {
  const decay = 70 / hertz + 0.015;
  const note = renderSignal(decay, (seconds) => Math.sin(TWO_PI * hertz * seconds * (1 + (0.5 * seconds) / decay)));
  return applyEnvelope(note, attackDecay(0.001, decay));
}

/** Returns the sound of an object swung through the air. Its pitch follows its speed. */
export function whoosh(random: Random, seconds: number, hertz: number, q: number): Signal {
  const speed: Curve = (time) => Math.sin(Math.PI * (time / seconds) ** 1.3) ** 2;
  const air = applyFilter(whiteNoise(random, seconds), 'band', (time) => hertz * (0.35 + 0.65 * speed(time)), q);
  return applyEnvelope(applyFilter(air, 'low', hertz * 2.5), (time) => speed(time) ** 1.5);
}

/**
 * Returns a plucked string, as a sum of partials that stiffness makes slightly sharp. `position` is where the string is
 * plucked, as a fraction of its length.
 */
export function pluck(hertz: number, decay: number, position = 0.17): Signal {
  const modes = Array.from({ length: Math.min(24, Math.floor(5000 / hertz)) }, (_, index): ResonantMode => {
    const n = index + 1;
    return [hertz * n * (1 + 4e-5 * n * n), decay / (1 + 0.3 * index), Math.sin(Math.PI * n * position) / n ** 1.15];
  });
  return strikeModes(modes);
}

/**
 * The partials of a church bell: hum, prime, minor third, fifth, octave and upper partials. Frequencies and decays are
 * ratios, which `strikePartials` scales.
 */
const BELL_PARTIALS: ResonantMode[] = [
  [0.5, 1, 0.5],
  [1, 0.7, 0.8],
  [1.003, 0.7, 0.4],
  [1.19, 0.55, 0.6],
  [1.5, 0.35, 0.25],
  [2, 0.45, 0.9],
  [2.52, 0.2, 0.3],
  [3.01, 0.2, 0.4],
  [4.17, 0.12, 0.25],
];

/** The partials of a metal bar with free ends, also as ratios. */
const BAR_PARTIALS: ResonantMode[] = [
  [1, 1, 1],
  [1.004, 0.9, 0.4],
  [2.756, 0.45, 0.45],
  [5.404, 0.2, 0.2],
];

/** Strikes a table of partials, scaled to a pitch and a decay. Partials above the Nyquist frequency are dropped. */
function strikePartials(partials: ResonantMode[], hertz: number, decay: number): Signal {
  const modes = partials.map(
    ([ratio, decayFraction, gain]): ResonantMode => [hertz * ratio, decay * decayFraction, gain],
  );
  return strikeModes(modes.filter((mode) => mode[0] < SAMPLE_RATE / 2));
}

export function bell(hertz: number, decay: number): Signal {
  return strikePartials(BELL_PARTIALS, hertz, decay);
}

export function chime(hertz: number, decay: number): Signal {
  return strikePartials(BAR_PARTIALS, hertz, decay);
}

/** Returns the frequency in hertz of a note such as `D3` or `Bb4`. */
export function noteFrequency(note: string): number {
  const semitone = 'C D EF G A B'.indexOf(note[0]) + (note[1] === '#' ? 1 : note[1] === 'b' ? -1 : 0);
  return 440 * 2 ** ((semitone - 9) / 12 + Number(note.at(-1)) - 4);
}
