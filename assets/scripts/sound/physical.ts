// Small physical models: struck bodies, friction, grit, bubbles, moving air and strings.
import {
  between,
  type Curve,
  dying,
  filtered,
  mixed,
  noise,
  normalised,
  RATE,
  type Random,
  render,
  type Signal,
  several,
  shaped,
  TURN,
} from './signal.ts';

/** One way in which a body rings. It falls by 60 dB in `decay` seconds. */
export type Mode = [hertz: number, decay: number, gain: number];

/** The modes of an irregular body, spread from `low` to `high` hertz. Higher ones die sooner. */
export function body(random: Random, low: number, high: number, count: number, decay: number): Mode[] {
  return Array.from({ length: count }, (_, index): Mode => {
    const ratio = (high / low) ** ((index + 0.7 * random()) / count);
    return [low * ratio, (decay * between(random, 0.7, 1.1)) / ratio ** 0.4, between(random, 0.4, 1) / ratio ** 0.15];
  });
}

/** Drives a bank of resonators with a force. */
export function ring(force: Signal, modes: Mode[]): Signal {
  const sum = new Float32Array(force.length + Math.round(Math.max(...modes.map((mode) => mode[1])) * RATE));
  for (const [hertz, decay, gain] of modes) {
    const radius = 1000 ** (-1 / (decay * RATE));
    const angle = (TURN * hertz) / RATE;
    const [drive, feedback] = [gain * Math.sin(angle), 2 * radius * Math.cos(angle)];
    let [last, earlier] = [0, 0];
    for (let i = 0; i < sum.length; i++) {
      const next = (i < force.length ? drive * force[i] : 0) + feedback * last - radius * radius * earlier;
      earlier = last;
      last = next;
      sum[i] += next;
    }
  }
  return normalised(sum);
}

/** A blow. The longer that the contact lasts, the softer the striker and the duller the sound. */
export function strike(modes: Mode[], contact = 0.0002): Signal {
  return ring(
    render(contact, (seconds) => Math.sin((Math.PI * seconds) / contact)),
    modes,
  );
}

/** A puff of noise about a frequency. */
export function burst(random: Random, hertz: number, decay: number, attack = 0.001, q = 0.8): Signal {
  return shaped(filtered(noise(random, attack + decay), 'band', hertz, q), dying(attack, decay));
}

/** Something soft and heavy meeting something solid. */
export function thud(random: Random, hertz: number, decay: number): Signal {
  return mixed(
    [0, 1, strike(body(random, hertz, hertz * 4, 7, decay), 0.002)],
    [0, 0.5, burst(random, hertz * 4, decay / 2)],
  );
}

/** A knock on wood whose lowest note is `hertz`. */
export function knock(random: Random, hertz: number, decay: number): Signal {
  const wood = body(random, hertz, Math.min(hertz * 12, 5000), 14, decay);
  return mixed([0, 1, strike(wood, 0.0004)], [0, 0.3, burst(random, 1800, 0.03)]);
}

/** Metal on metal. */
export function clink(random: Random, hertz: number, decay: number): Signal {
  const metal = body(random, hertz, Math.min(hertz * 7, 7400), 9, decay);
  return mixed([0, 1, strike(metal, 0.0001)], [0, 0.5, burst(random, 3500, 0.015)]);
}

/** Many tiny impacts, thickest at the start: gravel, mail, embers. */
export function grit(random: Random, seconds: number, count: number, low: number, high: number, decay = 0.012): Signal {
  return several(count, () => {
    const share = random() ** 1.6;
    const hertz = low * (high / low) ** random();
    return [
      share * seconds,
      random() ** 2 * (1 - 0.85 * share),
      strike(body(random, hertz, hertz * 1.6, 2, decay), 0.0001),
    ];
  });
}

/** Stick and slip: a train of jerks, `rate` a second, that shakes a body. */
export function creak(random: Random, seconds: number, rate: Curve, modes: Mode[]): Signal {
  let strain = 0;
  const jerks = render(seconds, (time) => {
    strain += rate(time) / RATE;
    if (strain < 1) return 0;
    strain -= between(random, 0.96, 1.04);
    return between(random, 0.6, 1) * Math.sin((Math.PI * time) / seconds) ** 0.7;
  });
  return ring(jerks, modes);
}

/** A bubble, whose note rises as it nears the surface. */
export function bubble(hertz: number): Signal {
  const decay = 70 / hertz + 0.015;
  const note = render(decay, (seconds) => Math.sin(TURN * hertz * seconds * (1 + (0.5 * seconds) / decay)));
  return shaped(note, dying(0.001, decay));
}

/** Air parted by something swung. Its pitch follows its speed. */
export function whoosh(random: Random, seconds: number, hertz: number, q: number): Signal {
  const speed: Curve = (time) => Math.sin(Math.PI * (time / seconds) ** 1.3) ** 2;
  const air = filtered(noise(random, seconds), 'band', (time) => hertz * (0.35 + 0.65 * speed(time)), q);
  return shaped(filtered(air, 'low', hertz * 2.5), (time) => speed(time) ** 1.5);
}

/** A string plucked a `place` of the way along, as the sum of its slightly stiff partials. */
export function pluck(hertz: number, decay: number, place = 0.17): Signal {
  const modes = Array.from({ length: Math.min(24, Math.floor(5000 / hertz)) }, (_, index): Mode => {
    const n = index + 1;
    return [hertz * n * (1 + 4e-5 * n * n), decay / (1 + 0.3 * index), Math.sin(Math.PI * n * place) / n ** 1.15];
  });
  return strike(modes);
}

/** Hum, prime, minor third, fifth, octave and upper partials, each with its share of the decay and its gain. */
const BELL: Mode[] = [
  [0.5, 1, 0.5],
  [1, 0.7, 0.8],
  [1.003, 0.7, 0.4],
  [1.19, 0.55, 0.6],
  [1.5, 0.35, 0.25],
  [2, 0.45, 0.9],
  [2.52, 0.2, 0.3],
  [3.01, 0.2, 0.4],
  [4.17, 0.12, 0.25],
];

/** The partials of a free bar. */
const BAR: Mode[] = [
  [1, 1, 1],
  [1.004, 0.9, 0.4],
  [2.756, 0.45, 0.45],
  [5.404, 0.2, 0.2],
];

function tuned(partials: Mode[], hertz: number, decay: number): Signal {
  const modes = partials.map(([ratio, share, gain]): Mode => [hertz * ratio, decay * share, gain]);
  return strike(modes.filter((mode) => mode[0] < RATE / 2));
}

export function bell(hertz: number, decay: number): Signal {
  return tuned(BELL, hertz, decay);
}

export function chime(hertz: number, decay: number): Signal {
  return tuned(BAR, hertz, decay);
}

/** The frequency of a note such as `D3` or `Bb4`. */
export function pitch(note: string): number {
  const semitone = 'C D EF G A B'.indexOf(note[0]) + (note[1] === '#' ? 1 : note[1] === 'b' ? -1 : 0);
  return 440 * 2 ** ((semitone - 9) / 12 + Number(note.at(-1)) - 4);
}
