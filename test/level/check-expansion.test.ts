// Prefabs that a file defines and never places are checked too.
import { expect, test } from 'vitest';
import { formatProblem } from '../../engine/io/problems.ts';
import { loadOf } from '../support/worlds.ts';

test('an unknown material in a prefab that is never placed is a warning, at its line', async () => {
  const { world, problems } = await loadOf(`{ "version": 1, "materials": { "cloud": { "sky": true } },
"brushes": [{ "op": "air", "box": [[0, 0, 0], [4, 4, 4]], "material": "cloud" }],
"entities": [{ "type": "player", "at": [1, 1, 0] }],
"prefabs": { "gate": {
"brushes": [{ "box": [[0, 0, 0], [1, 1, 1]], "material": "clod" }],
"entities": [{ "type": "door", "brushes": [{ "box": [[0, 0, 0], [1, 1, 1]], "surfaces": { "top": "clud" } }] }] } } }`);
  expect(world).not.toBeNull();
  expect(problems.map(formatProblem)).toEqual([
    expect.stringMatching(/^level.json:5:\d+: warning: unknown material "clod"; did you mean "cloud"/),
    expect.stringMatching(/^level.json:6:\d+: warning: unknown material "clud"/),
  ]);
});
