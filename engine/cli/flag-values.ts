// Parses the values of options: numbers, points and frame sizes. An invalid value throws a usage error.
import { coordinateError, MAX_COORDINATE, MAX_FRAME_SIZE } from '../io/limits.ts';
import type { Vec3 } from '../math/vec3.ts';
import { badValueError } from './command.ts';

/** Parses an option's value as a number. Returns `fallback` if the option was not given. */
export function parseNumber<Fallback>(flag: string, text: string | undefined, fallback: Fallback): number | Fallback {
  if (text === undefined) return fallback;
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw badValueError(flag, text, 'a number');
  return Number(text);
}

/** Parses the value of `--eye`: three numbers separated by commas or spaces, with optional square brackets. */
export function parseEye(text: string): Vec3 {
  const parts = text
    .replace(/^\s*\[(.*)\]\s*$/, '$1')
    .trim()
    .split(/\s*,\s*|\s+/);
  const eye = parts.map((part) => (part === '' ? Number.NaN : Number(part))) as Vec3;
  if (eye.length !== 3 || eye.some(Number.isNaN)) throw badValueError('eye', text, 'three numbers, as in 1,-2,1.6');
  if (coordinateError([eye])) throw badValueError('eye', text, `within the limit on coordinates, ±${MAX_COORDINATE} m`);
  return eye;
}

/** Parses the value of `--size`, such as `1280x720`. */
export function parseSize(text: string): [width: number, height: number] {
  const [, width, height] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).map(Number);
  if (!(width > 0 && height > 0)) throw badValueError('size', text, 'a width and a height in pixels, as in 1280x720');
  if (Math.max(width, height) > MAX_FRAME_SIZE) {
    throw badValueError('size', text, `within the limit on frame size, ${MAX_FRAME_SIZE} pixels each way`);
  }
  return [width, height];
}
