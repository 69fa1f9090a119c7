// A priority queue, for searches that go nearest first.

/** A binary heap that gives back its items in order of rising key. */
export class PriorityQueue<Item> {
  private readonly entries: { item: Item; key: number }[] = [];

  /** The least key, or infinity if it is empty. */
  get lowest(): number {
    return this.entries.length > 0 ? this.entries[0].key : Infinity;
  }

  push(item: Item, key: number): void {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1].key > key; at = (at - 1) >> 1) entries[at] = entries[(at - 1) >> 1];
    entries[at] = { item, key };
  }

  pop(): Item | undefined {
    const { entries } = this;
    const top = entries[0];
    const last = entries.pop();
    if (!last || last === top) return last?.item;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1].key < entries[child].key) child++;
      if (entries[child].key >= last.key) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return top.item;
  }
}
