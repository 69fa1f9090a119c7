// Tests that a typo in the player entity, which every level has, causes a warning.
import { expect, test } from 'vitest';
import { loadOf } from '../support/worlds.ts';

async function messagesFor(entities) {
  const { problems } = await loadOf(`{ "version": 1, "materials": { "sky": { "sky": true } },
"brushes": [{ "op": "air", "box": [[0, 0, 0], [4, 4, 4]], "material": "sky" }], "entities": ${JSON.stringify(entities)} }`);
  return problems.map(({ severity, message }) => `${severity}: ${message}`);
}

test('a misspelt common field or player gets a warning', async () => {
  expect(await messagesFor([{ type: 'player', at: [1, 1, 0], Yaw: 90 }])).toEqual([
    'warning: this player has no field "Yaw"; did you mean "yaw"?',
  ]);
  expect(await messagesFor([{ type: 'Player', at: [1, 1, 0] }])).toEqual([
    'warning: unknown type "Player"; did you mean "player"?',
  ]);
});

test("a game's own types may have any name and fields", async () => {
  const slayer = { type: 'slayer', at: [2, 2, 0], jaw: 1 };
  expect(await messagesFor([{ type: 'player', at: [1, 1, 0] }, slayer])).toEqual([]);
});
