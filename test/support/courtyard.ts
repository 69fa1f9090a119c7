// A route around the courtyard level. Each waypoint is [x, y, floor height], followed by "door" if a door must be
// opened to reach it.
const garth = [
  [-3.4, 0, 0],
  [-1, 4, 0],
  [0.3, 4.5, 0],
  [0.3, 10.3, 2],
];
const hall = [
  [0.3, 14.4, 2, 'door'],
  [-6.6, 14.4, 2],
  [-9.5, 14.4, 2, 'door'],
  [-9.5, 13.4, 2],
];
const walks = [
  [-9.5, 7, 0.5, 'door'],
  [-9.5, -9.2, 0.5],
  [9, -9.2, 0.5],
  [9.5, -7, 0.5],
  [9.5, 11.2, 2],
];
const store = [
  [9.5, 14.4, 2, 'door'],
  [8.9, 14.4, 2],
  [0, 14.4, 2, 'door'],
  [0, 25.3, 2.6],
];

export const COURTYARD_LOOP = [...garth, ...hall, ...walks, ...store] as [number, number, number, string?][];
