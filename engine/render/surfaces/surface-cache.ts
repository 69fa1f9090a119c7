// The surface cache's memory: a fixed budget, handed out in a ring, with the oldest blocks making way.
import type { TexelFrame } from '../jobs.ts';

/** One tile of one surface at one mip level, as texture times light. */
export interface Block extends TexelFrame {
  level: number;
  width: number;
  height: number;
  /** Both 0 while it is not in the cache. */
  address: number;
  end: number;
  /** The next block in memory. */
  next: Block | null;
  /** The last pass that drew from it, and the job that did. */
  usedIn: number;
  job: number;
  /** The frame in which it was lit, and with what: the light's revision, the image of an animation, and the scroll. */
  litIn: number;
  revision: number;
  image: number;
  scrollU: number;
  scrollV: number;
}

export function emptyBlock(): Block {
  return {
    perS: 0.5,
    perT: 0.5,
    left: 0.5,
    top: 0.5,
    level: 0,
    width: 0,
    height: 0,
    address: 0,
    end: 0,
    next: null,
    usedIn: 0,
    job: 0,
    litIn: 0,
    revision: 0,
    image: 0,
    scrollU: 0,
    scrollV: 0,
  };
}

const PAGE_SIZE = 4096;

export class SurfaceCache {
  used = 0;
  readonly capacity: number;
  /** An empty block at the start of the memory, which heads the list. */
  private readonly head: Block;
  /** The block after which the next goes. */
  private rover: Block;
  /** The least size that has not fitted in the pass `fullIn`. */
  private tooLarge = 0;
  private fullIn = 0;
  private isTouched = false;

  constructor(address: number, capacity: number) {
    this.capacity = capacity;
    this.head = emptyBlock();
    this.head.address = this.head.end = address;
    this.rover = this.head;
  }

  clear(): void {
    this.evictBetween(this.head, null);
    this.rover = this.head;
  }

  /** The first write to a page is slow. Where frames have a budget, better all at once than as rooms come into view. */
  touchPages(memory: Uint8Array): void {
    if (this.isTouched) return;
    this.isTouched = true;
    this.clear();
    for (let page = 0; page < this.capacity; page += PAGE_SIZE) memory[this.head.address + page] = 0;
  }

  /** Finds a block room. False if there is none, because the pass under way needs all that is in the way. */
  admit(block: Block, stamp: number): boolean {
    const size = block.width * block.height * 4;
    if (this.fullIn === stamp && size >= this.tooLarge) return false;
    let before = this.rover;
    for (let laps = 0; laps < 2; ) {
      let after = before.next;
      while (after && after.address - before.end < size && after.usedIn !== stamp) after = after.next;
      if ((after ? after.address : this.head.address + this.capacity) - before.end >= size) {
        this.evictBetween(before, after);
        block.address = before.end;
        block.end = before.end + size;
        block.next = after;
        before.next = this.rover = block;
        this.used += size;
        return true;
      }
      if (!after) laps++;
      before = after ?? this.head;
    }
    this.fullIn = stamp;
    this.tooLarge = size;
    return false;
  }

  private evictBetween(before: Block, after: Block | null): void {
    for (let block = before.next; block && block !== after; block = block.next) {
      this.used -= block.end - block.address;
      block.address = block.end = 0;
    }
    before.next = after;
  }
}
