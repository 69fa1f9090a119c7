// Weapons, and what they hit.
import { body, burst, clink, creak, grit, knock, pluck, strike, thud, whoosh } from './physical.ts';
import { line, mixed, type Recipe, recorded } from './signal.ts';

const DRY: Record<string, Recipe> = {
  'bow-draw': {
    level: -15,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 0.5, knock(random, 700, 0.04)],
        [0.04, 1, creak(random, 0.6, line(0, 22, 0.35, 75, 0.6, 40), body(random, 450, 3200, 12, 0.025))],
      ),
  },
  bow: {
    level: -8,
    rate: 11025,
    make: (random) =>
      mixed([0, 1, pluck(118, 0.38, 0.42)], [0, 0.7, knock(random, 210, 0.08)], [0, 0.4, whoosh(random, 0.2, 2600, 2)]),
  },
  'arrow-hit': {
    level: -6,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 1, knock(random, 260, 0.1)],
        [0, 0.3, creak(random, 0.24, line(0, 48, 0.24, 40), body(random, 210, 1100, 5, 0.04))],
      ),
  },
  'blackjack-swing': { level: -11, rate: 8000, make: (random) => whoosh(random, 0.28, 620, 2) },
  'blackjack-hit': {
    level: -3,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 1, thud(random, 95, 0.2)],
        [0, 0.6, burst(random, 900, 0.06)],
        [0, 0.35, strike(body(random, 430, 2300, 7, 0.26), 0.0006)],
      ),
  },
  'body-fall': {
    level: -4,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 0.55, thud(random, 85, 0.18)],
        [0, 0.2, grit(random, 0.5, 70, 2200, 3400, 0.04)],
        [0.24, 1, thud(random, 55, 0.4)],
        [0.24, 0.3, burst(random, 800, 0.25, 0.01)],
        [0.36, 0.4, clink(random, 520, 0.25)],
        [0.45, 0.35, thud(random, 100, 0.14)],
      ),
  },
  'sword-swing': {
    level: -7,
    rate: 16000,
    make: (random) => mixed([0, 1, whoosh(random, 0.32, 1900, 5)], [0, 0.6, whoosh(random, 0.32, 700, 1.5)]),
  },
  'sword-hit': {
    level: -3,
    rate: 16000,
    make: (random) =>
      mixed([0, 0.9, thud(random, 100, 0.16)], [0, 0.8, clink(random, 1150, 0.6)], [0, 0.6, burst(random, 2800, 0.16)]),
  },
};

export const COMBAT = recorded(DRY, 0.4);
