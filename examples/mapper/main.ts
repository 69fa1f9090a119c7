// Makes a 2D keypad clickable on a plane that WebGL draws. All that Gloam adds is in `keyUnder`.
import { type Basis, basisFromUVs, gradientsOf, hitTest } from 'gloam/mapper';
import { drawKeypad, keyAt } from './keypad.ts';
import { CORNERS, matrixAt, openPlane, UVS } from './plane.ts';

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
const code = document.querySelector('output') as HTMLOutputElement;
const turning = document.querySelector('input') as HTMLInputElement;
const drawPlane = openPlane(canvas);

// Any three of the vertices that the renderer has, with their UVs, give the basis.
const basis = basisFromUVs([CORNERS[0], CORNERS[1], CORNERS[2]], [UVS[0], UVS[1], UVS[2]]) as Basis;
let matrix = matrixAt(0);
let pointer: MouseEvent | null = null;

function keyUnder({ offsetX, offsetY }: MouseEvent): string | null {
  const x = (2 * offsetX) / canvas.clientWidth - 1;
  const y = 1 - (2 * offsetY) / canvas.clientHeight;
  const hit = hitTest(gradientsOf(basis, matrix), x, y);
  return hit && keyAt(hit.s, hit.t);
}

canvas.addEventListener('pointermove', (event: PointerEvent): void => {
  pointer = event;
});
canvas.addEventListener('pointerleave', (): void => {
  pointer = null;
});
canvas.addEventListener('click', (event: MouseEvent): void => {
  code.value = (code.value + (keyUnder(event) ?? '')).slice(-9);
});

function frame(milliseconds: number): void {
  if (turning.checked) matrix = matrixAt(milliseconds / 1000);
  drawPlane(matrix, drawKeypad(pointer && keyUnder(pointer)));
  requestAnimationFrame(frame);
}
requestAnimationFrame(frame);
