// Windows: leaded lights by night and by candle, and stained glass.

import { type Colour, mix, ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { cells } from '../paint/layout.ts';
import { centred, fractal, identify, type Spot, turn } from '../paint/noise.ts';
import { bead, inBox, inDisc, inFoil, inLancet, inLeaf, inLily, inLozenge, inTower, sector } from '../paint/shapes.ts';
import { raise, stone, vary, wood } from '../paint/substances.ts';

const LEAD: Texel = { colour: rgb(0x1e1c1c), height: 0 };
const [RUBY, SAPPHIRE, EMERALD, AMBER, PEARL] = [0xd03830, 0x3860d0, 0x40a060, 0xf8c048, 0xe0e0c8].map(rgb);

/** Shapes from front to back, each as a depth and the colour of its glass. */
type Glazing = readonly (readonly [number, Colour])[];

function tracery(spot: Spot, depth: number): Texel {
  return raise(stone(spot, rgb(0x4e4a44), 0.5), bead(depth + 1.5, 2));
}

function leaded(spot: Spot, glow: (spot: Spot) => Colour): Texel {
  const [x, y] = [Math.abs(spot.x - 32) - 15, spot.y];
  const opening = Math.max(inBox(x, y - 17, 13, 13), inBox(x, y - 63, 13, 29));
  if (opening < 0) return raise(wood(Math.abs(x) > 13 ? turn(spot) : spot, rgb(0x4a3424)), 1.5);
  const [rising, falling] = [spot.x * 1.5 + y, spot.x * 1.5 - y + 96];
  if (Math.abs(centred(rising, 16)) > 7 || Math.abs(centred(falling, 16)) > 7)
    return { colour: mix(LEAD.colour, glow(spot), 0.2), height: 0 };
  const pane = vary(glow(spot), identify(Math.floor(rising / 16), Math.floor(falling / 16)), 0.18);
  return { colour: shade(pane, (0.7 + 0.3 * ramp(0, 5, opening)) * (1 + 0.1 * fractal(spot, 8, 1))), height: 0 };
}

function candlelight(spot: Spot): Colour {
  return mix(rgb(0xffd880), rgb(0xc06a24), Math.hypot(spot.x - 28, (spot.y - 70) * 0.7) / 52);
}

function moonlight(spot: Spot): Colour {
  return mix(rgb(0x34445e), rgb(0x8098b8), ramp(26, 0, Math.abs(spot.x + spot.y * 0.7 - 52)));
}

/** The frontmost shape's glass, leaded round its outline, over a ground of small blue quarries. */
function stained(spot: Spot, glazing: Glazing): Texel {
  const quarry = cells(spot, 9, 9, 0.1);
  const [depth, colour] = glazing.find(([inside]) => inside > -0.6) ?? [quarry.edge + 0.15, SAPPHIRE];
  if (depth < 0.6) return LEAD;
  const tone = (0.75 + 0.25 * ramp(0.5, 3, depth)) * (1 + 0.16 * fractal(spot, 6, 1));
  return { colour: shade(vary(colour, quarry.id, colour === SAPPHIRE ? 0.4 : 0.18), tone), height: 0 };
}

function lancet(spot: Spot): Texel {
  const [x, y] = [spot.x - 32, spot.y];
  const opening = inLancet(x, y - 54, 29, 103);
  if (opening < 0) return tracery(spot, opening);
  return stained(spot, [
    [Math.min(5.5 - opening, 5.5 - Math.abs(centred(y, 11))), Math.floor(y / 11) % 2 ? RUBY : AMBER],
    [inTower(x, y - 44, 17), PEARL],
    [inLily(x, y - 88, 16), AMBER],
    [inFoil(x, y - 88, 23, 4), RUBY],
    [inFoil(x, y - 132, 8, 4), AMBER],
    [inLozenge(x, y - 132, 17, 19), EMERALD],
    [inDisc(Math.abs(x) - 16, Math.abs(y - 88) - 24, 4.5), PEARL],
  ]);
}

function rose(spot: Spot): Texel {
  const [x, y] = [spot.x - 64, spot.y - 64];
  const [along, aside] = sector(x, y, 12);
  const between = sector(
    x * Math.cos(Math.PI / 12) - y * Math.sin(Math.PI / 12),
    x * Math.sin(Math.PI / 12) + y * Math.cos(Math.PI / 12),
    12,
  );
  const petal = Math.min(
    along - 19,
    along < 42 ? along * 0.26 - 1.4 - Math.abs(aside) : inDisc(along - 42, aside, 9.5),
  );
  const eye = inDisc(between[0] - 55, between[1], 6);
  const opening = Math.max(inDisc(x, y, 16), petal, eye);
  if (opening < 0) return tracery(spot, opening);
  return stained(spot, [
    [inDisc(x, y, 5), PEARL],
    [inFoil(x, y, 14, 6), AMBER],
    [inDisc(x, y, 17), RUBY],
    [eye + 1, RUBY],
    [inDisc(along - 43, aside, 5), AMBER],
    [inLeaf(aside, 18 - along, 0, 19, 3.4), EMERALD],
  ]);
}

/** Glass, by file name. The lit ones are meant to glow. */
export const GLAZING: Record<string, Recipe> = {
  'lit-window': { size: [64, 96], grain: 0.06, age: 0.2, paint: (spot) => leaded(spot, candlelight) },
  'dark-window': { size: [64, 96], grain: 0.08, paint: (spot) => leaded(spot, moonlight) },
  'stained-glass': { size: [64, 160], grain: 0.07, age: 0.4, paint: lancet },
  'dark-stained-glass': { size: [64, 160], luma: 62, grain: 0.1, paint: lancet },
  'rose-window': { size: [128, 128], grain: 0.07, age: 0.4, paint: rose },
};
