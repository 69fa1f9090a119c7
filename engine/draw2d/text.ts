// Measures, wraps and draws text into a texture, with the built-in bitmap font.
import type { Texture } from '../world/texture.ts';
import { fillRect, type PackedColor } from './draw.ts';
import { glyphOf } from './font.ts';

/** The distance from one line of text to the next, in texels at scale 1. */
const LINE_HEIGHT = 11;

/** Options for `drawText`. */
export interface TextStyle {
  /** The magnification, as a whole number. At the default of 1, capitals are 7 texels tall and lines are 11 apart. */
  scale?: number;
  /** Whether `x` is the left end, the centre or the right end of each line. The default is `'left'`. */
  align?: 'left' | 'centre' | 'right';
  /** The width in texels at which lines wrap, between words. By default they do not wrap. */
  width?: number;
  /** The colour of an outline around each letter, which keeps text readable on any background. The default is none. */
  rim?: PackedColor;
}

/**
 * Draws text in the built-in bitmap font, with the top of the first line's capitals at `y`. Returns the total height of
 * the lines, in texels. The font covers ASCII and a few symbols. Accents are dropped, and other characters become `?`.
 *
 * @example
 * ```ts
 * const texture = blankTexture(128, 64, packColor('#2a2018'));
 * drawText(texture, 'Sign here', 64, 6, packColor('#e8d8b0'), { align: 'centre', width: 120 });
 * ```
 */
export function drawText(
  target: Texture,
  text: string,
  x: number,
  y: number,
  color: PackedColor,
  style: TextStyle = {},
): number {
  const { scale = 1, align = 'left', width = Infinity, rim } = style;
  const lines = breakLines(text, width, scale);
  for (const [i, line] of lines.entries()) {
    const left = Math.round(x - textWidth(line, scale) * { left: 0, centre: 0.5, right: 1 }[align]);
    const top = Math.round(y) + i * LINE_HEIGHT * scale;
    if (rim !== undefined) drawGlyphs(target, line, left, top, rim, scale, Math.ceil(scale / 2));
    drawGlyphs(target, line, left, top, color, scale, 0);
  }
  return lines.length * LINE_HEIGHT * scale;
}

/** Returns the width of one line of text, in texels. */
export function textWidth(line: string, scale = 1): number {
  let width = 0;
  for (const character of line.normalize()) width += glyphOf(character)[0].length + 1;
  return Math.max(0, width - 1) * scale;
}

/**
 * Splits text into lines as `drawText` does: at each newline, and wherever the next word would make the line wider than
 * `width` texels. A single word that is too wide is not split.
 */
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

/** Draws one line. Each texel of a glyph is enlarged by `dilation` texels on every side, which makes an outline. */
function drawGlyphs(
  target: Texture,
  line: string,
  x: number,
  y: number,
  color: PackedColor,
  scale: number,
  dilation: number,
): void {
  const side = scale + 2 * dilation;
  let left = x - dilation;
  for (const character of line.normalize()) {
    const glyph = glyphOf(character);
    for (let row = 0; row < glyph.length; row++) {
      for (let column = 0; column < glyph[row].length; column++) {
        if (glyph[row][column] === '#')
          fillRect(target, left + column * scale, y - dilation + row * scale, side, side, color);
      }
    }
    left += (glyph[0].length + 1) * scale;
  }
}
