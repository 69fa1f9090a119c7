// The SIMD kernel, in AssemblyScript. ../kernel.ts documents each function, and ../plain/ has twins that are easier to
// read.
export { fillBlock } from './fill';
export { drawRows } from './rows';
export { addToLayer, claimGaps, claimRemainingGaps, clearSpanBuffer, coversGap, isRectVisible } from './span-buffer';
