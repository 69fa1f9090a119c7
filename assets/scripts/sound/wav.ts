// Finishes a signal and writes it as a mono µ-law WAV file. Its 8-bit noise follows the sound down, so stays masked.
import { wrap } from '../../../engine/math/scalar.ts';
import { filtered, normalised, RATE, type Recipe, type Signal } from './signal.ts';

/** Zero crossings on each side of the resampling filter. */
const FILTER_REACH = 12;
/** A tail this far below the peak is cut off. */
const SILENCE = 10 ** (-46 / 20);
const FADE_SECONDS = 0.03;
const MU_LAW = 7;

/** Adds whatever lies past the loop's end to its start. */
function folded(signal: Signal, seconds: number): Signal {
  const loop = new Float32Array(Math.round(seconds * RATE));
  for (const [index, value] of signal.entries()) loop[index % loop.length] += value;
  return loop;
}

function trimmed(signal: Signal): Signal {
  const end = signal.findLastIndex((value) => Math.abs(value) > SILENCE) + 1;
  return signal.slice(0, end).map((value, index) => value * Math.min(1, (end - index) / (FADE_SECONDS * RATE)));
}

/** A windowed sinc, which reads round the ends of a loop. */
function resampled(signal: Signal, rate: number, loops: boolean): Signal {
  const length = Math.round((signal.length * rate) / RATE);
  const step = signal.length / length;
  const zeroSpacing = step / 0.92;
  const reach = FILTER_REACH * zeroSpacing;
  return Float32Array.from({ length }, (_, index) => {
    // A one-shot starts a little early, so that its first sample is silent.
    const centre = index * step - (loops ? 0 : reach);
    let sum = 0;
    for (let i = Math.ceil(centre - reach); i < centre + reach; i++) {
      const angle = (Math.PI * (i - centre)) / zeroSpacing;
      const weight = (angle === 0 ? 1 : Math.sin(angle) / angle) * Math.cos(angle / FILTER_REACH / 2) ** 2;
      sum += weight * (signal[loops ? wrap(i, signal.length) : i] ?? 0);
    }
    return sum;
  });
}

/** G.711: a sign, three bits of exponent and four of mantissa, inverted. */
function muLaw(sample: number): number {
  const biased = Math.min(Math.round(Math.abs(sample) * 32767), 32635) + 132;
  const exponent = 24 - Math.clz32(biased);
  return ~((sample < 0 ? 0x80 : 0) | (exponent << 4) | ((biased >> (exponent + 3)) & 15)) & 255;
}

function chunk(name: string, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(name), numbers(4, content.length), content, Buffer.alloc(content.length % 2)]);
}

function numbers(size: number, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(size * values.length);
  for (const [index, value] of values.entries()) bytes.writeUIntLE(value, index * size, size);
  return bytes;
}

/** The file for one take of a recipe. */
export function encodeSound(signal: Signal, { rate, level, loop }: Recipe): Buffer {
  const whole = loop ? folded(signal, loop) : trimmed(filtered(signal, 'high', 30));
  const samples = normalised(resampled(whole, rate, loop !== undefined));
  return chunk(
    'RIFF',
    Buffer.from('WAVE'),
    chunk('fmt ', numbers(2, MU_LAW, 1), numbers(4, rate, rate), numbers(2, 1, 8, 0)),
    chunk('fact', numbers(4, samples.length)),
    chunk('data', Buffer.from(Array.from(samples, (sample) => muLaw(sample * 10 ** (level / 20))))),
  );
}
