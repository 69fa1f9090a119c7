import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import type { SimEvent } from '../../engine/index.ts';
import { soundCueOf } from '../../game/audio/cues.ts';
import { loopsOf } from '../../game/audio/loops.ts';
import { water } from '../support/brushes.ts';
import { play } from './playing.ts';

const step = (actor: string, sound: string): SimEvent => ({
  type: 'footstep',
  actor,
  at: [1, 2, 0],
  strength: 1,
  sound,
});

it("plays the thief's steps as loud as they carry, and a guard's from his place", async () => {
  const { sim } = await play([]);
  // A running footstep can be heard from 4 m away on carpet, and from 15 m away on stone.
  expect(soundCueOf(sim, step('player', 'carpet'))).toEqual({ name: 'step-carpet', volume: 0.45 });
  expect(soundCueOf(sim, step('player', 'cheese'))).toEqual({ name: 'step-stone', volume: 1 });
  expect(soundCueOf(sim, step('guard', 'ladder'))).toEqual({ name: 'step-wood', at: [1, 2, 0.1], range: 18 });
});

it('has a file for the sound of each floor', async () => {
  const { sim } = await play([]);
  const files = readdirSync('assets/sounds').map((file) => file.replace(/(-\d)?\.wav$/, ''));
  for (const floor of ['carpet', 'grass', 'wood', 'stone', 'gravel', 'water', 'tile', 'metal', 'ladder'])
    expect(files).toContain(soundCueOf(sim, step('player', floor))?.name);
});

it('sounds water, and a torch until it is put out, but no candle', async () => {
  const flames = [
    { type: 'flame', at: [3, 0, 2], light: 'torch' },
    { type: 'flame', at: [4, 0, 1], size: 0.05 },
  ];
  const { sim } = await play(flames, [water([5, 5, -1], [7, 7, 0])], { lights: [{ id: 'torch', at: [3, 0, 2] }] });
  expect(loopsOf(sim)).toMatchObject([
    { name: 'water', at: [6, 6, 0.2] },
    { name: 'fire', at: [3, 0, 2], range: 8 },
  ]);
  sim.switchLight('torch', false);
  expect(loopsOf(sim)).toMatchObject([{ name: 'water' }]);
});
