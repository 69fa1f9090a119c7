// Textures of ground, water and plants.

import { lerpColor, type RgbColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import { addWeathering, crackMask, raise, stone, varyColor } from '../paint/materials.ts';
import {
  domainWarp,
  fbm,
  hashFraction,
  pickById,
  reseed,
  type TexturePoint,
  tilingValueNoise,
} from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import { depthInEllipse, depthInLeaf } from '../paint/signed-distance.ts';
import { type ScatterSite, sitesNear, voronoiTileAt } from '../paint/tilings.ts';

const LEAF = rgb(0x4c6e38);

/** Draws an object at each site and returns the highest texel, or null if no object covers the point. */
function highestTexel(sites: ScatterSite[], draw: (site: ScatterSite) => Texel | null): Texel | null {
  return sites.map(draw).reduce((top, texel) => (texel && (!top || texel.height > top.height) ? texel : top), null);
}

/**
 * Paints overlapping leaves, `length` texels long, that point within `spread` radians of straight down. A leaf is drawn
 * only if `canGrowAt` is true at its base. Returns null between leaves.
 */
function foliage(
  point: TexturePoint,
  length: number,
  spread: number,
  canGrowAt: (x: number, y: number) => boolean,
  color: RgbColor = LEAF,
): Texel | null {
  return highestTexel(sitesNear(point, length * 0.45, length * 0.45, 1, 3), (site) => {
    const angle = Math.PI + (hashFraction(site.id, 3) * 2 - 1) * spread;
    const depth = depthInLeaf(site.x, site.y, angle, length, length * 0.3);
    if (depth < 0 || !canGrowAt(point.x - site.x, point.y - site.y)) return null;
    const layer = hashFraction(site.id, 4);
    const sideBrightness = site.x * Math.cos(angle) + site.y * Math.sin(angle) > 0 ? 1.12 : 0.9;
    return {
      color: scaleColor(varyColor(color, site.id, 0.25), (0.5 + layer * 0.7) * sideBrightness),
      height: layer * 2.4 + depth * 0.15,
    };
  });
}

/** Paints scattered pebbles, or returns null between them. `density` is the fraction of sites that have a pebble. */
function pebbles(point: TexturePoint, spacing: number, density: number, radius: number): Texel | null {
  return highestTexel(sitesNear(point, spacing, spacing, 1, 1), (site) => {
    const depth = depthInEllipse(
      site.x,
      site.y,
      radius * (0.6 + hashFraction(site.id, 3) * 0.7),
      radius * (0.55 + hashFraction(site.id, 4) * 0.5),
    );
    if (depth < 0 || hashFraction(site.id, 5) > density) return null;
    const color = varyColor(rgb(pickById([0x8e887c, 0x94806a, 0x74726e], site.id)), site.id, 0.25);
    return { color, height: Math.sqrt(depth) * 0.8 + hashFraction(site.id, 6) * 0.6 };
  });
}

function dirt(point: TexturePoint): Texel {
  const cracked = crackMask(point, 18, 0.3);
  return pebbles(point, 9, 0.14, 2) ?? raise(stone(point, rgb(0x6c563e)), -cracked * 0.6, 1 - 0.3 * cracked);
}

function grass(point: TexturePoint): Texel {
  const lushness = fbm(point, 32, 9, 0.55);
  const blade = highestTexel(sitesNear(point, 2.3, 2.7, 1, 3), (site) => {
    if (
      depthInLeaf(site.x, site.y, hashFraction(site.id, 3) * 1.8 - 0.9, 7, 0.75) < 0 ||
      hashFraction(site.id, 4) > 1.15 + lushness * 0.8
    )
      return null;
    const color = lerpColor(rgb(0x4c6c34), rgb(0x80804a), hashFraction(site.id, 5) * 0.5 - lushness * 0.45);
    return { color: scaleColor(color, 0.7 - site.y * 0.1 + hashFraction(site.id, 6) * 0.2), height: -site.y * 0.1 };
  });
  return blade ?? stone(point, rgb(0x3e4026), 0.4);
}

function hedge(point: TexturePoint): Texel {
  const leaf = foliage(point, 8, Math.PI, () => true);
  return leaf ? raise(leaf, 0, 1 + 0.3 * tilingValueNoise(point, 20, 16, 9)) : { color: rgb(0x121a10), height: -1 };
}

function ivy(point: TexturePoint): Texel | null {
  const canGrowAt = (x: number, y: number): boolean =>
    y > 1 &&
    y <
      62 +
        50 * tilingValueNoise({ ...point, x, y: 0 }, 11, 128, 9) +
        12 * tilingValueNoise({ ...point, x, y }, 8, 8, 8) &&
    Math.abs(x - 64) < 56 - y * 0.12;
  const leaf = foliage(point, 9, 1.1, canGrowAt);
  const isStem = canGrowAt(point.x, point.y - 8) && Math.abs(tilingValueNoise(point, 9, 40, 7)) < 0.1;
  return leaf ?? (isStem ? { color: rgb(0x40321f), height: 0 } : null);
}

/** Paints a round cluster of leaves that fills the image, on a transparent background. */
export function leafCluster(point: TexturePoint): Texel | null {
  const radius = point.width / 2 - 8;
  const canGrowAt = (x: number, y: number): boolean =>
    Math.hypot(x - point.width / 2, y - point.height / 2) <
    radius * (0.85 + 0.3 * tilingValueNoise({ ...point, x, y }, 9, 9, 9));
  return foliage(point, 7, Math.PI, canGrowAt);
}

/** Paints bark with deep vertical grooves. */
export function bark(point: TexturePoint): Texel {
  const ridge = ramp(0, 2.2, voronoiTileAt(domainWarp(point, 1.2), 7, 26, 0.3).edgeDistance);
  return addWeathering(point, raise(stone(point, rgb(0x6a5842), 0.7), ridge * 1.4, 0.55 + 0.45 * ridge), 0, 0.3);
}

function water(point: TexturePoint): Texel {
  // The edges of warped Voronoi cells look like caustics.
  const glint = (layer: number, size: number): number =>
    ramp(2.6, 0, voronoiTileAt(domainWarp(reseed(point, layer), 3.5, 16), size, size * 0.75, 1.2).edgeDistance + 0.6) **
    2;
  const deep = lerpColor(rgb(0x24485c), rgb(0x386c78), 0.5 + 0.6 * fbm(point, 32, 3, 0.5));
  return {
    color: lerpColor(
      deep,
      rgb(0x98c4cc),
      glint(1, 26) * (0.4 + 0.3 * tilingValueNoise(point, 24, 24, 4)) + glint(2, 16) * 0.16,
    ),
    height: 0,
  };
}

/** The outdoor textures, by file name. */
export const GARDEN: Record<string, TextureRecipe> = {
  grass: { size: [128, 128], luma: 84, paint: grass },
  dirt: { size: [128, 128], luma: 86, paint: dirt },
  gravel: {
    size: [128, 128],
    luma: 96,
    paint: (point) =>
      raise(pebbles(point, 3.8, 0.92, 2.4) ?? stone(point, rgb(0x554c40)), 0, 1 + 0.16 * fbm(point, 32, 9)),
  },
  hedge: { size: [128, 128], luma: 76, paint: hedge },
  ivy: { size: [128, 128], luma: 82, paint: ivy },
  leaves: { size: [64, 64], luma: 84, paint: leafCluster },
  bark: { size: [64, 128], luma: 80, paint: bark },
  water: { size: [128, 128], luma: 96, grain: 0.04, age: 0.3, paint: water },
};
