// A level and helpers that the quick and the slow tests of `reuseLightMaps` share.
import { air, levelOf, range, solid } from './rooms.ts';

/** Five rooms in a row, of which the first is open to the sky. */
export const row = () => ({
  brushes: [
    ...range(0, 32, 8).map((x) => air([x, 0, 0], [x + 7, 6, 3], x === 0 ? { surfaces: { top: 'sky' } } : {})),
    ...range(7, 31, 8).map((x) => air([x, 2, 0], [x + 1, 3.5, 2.2])),
  ],
  lights: range(3, 35, 8).map((x, i) => ({ at: [x, 4, 2], radius: 7, ...(i % 2 ? { id: `lamp${i}` } : {}) })),
  entities: [{ type: 'door', at: [15.4, 2, 0], brushes: [solid([15.4, 2, 0], [15.5, 3.5, 2.2])] }],
  ambient: '#181818',
  sun: { yaw: 170, pitch: 35, skyLight: '#404060' },
});
export const compile = ({ brushes, ...rest }) => levelOf(brushes, rest);
export const isKept = (map) => map !== null && map.quality !== 'draft';
