import { expect, test } from 'vitest';
import { blankTexture, drawImage, drawLine, fillDisc, fillRect, packColor } from '../../engine/draw2d/draw.ts';
import { glyphOf } from '../../engine/draw2d/font.ts';
import { breakLines, drawText, textWidth } from '../../engine/draw2d/text.ts';

const WHITE = packColor('#ffffff');
const coverage = ({ pixels }) => pixels.reduce((sum, pixel) => sum + (pixel >>> 24) / 255, 0);
const rowsOf = ({ width, height, pixels }) =>
  Array.from({ length: height }, (_, y) =>
    [...pixels.subarray(y * width, (y + 1) * width)].map((p) => (p ? '#' : '.')).join(''),
  );

test('a rectangle is clipped, blends by its opacity, and tells the renderer', () => {
  const texture = blankTexture(3, 2, packColor('#0000c8'));
  fillRect(texture, 2, -5, 9, 6, packColor('#c80000', 0.5));
  expect([...texture.pixels]).toEqual([0, 0, 1, 0, 0, 0].map((hit) => packColor(hit ? '#640063' : '#0000c8')));
  expect(texture.revision).toBeGreaterThan(0);
});

test('a colour drawn over a transparent texel keeps its RGB', () => {
  const texture = blankTexture(1, 1);
  fillRect(texture, 0, 0, 1, 1, packColor('#c86432', 0.25));
  expect(texture.pixels[0]).toBe(0x403264c8);
});

test.each([
  ['a disc', (texture) => fillDisc(texture, 30.3, 31.7, 20, WHITE), Math.PI * 400],
  ['a ring', (texture) => fillDisc(texture, 32, 32, 20, WHITE, 15), Math.PI * 175],
  ['a slanting line', (texture) => drawLine(texture, 50, 10, 10, 40, WHITE, 3), 150 + Math.PI * 2.25],
  ['a level line from far away', (texture) => drawLine(texture, -1e9, 20.2, 1e9, 20.2, WHITE, 2), 128],
])('%s covers its area', (_, draw, area) => {
  const texture = blankTexture(64, 64);
  draw(texture);
  expect(coverage(texture) / area).toBeCloseTo(1, 1.5);
});

test('an image is stretched, and turned clockwise', () => {
  const texture = blankTexture(4, 4);
  const corner = { width: 2, height: 2, pixels: Uint32Array.of(WHITE, 0, 0, 0) };
  drawImage(texture, corner, { x: 0, y: 0, width: 4, height: 4, turn: 90 });
  expect(rowsOf(texture)).toEqual(['..##', '..##', '....', '....']);
});

test('text is drawn where it is asked for', () => {
  const texture = blankTexture(8, 7);
  drawText(texture, 'Ti', 8, 0, WHITE, { align: 'right' });
  expect(rowsOf(texture)).toEqual(['.#####.#', '...#....', ...Array(5).fill('...#...#')]);
});

test('lines break between words', () => {
  expect(breakLines('one two three\r\n\nfour', textWidth('one two') + 3)).toEqual(['one two', 'three', '', 'four']);
});

test('each printable ASCII character has a glyph of its own, and accents are dropped', () => {
  const glyphs = Array.from({ length: 95 }, (_, i) => glyphOf(String.fromCharCode(32 + i)).join());
  expect(new Set(glyphs).size).toBe(95);
  expect([glyphOf('é'), glyphOf('語')]).toEqual([glyphOf('e'), glyphOf('?')]);
});

test('a colour in another spelling is refused by name', () => {
  expect(() => packColor('red')).toThrow('"red" is not a colour');
});
