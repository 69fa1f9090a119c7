// The look of a safe's dial: brass on an iron plate, over three windows that show the numbers entered.
import { type Actor, drawLine, fillDisc, fillRect, packColor, type Texture } from 'gloam';
import { type Painting, painted } from './canvas.ts';
import { boss, brass, coat, gleam, iron, paper, screw, shadow, slab } from './substances.ts';

export interface DialLook {
  /** Degrees clockwise. */
  turn: number;
  entered: number[];
  /** The number under the mark, while the dial is in the hand. */
  marked: number | null;
  solved: boolean;
  isPointedAt: boolean;
}

export const DIGIT_DEGREES = 36;
const SIDE = 256;
const [X, Y] = [128, 116];
export const DIAL_MIDDLE = { s: X / SIDE, t: Y / SIDE };
const RADIUS = 84;
const KNOB = 36;
const WINDOWS = [-36, 0, 36].map((offset) => X + offset);
const WINDOW_Y = 228;
const ENGRAVING = packColor('#1c1006');
const ENAMEL = packColor('#a82418');
const SOLVED = packColor('#1c6a2c');

/** Each numeral is one line through points of a grid, 0 to 6 across and 0 to 9 down, so that it can be turned smoothly. */
const NUMERALS = [
  '20 40 51 63 66 58 49 29 18 06 03 11 20',
  '12 30 39 19 59',
  '02 11 20 40 51 62 63 54 18 09 69',
  '01 20 40 51 52 53 34 44 55 66 67 58 49 29 08',
  '49 40 06 66',
  '60 10 04 23 43 54 65 67 58 49 29 08',
  '50 30 12 04 07 18 29 49 58 67 66 55 44 24 15 06',
  '01 00 60 44 36 29',
  '24 13 11 20 40 51 53 44 24 06 08 29 49 68 66 44',
  '19 39 57 65 62 51 40 20 11 02 03 14 25 45 54 63',
].map((line) => line.split(' ').map(([x, y]) => [Number(x) - 3, Number(y) - 4.5]));

/** Draws a line through points that are turned clockwise about a middle, and cut into the metal. */
function engrave(
  texture: Texture,
  points: number[][],
  [x, y]: number[],
  turn: number,
  ink: number,
  width: number,
): void {
  const [cos, sin] = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
  const placed = points.map(([right, down]) => [x + right * cos - down * sin, y + right * sin + down * cos]);
  for (const [shift, color] of [
    [0.8, gleam(0.4)],
    [0, ink],
  ]) {
    for (const [i, [toX, toY]] of placed.slice(1).entries()) {
      drawLine(texture, placed[i][0] + shift, placed[i][1] + shift, toX + shift, toY + shift, color, width);
    }
  }
}

function numeral(number: number, up = 0): number[][] {
  return NUMERALS[number].map(([x, y]) => [x * 2, y * 2.1 - up]);
}

const painting: Painting<DialLook> = {
  width: SIDE,
  height: SIDE,
  ground(texture: Texture): void {
    slab(texture, [0, 0, SIDE, SIDE], brass, 2, 0.85);
    slab(texture, [6, 6, SIDE - 12, SIDE - 12], iron, -2);
    for (const x of [20, SIDE - 20]) for (const y of [20, SIDE - 20]) screw(texture, x, y, 6);
    boss(texture, [X, Y], RADIUS + 10, brass, (share) => (share > 0.95 ? 1 : -0.8), 0.75);
    boss(texture, [X, Y], RADIUS, brass, (share) => (share > 0.97 ? 1 : 0.25), 1.25);
    boss(texture, [X, Y], KNOB, brass, (share) => (share > 0.75 ? 0.9 : share > 0.68 ? -1 : -0.5 * share), 0.95);
    boss(texture, [X, Y], 11, brass, undefined, 1.2);
    slab(texture, [X - 58, WINDOW_Y - 17, 116, 34], brass, 2);
    for (const x of WINDOWS) {
      coat(texture, [x - 14, WINDOW_Y - 13, 28, 26], paper, (_, y) => 1.1 - ((y - 14) / 15) ** 2 * 0.6);
      fillRect(texture, x - 14, WINDOW_Y - 13, 28, 2, shadow(0.6));
      fillRect(texture, x - 14, WINDOW_Y - 11, 1, 24, shadow(0.6));
    }
    // The mark: a red wedge that points down at the dial.
    for (let row = 0; row < 20; row++) {
      const half = (20 - row) * 0.55;
      fillRect(texture, X - half - 2, Y - RADIUS - 20 + row, 2 * half + 4, 1, gleam(0.9));
      if (row > 1) fillRect(texture, X - half + 0.5, Y - RADIUS - 20 + row, 2 * half - 1, 1, ENAMEL);
    }
  },
  figure(texture: Texture, { turn, entered, marked, solved, isPointedAt }: DialLook): void {
    const spoke = (from: number, to: number): number[][] => [
      [0, -from],
      [0, -to],
    ];
    for (let tick = 0; tick < 40; tick++) {
      const isWhole = tick % 4 === 0;
      engrave(
        texture,
        spoke(RADIUS - 3, RADIUS - (isWhole ? 12 : 7)),
        [X, Y],
        turn + tick * 9,
        ENGRAVING,
        isWhole ? 2.2 : 1,
      );
      if (tick % 2 === 0) engrave(texture, spoke(KNOB - 1, KNOB - 7), [X, Y], turn + tick * 9, shadow(0.7), 2);
    }
    for (let number = 0; number < 10; number++) {
      engrave(
        texture,
        numeral(number, 57),
        [X, Y],
        turn + number * DIGIT_DEGREES,
        number === marked ? ENAMEL : ENGRAVING,
        2.8,
      );
    }
    const shown = (marked === null ? entered : [...entered, marked]).slice(-WINDOWS.length);
    for (const [i, number] of shown.entries()) {
      const isPending = marked !== null && i === shown.length - 1;
      engrave(
        texture,
        numeral(number),
        [WINDOWS[i], WINDOW_Y + 1],
        0,
        solved ? SOLVED : isPending ? ENAMEL : ENGRAVING,
        2.6,
      );
    }
    if (isPointedAt) fillDisc(texture, X, Y, RADIUS + 1.5, gleam(0.7), RADIUS - 0.5);
  },
};

export function dialFace(actor: Actor, look: DialLook): Texture {
  return painted(actor, 'dial', painting, look);
}
