// The basics of audio synthesis: signals, envelopes, filters, mixing and reverb. Envelopes, filters, mixing and reverb
// normalise their output to a peak of 1, so the gains in a mix can be compared directly.
import { mix, wrap } from '../../../engine/math/scalar.ts';

/** Mono samples at `SAMPLE_RATE`. */
export type Signal = Float32Array;
/** A seeded generator of random numbers from 0 up to 1. */
export type Random = () => number;
/** A value that changes with time, such as an envelope or a pitch. */
export type Curve = (seconds: number) => number;
/** One input of a mix: its start time in seconds, its gain and its signal. */
export type MixLayer = [start: number, gain: number, signal: Signal];

/** The description from which one sound is generated. */
export interface SoundRecipe {
  /** Synthesises one take. Takes are numbered from 0. */
  make(random: Random, take: number): Signal;
  /** The sample rate of the file, in hertz. */
  sampleRate: 8000 | 11025 | 16000;
  /** The peak level of the file, in decibels relative to full scale. It is negative. */
  peakDb: number;
  /** The number of variations, each of which gets its own file. The default is 1. */
  takes?: number;
  /** The length of the loop, if the sound loops. Any tail beyond this length is mixed into the start. */
  loopSeconds?: number;
}

/** The sample rate of synthesis, in hertz. Sounds are resampled to a lower rate when they are written. */
export const SAMPLE_RATE = 32000;
export const TWO_PI = 2 * Math.PI;

export function randomBetween(random: Random, low: number, high: number): number {
  return mix(low, high, random());
}

/** Returns a signal that lasts `seconds`, by calling `sample` with the time and index of each sample. */
export function renderSignal(seconds: number, sample: (seconds: number, index: number) => number): Signal {
  return Float32Array.from({ length: Math.round(seconds * SAMPLE_RATE) }, (_, index) =>
    sample(index / SAMPLE_RATE, index),
  );
}

/** Returns the signal scaled so that its largest absolute value is 1. */
export function normalizePeak(signal: Signal): Signal {
  const peak = signal.reduce((max, value) => Math.max(max, Math.abs(value)), 1e-12);
  return signal.map((value) => value / peak);
}

export function whiteNoise(random: Random, seconds: number): Signal {
  return renderSignal(seconds, () => random() + random() - 1);
}

/** Returns a piecewise linear curve through `seconds, value, seconds, value, ...`. It is constant beyond the ends. */
export function linearCurve(...breakpoints: number[]): Curve {
  return (seconds) => {
    if (seconds <= breakpoints[0]) return breakpoints[1];
    for (let i = 2; i < breakpoints.length; i += 2) {
      if (seconds < breakpoints[i])
        return mix(
          breakpoints[i - 1],
          breakpoints[i + 1],
          (seconds - breakpoints[i - 2]) / (breakpoints[i] - breakpoints[i - 2]),
        );
    }
    return breakpoints[breakpoints.length - 1];
  };
}

/** Returns an envelope that rises linearly for `attack` seconds, then falls by 60 dB every `decay` seconds. */
export function attackDecay(attack: number, decay: number): Curve {
  return (seconds) => (seconds < attack ? seconds / attack : 1000 ** ((attack - seconds) / decay));
}

/** Returns a smooth curve through `count` random values from 0 to 1. It repeats after `period` seconds. */
export function randomCurve(random: Random, period: number, count: number): Curve {
  const values = Array.from({ length: count }, random);
  return (seconds) => {
    const position = (wrap(seconds, period) / period) * count;
    const index = Math.floor(position);
    return mix(values[index % count], values[(index + 1) % count], (1 - Math.cos((position - index) * Math.PI)) / 2);
  };
}

/** Multiplies a signal by an envelope. */
export function applyEnvelope(signal: Signal, envelope: Curve): Signal {
  return normalizePeak(signal.map((value, index) => value * envelope(index / SAMPLE_RATE)));
}

/**
 * Applies a low-pass, band-pass or high-pass filter. It is a state-variable filter, which stays stable while its
 * frequency changes. A higher `q` is more resonant.
 */
