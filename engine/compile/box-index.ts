// Finds which of many boxes touch a given one, in time that grows with the answer and not with the level.
import { type Bounds, overlaps, unionOf } from '../math/bounds.ts';

const LEAF_SIZE = 6;

type Branch = { bounds: Bounds; items: number[] } | { bounds: Bounds; halves: [Branch, Branch] };

/** Gives the indices, in rising order, of the boxes within `margin` of a box. */
export type BoxIndex = (box: Bounds, margin: number) => number[];

export function indexBoxes(boxes: Bounds[]): BoxIndex {
  const root = branchOf(boxes, [...boxes.keys()]);
  return (box: Bounds, margin: number): number[] => {
    const found: number[] = [];
    const branches = [root];
    for (let branch = branches.pop(); branch; branch = branches.pop()) {
      if (!overlaps(branch.bounds, box, margin)) continue;
      if ('halves' in branch) branches.push(branch.halves[0], branch.halves[1]);
      else for (const item of branch.items) if (overlaps(boxes[item], box, margin)) found.push(item);
    }
    return found.sort((a, b) => a - b);
  };
}

function branchOf(boxes: Bounds[], items: number[]): Branch {
  const bounds = unionOf(items.map((item) => boxes[item]));
  if (items.length <= LEAF_SIZE) return { bounds, items };
  const middle = (item: number, axis: number): number => boxes[item].min[axis] + boxes[item].max[axis];
  // The spread of the middles, not the size of the union: one huge box must not pick the axis at every level.
  const spreads = [0, 1, 2].map((axis): number => {
    let low = Infinity;
    let high = -Infinity;
    for (const item of items) {
      low = Math.min(low, middle(item, axis));
      high = Math.max(high, middle(item, axis));
    }
    return high - low;
  });
  const axis = spreads.indexOf(Math.max(...spreads));
  items.sort((a, b) => middle(a, axis) - middle(b, axis));
  const half = items.length >> 1;
  return { bounds, halves: [branchOf(boxes, items.slice(0, half)), branchOf(boxes, items.slice(half))] };
}
