// Trims or loops a signal, resamples it, and encodes it as a mono µ-law WAV file. µ-law has only 8 bits per sample, but
// its quantisation noise falls with the signal's level, so the sound masks it.
import { wrap } from '../../../engine/math/scalar.ts';
import { applyFilter, normalizePeak, SAMPLE_RATE, type Signal, type SoundRecipe } from './signal.ts';

/** The number of zero crossings on each side of the resampling filter. */
const FILTER_ZERO_CROSSINGS = 12;
/** A tail that stays below this amplitude (46 dB under the peak) is cut off. */
const SILENCE_THRESHOLD = 10 ** (-46 / 20);
const FADE_SECONDS = 0.03;
const WAVE_FORMAT_MU_LAW = 7;

/** Cuts a signal to the length of the loop, and mixes everything past the end into the start. */
function wrapIntoLoop(signal: Signal, seconds: number): Signal {
  const loop = new Float32Array(Math.round(seconds * SAMPLE_RATE));
  for (const [index, value] of signal.entries()) loop[index % loop.length] += value;
  return loop;
}

/** Removes the silence at the end of a signal, and fades out what remains. */
function trimTail(signal: Signal): Signal {
  const end = signal.findLastIndex((value) => Math.abs(value) > SILENCE_THRESHOLD) + 1;
  return signal.slice(0, end).map((value, index) => value * Math.min(1, (end - index) / (FADE_SECONDS * SAMPLE_RATE)));
}

/** Resamples a signal to `rate` with a windowed sinc filter. For a loop, the filter wraps around the ends. */
function resample(signal: Signal, rate: number, loops: boolean): Signal {
  const length = Math.round((signal.length * rate) / SAMPLE_RATE);
  const step = signal.length / length;
  const zeroSpacing = step / 0.92;
  const radius = FILTER_ZERO_CROSSINGS * zeroSpacing;
  return Float32Array.from({ length }, (_, index) => {
    // A sound that does not loop starts a little early, so that its first sample is silent.
    const centre = index * step - (loops ? 0 : radius);
    let sum = 0;
    for (let i = Math.ceil(centre - radius); i < centre + radius; i++) {
      const angle = (Math.PI * (i - centre)) / zeroSpacing;
      const weight = (angle === 0 ? 1 : Math.sin(angle) / angle) * Math.cos(angle / FILTER_ZERO_CROSSINGS / 2) ** 2;
      sum += weight * (signal[loops ? wrap(i, signal.length) : i] ?? 0);
    }
    return sum;
  });
}

/** Encodes a sample from -1 to 1 as a G.711 byte: a sign, three bits of exponent and four of mantissa, inverted. */
function encodeMuLaw(sample: number): number {
  const biased = Math.min(Math.round(Math.abs(sample) * 32767), 32635) + 132;
  const exponent = 24 - Math.clz32(biased);
  return ~((sample < 0 ? 0x80 : 0) | (exponent << 4) | ((biased >> (exponent + 3)) & 15)) & 255;
}

function riffChunk(name: string, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(name), littleEndian(4, content.length), content, Buffer.alloc(content.length % 2)]);
}

/** Encodes each value as an unsigned integer of `size` bytes. */
function littleEndian(size: number, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(size * values.length);
  for (const [index, value] of values.entries()) bytes.writeUIntLE(value, index * size, size);
  return bytes;
}

/** Returns the bytes of the WAV file for one take of a recipe. */
export function encodeSound(signal: Signal, { sampleRate, peakDb, loopSeconds }: SoundRecipe): Buffer {
  const prepared = loopSeconds ? wrapIntoLoop(signal, loopSeconds) : trimTail(applyFilter(signal, 'high', 30));
  const samples = normalizePeak(resample(prepared, sampleRate, loopSeconds !== undefined));
  return riffChunk(
    'RIFF',
    Buffer.from('WAVE'),
    riffChunk(
      'fmt ',
      littleEndian(2, WAVE_FORMAT_MU_LAW, 1),
      littleEndian(4, sampleRate, sampleRate),
      littleEndian(2, 1, 8, 0),
    ),
    riffChunk('fact', littleEndian(4, samples.length)),
    riffChunk('data', Buffer.from(Array.from(samples, (sample) => encodeMuLaw(sample * 10 ** (peakDb / 20))))),
  );
}
