// Signals, and the filters and mixing that sounds are built with. Each step gives a peak of 1, so gains mean what they say.
import { mix, wrap } from '../../../engine/math/scalar.ts';

/** Samples at `RATE`. */
export type Signal = Float32Array;
/** A seeded stream of numbers from 0 up to 1. */
export type Random = () => number;
/** A value that changes over the seconds. */
export type Curve = (seconds: number) => number;
/** A signal, when it starts in seconds, and its gain. */
export type Layer = [start: number, gain: number, signal: Signal];

/** How to make one sound. */
export interface Recipe {
  make(random: Random, take: number): Signal;
  /** Samples a second in the file. */
  rate: 8000 | 11025 | 16000;
  /** The peak, in decibels below full scale. */
  level: number;
  takes?: number;
  /** The length in seconds of a loop. Whatever rings on past it is added to the start. */
  loop?: number;
}

export const RATE = 32000;
export const TURN = 2 * Math.PI;

export function between(random: Random, low: number, high: number): number {
  return mix(low, high, random());
}

export function render(seconds: number, sample: (seconds: number, index: number) => number): Signal {
  return Float32Array.from({ length: Math.round(seconds * RATE) }, (_, index) => sample(index / RATE, index));
}

export function normalised(signal: Signal): Signal {
  const peak = signal.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-12);
  return signal.map((value) => value / peak);
}

export function noise(random: Random, seconds: number): Signal {
  return render(seconds, () => random() + random() - 1);
}

/** Straight lines through `seconds, value, seconds, value, ...`, level beyond the ends. */
export function line(...knots: number[]): Curve {
  return (seconds) => {
    if (seconds <= knots[0]) return knots[1];
    for (let i = 2; i < knots.length; i += 2) {
      if (seconds < knots[i])
        return mix(knots[i - 1], knots[i + 1], (seconds - knots[i - 2]) / (knots[i] - knots[i - 2]));
    }
    return knots[knots.length - 1];
  };
}

/** Rises for `attack` seconds, then falls by 60 dB in `decay`. */
export function dying(attack: number, decay: number): Curve {
  return (seconds) => (seconds < attack ? seconds / attack : 1000 ** ((attack - seconds) / decay));
}

/** Drifts between 0 and 1 through `turns` random values, and repeats after `period` seconds. */
export function drift(random: Random, period: number, turns: number): Curve {
  const values = Array.from({ length: turns }, random);
  return (seconds) => {
    const place = (wrap(seconds, period) / period) * turns;
    const index = Math.floor(place);
    return mix(values[index % turns], values[(index + 1) % turns], (1 - Math.cos((place - index) * Math.PI)) / 2);
  };
}

export function shaped(signal: Signal, gain: Curve): Signal {
  return normalised(signal.map((value, index) => value * gain(index / RATE)));
}

/** A state-variable filter, which stays stable while its frequency moves. */
export function filtered(signal: Signal, pass: 'low' | 'band' | 'high', hertz: number | Curve, q = 0.7): Signal {
  let [bandState, lowState] = [0, 0];
  return normalised(
    signal.map((value, index) => {
      const g = Math.tan((Math.PI * (typeof hertz === 'number' ? hertz : hertz(index / RATE))) / RATE);
      const band = (bandState + g * (value - lowState)) / (1 + g * (g + 1 / q));
      const low = lowState + g * band;
      bandState = 2 * band - bandState;
      lowState = 2 * low - lowState;
      return pass === 'band' ? band : pass === 'low' ? low : value - band / q - low;
    }),
  );
}

export function mixed(...layers: Layer[]): Signal {
  const sum = new Float32Array(Math.max(...layers.map(([start, , { length }]) => Math.round(start * RATE) + length)));
  for (const [start, gain, signal] of layers) {
    const offset = Math.round(start * RATE);
    for (let i = 0; i < signal.length; i++) sum[offset + i] += gain * signal[i];
  }
  return normalised(sum);
}

/** `count` layers, each made from its number. */
export function several(count: number, layer: (index: number) => Layer): Signal {
  return mixed(...Array.from({ length: count }, (_, index) => layer(index)));
}

/** Noise that loops with no seam: `colour` filters two laps of it, and the second is kept. */
export function bed(random: Random, seconds: number, colour: (laps: Signal) => Signal): Signal {
  const lap = noise(random, seconds);
  return colour(render(2 * seconds, (_, index) => lap[index % lap.length])).slice(lap.length);
}

const ECHO_SECONDS = [0.0297, 0.0371, 0.0411, 0.0437, 0.0533, 0.0619, 0.0713, 0.0839];

/** The signal in a stone room that rings for `decay` seconds: a feedback delay network, duller at each lap. */
export function inRoom(signal: Signal, decay: number, wet: number): Signal {
  const lines = ECHO_SECONDS.map((seconds) => ({
    samples: new Float32Array(Math.round(seconds * RATE)),
    gain: 1000 ** (-seconds / decay),
    out: 0,
  }));
  const echoes = render(signal.length / RATE + decay, (_, index) => {
    let [sum, heard] = [0, 0];
    for (const [i, delay] of lines.entries()) {
      delay.out = mix(delay.out, delay.samples[index % delay.samples.length] * delay.gain, 0.7);
      sum += delay.out;
      heard += i % 2 ? delay.out : -delay.out;
    }
    for (const { samples, out } of lines) {
      samples[index % samples.length] = (signal[index] ?? 0) + out - (2 * sum) / lines.length;
    }
    return heard;
  });
  return mixed([0, 1, signal], [0, wet, normalised(echoes)]);
}

/** Bare impacts are all peak and no body. This rounds their peaks, as tape would, and gives them a small room. */
export function recorded(recipes: Record<string, Recipe>, decay: number): Record<string, Recipe> {
  const record = (signal: Signal): Signal =>
    inRoom(
      signal.map((value) => Math.tanh(2.2 * value)),
      decay,
      0.12,
    );
  return Object.fromEntries(
    Object.entries(recipes).map(([name, recipe]) => [
      name,
      { ...recipe, make: (random, take) => record(recipe.make(random, take)) },
    ]),
  );
}
