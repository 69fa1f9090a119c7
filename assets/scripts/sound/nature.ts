// Fire, water and the night.
import { body, bubble, burst, creak, grit, knock, thud } from './physical.ts';
import {
  bed,
  between,
  drift,
  dying,
  filtered,
  inRoom,
  line,
  mixed,
  noise,
  type Random,
  type Recipe,
  render,
  type Signal,
  several,
  shaped,
  TURN,
} from './signal.ts';

/** Wind that whistles higher as it blows harder. */
function wind(random: Random, seconds: number, hertz: number, q: number): Signal {
  const gust = drift(random, seconds, 5);
  return bed(random, seconds, (laps) => {
    const moan = filtered(laps, 'band', (time) => hertz * (0.7 + 0.7 * gust(time)), q);
    return shaped(filtered(moan, 'low', hertz * 2.5), (time) => 0.4 + 0.6 * gust(time));
  });
}

function rumble(random: Random, seconds: number, hertz: number): Signal {
  return bed(random, seconds, (laps) => filtered(filtered(laps, 'band', hertz, 1.2), 'low', hertz * 2));
}

/** A cricket: each chirp is three strokes of its wing. */
function cricket(random: Random, seconds: number, hertz: number, chirps: number): Signal {
  const stroke = render(
    0.022,
    (time) => Math.sin(TURN * hertz * time * (1 - time)) * Math.sin((Math.PI * time) / 0.022) ** 2,
  );
  const chirp = several(3, (index) => [index * 0.031, 0.7 + 0.15 * index, stroke]);
  const vigour = drift(random, seconds, 4);
  return several(chirps, (index) => {
    const start = (seconds * (index + 0.15 * random())) / chirps;
    return [start, 0.2 + vigour(start), chirp];
  });
}

function bubbles(random: Random, seconds: number, count: number, low: number, high: number): Signal {
  return several(count, () => [seconds * random(), random() ** 3, bubble(low * (high / low) ** random())]);
}

export const NATURE: Record<string, Recipe> = {
  fire: {
    level: -10,
    rate: 11025,
    loop: 4,
    make: (random) => {
      const flutter = drift(random, 4, 37);
      const flame = bed(random, 4, (laps) =>
        shaped(
          filtered(laps, 'low', (time) => 170 + 260 * flutter(time)),
          (time) => 0.5 + flutter(time),
        ),
      );
      const crackle = several(46, () => [4 * random(), 0.1 + random() ** 4, grit(random, 0.03, 3, 900, 3400, 0.008)]);
      return mixed([0, 0.5, flame], [0, 0.03, bed(random, 4, (laps) => filtered(laps, 'band', 3000))], [0, 1, crackle]);
    },
  },
  douse: {
    level: -7,
    rate: 16000,
    make: (random) =>
      mixed(
        [0, 0.8, thud(random, 110, 0.12)],
        [0, 1, shaped(filtered(noise(random, 0.9), 'band', line(0, 2600, 0.9, 6000), 1.2), dying(0.04, 1.1))],
        [0.02, 0.5, grit(random, 0.6, 40, 1500, 4500, 0.006)],
        [0, 0.4, bubbles(random, 0.15, 14, 600, 2200)],
      ),
  },
  water: {
    level: -12,
    rate: 11025,
    loop: 3.5,
    make: (random) => mixed([0, 1, bubbles(random, 3.5, 520, 420, 3000)], [0, 0.2, wind(random, 3.5, 900, 0.7)]),
  },
  splash: {
    level: -5,
    rate: 11025,
    make: (random) =>
      mixed(
        [0, 0.8, burst(random, 1500, 0.15, 0.004)],
        [0.03, 0.7, bubble(190)],
        [0.05, 0.8, burst(random, 2300, 0.85, 0.07, 0.6)],
        [0.06, 0.7, shaped(bubbles(random, 0.8, 130, 350, 2800), line(0, 1, 0.85, 0.1))],
      ),
  },
  'ambience-outside': {
    level: -22,
    rate: 11025,
    loop: 8,
    make: (random) =>
      mixed(
        [0, 1, wind(random, 8, 330, 1.6)],
        [0, 0.14, wind(random, 8, 1700, 0.8)],
        [
          0,
          0.17,
          inRoom(mixed([0, 1, cricket(random, 8, 4150, 17)], [0.2, 0.5, cricket(random, 8, 3720, 13)]), 0.5, 0.3),
        ],
      ),
  },
  'ambience-inside': {
    level: -26,
    rate: 8000,
    loop: 8,
    make: (random) => {
      const [tick, tock] = [knock(random, 760, 0.06), knock(random, 590, 0.07)];
      const clock = several(8, (second) => [second + 0.3, 1, second % 2 ? tock : tick]);
      const timber = creak(random, 0.5, line(0, 14, 0.5, 38), body(random, 170, 900, 7, 0.08));
      return mixed(
        [0, 1, rumble(random, 8, 85)],
        [0, 0.4, wind(random, 8, 290, 7)],
        [0, 0.4, inRoom(mixed([0, 1, clock], [4.6, 0.5, timber]), 1, 0.6)],
      );
    },
  },
  'ambience-cellar': {
    level: -22,
    rate: 8000,
    loop: 8,
    make: (random) => {
      const drips = several(6, (index) => [
        (8 * (index + 0.7 * random())) / 6,
        between(random, 0.3, 1),
        bubble(between(random, 900, 1900)),
      ]);
      return mixed(
        [0, 1, rumble(random, 8, 62)],
        [0, 0.45, wind(random, 8, 150, 10)],
        [0, 0.7, inRoom(drips, 2.2, 0.6)],
      );
    },
  },
};
