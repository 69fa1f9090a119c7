import { expect, test } from 'vitest';
import { deserializeSurfaces, serializeSurfaces } from '../../engine/light/incremental/serialize-surfaces.ts';
import { air, levelOf, solid } from './rooms.ts';

test('surfaces come back as they were, but for their sources', async () => {
  const brushes = [
    air([0, 0, 0], [6, 6, 3]),
    solid([1, 1, 0], [2, 2, 1], { rotate: [10, 20, 30] }),
    solid([4, 4, 0], [5, 5, 1], { op: 'water' }),
  ];
  const { surfaces } = await levelOf(brushes, {
    entities: [{ type: 'door', brushes: [solid([3, 0, 0], [3.1, 1, 2])] }],
  });
  const bare = surfaces.map((surface) => ({ ...surface, source: { file: '', path: [] } }));
  expect(deserializeSurfaces(serializeSurfaces(surfaces))).toEqual(bare);
});
