// Paints the texture of a lever panel: iron levers in brass slots on an oak board, each with a name plate. Lengths are
// in texels.
import { type Actor, breakLines, drawLine, drawText, fillDisc, fillRect, packColor, type Texture } from 'gloam';
import {
  brass,
  highlightColor,
  iron,
  leather,
  paintBevelledRect,
  paintRect,
  paintScrew,
  paintShadedDisc,
  shadowColor,
  wood,
} from './materials.ts';
import { paintedTexture } from './texture-cache.ts';

export interface LeversAppearance {
  /** `position` runs from 0 (up) to 1 (down). */
  levers: { label: string; position: number }[];
  /** The index of the lever under the pointer, or -1. */
  pointedAt: number;
}

/** The width of the board for each lever. */
const COLUMN_WIDTH = 96;
const HEIGHT = 192;
const PIVOT_Y = 78;
/** The distance from the pivot to the knob, when the lever is fully up or down. */
const ARM_LENGTH = 50;
/** The distance that a knob travels, as a fraction of the panel's height. */
export const LEVER_TRAVEL = (2 * ARM_LENGTH) / HEIGHT;
const PLATE = { top: 149, width: 80, height: 30 };
const ENGRAVING = packColor('#1c1006');

/** Draws a label in large letters if it fits on one line, and otherwise in up to two lines of small letters. */
function engraveLabel(texture: Texture, label: string, x: number): void {
  const maxWidth = PLATE.width - 6;
  // `breakLines` never splits a word, so a full stop is appended: it wraps to a second line if the label is too wide.
  const scale = breakLines(`${label} .`, maxWidth + 10, 2).length === 1 ? 2 : 1;
  const lines = breakLines(label, maxWidth, scale).slice(0, 2);
  const top = PLATE.top + (PLATE.height - (lines.length * 11 - 3) * scale) / 2;
  drawText(texture, lines.join('\n'), x + 1, top + 1, highlightColor(0.4), { align: 'centre', scale });
  drawText(texture, lines.join('\n'), x, top, ENGRAVING, { align: 'centre', scale });
}

function paintBoard(texture: Texture, labels: string[]): void {
  paintBevelledRect(texture, [0, 0, texture.width, HEIGHT], wood, 2, 0.8);
  paintBevelledRect(texture, [6, 6, texture.width - 12, HEIGHT - 12], wood, -2, 1.05);
  for (const [i, label] of labels.entries()) {
    const x = (i + 0.5) * COLUMN_WIDTH;
    paintBevelledRect(texture, [x - 22, PIVOT_Y - 58, 44, 116], brass, 2);
    paintBevelledRect(texture, [x - 7, PIVOT_Y - 42, 14, 84], iron, -2, 0.25);
    for (const across of [-14, 14]) for (const down of [-50, 50]) paintScrew(texture, x + across, PIVOT_Y + down, 3.5);
    for (let notch = -3; notch <= 3; notch++) {
      for (const side of [-17, 11]) fillRect(texture, x + side, PIVOT_Y + notch * 11, 6, 1, shadowColor(0.6));
    }
    paintRect(texture, [x - 5, PIVOT_Y - 16, 10, 32], iron, (_, y) => 1.4 - ((y - 12) / 16) ** 2);
    paintBevelledRect(texture, [x - PLATE.width / 2, PLATE.top, PLATE.width, PLATE.height], brass, 2, 1.25);
    engraveLabel(texture, label, x);
  }
}

function paintLever(texture: Texture, x: number, position: number, isPointedAt: boolean): void {
  const extension = -Math.cos(position * Math.PI);
  // At half of its travel, the lever points at the viewer, so its knob is larger and its shadow is farther away.
  const out = 0.45 + 0.55 * Math.sin(position * Math.PI);
  const [root, knob, radius] = [PIVOT_Y + 10 * extension, PIVOT_Y + ARM_LENGTH * extension, 11 + 5 * out];
  drawLine(texture, x, root, x + 18 * out, knob + 16 * out, shadowColor(0.35), 8);
  fillDisc(texture, x + 18 * out, knob + 16 * out, radius - 2, shadowColor(0.35));
  drawLine(texture, x, root, x, knob, packColor('#14181a'), 10);
  drawLine(texture, x - 0.5, root, x - 0.5, knob, packColor('#68747a'), 6);
  drawLine(texture, x - 1.5, root, x - 1.5, knob, packColor('#c4d0d4'), 2);
  if (isPointedAt) fillDisc(texture, x, knob, radius + 3, highlightColor(0.8));
  paintShadedDisc(texture, [x, knob], radius, leather, undefined, isPointedAt ? 1.5 : 1.2);
  fillDisc(texture, x - radius * 0.3, knob - radius * 0.4, radius * 0.2, highlightColor(0.7));
}

export function leversTexture(actor: Actor, appearance: LeversAppearance): Texture {
  const painter = {
    width: COLUMN_WIDTH * appearance.levers.length,
    height: HEIGHT,
    paintBackground: (texture: Texture): void =>
      paintBoard(
        texture,
        appearance.levers.map(({ label }) => label),
      ),
    paintForeground(texture: Texture, { levers, pointedAt }: LeversAppearance): void {
      for (const [i, { position }] of levers.entries())
        paintLever(texture, (i + 0.5) * COLUMN_WIDTH, position, i === pointedAt);
    },
  };
  return paintedTexture(actor, 'levers', painter, appearance);
}
