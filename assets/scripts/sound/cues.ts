// Sounds that tell the player something, and belong to no room.
import { chime, clink, knock, pitch } from './physical.ts';
import { between, inRoom, mixed, type Random, type Recipe, type Signal, several } from './signal.ts';

function jingle(random: Random, count: number, seconds: number, hertz: number): Signal {
  return several(count, (index) => [
    (seconds * (index + random())) / count,
    between(random, 0.4, 1) * (1 - (0.7 * index) / count),
    clink(random, hertz * between(random, 0.85, 1.3), 0.28),
  ]);
}

export const CUES: Record<string, Recipe> = {
  loot: {
    level: -8,
    rate: 16000,
    make: (random) =>
      mixed(
        [0, 0.7, jingle(random, 6, 0.18, 2600)],
        [0.04, 0.7, chime(pitch('A5'), 0.7)],
        [0.13, 0.9, chime(pitch('D6'), 0.95)],
      ),
  },
  key: { level: -10, rate: 16000, make: (random) => jingle(random, 7, 0.28, 1900) },
  objective: {
    level: -8,
    rate: 11025,
    make: () =>
      inRoom(
        several(4, (index) => [index * 0.13, 0.7 + 0.1 * index, chime(pitch(['D4', 'A4', 'D5', 'E5'][index]), 1.3)]),
        1.1,
        0.3,
      ),
  },
  'menu-tick': { level: -15, rate: 11025, make: (random) => knock(random, 620, 0.06) },
};
