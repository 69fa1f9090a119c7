// Two rooms, 6 m square, with a door in a wall 0.4 m thick between them and a pool in the east one.
import { brushesWith } from '../support/brushes.ts';
import { worldOf } from '../support/worlds.ts';

export const MATERIALS = { stone: { texture: 'stone.png' } };

export const { air, solid, water } = brushesWith({ material: 'stone' });

export function twoRooms(...more) {
  return worldOf({
    materials: MATERIALS,
    brushes: [
      air([-6, 0, 0], [0, 6, 3]),
      air([0.4, 0, 0], [6.4, 6, 3]),
      air([0, 4, 0], [0.4, 5, 2.2]),
      water([4, 0, -2], [6, 2, 0]),
      ...more,
    ],
    entities: [{ type: 'door', at: [0.2, 4, 0], brushes: [solid([0.15, 4, 0], [0.25, 5, 2.2])] }],
  });
}
