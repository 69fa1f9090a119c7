// The table of built-in overlays, by the names that `?overlay=` and `--overlay` accept.
import { abcOverlay } from './abc-overlay.ts';
import { affineOverlay } from './affine-overlay.ts';
import { basisOverlay } from './basis-overlay.ts';
import { gradientsOverlay, stOverlay } from './mapping-overlays.ts';
import type { Overlay } from './overlay.ts';
import { portalsOverlay } from './portals-overlay.ts';
import { albedoOverlay, cacheOverlay, lightOverlay, mipOverlay } from './texture-overlays.ts';
import { cellsOverlay, depthOverlay, overdrawOverlay } from './visibility-overlays.ts';

export const OVERLAYS = {
  gradients: gradientsOverlay,
  basis: basisOverlay,
  abc: abcOverlay,
  st: stOverlay,
  mip: mipOverlay,
  portals: portalsOverlay,
  cells: cellsOverlay,
  overdraw: overdrawOverlay,
  depth: depthOverlay,
  albedo: albedoOverlay,
  affine: affineOverlay,
  light: lightOverlay,
  cache: cacheOverlay,
} satisfies Record<string, Overlay>;

export type OverlayName = keyof typeof OVERLAYS;

export const OVERLAY_NAMES = Object.keys(OVERLAYS) as OverlayName[];

/** Other names for the `affine` overlay. */
const AFFINE_ALIASES = ['split', 'affine-split', 'affine-perspective', 'affine-beside-perspective', 'perspective'];

/** Returns the key in `OVERLAYS` for an overlay's name or alias, ignoring case. Other text is returned unchanged. */
export function canonicalOverlayName(text: string): string {
  const lower = text.toLowerCase();
  if (AFFINE_ALIASES.includes(lower)) return 'affine';
  return Object.hasOwn(OVERLAYS, lower) ? lower : text;
}
