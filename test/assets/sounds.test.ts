// Tests the committed sounds, which it decodes with the formula from the µ-law standard.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const folder = new URL('../../assets/sounds/', import.meta.url);
const files = readdirSync(folder).map((name) => ({ name, bytes: readFileSync(new URL(name, folder)) }));
const isLoop = ({ name }) => /^(fire|water|ambience-\w+|title|tension)\.wav$/.test(name);

function samplesOf(bytes) {
  const start = bytes.indexOf('data') + 8;
  return Array.from(bytes.subarray(start, start + bytes.readUInt32LE(start - 4)), (byte) => {
    const size = ((((~byte & 15) << 3) + 132) << ((~byte >> 4) & 7)) - 132;
    return (byte & 128 ? size : -size) / 32768;
  });
}

const peakOf = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
const rmsOf = (samples) => Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);

test('they fit their share of the download', () => {
  expect(files.reduce((sum, { bytes }) => sum + bytes.length, 0)).toBeLessThan(1_100_000);
});

test('one-shots can be heard, do not clip, and start and end without a click', () => {
  for (const { name, bytes } of files.filter((file) => !isLoop(file))) {
    const samples = samplesOf(bytes);
    expect(peakOf(samples), name).toBeGreaterThan(0.1);
    expect(peakOf(samples), name).toBeLessThan(0.9);
    expect(peakOf([samples[0], samples.at(-1)]), name).toBeLessThan(0.005);
  }
});

test.each(files.filter(isLoop))('$name has no click and no gap where it loops', ({ bytes }) => {
  const samples = samplesOf(bytes);
  const steps = samples.map((sample, i) => sample - samples.at(i - 1));
  expect(Math.abs(steps[0])).toBeLessThan(4 * rmsOf(steps));
  for (const end of [samples.slice(0, 800), samples.slice(-800)])
    expect(rmsOf(end)).toBeGreaterThan(rmsOf(samples) / 5);
});
