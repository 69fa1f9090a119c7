// An ordinary 2D interface, which knows nothing of 3D: nine keys on a canvas.
const SIZE = 384;
const KEY = SIZE / 3;
const GAP = 8;

const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
const pen = canvas.getContext('2d') as CanvasRenderingContext2D;

/** The key at a place on the keypad, where s and t run from 0 to 1 across it and down it. */
export function keyAt(s: number, t: number): string {
  return String(1 + Math.floor(s * 3) + 3 * Math.floor(t * 3));
}

/** Each key has a hue of its own: 40 degrees times its number. */
export function drawKeypad(hovered: string | null): HTMLCanvasElement {
  Object.assign(pen, {
    fillStyle: '#303030',
    font: '64px Georgia, serif',
    textAlign: 'center',
    textBaseline: 'middle',
  });
  pen.fillRect(0, 0, SIZE, SIZE);
  for (let key = 1; key <= 9; key++) {
    const [x, y] = [((key - 1) % 3) * KEY, Math.floor((key - 1) / 3) * KEY];
    pen.fillStyle = `hsl(${40 * key} 45% ${String(key) === hovered ? 62 : 38}%)`;
    pen.fillRect(x + GAP, y + GAP, KEY - 2 * GAP, KEY - 2 * GAP);
    pen.fillStyle = '#ffffff';
    pen.fillText(String(key), x + KEY / 2, y + KEY / 2);
  }
  return canvas;
}
