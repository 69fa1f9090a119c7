// A bounding volume hierarchy in flat arrays, split where the surface area heuristic is least.

/** Node 0 is the root. A box is six numbers: its least corner, then its greatest. */
export interface Bvh {
  boxes: Float64Array;
  /** Two for each node. A leaf has its first place in `order` and its count; a fork has its first child and 0. */
  links: Int32Array;
  /** The items, leaf by leaf. */
  order: Int32Array;
}

export const MAX_BVH_DEPTH = 60;
const LEAF_ITEMS = 3;
const BINS = 8;
/** Fewer items than this are cut across their widest axis, without trying the others. */
const FEW_ITEMS = 24;

const binBoxes = new Float64Array(BINS * 6);
const binCounts = new Int32Array(BINS);
const costsAbove = new Float64Array(BINS);
const places = new Float64Array(6);
const running = new Float64Array(6);

/** Builds the tree over items' boxes. With no items, the root is a box that nothing meets. */
export function buildBvh(items: Float64Array): Bvh {
  const total = items.length / 6;
  const order = new Int32Array(total).map((_, i) => i);
  const boxes = new Float64Array(Math.max(1, 2 * total) * 6);
  const links = new Int32Array(Math.max(1, 2 * total) * 2);
  let nodes = 1;
  const build = (node: number, start: number, end: number, depth: number): void => {
    empty(boxes, node * 6);
    for (let i = start; i < end; i++) grow(boxes, node * 6, items, order[i] * 6);
    const isLeaf = end - start <= LEAF_ITEMS || depth === MAX_BVH_DEPTH;
    const middle = isLeaf ? start : partition(items, order, start, end);
    const child = nodes;
    links[node * 2] = middle === start ? start : child;
    links[node * 2 + 1] = middle === start ? end - start : 0;
    if (middle === start) return;
    nodes += 2;
    build(child, start, middle, depth + 1);
    build(child + 1, middle, end, depth + 1);
  };
  build(0, 0, total, 0);
  return { boxes, links, order };
}

/** Sorts a run of items into two, and returns where the second begins: at `start` if they cannot be parted. */
function partition(items: Float64Array, order: Int32Array, start: number, end: number): number {
  let bestCost = Infinity;
  let bestAxis = 0;
  let bestCut = -Infinity;
  empty(places, 0);
  for (let i = start; i < end; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const place = placeOf(items, order[i], axis);
      if (place < places[axis]) places[axis] = place;
      if (place > places[axis + 3]) places[axis + 3] = place;
    }
  }
  const widest = Math.max(places[3] - places[0], places[4] - places[1], places[5] - places[2]);
  for (let axis = 0; axis < 3; axis++) {
    const low = places[axis];
    const high = places[axis + 3];
    if (high - low < 1e-6 || (end - start < FEW_ITEMS && high - low < widest)) continue;
    const width = ((high - low) * 1.0001) / BINS;
    binCounts.fill(0);
    for (let bin = 0; bin < BINS; bin++) empty(binBoxes, bin * 6);
    for (let i = start; i < end; i++) {
      const bin = ((placeOf(items, order[i], axis) - low) / width) | 0;
      binCounts[bin]++;
      grow(binBoxes, bin * 6, items, order[i] * 6);
    }
    empty(running, 0);
    for (let bin = BINS - 1, count = 0; bin > 0; bin--) {
      grow(running, 0, binBoxes, bin * 6);
      count += binCounts[bin];
      costsAbove[bin] = count * halfArea(running);
    }
    empty(running, 0);
    for (let bin = 1, count = 0; bin < BINS; bin++) {
      grow(running, 0, binBoxes, (bin - 1) * 6);
      count += binCounts[bin - 1];
      const cost = count * halfArea(running) + costsAbove[bin];
      if (cost >= bestCost) continue;
      bestCost = cost;
      bestAxis = axis;
      bestCut = low + bin * width;
    }
  }
  let middle = start;
  for (let i = start; i < end; i++) {
    const item = order[i];
    if (placeOf(items, item, bestAxis) >= bestCut) continue;
    order[i] = order[middle];
    order[middle++] = item;
  }
  return middle;
}

/** Twice the middle of an item along an axis. */
function placeOf(items: Float64Array, item: number, axis: number): number {
  return items[item * 6 + axis] + items[item * 6 + axis + 3];
}

function empty(boxes: Float64Array, at: number): void {
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

function grow(boxes: Float64Array, at: number, others: Float64Array, other: number): void {
  for (let i = 0; i < 3; i++) {
    if (others[other + i] < boxes[at + i]) boxes[at + i] = others[other + i];
    if (others[other + i + 3] > boxes[at + i + 3]) boxes[at + i + 3] = others[other + i + 3];
  }
}

function halfArea(box: Float64Array): number {
  const x = box[3] - box[0];
  const y = box[4] - box[1];
  const z = box[5] - box[2];
  return x * y + y * z + z * x;
}
