// Colours as a level writes them.
import { clamp } from '../math/scalar.ts';
import type { Color } from '../world/world.ts';

/** `#rrggbb` or `#rgb`, with each channel from 0 to 1. */
export function parseColor(text: string): Color {
  const bits = Number.parseInt(text.length === 4 ? text.slice(1).replace(/./g, '$&$&') : text.slice(1), 16);
  return [(bits >> 16) / 255, ((bits >> 8) & 255) / 255, (bits & 255) / 255];
}

/** `#rrggbb` for a colour times a brightness. A channel outside 0 to 1 is held to that. */
export function formatColor(color: Color, brightness = 1): string {
  const digits = (channel: number): string =>
    Math.round(255 * clamp(channel * brightness || 0, 0, 1))
      .toString(16)
      .padStart(2, '0');
  return `#${color.map(digits).join('')}`;
}
