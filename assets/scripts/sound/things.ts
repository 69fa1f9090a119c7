// Doors, locks and the other things that a thief handles.
import { body, burst, clink, creak, grit, knock, thud, whoosh } from './physical.ts';
import { between, line, mixed, type Random, type Recipe, recorded, type Signal, several } from './signal.ts';

function latch(random: Random, hertz: number): Signal {
  return mixed(
    [0, 0.5, clink(random, hertz * 1.4, 0.05)],
    [0.055, 1, clink(random, hertz, 0.1)],
    [0.055, 0.5, knock(random, 240, 0.08)],
  );
}

const DRY: Record<string, Recipe> = {
  'door-open': {
    level: -7,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 0.9, latch(random, 750)],
        [
          0.14,
          0.65,
          creak(random, 0.8, line(0, 35, 0.2, 120, 0.45, 310, 0.6, 270, 0.8, 90), body(random, 380, 2900, 10, 0.06)),
        ],
        [0.1, 0.12, whoosh(random, 0.8, 260, 1)],
      ),
  },
  'door-close': {
    level: -4,
    rate: 11025,
    make: (random) =>
      mixed([0, 1, thud(random, 62, 0.45)], [0, 0.9, knock(random, 105, 0.32)], [0.015, 0.45, latch(random, 680)]),
  },
  'door-locked': {
    level: -7,
    rate: 11025,
    make: (random) =>
      several(3, (index) => [
        index * 0.135 + 0.02 * random(),
        1 - 0.2 * index,
        mixed([0, 1, latch(random, 600)], [0.055, 0.7, knock(random, 120, 0.14)]),
      ]),
  },
  lockpick: {
    level: -13,
    rate: 16000,
    takes: 2,
    make: (random) =>
      mixed(
        [0, 0.35, creak(random, 0.2, line(0, 50, 0.2, 150), body(random, 2400, 6800, 7, 0.02))],
        [
          0.02,
          1,
          several(3, (index) => [index * 0.09 + 0.05 * random(), between(random, 0.4, 1), clink(random, 2100, 0.05)]),
        ],
      ),
  },
  unlock: {
    level: -7,
    rate: 16000,
    make: (random) =>
      mixed(
        [0, 0.3, creak(random, 0.17, line(0, 70, 0.17, 170), body(random, 1200, 5000, 8, 0.025))],
        [0.14, 1, latch(random, 520)],
        [0.195, 0.6, thud(random, 150, 0.12)],
      ),
  },
  lever: {
    level: -5,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 0.4, creak(random, 0.32, line(0, 16, 0.32, 34), body(random, 700, 4200, 10, 0.06))],
        [0.33, 1, clink(random, 270, 0.3)],
        [0.33, 0.9, thud(random, 80, 0.25)],
      ),
  },
  dial: {
    level: -13,
    rate: 16000,
    make: (random) => mixed([0, 1, clink(random, 1900, 0.035)], [0.012, 0.4, knock(random, 600, 0.04)]),
  },
  safe: {
    level: -4,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 0.8, several(3, (index) => [index * 0.11, 0.5 + 0.25 * index, clink(random, 420 - 70 * index, 0.2)])],
        [0.22, 1, thud(random, 58, 0.45)],
        [0.42, 0.45, creak(random, 0.8, line(0, 28, 0.4, 95, 0.8, 60), body(random, 170, 1900, 12, 0.22))],
      ),
  },
  chest: {
    level: -7,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 0.7, latch(random, 950)],
        [0.1, 0.6, creak(random, 0.45, line(0, 30, 0.3, 130, 0.45, 190), body(random, 280, 2200, 10, 0.05))],
        [0.56, 1, knock(random, 150, 0.2)],
      ),
  },
  page: {
    level: -14,
    rate: 16000,
    make: (random) =>
      mixed(
        [0, 0.5, grit(random, 0.2, 45, 1600, 4600, 0.005)],
        [0.03, 0.8, whoosh(random, 0.28, 3200, 0.8)],
        [0.27, 0.8, burst(random, 1300, 0.08, 0.004)],
      ),
  },
  clatter: {
    level: -4,
    rate: 11025,
    takes: 2,
    make: (random) => {
      const hertz = between(random, 300, 420);
      // Each bounce keeps the same share of its speed, so they come ever sooner.
      return several(7, (bounce) => [
        0.55 * (1 - 0.66 ** bounce),
        0.7 ** bounce,
        mixed([0, 1, knock(random, hertz, 0.11)], [0, 0.5, clink(random, hertz * 2, 0.16)]),
      ]);
    },
  },
};

export const THINGS = recorded(DRY, 0.5);
