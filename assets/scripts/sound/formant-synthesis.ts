// Formant synthesis of speech (a source-filter model). Glottal pulses and breath noise pass through a cascade of
// resonators that stands for the vocal tract. Filtered noise is added for consonants such as "s".
import { mix } from '../../../engine/math/scalar.ts';
import {
  applyFilter,
  type Curve,
  linearCurve,
  mixLayers,
  normalizePeak,
  type Random,
  randomCurve,
  renderSignal,
  SAMPLE_RATE,
  type Signal,
  TWO_PI,
  whiteNoise,
} from './signal.ts';

/** Three formant frequencies in hertz; the gains of voicing, breath and hiss; and the hiss's centre frequency. */
type Phoneme = [f1: number, f2: number, f3: number, voice: number, breath: number, hiss: number, hissHertz: number];

/** The phonemes of a male voice, named as in ARPAbet. `_` is silence, as before a stop consonant. */
const PHONEMES: Record<string, Phoneme> = {
  aa: [730, 1120, 2450, 1, 0.1, 0, 3000],
  ae: [680, 1620, 2420, 1, 0.1, 0, 3000],
  ah: [620, 1200, 2450, 1, 0.1, 0, 3000],
  ao: [560, 860, 2450, 1, 0.1, 0, 3000],
  ax: [490, 1380, 2450, 0.8, 0.1, 0, 3000],
  eh: [540, 1780, 2480, 1, 0.1, 0, 3000],
  ih: [400, 1920, 2550, 0.9, 0.08, 0, 3000],
  iy: [290, 2200, 2900, 0.8, 0.08, 0, 3000],
  ow: [460, 880, 2380, 1, 0.08, 0, 3000],
  uw: [320, 880, 2250, 0.9, 0.06, 0, 3000],
  w: [290, 640, 2200, 0.6, 0.03, 0, 3000],
  l: [360, 950, 2750, 0.6, 0.03, 0, 3000],
  r: [340, 1080, 1420, 0.7, 0.03, 0, 3000],
  m: [240, 1050, 2200, 0.55, 0.01, 0, 3000],
  n: [240, 1500, 2600, 0.5, 0.01, 0, 3000],
  hm: [260, 1100, 2200, 0, 0.35, 0, 3000],
  h: [590, 1300, 2450, 0, 0.7, 0, 3000],
  s: [350, 1500, 2600, 0, 0, 1, 4700],
  z: [280, 1450, 2600, 0.3, 0, 0.6, 4600],
  dh: [290, 1450, 2600, 0.35, 0, 0.15, 3800],
  th: [350, 1450, 2600, 0, 0.05, 0.35, 4200],
  f: [340, 1050, 2150, 0, 0.08, 0.3, 2800],
  t: [380, 1650, 2650, 0, 0.2, 1, 3700],
  d: [220, 1650, 2650, 0.2, 0, 0.1, 3400],
  _: [320, 1500, 2550, 0, 0, 0, 3700],
};

/** The bandwidths of the three moving formants, in hertz. */
const BANDWIDTHS = [85, 110, 170];
const FIXED_FORMANTS = [3350, 3950, 4800];
/** The time at each end of a phoneme in which its formants blend with those of its neighbour. */
const FORMANT_TRANSITION_SECONDS = 0.035;
/** The same for voicing, breath and hiss, which change faster than the tongue and lips can move. */
const SOURCE_TRANSITION_SECONDS = 0.014;

/**
 * Returns a two-pole resonator. Its gain is 1 at low frequencies, so that a cascade of them gives each formant its
 * natural level.
 */
function createResonator(): (input: number, hertz: number, bandwidth: number) => number {
  let [previous, beforePrevious] = [0, 0];
  return (input, hertz, bandwidth) => {
    const radius = Math.exp((-Math.PI * bandwidth) / SAMPLE_RATE);
    const feedback = 2 * radius * Math.cos((TWO_PI * hertz) / SAMPLE_RATE);
    const next = (1 - feedback + radius * radius) * input + feedback * previous - radius * radius * beforePrevious;
    beforePrevious = previous;
    previous = next;
    return next;
  };
}

/**
 * Speaks a script such as `h:60 ah:200`, which lists phonemes and their durations in milliseconds. `pitchCurve` is in
 * hertz. `effort` runs from 0 for a mutter to 1 for a shout, in which the vocal folds close faster and the jaw opens.
 */
export function synthesizeSpeech(random: Random, script: string, pitchCurve: Curve, effort: number): Signal {
  let seconds = 0;
  const spans = `_:10 ${script} _:50`.split(' ').map((token) => {
    const [name, milliseconds] = token.split(':');
    const start = seconds;
    seconds += Number(milliseconds) / 1000;
    return { phoneme: PHONEMES[name], start, end: seconds };
  });
  const track = (column: number, transitionSeconds: number): Curve =>
    linearCurve(
      ...spans.flatMap(({ phoneme, start, end }) => {
        const margin = Math.min(transitionSeconds, (end - start) * 0.45);
        return [start + margin, phoneme[column], end - margin, phoneme[column]];
      }),
    );
  const formants = [0, 1, 2].map((column) => track(column, FORMANT_TRANSITION_SECONDS));
  const [voice, breath, hiss, hissHertz] = [3, 4, 5, 6].map((column) => track(column, SOURCE_TRANSITION_SECONDS));
  const vocalTract = [...formants, ...FIXED_FORMANTS].map(createResonator);
  const pitchDrift = randomCurve(random, seconds, Math.ceil(seconds * 14));
  // The fraction of each pitch period for which the vocal folds are open.
  const openQuotient = mix(0.68, 0.42, effort);
  let [phase, jitter, shimmer, glottalPulse] = [0, 1, 1, 0];

  const voiced = renderSignal(seconds, (time) => {
    phase += (pitchCurve(time) * jitter * (0.98 + 0.04 * pitchDrift(time))) / SAMPLE_RATE;
    // Vary each pulse's pitch (jitter) and amplitude (shimmer). Without this, the voice sounds like a buzzer.
    if (phase >= 1)
      [phase, jitter, shimmer] = [phase - 1, 0.985 + 0.03 * random(), 1 - (0.12 + 0.25 * effort) * random()];
    const openPhase = phase / openQuotient;
    glottalPulse = mix(
      glottalPulse,
      openPhase < 1 ? (2 * openPhase - 3 * openPhase * openPhase) * shimmer : 0,
      mix(0.25, 0.95, effort),
    );
    let sample = glottalPulse * voice(time) + (random() - 0.5) * breath(time) * (openPhase < 1 ? 0.5 : 0.25);
    for (const [i, resonate] of vocalTract.entries()) {
      const jaw = i === 0 ? 1 + 0.14 * effort : 1;
      sample =
        i < 3
          ? resonate(sample, formants[i](time) * jaw * 0.96, BANDWIDTHS[i])
          : resonate(sample, FIXED_FORMANTS[i - 3], 320);
    }
    return sample;
  });
  const frication = applyFilter(whiteNoise(random, seconds), 'band', hissHertz, 2.5).map(
    (value, index) => value * hiss(index / SAMPLE_RATE),
  );
  const saturated = normalizePeak(voiced).map((value) => Math.tanh(value * (1 + effort)));
  return applyFilter(mixLayers([0, 1, saturated], [0, 0.22, frication]), 'high', 90);
}
