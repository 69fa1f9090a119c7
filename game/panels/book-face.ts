// The look of an open book: two pages on a leather binding, and the leaf that is being turned.
import { type Actor, breakLines, drawLine, drawText, fillDisc, fillRect, packColor, type Texture } from 'gloam';
import { type Painting, painted } from './canvas.ts';
import { brass, coat, leather, paper, shadow, slab } from './substances.ts';

/** Which pages lie open. Even ones are on the left. */
export interface BookLook {
  left: number;
  right: number;
  /** The corner that is lifted under the pointer: -1 for the left, 1 for the right, 0 for neither. */
  way: number;
}

const [WIDTH, HEIGHT] = [228, 158];
const PAGE = { width: 103, height: 144, top: 6 };
/** A leaf's size and place, in shares of the whole book's. */
export const LEAF = { width: PAGE.width / WIDTH, height: PAGE.height / HEIGHT, top: PAGE.top / HEIGHT };
const TEXT = { width: 86, top: 12, lines: 10, margin: 9 };
const INK = packColor('#24160a');
const RUBRIC = packColor('#8c1e12');

/** Breaks a text into as many pages as it fills. */
export function paginate(text: string): string[] {
  const lines = breakLines(text, TEXT.width);
  const count = Math.ceil(lines.length / TEXT.lines);
  return Array.from({ length: count }, (_, page) => lines.slice(page * TEXT.lines, (page + 1) * TEXT.lines).join('\n'));
}

/** Paper that curves down into the spine. */
function paintPaper(texture: Texture, left: number, top: number, isLeft: boolean): void {
  coat(texture, [left, top, PAGE.width, PAGE.height], paper, (x, y) => {
    const fromSpine = isLeft ? PAGE.width - x : x;
    const fromEdge = Math.min(PAGE.width - fromSpine, y, PAGE.height - y);
    return 1.1 - 0.65 * Math.exp(-fromSpine / 6) - 0.25 * Math.exp(-fromEdge / 5);
  });
}

function flourish(texture: Texture, x: number, y: number): void {
  for (const side of [-1, 1]) {
    drawLine(texture, x + side * 11, y + 0.5, x + side * 30, y + 0.5, RUBRIC);
    fillDisc(texture, x + side * 7, y + 0.5, 1.5, RUBRIC);
  }
  fillDisc(texture, x, y + 0.5, 3, RUBRIC);
}

function printTitle(texture: Texture, title: string, middle: number, top: number): void {
  const fitsLarge = title.split(' ').every((word) => breakLines(`${word} .`, TEXT.width + 14, 2).length === 1);
  const scale = fitsLarge && breakLines(title, TEXT.width, 2).length <= 4 ? 2 : 1;
  const height = breakLines(title, TEXT.width, scale).length * 11 * scale;
  const y = top + Math.round((PAGE.height - height) / 2);
  drawText(texture, title, middle, y, INK, { align: 'centre', scale, width: TEXT.width });
  flourish(texture, middle, y - 16);
  flourish(texture, middle, y + height + 8);
}

function print(texture: Texture, pages: string[], page: number, left: number, top: number): void {
  const middle = left + PAGE.width / 2;
  if (page === 0) printTitle(texture, pages[0], middle, top);
  else if (page < pages.length) {
    const height = drawText(texture, pages[page], left + TEXT.margin, top + TEXT.top, INK);
    if (height < (TEXT.lines - 1) * 11) flourish(texture, middle, top + TEXT.top + height + 9);
    drawText(texture, String(page), middle, top + PAGE.height - 13, RUBRIC, { align: 'centre' });
  }
}

/** A bottom corner that curls up, to show that there is a page to turn. */
function paintCurl(texture: Texture, way: number, size: number): void {
  const [x, y] = [WIDTH / 2 + way * PAGE.width, PAGE.top + PAGE.height];
  const box = [way > 0 ? x - size : x, y - size, size, size];
  fillRect(texture, box[0] - 1, box[1] - 1, size + 2, size + 1, shadow(0.3));
  coat(texture, box, paper, (across, down) => {
    const past = ((way > 0 ? across : size - across) + down) / size - 1;
    return past < 0 ? 1 - past : 0.45 + 0.5 * past;
  });
}

function paintBinding(texture: Texture): void {
  slab(texture, [0, 0, WIDTH, HEIGHT], leather, 2);
  for (const x of [0, WIDTH - 16]) for (const y of [0, HEIGHT - 16]) slab(texture, [x, y, 16, 16], brass, 1);
  for (let leaf = 6; leaf > 0; leaf--) {
    const box = [WIDTH / 2 - PAGE.width - leaf, PAGE.top + leaf / 3, 2 * (PAGE.width + leaf), PAGE.height];
    coat(texture, box, paper, () => (leaf % 2 ? 0.45 : 0.8));
  }
  paintPaper(texture, WIDTH / 2 - PAGE.width, PAGE.top, true);
  paintPaper(texture, WIDTH / 2, PAGE.top, false);
}

export function bookFace(actor: Actor, pages: string[], look: BookLook): Texture {
  const painting: Painting<BookLook> = {
    width: WIDTH,
    height: HEIGHT,
    ground: paintBinding,
    figure(texture, { left, right, way }): void {
      print(texture, pages, left, WIDTH / 2 - PAGE.width, PAGE.top);
      print(texture, pages, right, WIDTH / 2, PAGE.top);
      if (left > 0) paintCurl(texture, -1, way < 0 ? 16 : 9);
      if (right + 1 < pages.length) paintCurl(texture, 1, way > 0 ? 16 : 9);
    },
  };
  return painted(actor, 'book', painting, look);
}

/** One side of the leaf that is being turned. */
export function leafFace(actor: Actor, pages: string[], page: number): Texture {
  const isLeft = page % 2 === 0;
  const painting: Painting<number> = {
    width: PAGE.width,
    height: PAGE.height,
    ground: (texture) => paintPaper(texture, 0, 0, isLeft),
    figure: (texture) => print(texture, pages, page, 0, 0),
  };
  return painted(actor, isLeft ? 'left leaf' : 'right leaf', painting, page);
}
