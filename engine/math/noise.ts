// Two-dimensional value noise, for images that the engine generates: clouds, flames and smoke.
import { hash, mix, smoothStep, wrap } from './scalar.ts';

/**
 * Returns smooth noise from 0 to 1, with an independent value at each whole x and y. It repeats after `periodX` and
 * `periodY`, which are whole numbers. A period of 0 means that it does not repeat along that axis.
 */
export function valueNoise(x: number, y: number, periodX: number, periodY: number, seed: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const left = repeated(column, periodX);
  const right = repeated(column + 1, periodX);
  const top = repeated(row, periodY);
  const bottom = repeated(row + 1, periodY);
  const across = smoothStep(0, 1, x - column);
  const upper = mix(hash(left, top, seed), hash(right, top, seed), across);
  const lower = mix(hash(left, bottom, seed), hash(right, bottom, seed), across);
  return mix(upper, lower, smoothStep(0, 1, y - row));
}

function repeated(index: number, period: number): number {
  return period === 0 ? index : wrap(index, period);
}
