// Builds a BSP tree over the cells that a level lists explicitly, so that they can be sorted front to back from any
// viewpoint, like compiled cells. It looks for splitting planes that separate the cells without cutting any.
import type { CellOutline } from '../level/compiler-input.ts';
import { type Bounds, maxSignedDistance, minSignedDistance } from '../math/bounds.ts';
import { flipPlane, type Plane, signedDistance } from '../math/plane.ts';
import { areaOf, BACK, BOTH, cornersOfFaces, FRONT, meanOf } from '../math/polygon.ts';
import { type BspTree, NO_CELL } from '../world/world.ts';
import { planeKey } from './bsp-split.ts';
import { boundsOfHull, type Hull, sideOfHull, splitHull } from './cell-hull.ts';

/**
 * How far a cell may cross a splitting plane, in metres. The strict value is tried first, and suits cells that the
 * compiler wrote out. The loose value allows for the rounding in hand-written cells.
 */
const TOLERANCES = [2e-5, 3e-3];
/** The search stops at a plane that cuts no cell and has at least this fraction of the cells on its smaller side. */
const GOOD_BALANCE = 0.3;

/**
 * A written cell, or a part of one. Cells that wind around each other in a ring have no separating plane, so one of
 * them must be cut into parts.
 */
export interface CellPart {
  /** The index of the written cell. */
  outline: number;
  hull: Hull;
  bounds: Bounds;
  /** The planes that cut this part from its cell, facing out of the part. Empty for a whole cell. */
  cuts: Plane[];
}

/** Returns the tree, and the parts that its leaves index. A cell's first part has the same index as the cell. */
export function buildBspFromCells(outlines: CellOutline[]): { parts: CellPart[]; tree: BspTree } {
  const sides = outlines.map(({ hull }) =>
    hull.map(({ plane, polygon }) => ({ plane, id: planeKey(plane), area: areaOf(polygon) })),
  );
  const parts = outlines.map(({ hull }, outline) =>
    createCellPart(
      outline,
      hull.map(({ plane, polygon }) => ({ plane: flipPlane(plane), polygon: polygon.toReversed() })),
      [],
    ),
  );

  // The candidate splitting planes are the distinct planes of the cells' faces, largest face first.
  const planesOf = (members: number[]): Plane[] => {
    const largestFirst = members.flatMap((member) => sides[parts[member].outline]).sort((a, b) => b.area - a.area);
    const seen = new Set<number>();
    return largestFirst.filter(({ id }) => !seen.has(id) && seen.add(id)).map(({ plane }) => plane);
  };

  const buildNode = (members: number[]): BspTree => {
    if (members.length <= 1) return members[0] ?? NO_CELL;
    const planes = planesOf(members);
    const group = members.map((member) => parts[member]);
    const choice =
      findBestSplit(group, planes, TOLERANCES[0], 0) ??
      findBestSplit(group, planes, TOLERANCES[1], 0) ??
      findBestSplit(group, planes, TOLERANCES[1], group.length) ??
      fallbackSplit(group);
    const front: number[] = [];
    const back: number[] = [];
    members.forEach((member, index) => {
      if (choice.sides[index] !== BOTH) {
        (choice.sides[index] === FRONT ? front : back).push(member);
        return;
      }
      const { outline, hull, cuts } = parts[member];
      const halves = splitHull(hull, choice.plane);
      parts[member] = createCellPart(outline, halves[0], [...cuts, flipPlane(choice.plane)]);
      front.push(member);
      back.push(parts.push(createCellPart(outline, halves[1], [...cuts, choice.plane])) - 1);
    });
    return { plane: choice.plane, front: buildNode(front), back: buildNode(back) };
  };
  return { tree: buildNode([...parts.keys()]), parts };
}

function createCellPart(outline: number, hull: Hull, cuts: Plane[]): CellPart {
  return { outline, hull, bounds: boundsOfHull(hull), cuts };
}

/** A splitting plane, and the side of it (`FRONT`, `BACK` or `BOTH`) on which each cell of a group lies. */
interface CellSplit {
  plane: Plane;
  sides: number[];
}

/**
 * Finds the plane that cuts the fewest cells and has a whole cell on each side. A tie goes to the better balanced
 * plane. Returns null if there is no such plane that cuts `maxCuts` cells or fewer.
 */
function findBestSplit(group: CellPart[], planes: Plane[], tolerance: number, maxCuts: number): CellSplit | null {
  let best: CellSplit | null = null;
  let bestCuts = maxCuts;
  let bestBalance = 0;
  for (const plane of planes) {
    const sides: number[] = [];
    const counts = [0, 0, 0, 0];
    for (let i = 0; i < group.length && counts[BOTH] <= bestCuts; i++) {
      sides.push(sideOfPart(group[i], plane, tolerance));
      counts[sides[i]]++;
    }
    const balance = Math.min(counts[FRONT], counts[BACK]) / group.length;
    if (counts[BOTH] > bestCuts || balance === 0 || (counts[BOTH] === bestCuts && balance <= bestBalance)) continue;
    [best, bestCuts, bestBalance] = [{ plane, sides }, counts[BOTH], balance];
    if (bestCuts === 0 && balance >= GOOD_BALANCE) break;
  }
  return best;
}

/**
 * Splits a group for which `findBestSplit` fails, such as two cells that cross each other. It separates the first cell
 * from the rest, by the face of that cell that leaves the fewest other cells behind it.
 */
function fallbackSplit(group: CellPart[]): CellSplit {
  const [first, ...rest] = group;
  const countBeyond = ({ plane }: Hull[number]): number =>
    rest.filter((part) => sideOfPart(part, plane, TOLERANCES[1]) !== BACK).length;
  const side = first.hull.reduce((a, b) => (countBeyond(b) > countBeyond(a) ? b : a));
  // If all the other cells are inside the first, no order is correct, so they are simply put in front.
  const sides = rest.map((part) => (countBeyond(side) === 0 ? FRONT : sideOfPart(part, side.plane, TOLERANCES[1])));
  return { plane: side.plane, sides: [BACK, ...sides] };
}

function sideOfPart({ bounds, hull }: CellPart, plane: Plane, tolerance: number): number {
  if (minSignedDistance(plane, bounds) > tolerance) return FRONT;
  if (maxSignedDistance(plane, bounds) < -tolerance) return BACK;
  return sideOfHull(hull, plane, tolerance) || (signedDistance(plane, meanOf(cornersOfFaces(hull))) > 0 ? FRONT : BACK);
}
