// Wooden things: boards, beams, panelling, ceilings, doors and shelves.

import { type Colour, ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { type Block, courses, grid } from '../paint/layout.ts';
import { centred, hash, identify, pick, reseed, type Spot, turn, warp, wrap } from '../paint/noise.ts';
import { bead, inBox, inDisc, inFoil, inLancet, inLily, inStroke } from '../paint/shapes.ts';
import { cloth, GOLD, IRON, metal, OAK, raise, stud, vary, WALNUT, weather, wood } from '../paint/substances.ts';

const SQUARE = [128, 128] as const;
const DOOR = [80, 144] as const;
const BINDINGS = [0x8a2e26, 0x34573c, 0x3a4670, 0x7a5430, 0xa08a5c, 0x54302a, 0x6a4a2c];

/** One board, its grain running across the image. */
export function board(spot: Spot, piece: Block, colour: Colour, wear = 1): Texel {
  const face = wood(reseed(spot, piece.id), vary(colour, piece.id), wear);
  const isGap = piece.y > piece.height / 2 - 1 || piece.x > piece.width / 2 - 1;
  return isGap ? raise(face, -1.2, 0.45) : raise(face, 0, 0.85 + 0.15 * ramp(0, 4, piece.edge));
}

function planks(spot: Spot, colour: Colour, wear: number): Texel {
  const across = turn(spot);
  const piece = courses(warp(across, 0.4 * wear, 16), [16, 14, 18, 16], 1, 1.4);
  const face = board(across, piece, colour, wear);
  return stud(face, piece.width / 2 - Math.abs(piece.x) - 4.5, Math.abs(piece.y) - 3.5, 1.1, shade(IRON, 0.6));
}

function parquet(spot: Spot): Texel {
  const [column, row] = [Math.floor(spot.x / 8), Math.floor(spot.y / 8)];
  const step = wrap(column - row, 8);
  const isAcross = step < 4;
  const along = isAcross ? step : 7 - step;
  const id = identify(wrap(column - (isAcross ? along : 0), 16), wrap(row - (isAcross ? 0 : along), 16));
  const grained = isAcross ? spot : turn(spot);
  const [x, y] = [along * 8 + (grained.x % 8) - 16, (grained.y % 8) - 4];
  return board(grained, { id, x, y, width: 32, height: 8, edge: 4 }, shade(OAK, isAcross ? 1.08 : 0.9), 0.4);
}

function beam(spot: Spot): Texel {
  const chamfer = ramp(0, 3, 16 - Math.abs(spot.y - 16));
  return raise(wood(spot, WALNUT, 1.4), chamfer * 1.5, 0.7 + 0.3 * chamfer);
}

/** A raised field in a moulded frame, `depth` texels inside the frame's opening. */
function panel(spot: Spot, depth: number, isRail: boolean, colour: Colour): Texel {
  if (depth < 0) return raise(wood(isRail ? spot : turn(spot), colour, 0.4), 2.5, 0.9);
  const face = wood(reseed(turn(spot), 1), colour, 0.4);
  if (depth < 3) return raise(face, 1.4 + bead(depth - 1.5, 1.6), 0.95);
  return raise(face, 1.8 * ramp(4, 8, depth), 0.7 + 0.42 * ramp(3, 9, depth));
}

function panelling(spot: Spot): Texel {
  if (spot.y < 6) return raise(wood(spot, WALNUT, 0.4), 3 + bead(spot.y - 3, 3), 1.1);
  if (spot.y > 55) return raise(wood(spot, WALNUT, 0.7), 3 + ramp(55, 58, spot.y), 0.75);
  return panel(spot, inBox(centred(spot.x, 32), spot.y - 31, 13, 21), Math.abs(spot.y - 31) > 21, WALNUT);
}

function tallPanelling(spot: Spot): Texel {
  const x = centred(spot.x, 128 / 3);
  const depth = Math.max(inLancet(x, spot.y - 34, 17, 46), inBox(x, spot.y - 105, 17, 17));
  const face = panel(spot, depth, spot.y < 5 || Math.abs(spot.y - 84) < 4 || spot.y > 122, OAK);
  return inFoil(x, spot.y - 105, 8, 4) > 0 ? raise(face, -1.4, 0.7) : face;
}

function coffers(spot: Spot): Texel {
  const { x, y } = grid(spot, 64, 64);
  const depth = inBox(x, y, 25, 25);
  const timber = wood(Math.abs(y) > Math.abs(x) ? spot : turn(spot), WALNUT, 0.6);
  if (depth < 0) return stud(raise(timber, 6), 32 - Math.abs(x), 32 - Math.abs(y), 3.4, shade(GOLD, 0.7));
  if (depth < 7)
    return depth > 3 && depth < 5 ? raise(metal(spot, GOLD), 3.5, 0.65) : raise(timber, 5 - depth * 0.6, 0.8);
  const rose = inFoil(x, y, 11, 8);
  if (rose > 0) return stud(raise(metal(spot, GOLD), Math.min(rose, 2) * 0.8, 0.7), x, y, 3.5, GOLD);
  return raise(cloth(spot, rgb(0x34485a)), 0, 0.6 + 0.4 * ramp(7, 15, depth));
}

function ringPull(spot: Spot, under: Texel, x: number, y: number): Texel {
  const ring = bead(Math.hypot(x, y - 5) - 5.5, 1.4);
  if (ring > 0) return raise(metal(spot, shade(IRON, 1.6)), 3 + ring);
  if (inBox(x, y - 17, 0.9, 2.2) > 0) return { colour: rgb(0x0c0a08), height: 0 };
  const plate = Math.max(inFoil(x, y, 6.5, 4), inBox(x, y - 17, 3.5, 4.5));
  return plate > 0 ? stud(raise(metal(spot, IRON, 0.3), 1.5), x, y, 2.2) : under;
}

function plankDoor(spot: Spot): Texel {
  const { x, y } = spot;
  const fromHinge = Math.min(Math.abs(y - 28), Math.abs(y - 116));
  const strap = Math.max(inBox(x - 26, fromHinge, 30, 4.2 - x * 0.025), inLily(fromHinge, 59 - x, 12));
  const boards = board(turn(spot), grid(turn(spot), 144, 16), OAK, 1.3);
  let face = weather(spot, raise(boards, 0, 1 - 0.35 * ramp(110, 144, y)), 0.3);
  if (strap > 0) face = stud(raise(metal(spot, IRON, 0.35), 1.6), centred(x, 12), fromHinge, 1.7);
  else if (inBox(x - 40, y - 72, 37, 69) < 0) face = raise(metal(spot, IRON, 0.4), 1.2, 0.8);
  else face = stud(face, centred(x, 16), Math.min(Math.abs(y - 10), Math.abs(y - 52), Math.abs(y - 134)), 1.7);
  return ringPull(spot, face, x - 65, y - 72);
}

function panelDoor(spot: Spot): Texel {
  const x = Math.abs(spot.x - 40) - 16;
  const rows = Math.max(13 - Math.abs(spot.y - 22), 19 - Math.abs(spot.y - 60), 20 - Math.abs(spot.y - 112));
  const face = panel(spot, Math.min(13 - Math.abs(x), rows), rows < 0 && x < 13, WALNUT);
  if (inBox(spot.x - 74, spot.y - 89, 0.9, 2) > 0) return { colour: rgb(0x0c0a08), height: 2 };
  const plated = inBox(spot.x - 74, spot.y - 84, 3.5, 10) > 0 ? raise(metal(spot, GOLD), 3.2, 0.6) : face;
  return stud(plated, spot.x - 74, spot.y - 80, 3.4, shade(GOLD, 0.75));
}

function ironDoor(spot: Spot): Texel {
  const piece = grid(spot, 40, 36);
  const hatch = inBox(spot.x - 40, spot.y - 36, 15, 11);
  const plate = weather(spot, metal(spot, vary(IRON, piece.id, 0.12), 0.5), 0.35);
  if (hatch > 3)
    return raise(plate, bead(centred(spot.x - 1, 6), 1.5), Math.abs(centred(spot.x - 1, 6)) < 1.5 ? 1.3 : 0.15);
  if (hatch > 0) return raise(plate, 3, 1.2);
  const band =
    piece.edge < 4
      ? stud(raise(plate, 1.5, 1.15), centred(spot.x + 4, 8), centred(spot.y + 4.5, 9), 1.6)
      : raise(plate, 0, 0.8);
  return ringPull(spot, band, spot.x - 66, spot.y - 82);
}

function shelves(spot: Spot): Texel {
  const y = wrap(spot.y, 32);
  if (Math.abs(spot.x - 64) > 60) return raise(wood(turn(spot), WALNUT, 0.5), 6);
  if (y > 27) return raise(wood(spot, WALNUT, 0.5), 5.5, 1.1);
  const book = courses(spot, [32], 26, 0.6);
  const top = 3 + hash(book.id, 1) ** 2 * 10;
  if (y < top || hash(book.id, 2) < 0.07) return raise(wood(spot, WALNUT), 0, 0.25);
  // Neighbours often belong to one set.
  const set = hash(book.id, 3) < 0.5 ? book.id : identify(Math.floor((spot.x - book.x) / 22), Math.floor(spot.y / 32));
  const isGilt = hash(set, 4) < 0.7 && [Math.floor(top) + 2, 24].includes(Math.floor(y));
  const isLabel = hash(set, 5) < 0.5 && Math.abs(y - top - 7) < 2 && book.width / 2 - Math.abs(book.x) > 1;
  const colour = isGilt || isLabel ? shade(GOLD, 0.8) : vary(rgb(pick(BINDINGS, set)), book.id);
  return raise(metal(spot, colour), 2 + bead(book.x, book.width / 2) * 0.6, 0.6 + 0.5 * ramp(0, 14, y));
}

/** The side of a braced crate, a metre square. */
function crateSide(spot: Spot): Texel {
  const [x, y] = [spot.x - 32, spot.y - 32];
  const pine = rgb(0x96744a);
  if (inBox(x, y, 24, 24) < 0) {
    const frame = raise(wood(Math.abs(y) > 24 ? spot : turn(spot), pine), Math.abs(y) > 24 ? 3.4 : 2.8);
    return stud(frame, Math.abs(x) - 28, Math.abs(y) - 28, 1.6);
  }
  if (inStroke(x, y, [-30, 30, 30, -30], 4.5) > 0) return raise(wood({ ...spot, y: x + y }, pine), 2.2);
  return raise(board(spot, grid({ ...spot, y: spot.y + 4 }, 64, 12), pine), 0, 0.78);
}

function shutters(spot: Spot): Texel {
  const x = centred(spot.x, 32);
  const paint = rgb(0x4e6250);
  if (Math.abs(x) > 15 || inDisc(x, spot.y - 48, 2) > 0) return raise(wood(turn(spot), paint), 0, 0.3);
  if (inBox(x, centred(spot.y, 48), 11, 19) < 0) return raise(wood(turn(spot), paint), 3);
  return raise(wood(spot, paint), wrap(spot.y, 5) * 0.4, 0.55 + wrap(spot.y, 5) * 0.12);
}

/** Woodwork, by file name. */
export const JOINERY: Record<string, Recipe> = {
  planks: { size: SQUARE, luma: 88, paint: (spot) => planks(spot, OAK, 1) },
  'old-planks': { size: SQUARE, luma: 86, paint: (spot) => weather(spot, planks(spot, rgb(0x75634e), 1.7), 0.4) },
  timber: { size: [128, 64], luma: 80, paint: (spot) => wood(spot, WALNUT, 1.3) },
  beam: { size: [128, 32], luma: 78, paint: beam },
  post: { size: [32, 128], luma: 78, paint: (spot) => beam(turn(spot)) },
  parquet: { size: SQUARE, luma: 92, grain: 0.09, paint: parquet },
  wainscot: { size: [128, 64], luma: 82, grain: 0.09, paint: panelling },
  panelling: { size: SQUARE, luma: 86, grain: 0.09, paint: tallPanelling },
  coffers: { size: SQUARE, luma: 82, paint: coffers },
  'plank-door': { size: DOOR, luma: 84, paint: plankDoor },
  'panel-door': { size: DOOR, luma: 84, grain: 0.09, paint: panelDoor },
  'iron-door': { size: DOOR, luma: 82, paint: ironDoor },
  books: { size: SQUARE, luma: 74, grain: 0.09, paint: shelves },
  crate: { size: [64, 64], luma: 96, paint: crateSide },
  shutters: { size: [64, 96], luma: 84, paint: shutters },
};
