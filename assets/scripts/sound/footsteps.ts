// Footsteps: a heel and then a toe, on each kind of floor.
import { body, burst, clink, grit, knock, strike, thud } from './physical.ts';
import { between, filtered, mixed, type Random, type Recipe, recorded, type Signal } from './signal.ts';

function steps(level: number, rate: Recipe['rate'], contact: (random: Random) => Signal): Recipe {
  return {
    level,
    rate,
    takes: 3,
    make: (random) =>
      mixed([0, 1, contact(random)], [between(random, 0.055, 0.085), between(random, 0.3, 0.5), contact(random)]),
  };
}

const DRY: Record<string, Recipe> = {
  'step-carpet': steps(-19, 8000, (random) =>
    filtered(mixed([0, 1, thud(random, 75, 0.12)], [0, 0.6, burst(random, 700, 0.14, 0.015)]), 'low', 1100),
  ),
  'step-wood': steps(-11, 11025, (random) =>
    mixed([0, 1, knock(random, between(random, 115, 140), 0.19)], [0, 0.6, thud(random, 85, 0.16)]),
  ),
  'step-stone': steps(-8, 16000, (random) =>
    mixed(
      [0, 0.6, thud(random, 110, 0.07)],
      [0, 0.9, strike(body(random, 520, 3400, 16, 0.045))],
      [0, 0.6, burst(random, 1500, 0.08)],
      [0.008, 0.22, grit(random, 0.08, 25, 1800, 4500)],
    ),
  ),
  'step-tile': steps(-4, 16000, (random) =>
    mixed(
      [0, 0.4, thud(random, 140, 0.05)],
      [0, 1, strike(body(random, 950, 5200, 10, 0.085), 0.0001)],
      [0, 0.5, burst(random, 3000, 0.03)],
      [0.01, 0.08, burst(random, 1700, 0.25)],
    ),
  ),
  'step-metal': steps(-5, 11025, (random) =>
    mixed(
      [0, 0.5, thud(random, 100, 0.1)],
      [0, 1, strike(body(random, 240, 4200, 26, 0.5))],
      [0.012, 0.4, clink(random, 800, 0.12)],
    ),
  ),
  'step-grass': steps(-16, 16000, (random) =>
    mixed(
      [0, 0.8, thud(random, 70, 0.09)],
      [0, 0.5, burst(random, 3200, 0.2, 0.03)],
      [0.01, 0.5, grit(random, 0.13, 60, 2000, 4800, 0.004)],
    ),
  ),
  'step-gravel': steps(-10, 16000, (random) =>
    mixed(
      [0, 0.45, thud(random, 85, 0.08)],
      [0, 1, grit(random, 0.17, 190, 700, 4400)],
      [0, 0.3, burst(random, 1300, 0.2, 0.015)],
    ),
  ),
  land: {
    level: -5,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 1, thud(random, 65, 0.25)],
        [0.035, 0.8, thud(random, 90, 0.15)],
        [0, 0.4, burst(random, 1100, 0.12)],
        [0.05, 0.15, burst(random, 2200, 0.3, 0.04)],
      ),
  },
};

export const FOOTSTEPS = recorded(DRY, 0.25);
