// Checks in a real browser that the map lqdm1 opens by drag and drop, and that the player can walk in it.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { clickToPlay, drop, hold, levelShown, pictureOf, visit } from '../browser/harness.ts';

/** Throws if any check fails. */
export async function checkDroppedMap(corpus: string): Promise<void> {
  const { page, faults, close } = await visit('?level=two-rooms');
  try {
    await levelShown(page);
    await drop(page, [resolve(corpus, 'levels/lqdm1.map'), resolve(corpus, 'textures')]);
    await levelShown(page, 'lqdm1.map');
    assert.doesNotMatch((await page.getByRole('alert').allTextContents()).join(), /error|texture/);
    await clickToPlay(page);
    const before = await pictureOf(page);
    assert.ok(new Set(before.pixels).size > 200, 'the picture is textured');
    const [x, y] = await hold(page, 'KeyW', 45);
    assert.ok(Math.hypot(x, y) > 1, 'W moves the player');
    assert.notDeepEqual((await pictureOf(page)).pixels.slice(0, 1000), before.pixels.slice(0, 1000));
    assert.deepEqual(faults, []);
  } finally {
    await close();
  }
}
