// The SIMD kernel, in AssemblyScript. kernel.ts says what each function does, and plain/ does the same readably.
export { fillBlock } from './fill';
export { drawRows } from './rows';
export { addToLayer, claimGaps, closeGaps, meetsGap, openRows, showsOverWalls } from './span-buffer';
