// Textures of windows: leaded windows, lit by candles or by the moon, and stained glass.

import { lerpColor, type RgbColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import { raise, stone, varyColor, wood } from '../paint/materials.ts';
import { fbm, hashId, repeatOffset, swapAxes, type TexturePoint } from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import {
  depthInArch,
  depthInBox,
  depthInDiamond,
  depthInDisc,
  depthInFoil,
  depthInLeaf,
  depthInLily,
  depthInTower,
  foldIntoSector,
  halfRound,
} from '../paint/signed-distance.ts';
import { voronoiTileAt } from '../paint/tilings.ts';

const LEAD: Texel = { color: rgb(0x1e1c1c), height: 0 };
const [RUBY, SAPPHIRE, EMERALD, AMBER, PEARL] = [0xd03830, 0x3860d0, 0x40a060, 0xf8c048, 0xe0e0c8].map(rgb);

/** The shapes in a stained-glass design, from front to back. Each is the point's depth in it, and its colour. */
type GlassLayers = readonly (readonly [number, RgbColor])[];

/** Paints the stone around a window. `depth` is the point's depth in the opening, so it is negative here. */
function stoneFrame(point: TexturePoint, depth: number): Texel {
  return raise(stone(point, rgb(0x4e4a44), 0.5), halfRound(depth + 1.5, 2));
}

/** Paints a wooden frame that holds diamond-shaped panes, joined by strips of lead. */
function leadedWindow(point: TexturePoint, glassColor: (point: TexturePoint) => RgbColor): Texel {
  const [x, y] = [Math.abs(point.x - 32) - 15, point.y];
  const opening = Math.max(depthInBox(x, y - 17, 13, 13), depthInBox(x, y - 63, 13, 29));
  if (opening < 0) return raise(wood(Math.abs(x) > 13 ? swapAxes(point) : point, rgb(0x4a3424)), 1.5);
  const [rising, falling] = [point.x * 1.5 + y, point.x * 1.5 - y + 96];
  if (Math.abs(repeatOffset(rising, 16)) > 7 || Math.abs(repeatOffset(falling, 16)) > 7)
    return { color: lerpColor(LEAD.color, glassColor(point), 0.2), height: 0 };
  const pane = varyColor(glassColor(point), hashId(Math.floor(rising / 16), Math.floor(falling / 16)), 0.18);
  return { color: scaleColor(pane, (0.7 + 0.3 * ramp(0, 5, opening)) * (1 + 0.1 * fbm(point, 8, 1))), height: 0 };
}

function candlelight(point: TexturePoint): RgbColor {
  return lerpColor(rgb(0xffd880), rgb(0xc06a24), Math.hypot(point.x - 28, (point.y - 70) * 0.7) / 52);
}

function moonlight(point: TexturePoint): RgbColor {
  return lerpColor(rgb(0x34445e), rgb(0x8098b8), ramp(26, 0, Math.abs(point.x + point.y * 0.7 - 52)));
}

/** Paints the frontmost layer at the point, with lead around its outline. The background is small blue panes. */
function stainedGlass(point: TexturePoint, layers: GlassLayers): Texel {
  const pane = voronoiTileAt(point, 9, 9, 0.1);
  const [depth, color] = layers.find(([inside]) => inside > -0.6) ?? [pane.edgeDistance + 0.15, SAPPHIRE];
  if (depth < 0.6) return LEAD;
  const tone = (0.75 + 0.25 * ramp(0.5, 3, depth)) * (1 + 0.16 * fbm(point, 6, 1));
  return { color: scaleColor(varyColor(color, pane.id, color === SAPPHIRE ? 0.4 : 0.18), tone), height: 0 };
}

/** Paints a tall stained-glass window with a pointed arch. */
function lancetWindow(point: TexturePoint): Texel {
  const [x, y] = [point.x - 32, point.y];
  const opening = depthInArch(x, y - 54, 29, 103);
  if (opening < 0) return stoneFrame(point, opening);
  return stainedGlass(point, [
    [Math.min(5.5 - opening, 5.5 - Math.abs(repeatOffset(y, 11))), Math.floor(y / 11) % 2 ? RUBY : AMBER],
    [depthInTower(x, y - 44, 17), PEARL],
    [depthInLily(x, y - 88, 16), AMBER],
    [depthInFoil(x, y - 88, 23, 4), RUBY],
    [depthInFoil(x, y - 132, 8, 4), AMBER],
    [depthInDiamond(x, y - 132, 17, 19), EMERALD],
    [depthInDisc(Math.abs(x) - 16, Math.abs(y - 88) - 24, 4.5), PEARL],
  ]);
}

/** Paints a round stained-glass window with twelve petals. */
function roseWindow(point: TexturePoint): Texel {
  const [x, y] = [point.x - 64, point.y - 64];
  const [along, across] = foldIntoSector(x, y, 12);
  const betweenPetals = foldIntoSector(
    x * Math.cos(Math.PI / 12) - y * Math.sin(Math.PI / 12),
    x * Math.sin(Math.PI / 12) + y * Math.cos(Math.PI / 12),
    12,
  );
  const petal = Math.min(
    along - 19,
    along < 42 ? along * 0.26 - 1.4 - Math.abs(across) : depthInDisc(along - 42, across, 9.5),
  );
  const roundel = depthInDisc(betweenPetals[0] - 55, betweenPetals[1], 6);
  const opening = Math.max(depthInDisc(x, y, 16), petal, roundel);
  if (opening < 0) return stoneFrame(point, opening);
  return stainedGlass(point, [
    [depthInDisc(x, y, 5), PEARL],
    [depthInFoil(x, y, 14, 6), AMBER],
    [depthInDisc(x, y, 17), RUBY],
    [roundel + 1, RUBY],
    [depthInDisc(along - 43, across, 5), AMBER],
    [depthInLeaf(across, 18 - along, 0, 19, 3.4), EMERALD],
  ]);
}

/** The window textures, by file name. The lit ones are meant for materials that glow. */
export const WINDOWS: Record<string, TextureRecipe> = {
  'lit-window': { size: [64, 96], grain: 0.06, age: 0.2, paint: (point) => leadedWindow(point, candlelight) },
  'dark-window': { size: [64, 96], grain: 0.08, paint: (point) => leadedWindow(point, moonlight) },
  'stained-glass': { size: [64, 160], grain: 0.07, age: 0.4, paint: lancetWindow },
  'dark-stained-glass': { size: [64, 160], luma: 62, grain: 0.1, paint: lancetWindow },
  'rose-window': { size: [128, 128], grain: 0.07, age: 0.4, paint: roseWindow },
};
