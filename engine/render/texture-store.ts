// Keeps textures of any size in the kernel's memory, with their mip-maps.
import { packRgba, type Texture } from '../world/texture.ts';
import { ROW_PADDING } from './kernel/layout.ts';
import type { KernelMemory } from './kernel/memory.ts';

/** One level of a texture. Each is half the last, rounded down, as far as 1 × 1. */
export interface Mip {
  address: number;
  width: number;
  height: number;
}

/** What the light overlay shows in place of every texture. */
export const PLAIN_GREY: Texture = { width: 1, height: 1, pixels: Uint32Array.of(packRgba(170, 170, 170)) };

interface Stored {
  texture: Texture;
  alpha: AlphaUse;
  mips: Mip[];
  revision: number | undefined;
}

/** Alpha marks holes and glow, or is opacity, or is opacity that the store multiplies into the colour. */
export const HOLES = 0;
export const OPACITY = 1;
export const PREMULTIPLIED = 2;
type AlphaUse = typeof HOLES | typeof OPACITY | typeof PREMULTIPLIED;

function emptyStores(): WeakMap<Texture, Stored>[] {
  return [new WeakMap(), new WeakMap(), new WeakMap()];
}

export class TextureStore {
  private stores = emptyStores();
  private readonly heap: KernelMemory;
  /** A model asks for the same one for triangle after triangle. */
  private last: Stored | null = null;

  constructor(heap: KernelMemory) {
    this.heap = heap;
  }

  clear(): void {
    this.stores = emptyStores();
    this.last = null;
  }

  mipsOf(texture: Texture, alpha: AlphaUse = HOLES): Mip[] {
    if (this.last?.texture !== texture || this.last.alpha !== alpha)
      this.last = this.stores[alpha].get(texture) ?? null;
    return this.last && this.last.revision === texture.revision
      ? this.last.mips
      : this.store(texture, alpha, this.last);
  }

  private store(texture: Texture, alpha: AlphaUse, stored: Stored | null): Mip[] {
    const fits = stored?.mips[0].width === texture.width && stored.mips[0].height === texture.height;
    const mips = fits ? stored.mips : this.allocate(texture);
    this.last = { texture, alpha, mips, revision: texture.revision };
    this.stores[alpha].set(texture, this.last);

    this.write(texture, mips, alpha !== HOLES);
    if (alpha === PREMULTIPLIED) for (const mip of mips) premultiply(this.heap.u8, mip);
    return mips;
  }

  private write(texture: Texture, mips: Mip[], isBlended: boolean): void {
    const { u32 } = this.heap;
    mips.forEach(({ address, width, height }, level) => {
      for (let y = 0; y < height; y++) {
        const row = (address >> 2) + y * (width + ROW_PADDING);
        if (level === 0) u32.set(texture.pixels.subarray(y * width, (y + 1) * width), row);
        else for (let x = 0; x < width; x++) u32[row + x] = average(u32, mips[level - 1], mips[level], x, y, isBlended);
        for (let x = 0; x < ROW_PADDING; x++) u32[row + width + x] = u32[row + x];
      }
    });
  }

  private allocate({ width, height }: Texture): Mip[] {
    const count = 32 - Math.clz32(Math.max(width, height));
    return Array.from({ length: count }, (_, level): Mip => {
      const size = { width: Math.max(1, width >> level), height: Math.max(1, height >> level) };
      return {
        address: this.heap.allocate((size.width + ROW_PADDING) * size.height * 4),
        width: size.width,
        height: size.height,
      };
    });
  }
}

function premultiply(u8: Uint8Array, { address, width, height }: Mip): void {
  for (let texel = address; texel < address + (width + ROW_PADDING) * height * 4; texel += 4) {
    for (let channel = 0; channel < 3; channel++)
      u8[texel + channel] = (u8[texel + channel] * u8[texel + 3]) / 255 + 0.5;
  }
}

/** The mean of the texels of `from` that lie under one texel of `to`. Holes have no colour to give. */
function average(u32: Uint32Array, from: Mip, to: Mip, x: number, y: number, isBlended: boolean): number {
  const left = ((x * from.width) / to.width) | 0;
  const right = (((x + 1) * from.width) / to.width) | 0;
  const top = ((y * from.height) / to.height) | 0;
  const bottom = (((y + 1) * from.height) / to.height) | 0;
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;
  let weights = 0;
  for (let v = top; v < bottom; v++) {
    for (let u = left; u < right; u++) {
      const texel = u32[(from.address >> 2) + v * (from.width + ROW_PADDING) + u] | 0;
      const weight = isBlended ? texel >>> 24 : Math.min(1, texel >>> 24);
      red += (texel & 0xff) * weight;
      green += ((texel >> 8) & 0xff) * weight;
      blue += ((texel >> 16) & 0xff) * weight;
      alpha += texel >>> 24;
      weights += weight;
    }
  }
  const count = (right - left) * (bottom - top);
  if (weights === 0 || (!isBlended && weights * 2 < count)) return 0;
  const meanAlpha = alpha / (isBlended ? count : weights);
  return packRgba(
    (red / weights + 0.5) | 0,
    (green / weights + 0.5) | 0,
    (blue / weights + 0.5) | 0,
    (meanAlpha + 0.5) | 0,
  );
}
