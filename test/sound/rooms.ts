// Two rooms, 6 m square, with a door in a wall 0.4 m thick between them and a pool in the east one.
import { worldOf } from '../support/worlds.ts';

export const MATERIALS = { stone: { texture: 'stone.png' } };

export const brush = (op, low, high, more = {}) => ({ op, box: [low, high], material: 'stone', ...more });

export function twoRooms(...more) {
  return worldOf({
    materials: MATERIALS,
    brushes: [
      brush('air', [-6, 0, 0], [0, 6, 3]),
      brush('air', [0.4, 0, 0], [6.4, 6, 3]),
      brush('air', [0, 4, 0], [0.4, 5, 2.2]),
      brush('water', [4, 0, -2], [6, 2, 0]),
      ...more,
    ],
    entities: [{ type: 'door', at: [0.2, 4, 0], brushes: [brush('solid', [0.15, 4, 0], [0.25, 5, 2.2])] }],
  });
}
