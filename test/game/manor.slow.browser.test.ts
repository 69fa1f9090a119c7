// The manor in a browser. The page compiles it and bakes its light, which takes most of the time of these tests.
import { expect, test } from 'vitest';
import { openPage } from '../browser/fixture.ts';
import { clickToPlay, frames, hold, levelShown, moveMouse, PATIENT, ticks, viewOf } from '../browser/harness.ts';
import { choose, playing, purse, put } from './page-steps.ts';

const DEGREES_PER_PIXEL = 0.12;

test('from the title to play and back, by keyboard alone', async () => {
  const page = await openPage('');
  await levelShown(page, 'manor.json');
  const { eye, yaw } = await viewOf(page);
  await frames(page, 5);
  expect(await viewOf(page)).not.toMatchObject({ eye, yaw });
  await choose(page, 'Settings');
  await page.getByLabel('Reduced motion').press('Space');
  expect(await viewOf(page)).toEqual(await viewOf(page));
  await page.keyboard.press('Escape');
  await choose(page, 'New game', 'ArrowUp');
  await page.getByRole('heading', { name: 'The Gloam Lantern' }).waitFor();
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await page.getByText('Find a secret').waitFor();
  await choose(page, 'Begin');
  await playing(page);
  const { loot } = await page.evaluate(() => gloam.level.world.entities.find(({ type }) => type === 'mission').fields);
  await purse(page, `0 of ${loot[2]}`);
  expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.3);

  await page.keyboard.press('KeyM');
  await page.locator('.drawing text.here', { hasText: 'Lane' }).waitFor();
  await page.keyboard.press('ArrowLeft');
  await page.locator('.drawing text.unseen', { hasText: 'Crypt' }).waitFor();
  await page.keyboard.press('KeyM');
  await playing(page);
  await page.keyboard.press('Escape');
  await choose(page, 'Quit to the title');
  await page.getByRole('button', { name: 'New game' }).waitFor();
});

test('the safe is opened by mouse', async () => {
  const page = await openPage('?level=manor', { viewport: { width: 560, height: 240 } });
  await levelShown(page);
  await clickToPlay(page);
  const { at, yaw } = await page.evaluate(() => {
    const sim = gloam.simulation;
    for (const { id, components } of sim.snapshot().actors) if (components.guard) sim.remove(sim.find(id));
    return sim.find('dial').entity;
  });
  const radians = (yaw * Math.PI) / 180;
  await put(page, [at[0] + Math.cos(radians), at[1] + Math.sin(radians), at[2] - 1.3], yaw + 180);
  await ticks(page, 40);
  const steps = await page.evaluate(
    `import('/code/solve.js').then(({ dialGesture }) => dialGesture(gloam.simulation, gloam.simulation.find('dial')))`,
  );
  const opening = () =>
    page.evaluate(() => gloam.simulation.snapshot().actors.find(({ id }) => id === 'safe').components.mover.position);
  let isDown = false;
  for (const [index, { aim, down }] of steps.entries()) {
    if (index % 5 !== 0 && down === isDown && down === steps[index + 1]?.down) continue;
    const view = await viewOf(page);
    const [x, y, z] = aim.map((value, axis) => value - view.eye[axis]);
    const turn = (((((Math.atan2(y, x) * 180) / Math.PI - view.yaw) % 360) + 540) % 360) - 180;
    const tilt = (Math.atan2(z, Math.hypot(x, y)) * 180) / Math.PI - view.pitch;
    await moveMouse(page, [Math.round(-turn / DEGREES_PER_PIXEL), Math.round(-tilt / DEGREES_PER_PIXEL)]);
    await ticks(page, 2);
    if (down === isDown) continue;
    expect(await opening()).toBe(0);
    isDown = down;
    await (down ? page.mouse.down() : page.mouse.up());
    await ticks(page, down ? 2 : 20);
  }
  await expect.poll(opening, PATIENT).toBe(1);
});
