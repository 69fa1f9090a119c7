// The kernel's linear memory, as typed arrays for TypeScript, with a bump allocator.
import { FIXED_END } from './layout.ts';

const PAGE_SIZE = 65536;
/** 2 GiB, so that every address is a positive 32-bit integer. scripts/build-kernel.mjs sets the same limit. */
const MAX_PAGES = 32768;
const CACHE_LINE = 64;

/** The typed arrays are replaced when the memory grows, so read them again after any `allocate`. */
export class KernelMemory {
  declare u8: Uint8Array;
  declare i16: Int16Array;
  declare u16: Uint16Array;
  declare i32: Int32Array;
  declare u32: Uint32Array;
  declare f32: Float32Array;
  declare f64: Float64Array;
  /** The first free address. Restoring an earlier value frees everything that was allocated since. */
  top = FIXED_END;
  /** Null on a platform without WebAssembly, where a plain `ArrayBuffer` is used. */
  readonly wasmMemory: WebAssembly.Memory | null;

  constructor(wasmMemory: WebAssembly.Memory | null) {
    this.wasmMemory = wasmMemory;
    this.createViews(wasmMemory?.buffer ?? new ArrayBuffer(0));
  }

  static create(shared: boolean): KernelMemory {
    if (typeof WebAssembly === 'undefined') return new KernelMemory(null);
    return new KernelMemory(
      new WebAssembly.Memory(shared ? { initial: 1, maximum: MAX_PAGES, shared } : { initial: 1 }),
    );
  }

  /** Returns the address of new memory, aligned to a cache line. It is not cleared. */
  allocate(bytes: number): number {
    const address = Math.ceil(this.top / CACHE_LINE) * CACHE_LINE;
    // The kernel reads whole vectors, so a little past the end must exist too.
    const pages = Math.ceil((address + bytes + CACHE_LINE) / PAGE_SIZE);
    if (pages >= MAX_PAGES)
      throw new RangeError('The frame and its textures need more than 2 GiB. Use a smaller frame.');
    this.top = address + bytes;
    if (pages * PAGE_SIZE > this.u8.length) this.grow(Math.min(MAX_PAGES - 1, pages + 128));
    return address;
  }

  /** Replaces the typed arrays if another thread has grown the memory. */
  refresh(): void {
    if (this.wasmMemory && this.wasmMemory.buffer.byteLength !== this.u8.length)
      this.createViews(this.wasmMemory.buffer);
  }

  private grow(pages: number): void {
    const old = this.u8;
    this.wasmMemory?.grow(pages - old.length / PAGE_SIZE);
    this.createViews(this.wasmMemory?.buffer ?? new ArrayBuffer(pages * PAGE_SIZE));
    if (!this.wasmMemory) this.u8.set(old);
  }

  private createViews(buffer: ArrayBufferLike): void {
    this.u8 = new Uint8Array(buffer);
    this.i16 = new Int16Array(buffer);
    this.u16 = new Uint16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.u32 = new Uint32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }
}
