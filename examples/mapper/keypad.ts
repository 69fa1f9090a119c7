// An ordinary 2D interface with no 3D code in it: nine keys drawn on a canvas.
const KEYPAD_SIZE = 384;
const KEY_SIZE = KEYPAD_SIZE / 3;
const GAP = 8;

const canvas = Object.assign(document.createElement('canvas'), { width: KEYPAD_SIZE, height: KEYPAD_SIZE });
const context = canvas.getContext('2d') as CanvasRenderingContext2D;

/** Returns the digit of the key at (s, t). s runs from 0 to 1 across the keypad, and t from 0 to 1 down it. */
export function keyAt(s: number, t: number): string {
  return String(1 + Math.floor(s * 3) + 3 * Math.floor(t * 3));
}

/**
 * Draws the keypad with the `hovered` key highlighted, and returns its canvas. A key's hue is 40 degrees times its
 * digit.
 */
export function drawKeypad(hovered: string | null): HTMLCanvasElement {
  Object.assign(context, {
    fillStyle: '#303030',
    font: '64px Georgia, serif',
    textAlign: 'center',
    textBaseline: 'middle',
  });
  context.fillRect(0, 0, KEYPAD_SIZE, KEYPAD_SIZE);
  for (let key = 1; key <= 9; key++) {
    const [x, y] = [((key - 1) % 3) * KEY_SIZE, Math.floor((key - 1) / 3) * KEY_SIZE];
    context.fillStyle = `hsl(${40 * key} 45% ${String(key) === hovered ? 62 : 38}%)`;
    context.fillRect(x + GAP, y + GAP, KEY_SIZE - 2 * GAP, KEY_SIZE - 2 * GAP);
    context.fillStyle = '#ffffff';
    context.fillText(String(key), x + KEY_SIZE / 2, y + KEY_SIZE / 2);
  }
  return canvas;
}
