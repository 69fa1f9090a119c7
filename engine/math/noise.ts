// Two-dimensional value noise, for images that the engine generates: clouds, flames and smoke.
import { hash, mix, smoothStep, wrap } from './scalar.ts';

/**
 * Returns smooth noise from 0 to 1, with an independent value at each integer x and y. It repeats after `periodX` and
 * `periodY`, which are integers. A period of 0 means that it does not repeat along that axis.
 */
export function valueNoise(x: number, y: number, periodX: number, periodY: number, seed: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const left = wrapIndex(column, periodX);
  const right = wrapIndex(column + 1, periodX);
  const top = wrapIndex(row, periodY);
  const bottom = wrapIndex(row + 1, periodY);
  const weightX = smoothStep(0, 1, x - column);
  const upper = mix(hash(left, top, seed), hash(right, top, seed), weightX);
  const lower = mix(hash(left, bottom, seed), hash(right, bottom, seed), weightX);
  return mix(upper, lower, smoothStep(0, 1, y - row));
}

function wrapIndex(index: number, period: number): number {
  return period === 0 ? index : wrap(index, period);
}
