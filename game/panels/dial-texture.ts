// Paints the texture of a safe's dial: a brass dial on an iron plate, above three windows for the entered numbers.
// Lengths are in texels.
import { type Actor, drawLine, fillDisc, fillRect, packColor, type Texture } from 'gloam';
import {
  brass,
  highlightColor,
  iron,
  paintBevelledRect,
  paintRect,
  paintScrew,
  paintShadedDisc,
  paper,
  shadowColor,
} from './materials.ts';
import { paintedTexture, type TexturePainter } from './texture-cache.ts';

export interface DialAppearance {
  /** The dial's rotation, in degrees clockwise. */
  turn: number;
  entered: number[];
  /** The number under the mark while the dial is held, and null otherwise. */
  marked: number | null;
  solved: boolean;
  isPointedAt: boolean;
}

export const DIGIT_DEGREES = 36;
const TEXTURE_SIZE = 256;
const [X, Y] = [128, 116];
/** The dial's centre in panel coordinates. */
export const DIAL_CENTRE = { s: X / TEXTURE_SIZE, t: Y / TEXTURE_SIZE };
const RADIUS = 84;
const KNOB_RADIUS = 36;
const WINDOW_XS = [-36, 0, 36].map((offset) => X + offset);
const WINDOW_Y = 228;
const ENGRAVING = packColor('#1c1006');
const RED_ENAMEL = packColor('#a82418');
const SOLVED_COLOR = packColor('#1c6a2c');

/**
 * A stroke font, which rotates smoothly where a bitmap font would not. Each numeral is a polyline, and each pair of
 * digits is a point on a grid: 0 to 6 across, then 0 to 9 down.
 */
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

/**
 * Draws a polyline that looks engraved. Its points are relative to `[x, y]`, and rotated by `turn` degrees clockwise.
 */
function engrave(
  texture: Texture,
  points: number[][],
  [x, y]: number[],
  turn: number,
  lineColor: number,
  width: number,
): void {
  const [cos, sin] = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
  const placed = points.map(([right, down]) => [x + right * cos - down * sin, y + right * sin + down * cos]);
  for (const [shift, color] of [
    [0.8, highlightColor(0.4)],
    [0, lineColor],
  ]) {
    for (const [i, [toX, toY]] of placed.slice(1).entries()) {
      drawLine(texture, placed[i][0] + shift, placed[i][1] + shift, toX + shift, toY + shift, color, width);
    }
  }
}

/** Returns a numeral's polyline in texels, centred `up` texels above the origin. */
function numeral(number: number, up = 0): number[][] {
  return NUMERALS[number].map(([x, y]) => [x * 2, y * 2.1 - up]);
}

const painter: TexturePainter<DialAppearance> = {
  width: TEXTURE_SIZE,
  height: TEXTURE_SIZE,
  paintBackground(texture: Texture): void {
    paintBevelledRect(texture, [0, 0, TEXTURE_SIZE, TEXTURE_SIZE], brass, 2, 0.85);
    paintBevelledRect(texture, [6, 6, TEXTURE_SIZE - 12, TEXTURE_SIZE - 12], iron, -2);
    for (const x of [20, TEXTURE_SIZE - 20]) for (const y of [20, TEXTURE_SIZE - 20]) paintScrew(texture, x, y, 6);
    paintShadedDisc(texture, [X, Y], RADIUS + 10, brass, (fraction) => (fraction > 0.95 ? 1 : -0.8), 0.75);
    paintShadedDisc(texture, [X, Y], RADIUS, brass, (fraction) => (fraction > 0.97 ? 1 : 0.25), 1.25);
    paintShadedDisc(
      texture,
      [X, Y],
      KNOB_RADIUS,
      brass,
      (fraction) => (fraction > 0.75 ? 0.9 : fraction > 0.68 ? -1 : -0.5 * fraction),
      0.95,
    );
    paintShadedDisc(texture, [X, Y], 11, brass, undefined, 1.2);
    paintBevelledRect(texture, [X - 58, WINDOW_Y - 17, 116, 34], brass, 2);
    for (const x of WINDOW_XS) {
      paintRect(texture, [x - 14, WINDOW_Y - 13, 28, 26], paper, (_, y) => 1.1 - ((y - 14) / 15) ** 2 * 0.6);
      fillRect(texture, x - 14, WINDOW_Y - 13, 28, 2, shadowColor(0.6));
      fillRect(texture, x - 14, WINDOW_Y - 11, 1, 24, shadowColor(0.6));
    }
    // The mark: a red wedge that points down at the dial.
    for (let row = 0; row < 20; row++) {
      const half = (20 - row) * 0.55;
      fillRect(texture, X - half - 2, Y - RADIUS - 20 + row, 2 * half + 4, 1, highlightColor(0.9));
      if (row > 1) fillRect(texture, X - half + 0.5, Y - RADIUS - 20 + row, 2 * half - 1, 1, RED_ENAMEL);
    }
  },
  paintForeground(texture: Texture, { turn, entered, marked, solved, isPointedAt }: DialAppearance): void {
    const spoke = (from: number, to: number): number[][] => [
      [0, -from],
      [0, -to],
    ];
    for (let tick = 0; tick < 40; tick++) {
      const isMajor = tick % 4 === 0;
      engrave(
        texture,
        spoke(RADIUS - 3, RADIUS - (isMajor ? 12 : 7)),
        [X, Y],
        turn + tick * 9,
        ENGRAVING,
        isMajor ? 2.2 : 1,
      );
      if (tick % 2 === 0)
        engrave(texture, spoke(KNOB_RADIUS - 1, KNOB_RADIUS - 7), [X, Y], turn + tick * 9, shadowColor(0.7), 2);
    }
    for (let number = 0; number < 10; number++) {
      engrave(
        texture,
        numeral(number, 57),
        [X, Y],
        turn + number * DIGIT_DEGREES,
        number === marked ? RED_ENAMEL : ENGRAVING,
        2.8,
      );
    }
    const shown = (marked === null ? entered : [...entered, marked]).slice(-WINDOW_XS.length);
    for (const [i, number] of shown.entries()) {
      const isPending = marked !== null && i === shown.length - 1;
      engrave(
        texture,
        numeral(number),
        [WINDOW_XS[i], WINDOW_Y + 1],
        0,
        solved ? SOLVED_COLOR : isPending ? RED_ENAMEL : ENGRAVING,
        2.6,
      );
    }
    if (isPointedAt) fillDisc(texture, X, Y, RADIUS + 1.5, highlightColor(0.7), RADIUS - 0.5);
  },
};

export function dialTexture(actor: Actor, appearance: DialAppearance): Texture {
  return paintedTexture(actor, 'dial', painter, appearance);
}
