// Ground, water and growing things.

import { type Colour, mix, ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { cells, type Site, sites } from '../paint/layout.ts';
import { fractal, hash, noise, pick, reseed, type Spot, warp } from '../paint/noise.ts';
import { inLeaf, inOval } from '../paint/shapes.ts';
import { crack, raise, stone, vary, weather } from '../paint/substances.ts';

const LEAF = rgb(0x4c6e38);

/** The highest of the things that `draw` makes of the sites around a spot. */
function topmost(found: Site[], draw: (site: Site) => Texel | null): Texel | null {
  return found.map(draw).reduce((top, texel) => (texel && (!top || texel.height > top.height) ? texel : top), null);
}

/** Overlapping leaves that hang within `spread` radians of straight down, wherever `grows` allows. */
function foliage(
  spot: Spot,
  length: number,
  spread: number,
  grows: (x: number, y: number) => boolean,
  colour: Colour = LEAF,
): Texel | null {
  return topmost(sites(spot, length * 0.45, length * 0.45, 1, 3), (site) => {
    const angle = Math.PI + (hash(site.id, 3) * 2 - 1) * spread;
    const depth = inLeaf(site.x, site.y, angle, length, length * 0.3);
    if (depth < 0 || !grows(spot.x - site.x, spot.y - site.y)) return null;
    const layer = hash(site.id, 4);
    const side = site.x * Math.cos(angle) + site.y * Math.sin(angle) > 0 ? 1.12 : 0.9;
    return {
      colour: shade(vary(colour, site.id, 0.25), (0.5 + layer * 0.7) * side),
      height: layer * 2.4 + depth * 0.15,
    };
  });
}

function pebbles(spot: Spot, spacing: number, share: number, radius: number): Texel | null {
  return topmost(sites(spot, spacing, spacing, 1, 1), (site) => {
    const depth = inOval(
      site.x,
      site.y,
      radius * (0.6 + hash(site.id, 3) * 0.7),
      radius * (0.55 + hash(site.id, 4) * 0.5),
    );
    if (depth < 0 || hash(site.id, 5) > share) return null;
    const colour = vary(rgb(pick([0x8e887c, 0x94806a, 0x74726e], site.id)), site.id, 0.25);
    return { colour, height: Math.sqrt(depth) * 0.8 + hash(site.id, 6) * 0.6 };
  });
}

function dirt(spot: Spot): Texel {
  const cracked = crack(spot, 18, 0.3);
  return pebbles(spot, 9, 0.14, 2) ?? raise(stone(spot, rgb(0x6c563e)), -cracked * 0.6, 1 - 0.3 * cracked);
}

function grass(spot: Spot): Texel {
  const lush = fractal(spot, 32, 9, 0.55);
  const blade = topmost(sites(spot, 2.3, 2.7, 1, 3), (site) => {
    if (inLeaf(site.x, site.y, hash(site.id, 3) * 1.8 - 0.9, 7, 0.75) < 0 || hash(site.id, 4) > 1.15 + lush * 0.8)
      return null;
    const colour = mix(rgb(0x4c6c34), rgb(0x80804a), hash(site.id, 5) * 0.5 - lush * 0.45);
    return { colour: shade(colour, 0.7 - site.y * 0.1 + hash(site.id, 6) * 0.2), height: -site.y * 0.1 };
  });
  return blade ?? stone(spot, rgb(0x3e4026), 0.4);
}

function hedge(spot: Spot): Texel {
  const leaf = foliage(spot, 8, Math.PI, () => true);
  return leaf ? raise(leaf, 0, 1 + 0.3 * noise(spot, 20, 16, 9)) : { colour: rgb(0x121a10), height: -1 };
}

function ivy(spot: Spot): Texel | null {
  const grows = (x: number, y: number): boolean =>
    y > 1 &&
    y < 62 + 50 * noise({ ...spot, x, y: 0 }, 11, 128, 9) + 12 * noise({ ...spot, x, y }, 8, 8, 8) &&
    Math.abs(x - 64) < 56 - y * 0.12;
  const leaf = foliage(spot, 9, 1.1, grows);
  const isStem = grows(spot.x, spot.y - 8) && Math.abs(noise(spot, 9, 40, 7)) < 0.1;
  return leaf ?? (isStem ? { colour: rgb(0x40321f), height: 0 } : null);
}

/** A round spray of leaves that fills the image. */
export function leafSpray(spot: Spot): Texel | null {
  const reach = spot.width / 2 - 8;
  const grows = (x: number, y: number): boolean =>
    Math.hypot(x - spot.width / 2, y - spot.height / 2) < reach * (0.85 + 0.3 * noise({ ...spot, x, y }, 9, 9, 9));
  return foliage(spot, 7, Math.PI, grows);
}

/** Deeply furrowed bark. */
export function bark(spot: Spot): Texel {
  const ridge = ramp(0, 2.2, cells(warp(spot, 1.2), 7, 26, 0.3).edge);
  return weather(spot, raise(stone(spot, rgb(0x6a5842), 0.7), ridge * 1.4, 0.55 + 0.45 * ridge), 0, 0.3);
}

function water(spot: Spot): Texel {
  const glint = (layer: number, size: number): number =>
    ramp(2.6, 0, cells(warp(reseed(spot, layer), 3.5, 16), size, size * 0.75, 1.2).edge + 0.6) ** 2;
  const deep = mix(rgb(0x24485c), rgb(0x386c78), 0.5 + 0.6 * fractal(spot, 32, 3, 0.5));
  return {
    colour: mix(deep, rgb(0x98c4cc), glint(1, 26) * (0.4 + 0.3 * noise(spot, 24, 24, 4)) + glint(2, 16) * 0.16),
    height: 0,
  };
}

/** Outdoor surfaces, by file name. */
export const GARDEN: Record<string, Recipe> = {
  grass: { size: [128, 128], luma: 84, paint: grass },
  dirt: { size: [128, 128], luma: 86, paint: dirt },
  gravel: {
    size: [128, 128],
    luma: 96,
    paint: (spot) =>
      raise(pebbles(spot, 3.8, 0.92, 2.4) ?? stone(spot, rgb(0x554c40)), 0, 1 + 0.16 * fractal(spot, 32, 9)),
  },
  hedge: { size: [128, 128], luma: 76, paint: hedge },
  ivy: { size: [128, 128], luma: 82, paint: ivy },
  leaves: { size: [64, 64], luma: 84, paint: leafSpray },
  bark: { size: [64, 128], luma: 80, paint: bark },
  water: { size: [128, 128], luma: 96, grain: 0.04, age: 0.3, paint: water },
};
