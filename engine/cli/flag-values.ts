// Reads the numbers, points and sizes that options are given.
import { coordinateFault, MAX_COORDINATE, MAX_FRAME_SIZE } from '../io/limits.ts';
import type { Vec3 } from '../math/vec3.ts';
import { badValue } from './command.ts';

/** An option's number, or `otherwise` if it is not given. */
export function parseNumber<Otherwise>(
  flag: string,
  text: string | undefined,
  otherwise: Otherwise,
): number | Otherwise {
  if (text === undefined) return otherwise;
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw badValue(flag, text, 'a number');
  return Number(text);
}

/** The value of `--eye`. */
export function parseEye(text: string): Vec3 {
  const parts = text
    .replace(/^\s*\[(.*)\]\s*$/, '$1')
    .trim()
    .split(/\s*,\s*|\s+/);
  const eye = parts.map((part) => (part === '' ? Number.NaN : Number(part))) as Vec3;
  if (eye.length !== 3 || eye.some(Number.isNaN)) throw badValue('eye', text, 'three numbers, as in 1,-2,1.6');
  if (coordinateFault([eye])) throw badValue('eye', text, `within the limit on coordinates, ±${MAX_COORDINATE} m`);
  return eye;
}

/** The value of `--size`. */
export function parseSize(text: string): [width: number, height: number] {
  const [, width, height] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).map(Number);
  if (!(width > 0 && height > 0)) throw badValue('size', text, 'a width and a height in pixels, as in 1280x720');
  if (Math.max(width, height) > MAX_FRAME_SIZE) {
    throw badValue('size', text, `within the limit on frame size, ${MAX_FRAME_SIZE} pixels each way`);
  }
  return [width, height];
}
