// Shows how to use `gloam/mapper` with another renderer. WebGL draws a 2D keypad on a rotating plane, and the mapper
// converts the pointer's position to texture coordinates. Only `basis` and `keyUnder` use Gloam.
import { type Basis, basisFromUVs, gradientsOf, hitTest } from 'gloam/mapper';
import { drawKeypad, keyAt } from './keypad.ts';
import { CORNERS, createPlaneRenderer, matrixAt, UVS } from './plane.ts';

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
const codeOutput = document.querySelector('output') as HTMLOutputElement;
const turningCheckbox = document.querySelector('input') as HTMLInputElement;
const drawPlane = createPlaneRenderer(canvas);

// The basis says where the texture lies in 3D. Any three non-collinear vertices and their UVs determine it.
const basis = basisFromUVs([CORNERS[0], CORNERS[1], CORNERS[2]], [UVS[0], UVS[1], UVS[2]]) as Basis;
let matrix = matrixAt(0);
let pointer: MouseEvent | null = null;

/** Returns the digit of the key under the pointer, or null if the pointer is not over the plane. */
function keyUnder({ offsetX, offsetY }: MouseEvent): string | null {
  // The matrix projects to clip space, so convert pixels to normalised device coordinates: -1 to 1, with y up.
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
  codeOutput.value = (codeOutput.value + (keyUnder(event) ?? '')).slice(-9);
});

function frame(milliseconds: number): void {
  if (turningCheckbox.checked) matrix = matrixAt(milliseconds / 1000);
  drawPlane(matrix, drawKeypad(pointer && keyUnder(pointer)));
  requestAnimationFrame(frame);
}
requestAnimationFrame(frame);
