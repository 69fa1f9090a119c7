// Helpers for outlines: projected polygons in the kernel's memory, given by their address. See `OUTLINES` in
// kernel/layout.ts for the format.

/** Returns true if an outline runs clockwise on the screen, which means that it is seen from behind. */
export function isOutlineClockwise(f64: Float64Array, outline: number, vertexCount: number): boolean {
  const first = outline >> 3;
  let area = 0;
  for (let i = first + 4; i < first + vertexCount * 2; i += 2) {
    area +=
      (f64[i - 2] - f64[first]) * (f64[i + 1] - f64[first + 1]) - (f64[i] - f64[first]) * (f64[i - 1] - f64[first + 1]);
  }
  return area > 0;
}

/** Reverses an outline's winding, in place. */
export function reverseOutline(f64: Float64Array, outline: number, vertexCount: number): void {
  for (let low = outline >> 3, high = low + (vertexCount - 1) * 2; low < high; low += 2, high -= 2) {
    for (let i = 0; i < 2; i++) {
      const swapped = f64[low + i];
      f64[low + i] = f64[high + i];
      f64[high + i] = swapped;
    }
  }
}

/** Returns an outline's vertices in a new array, for a frame capture. */
export function copyOutline(f64: Float64Array, outline: number, vertexCount: number): [number, number][] {
  return Array.from({ length: vertexCount }, (_, i) => [f64[(outline >> 3) + i * 2], f64[(outline >> 3) + i * 2 + 1]]);
}
