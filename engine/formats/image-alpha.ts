// Judges what an image's alpha channel is for. Besides holes, it may hold translucency, a mask for a shader, or the
// leftovers of an image editor.
import { memoizeByIdentity } from '../util/memo.ts';
import type { Texture } from '../world/texture.ts';

/** Alpha up to `CLEAR` counts as fully transparent, and from `SOLID` on as opaque. A hole has less than `HALF`. */
const [CLEAR, HALF, SOLID] = [15, 128, 240];
/** A smaller share of the image is a few stray texels. */
const MIN_HOLE_SHARE = 1 / 2000;
/** The texels of real holes are mostly fully transparent, where those of noise or of a gradient have every alpha. */
const MIN_CLEAR_SHARE_OF_HOLES = 1 / 3;
/** A smaller share of partly transparent texels is taken for smoothed edges. */
const MIN_TRANSLUCENT_SHARE = 1 / 4;

export interface AlphaUse {
  /** Whether the image is a cut-out: part of it is clearly transparent, and part of it is not. */
  hasHoles: boolean;
  /** Whether much of the image is partly transparent. */
  isTranslucent: boolean;
  /** Whether any texel is more than half transparent, even if the image is no cut-out. */
  hasLowAlpha: boolean;
}

export const alphaUseOf = memoizeByIdentity(({ pixels }: Texture): AlphaUse => {
  let [clear, low, partial] = [0, 0, 0];
  for (let i = 0; i < pixels.length; i++) {
    const alpha = pixels[i] >>> 24;
    if (alpha >= SOLID) continue;
    if (alpha < HALF) low++;
    if (alpha <= CLEAR) clear++;
    else partial++;
  }
  const count = pixels.length;
  return {
    hasHoles: low < count && clear >= Math.max(MIN_HOLE_SHARE * count, MIN_CLEAR_SHARE_OF_HOLES * low),
    isTranslucent: partial >= MIN_TRANSLUCENT_SHARE * count,
    hasLowAlpha: low > 0,
  };
});
