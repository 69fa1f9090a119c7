// Draws the tool textures, which a map editor shows on the faces that the game does not draw as they are.
import { blankTexture, fillRect, packColor } from '../draw2d/draw.ts';
import { drawText } from '../draw2d/text.ts';
import type { Texture } from '../world/texture.ts';

const SIZE = 64;

/** The colour of each tool texture, by the name that import/texture-names.ts knows it by. */
export const TOOL_COLORS: Record<string, string> = {
  clip: '#8a2f6b',
  hint: '#5c8a2f',
  origin: '#b8481f',
  skip: '#8a822f',
  sky: '#2f4f8a',
  trigger: '#b8801f',
};

/** Returns a square of the tool's colour, with a dark border and the tool's name. */
export function toolTextureOf(name: string): Texture {
  const texture = blankTexture(SIZE, SIZE, packColor('#202020'));
  fillRect(texture, 1, 1, SIZE - 2, SIZE - 2, packColor(TOOL_COLORS[name]));
  drawText(texture, name.toUpperCase(), SIZE / 2, SIZE / 2 - 4, packColor('#ffffff'), { align: 'centre' });
  return texture;
}
