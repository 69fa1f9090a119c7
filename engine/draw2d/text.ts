// Sets text in a texture.
import type { Texture } from '../world/texture.ts';
import { fillRect, type PackedColor } from './draw.ts';
import { glyphOf } from './font.ts';

/** Texels from one line to the next, at scale 1. */
const LINE_HEIGHT = 11;

/** How text is set. */
export interface TextStyle {
  /** A whole number that enlarges it. */
  scale?: number;
  /** Which part of each line is at x. */
  align?: 'left' | 'centre' | 'right';
  /** Lines break between words to fit this many texels. */
  width?: number;
  /** An ink for a rim round each letter, so that it reads on any ground. */
  rim?: PackedColor;
}

/** Draws text with the top of its capitals at y, and returns the height of its lines. */
export function drawText(
  target: Texture,
  text: string,
  x: number,
  y: number,
  ink: PackedColor,
  style: TextStyle = {},
): number {
  const { scale = 1, align = 'left', width = Infinity, rim } = style;
  const lines = breakLines(text, width, scale);
  for (const [i, line] of lines.entries()) {
    const left = Math.round(x - textWidth(line, scale) * { left: 0, centre: 0.5, right: 1 }[align]);
    const top = Math.round(y) + i * LINE_HEIGHT * scale;
    if (rim !== undefined) stamp(target, line, left, top, rim, scale, Math.ceil(scale / 2));
    stamp(target, line, left, top, ink, scale, 0);
  }
  return lines.length * LINE_HEIGHT * scale;
}

/** The width of one line, in texels. */
export function textWidth(line: string, scale = 1): number {
  let width = 0;
  for (const character of line.normalize()) width += glyphOf(character)[0].length + 1;
  return Math.max(0, width - 1) * scale;
}

/** The lines of a text, broken at its own line ends and wherever the next word would pass `width`. */
export function breakLines(text: string, width: number, scale = 1): string[] {
  return text.split(/\r?\n/).flatMap((paragraph): string[] => {
    const lines: string[] = [];
    for (const word of paragraph.split(' ')) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && textWidth(longer, scale) <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  });
}

function stamp(
  target: Texture,
  line: string,
  x: number,
  y: number,
  ink: PackedColor,
  scale: number,
  spread: number,
): void {
  const side = scale + 2 * spread;
  let left = x - spread;
  for (const character of line.normalize()) {
    const glyph = glyphOf(character);
    for (let row = 0; row < glyph.length; row++) {
      for (let column = 0; column < glyph[row].length; column++) {
        if (glyph[row][column] === '#')
          fillRect(target, left + column * scale, y - spread + row * scale, side, side, ink);
      }
    }
    left += (glyph[0].length + 1) * scale;
  }
}
