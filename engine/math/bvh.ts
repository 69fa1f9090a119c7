// Builds a bounding volume hierarchy (BVH) in flat arrays. Nodes are split by the binned surface area heuristic (SAH).

/** A BVH. Node 0 is the root. */
export interface Bvh {
  /** Six numbers for each node: the minimum corner of its box, then the maximum corner. */
  boxes: Float64Array;
  /**
   * Two numbers for each node. A leaf has the index in `order` of its first item, and its item count. An inner node has
   * the index of its first child, and 0. The second child comes directly after the first.
   */
  links: Int32Array;
  /** The indices of the items, grouped by leaf. */
  order: Int32Array;
}

/** A node at this depth is always a leaf, so a traversal can use a stack of fixed size. */
export const MAX_BVH_DEPTH = 60;
const MAX_LEAF_ITEMS = 3;
const BIN_COUNT = 8;
/** A node with fewer items than this is split along its widest axis, without trying the other two. */
const MIN_ITEMS_FOR_ALL_AXES = 24;

// Scratch arrays for `partitionItems`.
const binBoxes = new Float64Array(BIN_COUNT * 6);
const binCounts = new Int32Array(BIN_COUNT);
const costsAbove = new Float64Array(BIN_COUNT);
const centreBounds = new Float64Array(6);
const runningBox = new Float64Array(6);

/**
 * Builds a BVH over `items`, which holds one box (six numbers) for each item. With no items, the root has an empty box
 * that nothing intersects.
 */
export function buildBvh(items: Float64Array): Bvh {
  const total = items.length / 6;
  const order = new Int32Array(total).map((_, i) => i);
  const boxes = new Float64Array(Math.max(1, 2 * total) * 6);
  const links = new Int32Array(Math.max(1, 2 * total) * 2);
  let nodeCount = 1;
  const build = (node: number, start: number, end: number, depth: number): void => {
    clearBox(boxes, node * 6);
    for (let i = start; i < end; i++) growBox(boxes, node * 6, items, order[i] * 6);
    const isLeaf = end - start <= MAX_LEAF_ITEMS || depth === MAX_BVH_DEPTH;
    const middle = isLeaf ? start : partitionItems(items, order, start, end);
    const child = nodeCount;
    links[node * 2] = middle === start ? start : child;
    links[node * 2 + 1] = middle === start ? end - start : 0;
    if (middle === start) return;
    nodeCount += 2;
    build(child, start, middle, depth + 1);
    build(child + 1, middle, end, depth + 1);
  };
  build(0, 0, total, 0);
  return { boxes, links, order };
}

/**
 * Reorders a range of `order` into two groups, at the split with the lowest SAH cost. Returns the index at which the
 * second group begins, or `start` if the items cannot be separated.
 */
function partitionItems(items: Float64Array, order: Int32Array, start: number, end: number): number {
  let bestCost = Infinity;
  let bestAxis = 0;
  let bestSplit = -Infinity;
  clearBox(centreBounds, 0);
  for (let i = start; i < end; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const centre = doubledCentreOf(items, order[i], axis);
      if (centre < centreBounds[axis]) centreBounds[axis] = centre;
      if (centre > centreBounds[axis + 3]) centreBounds[axis + 3] = centre;
    }
  }
  const widest = Math.max(
    centreBounds[3] - centreBounds[0],
    centreBounds[4] - centreBounds[1],
    centreBounds[5] - centreBounds[2],
  );
  for (let axis = 0; axis < 3; axis++) {
    const low = centreBounds[axis];
    const high = centreBounds[axis + 3];
    if (high - low < 1e-6 || (end - start < MIN_ITEMS_FOR_ALL_AXES && high - low < widest)) continue;
    const width = ((high - low) * 1.0001) / BIN_COUNT;
    binCounts.fill(0);
    for (let bin = 0; bin < BIN_COUNT; bin++) clearBox(binBoxes, bin * 6);
    for (let i = start; i < end; i++) {
      const bin = ((doubledCentreOf(items, order[i], axis) - low) / width) | 0;
      binCounts[bin]++;
      growBox(binBoxes, bin * 6, items, order[i] * 6);
    }
    clearBox(runningBox, 0);
    for (let bin = BIN_COUNT - 1, count = 0; bin > 0; bin--) {
      growBox(runningBox, 0, binBoxes, bin * 6);
      count += binCounts[bin];
      costsAbove[bin] = count * halfArea(runningBox);
    }
    clearBox(runningBox, 0);
    for (let bin = 1, count = 0; bin < BIN_COUNT; bin++) {
      growBox(runningBox, 0, binBoxes, (bin - 1) * 6);
      count += binCounts[bin - 1];
      const cost = count * halfArea(runningBox) + costsAbove[bin];
      if (cost >= bestCost) continue;
      bestCost = cost;
      bestAxis = axis;
      bestSplit = low + bin * width;
    }
  }
  let middle = start;
  for (let i = start; i < end; i++) {
    const item = order[i];
    if (doubledCentreOf(items, item, bestAxis) >= bestSplit) continue;
    order[i] = order[middle];
    order[middle++] = item;
  }
  return middle;
}

/** Returns min + max of an item's box along an axis. Centres are only compared, so there is no need to halve it. */
function doubledCentreOf(items: Float64Array, item: number, axis: number): number {
  return items[item * 6 + axis] + items[item * 6 + axis + 3];
}

function clearBox(boxes: Float64Array, offset: number): void {
  boxes[offset] = boxes[offset + 1] = boxes[offset + 2] = Infinity;
  boxes[offset + 3] = boxes[offset + 4] = boxes[offset + 5] = -Infinity;
}

/** Grows the box at `offset` in `boxes` to include the box at `otherOffset` in `others`. */
function growBox(boxes: Float64Array, offset: number, others: Float64Array, otherOffset: number): void {
  for (let i = 0; i < 3; i++) {
    if (others[otherOffset + i] < boxes[offset + i]) boxes[offset + i] = others[otherOffset + i];
    if (others[otherOffset + i + 3] > boxes[offset + i + 3]) boxes[offset + i + 3] = others[otherOffset + i + 3];
  }
}

/** Returns half of a box's surface area. */
function halfArea(box: Float64Array): number {
  const x = box[3] - box[0];
  const y = box[4] - box[1];
  const z = box[5] - box[2];
  return x * y + y * z + z * x;
}
