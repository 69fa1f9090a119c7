// The kernel's memory, seen from TypeScript, and a simple way to hand it out.
import { FIXED_END } from './layout.ts';

const PAGE = 65536;
/** 2 GiB, so that every address is a positive 32-bit integer. The shared kernel is built with the same. */
const MAX_PAGES = 32768;
const CACHE_LINE = 64;

/** Growing replaces the views, so read them afresh after any `allocate`. */
export class KernelMemory {
  declare u8: Uint8Array;
  declare i16: Int16Array;
  declare u16: Uint16Array;
  declare i32: Int32Array;
  declare u32: Uint32Array;
  declare f32: Float32Array;
  declare f64: Float64Array;
  /** The first free address. Setting it back frees all that came after. */
  top = FIXED_END;
  /** Null where there is no WebAssembly at all. */
  readonly memory: WebAssembly.Memory | null;

  constructor(memory: WebAssembly.Memory | null) {
    this.memory = memory;
    this.view(memory?.buffer ?? new ArrayBuffer(0));
  }

  static create(shared: boolean): KernelMemory {
    if (typeof WebAssembly === 'undefined') return new KernelMemory(null);
    return new KernelMemory(
      new WebAssembly.Memory(shared ? { initial: 1, maximum: MAX_PAGES, shared } : { initial: 1 }),
    );
  }

  allocate(bytes: number): number {
    const address = Math.ceil(this.top / CACHE_LINE) * CACHE_LINE;
    // The kernel reads whole vectors, so a little past the end must exist too.
    const pages = Math.ceil((address + bytes + CACHE_LINE) / PAGE);
    if (pages >= MAX_PAGES)
      throw new RangeError('The frame and its textures need more than 2 GiB. Use a smaller frame.');
    this.top = address + bytes;
    if (pages * PAGE > this.u8.length) this.grow(Math.min(MAX_PAGES - 1, pages + 128));
    return address;
  }

  /** Catches up with growth by another thread. */
  refresh(): void {
    if (this.memory && this.memory.buffer.byteLength !== this.u8.length) this.view(this.memory.buffer);
  }

  private grow(pages: number): void {
    const old = this.u8;
    this.memory?.grow(pages - old.length / PAGE);
    this.view(this.memory?.buffer ?? new ArrayBuffer(pages * PAGE));
    if (!this.memory) this.u8.set(old);
  }

  private view(buffer: ArrayBufferLike): void {
    this.u8 = new Uint8Array(buffer);
    this.i16 = new Int16Array(buffer);
    this.u16 = new Uint16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.u32 = new Uint32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }
}