export function applyFilter(signal: Signal, mode: 'low' | 'band' | 'high', hertz: number | Curve, q = 0.7): Signal {
  let [bandState, lowState] = [0, 0];
  return normalizePeak(
    signal.map((value, index) => {
      const g = Math.tan((Math.PI * (typeof hertz === 'number' ? hertz : hertz(index / SAMPLE_RATE))) / SAMPLE_RATE);
      const band = (bandState + g * (value - lowState)) / (1 + g * (g + 1 / q));
      const low = lowState + g * band;
      bandState = 2 * band - bandState;
      lowState = 2 * low - lowState;
      return mode === 'band' ? band : mode === 'low' ? low : value - band / q - low;
    }),
  );
}

/** Returns the sum of the layers. It lasts until the last layer ends. */
export function mixLayers(...layers: MixLayer[]): Signal {
  const sum = new Float32Array(
    Math.max(...layers.map(([start, , { length }]) => Math.round(start * SAMPLE_RATE) + length)),
  );
  for (const [start, gain, signal] of layers) {
    const offset = Math.round(start * SAMPLE_RATE);
    for (let i = 0; i < signal.length; i++) sum[offset + i] += gain * signal[i];
  }
  return normalizePeak(sum);
}

/** Mixes `count` layers, which `layer` makes from their indices. */
export function mixRepeated(count: number, layer: (index: number) => MixLayer): Signal {
  return mixLayers(...Array.from({ length: count }, (_, index) => layer(index)));
}

/**
 * Returns filtered noise that loops without a seam. `process` filters two periods of the same noise, and only the
 * second is kept, because by then the filters have settled.
 */
export function loopingNoise(random: Random, seconds: number, process: (twoPeriods: Signal) => Signal): Signal {
  const period = whiteNoise(random, seconds);
  return process(renderSignal(2 * seconds, (_, index) => period[index % period.length])).slice(period.length);
}

const REVERB_DELAY_SECONDS = [0.0297, 0.0371, 0.0411, 0.0437, 0.0533, 0.0619, 0.0713, 0.0839];

/**
 * Adds the reverb of a stone room, which falls by 60 dB in `decay` seconds. `wet` is its gain relative to the dry
 * signal. It is a feedback delay network with a low-pass filter in each line, so later echoes are duller.
 */
export function addReverb(signal: Signal, decay: number, wet: number): Signal {
  const delayLines = REVERB_DELAY_SECONDS.map((seconds) => ({
    samples: new Float32Array(Math.round(seconds * SAMPLE_RATE)),
    gain: 1000 ** (-seconds / decay),
    out: 0,
  }));
  const echoes = renderSignal(signal.length / SAMPLE_RATE + decay, (_, index) => {
    let [sum, output] = [0, 0];
    for (const [i, delay] of delayLines.entries()) {
      delay.out = mix(delay.out, delay.samples[index % delay.samples.length] * delay.gain, 0.7);
      sum += delay.out;
      output += i % 2 ? delay.out : -delay.out;
    }
    // Feed the lines back into each other through a Householder matrix.
    for (const { samples, out } of delayLines) {
      samples[index % samples.length] = (signal[index] ?? 0) + out - (2 * sum) / delayLines.length;
    }
    return output;
  });
  return mixLayers([0, 1, signal], [0, wet, normalizePeak(echoes)]);
}

/**
 * Returns the recipes with soft clipping, like tape saturation, and a small room's reverb of `decay` seconds. Without
 * these, a synthesised impact has a high peak but sounds thin.
 */
export function withSaturationAndReverb(
  recipes: Record<string, SoundRecipe>,
  decay: number,
): Record<string, SoundRecipe> {
  const process = (signal: Signal): Signal =>
    addReverb(
      signal.map((value) => Math.tanh(2.2 * value)),
      decay,
      0.12,
    );
  return Object.fromEntries(
    Object.entries(recipes).map(([name, recipe]) => [
      name,
      { ...recipe, make: (random, take) => process(recipe.make(random, take)) },
    ]),
  );
}
