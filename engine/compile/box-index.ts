// A spatial index of axis-aligned boxes, built on a bounding volume hierarchy (BVH). It finds the boxes that touch a
// query box without testing every box of the level.
import type { Bounds } from '../math/bounds.ts';
import { buildBvh, MAX_BVH_DEPTH } from '../math/bvh.ts';

/** Returns the indices, in ascending order, of the boxes that are within `margin` of a box. */
export type BoxIndex = (box: Bounds, margin: number) => number[];

const stack = new Int32Array(MAX_BVH_DEPTH + 2);

/** Builds the BVH, and returns the function that queries it. */
export function indexBoxes(list: Bounds[]): BoxIndex {
  const items = new Float64Array(list.length * 6);
  list.forEach(({ min, max }, item): void => {
    for (let axis = 0; axis < 3; axis++) {
      items[item * 6 + axis] = min[axis];
      items[item * 6 + 3 + axis] = max[axis];
    }
  });
  const { boxes, links, order } = buildBvh(items);
  return (box: Bounds, margin: number): number[] => {
    const found: number[] = [];
    stack[0] = 0;
    for (let top = list.length > 0 ? 1 : 0; top > 0; ) {
      const node = stack[--top];
      if (!touches(boxes, node * 6, box, margin)) continue;
      const first = links[node * 2];
      const end = first + links[node * 2 + 1];
      // A node with no items is an inner node, and `first` is the first of its two children.
      if (end === first) {
        stack[top++] = first;
        stack[top++] = first + 1;
      }
      for (let i = first; i < end; i++) if (touches(items, order[i] * 6, box, margin)) found.push(order[i]);
    }
    return found.sort(byValue);
  };
}

function byValue(a: number, b: number): number {
  return a - b;
}

function touches(boxes: Float64Array, at: number, { min, max }: Bounds, margin: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (!(boxes[at + axis] <= max[axis] + margin && min[axis] <= boxes[at + 3 + axis] + margin)) return false;
  }
  return true;
}
