// Tests the `gloam/mapper` example. The image that WebGL draws is the independent reference: each key of the keypad has
// a different hue.
import { expect, test } from 'vitest';
import { decodePng } from '../../engine/formats/png.ts';
import { openPage } from '../browser/fixture.ts';
import { frames } from '../browser/harness.ts';

/** Returns the key that has a pixel's colour, '' for the page background, or null for grey (digits and gaps). */
function keyShown(pixel: number) {
  const [r, g, b] = [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
  if (r === 0x14 && g === 0x16 && b === 0x1f) return '';
  const [most, range] = [Math.max(r, g, b), Math.max(r, g, b) - Math.min(r, g, b)];
  if (range < 80) return null;
  const sixths = most === r ? (g - b) / range : most === g ? 2 + (b - r) / range : 4 + (r - g) / range;
  return String(Math.round((sixths * 60 + 360) / 40) % 9 || 9);
}

test('a click lands on the key that WebGL drew under it, and on none beside the plane', async () => {
  const page = await openPage('examples/mapper/', { viewport: { width: 640, height: 480 } });
  await frames(page);
  await page.getByLabel('Turning').uncheck();
  await frames(page);
  const { pixels, width } = decodePng(await page.screenshot());
  const keyAt = (x: number, y: number) => keyShown(pixels[y * width + x]);
  // Test the outermost pixels of each colour, where a perspective error would show first.
  const spots = new Map<string, [number, number][]>();
  for (let y = 2; y < 358; y++) {
    for (let x = 2; x < width - 2; x++) {
      const key = keyAt(x, y);
      if (key === null || ![-2, 2].every((step) => keyAt(x + step, y) === key && keyAt(x, y + step) === key)) continue;
      spots.set(key, [spots.get(key)?.[0] ?? [x, y], [x, y]]);
    }
  }
  expect([...spots.keys()].sort()).toEqual(['', ...'123456789']);

  let typed = '';
  for (const [key, ends] of spots) {
    for (const [x, y] of ends) {
      await page.mouse.click(x, y);
      typed += key;
      expect(await page.locator('output').textContent()).toBe(typed.slice(-9));
    }
  }
});
