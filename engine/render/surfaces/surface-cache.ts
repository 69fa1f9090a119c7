// The surface cache's allocator. As in Quake, a rover moves around a fixed ring of memory and evicts the oldest blocks
// to make room for new ones.
import type { TexelGrid } from '../jobs.ts';

/** One tile of one surface at one mip level, with the texture already multiplied by the light. */
export interface CacheBlock extends TexelGrid {
  /** The mip level. Below 0, the texture is magnified: see `RenderSurface.finestLevel`. */
  level: number;
  width: number;
  height: number;
  /** Where its texels start and end in memory. Both are 0 while the block is not in the cache. */
  address: number;
  end: number;
  /** If the cache had no room for it: the address of the fill that lights its texels as they are drawn. */
  uncachedFill: number;
  /** The next block in memory. */
  next: CacheBlock | null;
  /** The `FrameContext.stamp` when it was last used, and the job that used it. */
  usedStamp: number;
  job: number;
  /**
   * The frame in which it was last lit, and at that time the revisions of the light and the texture, the animation
   * frame, and the scroll in texels.
   */
  litFrame: number;
  revision: number;
  textureRevision: number;
  image: number;
  scrollU: number;
  scrollV: number;
}

/** The fields that will hold fractions start as 0.5, so that V8 stores them as doubles from the beginning. */
export function emptyCacheBlock(): CacheBlock {
  return {
    texelsPerS: 0.5,
    texelsPerT: 0.5,
    left: 0.5,
    top: 0.5,
    level: 0,
    width: 0,
    height: 0,
    address: 0,
    end: 0,
    uncachedFill: 0,
    next: null,
    usedStamp: 0,
    job: 0,
    litFrame: 0,
    revision: 0,
    textureRevision: 0,
    image: 0,
    scrollU: 0,
    scrollV: 0,
  };
}

const PAGE_SIZE = 4096;

export class SurfaceCache {
  /** The number of bytes that blocks occupy. */
  used = 0;
  readonly capacity: number;
  /** An empty block at the start of the memory, which is the head of the linked list. */
  private readonly head: CacheBlock;
  /** The search for free space starts after this block. */
  private rover: CacheBlock;
  /**
   * The smallest size that did not fit while the stamp was `failedStamp`. Larger requests then fail without a search.
   */
  private failedSize = 0;
  private failedStamp = 0;
  private arePagesTouched = false;

  constructor(address: number, capacity: number) {
    this.capacity = capacity;
    this.head = emptyCacheBlock();
    this.head.address = this.head.end = address;
    this.rover = this.head;
  }

  clear(): void {
    this.evictBetween(this.head, null);
    this.rover = this.head;
  }

  /**
   * Writes to every page of the cache, on the first call only. The first write to a page is slow, and in a running game
   * one pause at the start is better than many as rooms come into view.
   */
  touchPages(memory: Uint8Array): void {
    if (this.arePagesTouched) return;
    this.arePagesTouched = true;
    this.clear();
    for (let page = 0; page < this.capacity; page += PAGE_SIZE) memory[this.head.address + page] = 0;
  }

  /**
   * Gives a block memory, evicting other blocks if necessary. Blocks that were used with the current `stamp` are never
   * evicted. Returns false if they leave no room.
   */
  allocate(block: CacheBlock, stamp: number): boolean {
    const size = block.width * block.height * 4;
    if (this.failedStamp === stamp && size >= this.failedSize) return false;
    let before = this.rover;
    for (let laps = 0; laps < 2; ) {
      let after = before.next;
      while (after && after.address - before.end < size && after.usedStamp !== stamp) after = after.next;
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
    this.failedStamp = stamp;
    this.failedSize = size;
    return false;
  }

  private evictBetween(before: CacheBlock, after: CacheBlock | null): void {
    for (let block = before.next; block && block !== after; block = block.next) {
      this.used -= block.end - block.address;
      block.address = block.end = 0;
    }
    before.next = after;
  }
}
