// Paints the textures of an open book: two pages on a leather binding, and the leaf that is being turned.
import { type Actor, breakLines, drawLine, drawText, fillDisc, fillRect, packColor, type Texture } from 'gloam';
import { brass, leather, paintBevelledRect, paintRect, paper, shadowColor } from './materials.ts';
import { paintedTexture, type TexturePainter } from './texture-cache.ts';

/** `left` and `right` are the indices of the visible pages. Even pages are on the left. */
export interface BookAppearance {
  left: number;
  right: number;
  /** The side under the pointer, whose corner curls further: -1 for left, 1 for right, and 0 for neither. */
  hoveredSide: number;
}

const [WIDTH, HEIGHT] = [228, 158];
const PAGE = { width: 103, height: 144, top: 6 };
/** A leaf's size and position, as fractions of the whole book's size. */
export const LEAF = { width: PAGE.width / WIDTH, height: PAGE.height / HEIGHT, top: PAGE.top / HEIGHT };
const TEXT = { width: 86, top: 12, lines: 10, margin: 9 };
const BLACK_INK = packColor('#24160a');
const RED_INK = packColor('#8c1e12');

/** Splits a text into pages. */
export function paginate(text: string): string[] {
  const lines = breakLines(text, TEXT.width);
  const count = Math.ceil(lines.length / TEXT.lines);
  return Array.from({ length: count }, (_, page) => lines.slice(page * TEXT.lines, (page + 1) * TEXT.lines).join('\n'));
}

/** Paints a blank page, shaded so that it seems to curve down into the spine. */
function paintPaper(texture: Texture, left: number, top: number, isLeft: boolean): void {
  paintRect(texture, [left, top, PAGE.width, PAGE.height], paper, (x, y) => {
    const fromSpine = isLeft ? PAGE.width - x : x;
    const fromEdge = Math.min(PAGE.width - fromSpine, y, PAGE.height - y);
    return 1.1 - 0.65 * Math.exp(-fromSpine / 6) - 0.25 * Math.exp(-fromEdge / 5);
  });
}

function paintOrnament(texture: Texture, x: number, y: number): void {
  for (const side of [-1, 1]) {
    drawLine(texture, x + side * 11, y + 0.5, x + side * 30, y + 0.5, RED_INK);
    fillDisc(texture, x + side * 7, y + 0.5, 1.5, RED_INK);
  }
  fillDisc(texture, x, y + 0.5, 3, RED_INK);
}

function printTitle(texture: Texture, title: string, centreX: number, top: number): void {
  const fitsLarge = title.split(' ').every((word) => breakLines(`${word} .`, TEXT.width + 14, 2).length === 1);
  const scale = fitsLarge && breakLines(title, TEXT.width, 2).length <= 4 ? 2 : 1;
  const height = breakLines(title, TEXT.width, scale).length * 11 * scale;
  const y = top + Math.round((PAGE.height - height) / 2);
  drawText(texture, title, centreX, y, BLACK_INK, { align: 'centre', scale, width: TEXT.width });
  paintOrnament(texture, centreX, y - 16);
  paintOrnament(texture, centreX, y + height + 8);
}

function printPage(texture: Texture, pages: string[], page: number, left: number, top: number): void {
  const centreX = left + PAGE.width / 2;
  if (page === 0) printTitle(texture, pages[0], centreX, top);
  else if (page < pages.length) {
    const height = drawText(texture, pages[page], left + TEXT.margin, top + TEXT.top, BLACK_INK);
    if (height < (TEXT.lines - 1) * 11) paintOrnament(texture, centreX, top + TEXT.top + height + 9);
    drawText(texture, String(page), centreX, top + PAGE.height - 13, RED_INK, { align: 'centre' });
  }
}

/** Paints a curled bottom corner, which shows that there is a page to turn. `side` is -1 for left and 1 for right. */
function paintCurl(texture: Texture, side: number, size: number): void {
  const [x, y] = [WIDTH / 2 + side * PAGE.width, PAGE.top + PAGE.height];
  const box = [side > 0 ? x - size : x, y - size, size, size];
  fillRect(texture, box[0] - 1, box[1] - 1, size + 2, size + 1, shadowColor(0.3));
  paintRect(texture, box, paper, (across, down) => {
    const past = ((side > 0 ? across : size - across) + down) / size - 1;
    return past < 0 ? 1 - past : 0.45 + 0.5 * past;
  });
}

function paintBinding(texture: Texture): void {
  paintBevelledRect(texture, [0, 0, WIDTH, HEIGHT], leather, 2);
  for (const x of [0, WIDTH - 16])
    for (const y of [0, HEIGHT - 16]) paintBevelledRect(texture, [x, y, 16, 16], brass, 1);
  for (let leaf = 6; leaf > 0; leaf--) {
    const box = [WIDTH / 2 - PAGE.width - leaf, PAGE.top + leaf / 3, 2 * (PAGE.width + leaf), PAGE.height];
    paintRect(texture, box, paper, () => (leaf % 2 ? 0.45 : 0.8));
  }
  paintPaper(texture, WIDTH / 2 - PAGE.width, PAGE.top, true);
  paintPaper(texture, WIDTH / 2, PAGE.top, false);
}

/** Returns the texture of the whole open book. `pages[0]` is the title. */
export function bookTexture(actor: Actor, pages: string[], appearance: BookAppearance): Texture {
  const painter: TexturePainter<BookAppearance> = {
    width: WIDTH,
    height: HEIGHT,
    paintBackground: paintBinding,
    paintForeground(texture, { left, right, hoveredSide: side }): void {
      printPage(texture, pages, left, WIDTH / 2 - PAGE.width, PAGE.top);
      printPage(texture, pages, right, WIDTH / 2, PAGE.top);
      if (left > 0) paintCurl(texture, -1, side < 0 ? 16 : 9);
      if (right + 1 < pages.length) paintCurl(texture, 1, side > 0 ? 16 : 9);
    },
  };
  return paintedTexture(actor, 'book', painter, appearance);
}

/** Returns the texture for one side of the leaf that is being turned. */
export function leafTexture(actor: Actor, pages: string[], page: number): Texture {
  const isLeft = page % 2 === 0;
  const painter: TexturePainter<number> = {
    width: PAGE.width,
    height: PAGE.height,
    paintBackground: (texture) => paintPaper(texture, 0, 0, isLeft),
    paintForeground: (texture) => printPage(texture, pages, page, 0, 0),
  };
  return paintedTexture(actor, isLeft ? 'left leaf' : 'right leaf', painter, page);
}
