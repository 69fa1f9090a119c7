// The look of a lever panel: iron levers in brass slots on an oak board, each with its name plate.
import { type Actor, breakLines, drawLine, drawText, fillDisc, fillRect, packColor, type Texture } from 'gloam';
import { painted } from './canvas.ts';
import { boss, brass, coat, gleam, iron, leather, screw, shadow, slab, wood } from './substances.ts';

export interface LeversLook {
  /** `position` runs from 0, up, to 1, down. */
  levers: { label: string; position: number }[];
  /** The index of the lever under the pointer, or -1. */
  pointedAt: number;
}

/** The texels of one lever's share of the board. */
const BAY = 96;
const HEIGHT = 192;
const PIVOT = 78;
/** How far a knob is from the pivot at either end. */
const ARM = 50;
/** The share of the panel's height that a knob travels. */
export const LEVER_TRAVEL = (2 * ARM) / HEIGHT;
const PLATE = { top: 149, width: 80, height: 30 };
const ENGRAVING = packColor('#1c1006');

/** Large letters if the label fits on one line in them, or else two lines of small ones. */
function engraveLabel(texture: Texture, label: string, x: number): void {
  const room = PLATE.width - 6;
  // A line is never broken within a word, so a stop after the label shows whether it fits.
  const scale = breakLines(`${label} .`, room + 10, 2).length === 1 ? 2 : 1;
  const lines = breakLines(label, room, scale).slice(0, 2);
  const top = PLATE.top + (PLATE.height - (lines.length * 11 - 3) * scale) / 2;
  drawText(texture, lines.join('\n'), x + 1, top + 1, gleam(0.4), { align: 'centre', scale });
  drawText(texture, lines.join('\n'), x, top, ENGRAVING, { align: 'centre', scale });
}

function paintBoard(texture: Texture, labels: string[]): void {
  slab(texture, [0, 0, texture.width, HEIGHT], wood, 2, 0.8);
  slab(texture, [6, 6, texture.width - 12, HEIGHT - 12], wood, -2, 1.05);
  for (const [i, label] of labels.entries()) {
    const x = (i + 0.5) * BAY;
    slab(texture, [x - 22, PIVOT - 58, 44, 116], brass, 2);
    slab(texture, [x - 7, PIVOT - 42, 14, 84], iron, -2, 0.25);
    for (const across of [-14, 14]) for (const down of [-50, 50]) screw(texture, x + across, PIVOT + down, 3.5);
    for (let notch = -3; notch <= 3; notch++) {
      for (const side of [-17, 11]) fillRect(texture, x + side, PIVOT + notch * 11, 6, 1, shadow(0.6));
    }
    coat(texture, [x - 5, PIVOT - 16, 10, 32], iron, (_, y) => 1.4 - ((y - 12) / 16) ** 2);
    slab(texture, [x - PLATE.width / 2, PLATE.top, PLATE.width, PLATE.height], brass, 2, 1.25);
    engraveLabel(texture, label, x);
  }
}

function paintLever(texture: Texture, x: number, position: number, isPointedAt: boolean): void {
  const reach = -Math.cos(position * Math.PI);
  // Half way, it stands straight out: its knob is nearer, and its shadow further off.
  const out = 0.45 + 0.55 * Math.sin(position * Math.PI);
  const [root, knob, radius] = [PIVOT + 10 * reach, PIVOT + ARM * reach, 11 + 5 * out];
  drawLine(texture, x, root, x + 18 * out, knob + 16 * out, shadow(0.35), 8);
  fillDisc(texture, x + 18 * out, knob + 16 * out, radius - 2, shadow(0.35));
  drawLine(texture, x, root, x, knob, packColor('#14181a'), 10);
  drawLine(texture, x - 0.5, root, x - 0.5, knob, packColor('#68747a'), 6);
  drawLine(texture, x - 1.5, root, x - 1.5, knob, packColor('#c4d0d4'), 2);
  if (isPointedAt) fillDisc(texture, x, knob, radius + 3, gleam(0.8));
  boss(texture, [x, knob], radius, leather, undefined, isPointedAt ? 1.5 : 1.2);
  fillDisc(texture, x - radius * 0.3, knob - radius * 0.4, radius * 0.2, gleam(0.7));
}

export function leversFace(actor: Actor, look: LeversLook): Texture {
  const painting = {
    width: BAY * look.levers.length,
    height: HEIGHT,
    ground: (texture: Texture): void =>
      paintBoard(
        texture,
        look.levers.map(({ label }) => label),
      ),
    figure(texture: Texture, { levers, pointedAt }: LeversLook): void {
      for (const [i, { position }] of levers.entries()) paintLever(texture, (i + 0.5) * BAY, position, i === pointedAt);
    },
  };
  return painted(actor, 'levers', painting, look);
}
