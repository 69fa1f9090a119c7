// Converts between a `Color` and the hexadecimal notation of level files.
import { clamp } from '../math/scalar.ts';
import type { Color } from '../world/world.ts';

/** Parses `#rrggbb` or `#rgb` into channels from 0 to 1. */
export function parseColor(text: string): Color {
  const bits = Number.parseInt(text.length === 4 ? text.slice(1).replace(/./g, '$&$&') : text.slice(1), 16);
  return [(bits >> 16) / 255, ((bits >> 8) & 255) / 255, (bits & 255) / 255];
}

/** Formats a colour, multiplied by `brightness`, as `#rrggbb`. Each channel is clamped to the range 0 to 1. */
export function formatColor(color: Color, brightness = 1): string {
  const digits = (channel: number): string =>
    Math.round(255 * clamp(channel * brightness || 0, 0, 1))
      .toString(16)
      .padStart(2, '0');
  return `#${color.map(digits).join('')}`;
}
