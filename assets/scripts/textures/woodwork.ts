// Textures of wooden things: boards, beams, panelling, ceilings, doors and shelves.

import { type RgbColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import {
  addStud,
  addWeathering,
  cloth,
  GOLD,
  IRON,
  metal,
  OAK,
  raise,
  varyColor,
  WALNUT,
  wood,
} from '../paint/materials.ts';
import {
  domainWarp,
  hashFraction,
  hashId,
  modulo,
  pickById,
  repeatOffset,
  reseed,
  swapAxes,
  type TexturePoint,
} from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import {
  depthInArch,
  depthInBox,
  depthInDisc,
  depthInFoil,
  depthInLily,
  depthInStroke,
  halfRound,
} from '../paint/signed-distance.ts';
import { courseTileAt, gridTileAt, type RectTile } from '../paint/tilings.ts';

const SQUARE_SIZE = [128, 128] as const;
const DOOR_SIZE = [80, 144] as const;
const BOOK_COLORS = [0x8a2e26, 0x34573c, 0x3a4670, 0x7a5430, 0xa08a5c, 0x54302a, 0x6a4a2c];

/** Paints `tile` as one board with a horizontal grain. It has a dark gap along its bottom and right edges. */
export function woodenBoard(point: TexturePoint, tile: RectTile, color: RgbColor, wear = 1): Texel {
  const face = wood(reseed(point, tile.id), varyColor(color, tile.id), wear);
  const isGap = tile.y > tile.height / 2 - 1 || tile.x > tile.width / 2 - 1;
  return isGap ? raise(face, -1.2, 0.45) : raise(face, 0, 0.85 + 0.15 * ramp(0, 4, tile.edgeDistance));
}

function planks(point: TexturePoint, color: RgbColor, wear: number): Texel {
  const swapped = swapAxes(point);
  const tile = courseTileAt(domainWarp(swapped, 0.4 * wear, 16), [16, 14, 18, 16], 1, 1.4);
  const face = woodenBoard(swapped, tile, color, wear);
  return addStud(face, tile.width / 2 - Math.abs(tile.x) - 4.5, Math.abs(tile.y) - 3.5, 1.1, scaleColor(IRON, 0.6));
}

/** Paints a herringbone floor of boards that are 32 by 8 texels. */
function parquet(point: TexturePoint): Texel {
  const [column, row] = [Math.floor(point.x / 8), Math.floor(point.y / 8)];
  const step = modulo(column - row, 8);
  const isHorizontal = step < 4;
  const along = isHorizontal ? step : 7 - step;
  const id = hashId(modulo(column - (isHorizontal ? along : 0), 16), modulo(row - (isHorizontal ? 0 : along), 16));
  const grainPoint = isHorizontal ? point : swapAxes(point);
  const [x, y] = [along * 8 + (grainPoint.x % 8) - 16, (grainPoint.y % 8) - 4];
  return woodenBoard(
    grainPoint,
    { id, x, y, width: 32, height: 8, edgeDistance: 4 },
    scaleColor(OAK, isHorizontal ? 1.08 : 0.9),
    0.4,
  );
}

function beam(point: TexturePoint): Texel {
  const chamfer = ramp(0, 3, 16 - Math.abs(point.y - 16));
  return raise(wood(point, WALNUT, 1.4), chamfer * 1.5, 0.7 + 0.3 * chamfer);
}

/**
 * Paints a raised panel in a moulded frame. `depth` is the point's depth in the frame's opening, in texels. `isRail` is
 * true on the frame's horizontal pieces, where the grain is horizontal.
 */
function raisedPanel(point: TexturePoint, depth: number, isRail: boolean, color: RgbColor): Texel {
  if (depth < 0) return raise(wood(isRail ? point : swapAxes(point), color, 0.4), 2.5, 0.9);
  const face = wood(reseed(swapAxes(point), 1), color, 0.4);
  if (depth < 3) return raise(face, 1.4 + halfRound(depth - 1.5, 1.6), 0.95);
  return raise(face, 1.8 * ramp(4, 8, depth), 0.7 + 0.42 * ramp(3, 9, depth));
}

/** Paints the panelling for the lower part of a wall. */
function wainscot(point: TexturePoint): Texel {
  if (point.y < 6) return raise(wood(point, WALNUT, 0.4), 3 + halfRound(point.y - 3, 3), 1.1);
  if (point.y > 55) return raise(wood(point, WALNUT, 0.7), 3 + ramp(55, 58, point.y), 0.75);
  return raisedPanel(
    point,
    depthInBox(repeatOffset(point.x, 32), point.y - 31, 13, 21),
    Math.abs(point.y - 31) > 21,
    WALNUT,
  );
}

function tallPanelling(point: TexturePoint): Texel {
  const x = repeatOffset(point.x, 128 / 3);
  const depth = Math.max(depthInArch(x, point.y - 34, 17, 46), depthInBox(x, point.y - 105, 17, 17));
  const face = raisedPanel(point, depth, point.y < 5 || Math.abs(point.y - 84) < 4 || point.y > 122, OAK);
  return depthInFoil(x, point.y - 105, 8, 4) > 0 ? raise(face, -1.4, 0.7) : face;
}

/** Paints a ceiling of sunken square panels, each with a gold rosette. */
function coffers(point: TexturePoint): Texel {
  const { x, y } = gridTileAt(point, 64, 64);
  const depth = depthInBox(x, y, 25, 25);
  const timber = wood(Math.abs(y) > Math.abs(x) ? point : swapAxes(point), WALNUT, 0.6);
  if (depth < 0) return addStud(raise(timber, 6), 32 - Math.abs(x), 32 - Math.abs(y), 3.4, scaleColor(GOLD, 0.7));
  if (depth < 7)
    return depth > 3 && depth < 5 ? raise(metal(point, GOLD), 3.5, 0.65) : raise(timber, 5 - depth * 0.6, 0.8);
  const rosette = depthInFoil(x, y, 11, 8);
  if (rosette > 0) return addStud(raise(metal(point, GOLD), Math.min(rosette, 2) * 0.8, 0.7), x, y, 3.5, GOLD);
  return raise(cloth(point, rgb(0x34485a)), 0, 0.6 + 0.4 * ramp(7, 15, depth));
}

/** Adds an iron ring handle and a keyhole on top of `base`. `x` and `y` are the offset from the ring's pivot. */
function addRingHandle(point: TexturePoint, base: Texel, x: number, y: number): Texel {
  const ring = halfRound(Math.hypot(x, y - 5) - 5.5, 1.4);
  if (ring > 0) return raise(metal(point, scaleColor(IRON, 1.6)), 3 + ring);
  if (depthInBox(x, y - 17, 0.9, 2.2) > 0) return { color: rgb(0x0c0a08), height: 0 };
  const plate = Math.max(depthInFoil(x, y, 6.5, 4), depthInBox(x, y - 17, 3.5, 4.5));
  return plate > 0 ? addStud(raise(metal(point, IRON, 0.3), 1.5), x, y, 2.2) : base;
}

function plankDoor(point: TexturePoint): Texel {
  const { x, y } = point;
  const hingeDistance = Math.min(Math.abs(y - 28), Math.abs(y - 116));
  const strap = Math.max(
    depthInBox(x - 26, hingeDistance, 30, 4.2 - x * 0.025),
    depthInLily(hingeDistance, 59 - x, 12),
  );
  const boards = woodenBoard(swapAxes(point), gridTileAt(swapAxes(point), 144, 16), OAK, 1.3);
  let face = addWeathering(point, raise(boards, 0, 1 - 0.35 * ramp(110, 144, y)), 0.3);
  if (strap > 0) face = addStud(raise(metal(point, IRON, 0.35), 1.6), repeatOffset(x, 12), hingeDistance, 1.7);
  else if (depthInBox(x - 40, y - 72, 37, 69) < 0) face = raise(metal(point, IRON, 0.4), 1.2, 0.8);
  else face = addStud(face, repeatOffset(x, 16), Math.min(Math.abs(y - 10), Math.abs(y - 52), Math.abs(y - 134)), 1.7);
  return addRingHandle(point, face, x - 65, y - 72);
}

function panelDoor(point: TexturePoint): Texel {
  const x = Math.abs(point.x - 40) - 16;
  const rows = Math.max(13 - Math.abs(point.y - 22), 19 - Math.abs(point.y - 60), 20 - Math.abs(point.y - 112));
  const face = raisedPanel(point, Math.min(13 - Math.abs(x), rows), rows < 0 && x < 13, WALNUT);
  if (depthInBox(point.x - 74, point.y - 89, 0.9, 2) > 0) return { color: rgb(0x0c0a08), height: 2 };
  const plated = depthInBox(point.x - 74, point.y - 84, 3.5, 10) > 0 ? raise(metal(point, GOLD), 3.2, 0.6) : face;
  return addStud(plated, point.x - 74, point.y - 80, 3.4, scaleColor(GOLD, 0.75));
}

function ironDoor(point: TexturePoint): Texel {
  const tile = gridTileAt(point, 40, 36);
  const hatch = depthInBox(point.x - 40, point.y - 36, 15, 11);
  const plate = addWeathering(point, metal(point, varyColor(IRON, tile.id, 0.12), 0.5), 0.35);
  if (hatch > 3)
    return raise(
      plate,
      halfRound(repeatOffset(point.x - 1, 6), 1.5),
      Math.abs(repeatOffset(point.x - 1, 6)) < 1.5 ? 1.3 : 0.15,
    );
  if (hatch > 0) return raise(plate, 3, 1.2);
  const band =
    tile.edgeDistance < 4
      ? addStud(raise(plate, 1.5, 1.15), repeatOffset(point.x + 4, 8), repeatOffset(point.y + 4.5, 9), 1.6)
      : raise(plate, 0, 0.8);
  return addRingHandle(point, band, point.x - 66, point.y - 82);
}

function bookshelves(point: TexturePoint): Texel {
  const y = modulo(point.y, 32);
  if (Math.abs(point.x - 64) > 60) return raise(wood(swapAxes(point), WALNUT, 0.5), 6);
  if (y > 27) return raise(wood(point, WALNUT, 0.5), 5.5, 1.1);
  const book = courseTileAt(point, [32], 26, 0.6);
  const top = 3 + hashFraction(book.id, 1) ** 2 * 10;
  if (y < top || hashFraction(book.id, 2) < 0.07) return raise(wood(point, WALNUT), 0, 0.25);
  // Neighbouring books often belong to one series, and so have the same binding.
  const seriesId =
    hashFraction(book.id, 3) < 0.5 ? book.id : hashId(Math.floor((point.x - book.x) / 22), Math.floor(point.y / 32));
  const isGold = hashFraction(seriesId, 4) < 0.7 && [Math.floor(top) + 2, 24].includes(Math.floor(y));
  const isLabel = hashFraction(seriesId, 5) < 0.5 && Math.abs(y - top - 7) < 2 && book.width / 2 - Math.abs(book.x) > 1;
  const color = isGold || isLabel ? scaleColor(GOLD, 0.8) : varyColor(rgb(pickById(BOOK_COLORS, seriesId)), book.id);
  return raise(metal(point, color), 2 + halfRound(book.x, book.width / 2) * 0.6, 0.6 + 0.5 * ramp(0, 14, y));
}

/** Paints the side of a crate with a diagonal brace, one metre square. */
function crateSide(point: TexturePoint): Texel {
  const [x, y] = [point.x - 32, point.y - 32];
  const pine = rgb(0x96744a);
  if (depthInBox(x, y, 24, 24) < 0) {
    const frame = raise(wood(Math.abs(y) > 24 ? point : swapAxes(point), pine), Math.abs(y) > 24 ? 3.4 : 2.8);
    return addStud(frame, Math.abs(x) - 28, Math.abs(y) - 28, 1.6);
  }
  if (depthInStroke(x, y, [-30, 30, 30, -30], 4.5) > 0) return raise(wood({ ...point, y: x + y }, pine), 2.2);
  return raise(woodenBoard(point, gridTileAt({ ...point, y: point.y + 4 }, 64, 12), pine), 0, 0.78);
}

function shutters(point: TexturePoint): Texel {
  const x = repeatOffset(point.x, 32);
  const paint = rgb(0x4e6250);
  if (Math.abs(x) > 15 || depthInDisc(x, point.y - 48, 2) > 0) return raise(wood(swapAxes(point), paint), 0, 0.3);
  if (depthInBox(x, repeatOffset(point.y, 48), 11, 19) < 0) return raise(wood(swapAxes(point), paint), 3);
  return raise(wood(point, paint), modulo(point.y, 5) * 0.4, 0.55 + modulo(point.y, 5) * 0.12);
}

/** The wood textures and the doors, by file name. */
export const WOODWORK: Record<string, TextureRecipe> = {
  planks: { size: SQUARE_SIZE, luma: 88, paint: (point) => planks(point, OAK, 1) },
  'old-planks': {
    size: SQUARE_SIZE,
    luma: 86,
    paint: (point) => addWeathering(point, planks(point, rgb(0x75634e), 1.7), 0.4),
  },
  timber: { size: [128, 64], luma: 80, paint: (point) => wood(point, WALNUT, 1.3) },
  beam: { size: [128, 32], luma: 78, paint: beam },
  post: { size: [32, 128], luma: 78, paint: (point) => beam(swapAxes(point)) },
  parquet: { size: SQUARE_SIZE, luma: 92, grain: 0.09, paint: parquet },
  wainscot: { size: [128, 64], luma: 82, grain: 0.09, paint: wainscot },
  panelling: { size: SQUARE_SIZE, luma: 86, grain: 0.09, paint: tallPanelling },
  coffers: { size: SQUARE_SIZE, luma: 82, paint: coffers },
  'plank-door': { size: DOOR_SIZE, luma: 84, paint: plankDoor },
  'panel-door': { size: DOOR_SIZE, luma: 84, grain: 0.09, paint: panelDoor },
  'iron-door': { size: DOOR_SIZE, luma: 82, paint: ironDoor },
  books: { size: SQUARE_SIZE, luma: 74, grain: 0.09, paint: bookshelves },
  crate: { size: [64, 64], luma: 96, paint: crateSide },
  shutters: { size: [64, 96], luma: 84, paint: shutters },
};
