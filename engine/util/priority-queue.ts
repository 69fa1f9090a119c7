// A priority queue, for best-first searches such as A* and Dijkstra's algorithm.

/** A binary min-heap: `pop` removes and returns the item with the smallest key. */
export class PriorityQueue<Item> {
  private readonly entries: { item: Item; key: number }[] = [];

  /** The smallest key in the queue, or `Infinity` if the queue is empty. */
  get minKey(): number {
    return this.entries.length > 0 ? this.entries[0].key : Infinity;
  }

  push(item: Item, key: number): void {
    const { entries } = this;
    let index = entries.length;
    for (; index > 0 && entries[(index - 1) >> 1].key > key; index = (index - 1) >> 1)
      entries[index] = entries[(index - 1) >> 1];
    entries[index] = { item, key };
  }

  pop(): Item | undefined {
    const { entries } = this;
    const top = entries[0];
    const last = entries.pop();
    if (!last || last === top) return last?.item;
    let index = 0;
    for (let child = 1; child < entries.length; child = 2 * index + 1) {
      if (child + 1 < entries.length && entries[child + 1].key < entries[child].key) child++;
      if (entries[child].key >= last.key) break;
      entries[index] = entries[child];
      index = child;
    }
    entries[index] = last;
    return top.item;
  }
}
