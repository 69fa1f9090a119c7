// Steps that the browser tests of the game share.
import { expect } from 'vitest';
import { ticks } from '../browser/harness.ts';

export const focused = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
export const playing = (page) => page.waitForFunction(() => !gloam.paused);
export const purse = (page, text) => page.locator('.belt').getByText(text).waitFor();

/** Goes through the controls with an arrow key, and chooses the one with this name. */
export async function choose(page, name, key = 'ArrowDown') {
  for (let i = 0; i < 30 && (await focused(page)) !== name; i++) await page.keyboard.press(key);
  expect(await focused(page)).toBe(name);
  await page.keyboard.press('Enter');
}

export async function put(page, at, yaw) {
  await page.evaluate(([at, yaw]) => gloam.simulation.teleport(gloam.simulation.player, at, yaw, 0), [at, yaw]);
  await ticks(page, 3);
}
