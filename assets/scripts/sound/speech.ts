// A formant synthesiser: pulses from the vocal folds, and breath, through the resonances of a moving throat.
import { mix } from '../../../engine/math/scalar.ts';
import {
  type Curve,
  drift,
  filtered,
  line,
  mixed,
  noise,
  normalised,
  RATE,
  type Random,
  render,
  type Signal,
  TURN,
} from './signal.ts';

/** Three formants in hertz; how much voice, breath and hiss there is; and where the hiss lies. */
type Phone = [f1: number, f2: number, f3: number, voice: number, breath: number, hiss: number, hissHertz: number];

/** The sounds of a man's speech, spelt as in ARPAbet. `_` is the silence before a stop. */
const PHONES: Record<string, Phone> = {
  aa: [730, 1120, 2450, 1, 0.1, 0, 3000],
  ae: [680, 1620, 2420, 1, 0.1, 0, 3000],
  ah: [620, 1200, 2450, 1, 0.1, 0, 3000],
  ao: [560, 860, 2450, 1, 0.1, 0, 3000],
  ax: [490, 1380, 2450, 0.8, 0.1, 0, 3000],
  eh: [540, 1780, 2480, 1, 0.1, 0, 3000],
  ih: [400, 1920, 2550, 0.9, 0.08, 0, 3000],
  iy: [290, 2200, 2900, 0.8, 0.08, 0, 3000],
  ow: [460, 880, 2380, 1, 0.08, 0, 3000],
  uw: [320, 880, 2250, 0.9, 0.06, 0, 3000],
  w: [290, 640, 2200, 0.6, 0.03, 0, 3000],
  l: [360, 950, 2750, 0.6, 0.03, 0, 3000],
  r: [340, 1080, 1420, 0.7, 0.03, 0, 3000],
  m: [240, 1050, 2200, 0.55, 0.01, 0, 3000],
  n: [240, 1500, 2600, 0.5, 0.01, 0, 3000],
  hm: [260, 1100, 2200, 0, 0.35, 0, 3000],
  h: [590, 1300, 2450, 0, 0.7, 0, 3000],
  s: [350, 1500, 2600, 0, 0, 1, 4700],
  z: [280, 1450, 2600, 0.3, 0, 0.6, 4600],
  dh: [290, 1450, 2600, 0.35, 0, 0.15, 3800],
  th: [350, 1450, 2600, 0, 0.05, 0.35, 4200],
  f: [340, 1050, 2150, 0, 0.08, 0.3, 2800],
  t: [380, 1650, 2650, 0, 0.2, 1, 3700],
  d: [220, 1650, 2650, 0.2, 0, 0.1, 3400],
  _: [320, 1500, 2550, 0, 0, 0, 3700],
};

const BANDWIDTHS = [85, 110, 170];
const FIXED_FORMANTS = [3350, 3950, 4800];
/** Seconds that the tongue and lips, and the flow of air, take to change. */
const TONGUE_SECONDS = 0.035;
const AIR_SECONDS = 0.014;

/** One resonance, with a gain of 1 at low frequencies, so that a cascade of them gives each formant its natural level. */
function resonator(): (input: number, hertz: number, bandwidth: number) => number {
  let [last, earlier] = [0, 0];
  return (input, hertz, bandwidth) => {
    const radius = Math.exp((-Math.PI * bandwidth) / RATE);
    const feedback = 2 * radius * Math.cos((TURN * hertz) / RATE);
    const next = (1 - feedback + radius * radius) * input + feedback * last - radius * radius * earlier;
    earlier = last;
    last = next;
    return next;
  };
}

/**
 * Says a script such as `h:60 ah:200`, where each phone has its milliseconds, at a pitch in hertz.
 * `effort` runs from 0 for a mutter to 1 for a shout: the folds snap shut faster, and the jaw opens.
 */
export function say(random: Random, script: string, melody: Curve, effort: number): Signal {
  let seconds = 0;
  const spans = `_:10 ${script} _:50`.split(' ').map((word) => {
    const [name, milliseconds] = word.split(':');
    const start = seconds;
    seconds += Number(milliseconds) / 1000;
    return { phone: PHONES[name], start, end: seconds };
  });
  const track = (column: number, ease: number): Curve =>
    line(
      ...spans.flatMap(({ phone, start, end }) => {
        const margin = Math.min(ease, (end - start) * 0.45);
        return [start + margin, phone[column], end - margin, phone[column]];
      }),
    );
  const formants = [0, 1, 2].map((column) => track(column, TONGUE_SECONDS));
  const [voice, breath, hiss, hissHertz] = [3, 4, 5, 6].map((column) => track(column, AIR_SECONDS));
  const throat = [...formants, ...FIXED_FORMANTS].map(resonator);
  const waver = drift(random, seconds, Math.ceil(seconds * 14));
  const openShare = mix(0.68, 0.42, effort);
  let [phase, jitter, shimmer, softened] = [0, 1, 1, 0];

  const voiced = render(seconds, (time) => {
    phase += (melody(time) * jitter * (0.98 + 0.04 * waver(time))) / RATE;
    // No two pulses are alike, which is most of what tells a throat from a buzzer.
    if (phase >= 1)
      [phase, jitter, shimmer] = [phase - 1, 0.985 + 0.03 * random(), 1 - (0.12 + 0.25 * effort) * random()];
    const open = phase / openShare;
    softened = mix(softened, open < 1 ? (2 * open - 3 * open * open) * shimmer : 0, mix(0.25, 0.95, effort));
    let sample = softened * voice(time) + (random() - 0.5) * breath(time) * (open < 1 ? 0.5 : 0.25);
    for (const [i, resonate] of throat.entries()) {
      const jaw = i === 0 ? 1 + 0.14 * effort : 1;
      sample =
        i < 3
          ? resonate(sample, formants[i](time) * jaw * 0.96, BANDWIDTHS[i])
          : resonate(sample, FIXED_FORMANTS[i - 3], 320);
    }
    return sample;
  });
  const hissed = filtered(noise(random, seconds), 'band', hissHertz, 2.5).map(
    (value, index) => value * hiss(index / RATE),
  );
  const chest = normalised(voiced).map((value) => Math.tanh(value * (1 + effort)));
  return filtered(mixed([0, 1, chest], [0, 0.22, hissed]), 'high', 90);
}
