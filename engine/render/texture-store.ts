// Copies textures of any size into the kernel's memory, and generates their mip levels.
import { packRgba, type Texture } from '../world/texture.ts';
import { ROW_PADDING } from './kernel/layout.ts';
import type { KernelMemory } from './kernel/memory.ts';

/** One mip level of a texture. Each level is half the size of the one before, rounded down, and the last is 1 × 1. */
export interface Mip {
  address: number;
  width: number;
  height: number;
}

/** The texture that replaces the others when `RenderSettings.mode` is `light`. */
export const PLAIN_GREY: Texture = { width: 1, height: 1, pixels: Uint32Array.of(packRgba(170, 170, 170)) };

interface StoredTexture {
  texture: Texture;
  alphaMode: AlphaMode;
  mips: Mip[];
  revision: number | undefined;
}

/** An alpha of 0 is a hole, and other values below 255 make a texel glow. */
export const ALPHA_CUTOUT = 0;
/** Alpha is opacity. */
export const ALPHA_OPACITY = 1;
/** Alpha is opacity, and the store multiplies the colour by it. */
export const ALPHA_PREMULTIPLIED = 2;
type AlphaMode = typeof ALPHA_CUTOUT | typeof ALPHA_OPACITY | typeof ALPHA_PREMULTIPLIED;

function emptyStores(): WeakMap<Texture, StoredTexture>[] {
  return [new WeakMap(), new WeakMap(), new WeakMap()];
}

export class TextureStore {
  /** One map for each alpha mode. */
  private stores = emptyStores();
  private readonly memory: KernelMemory;
  /** The last lookup. A mesh asks for the same texture for many triangles in a row. */
  private last: StoredTexture | null = null;

  constructor(memory: KernelMemory) {
    this.memory = memory;
  }

  clear(): void {
    this.stores = emptyStores();
    this.last = null;
  }

  /** Returns a texture's mip levels, largest first. It stores the texture if it is new or its revision has changed. */
  mipsOf(texture: Texture, alphaMode: AlphaMode = ALPHA_CUTOUT): Mip[] {
    if (this.last?.texture !== texture || this.last.alphaMode !== alphaMode)
      this.last = this.stores[alphaMode].get(texture) ?? null;
    return this.last && this.last.revision === texture.revision
      ? this.last.mips
      : this.store(texture, alphaMode, this.last);
  }

  private store(texture: Texture, alphaMode: AlphaMode, stored: StoredTexture | null): Mip[] {
    const fits = stored?.mips[0].width === texture.width && stored.mips[0].height === texture.height;
    const mips = fits ? stored.mips : this.allocate(texture);
    this.last = { texture, alphaMode, mips, revision: texture.revision };
    this.stores[alphaMode].set(texture, this.last);

    this.writeMips(texture, mips, alphaMode !== ALPHA_CUTOUT);
    if (alphaMode === ALPHA_PREMULTIPLIED) for (const mip of mips) premultiply(this.memory.u8, mip);
    return mips;
  }

  private writeMips(texture: Texture, mips: Mip[], isBlended: boolean): void {
    const { u32 } = this.memory;
    mips.forEach(({ address, width, height }, level) => {
      for (let y = 0; y < height; y++) {
        const row = (address >> 2) + y * (width + ROW_PADDING);
        if (level === 0) u32.set(texture.pixels.subarray(y * width, (y + 1) * width), row);
        else
          for (let x = 0; x < width; x++) u32[row + x] = boxFilter(u32, mips[level - 1], mips[level], x, y, isBlended);
        for (let x = 0; x < ROW_PADDING; x++) u32[row + width + x] = u32[row + x];
      }
    });
  }

  private allocate({ width, height }: Texture): Mip[] {
    const count = 32 - Math.clz32(Math.max(width, height));
    return Array.from({ length: count }, (_, level): Mip => {
      const size = { width: Math.max(1, width >> level), height: Math.max(1, height >> level) };
      return {
        address: this.memory.allocate((size.width + ROW_PADDING) * size.height * 4),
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

/** Returns the mean of the texels of `from` that lie under one texel of `to`. Holes do not contribute to the colour. */
function boxFilter(u32: Uint32Array, from: Mip, to: Mip, x: number, y: number, isBlended: boolean): number {
  const left = ((x * from.width) / to.width) | 0;
  const right = (((x + 1) * from.width) / to.width) | 0;
  const top = ((y * from.height) / to.height) | 0;
  const bottom = (((y + 1) * from.height) / to.height) | 0;
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;
  let weightSum = 0;
  for (let v = top; v < bottom; v++) {
    for (let u = left; u < right; u++) {
      const texel = u32[(from.address >> 2) + v * (from.width + ROW_PADDING) + u] | 0;
      const weight = isBlended ? texel >>> 24 : Math.min(1, texel >>> 24);
      red += (texel & 0xff) * weight;
      green += ((texel >> 8) & 0xff) * weight;
      blue += ((texel >> 16) & 0xff) * weight;
      alpha += texel >>> 24;
      weightSum += weight;
    }
  }
  const count = (right - left) * (bottom - top);
  if (weightSum === 0 || (!isBlended && weightSum * 2 < count)) return 0;
  const meanAlpha = alpha / (isBlended ? count : weightSum);
  return packRgba(
    (red / weightSum + 0.5) | 0,
    (green / weightSum + 0.5) | 0,
    (blue / weightSum + 0.5) | 0,
    (meanAlpha + 0.5) | 0,
  );
}
