// Finds planes that part written cells from one another, so that they too can be sorted from any eye.
import type { CellOutline } from '../level/compiler-input.ts';
import { type Bounds, highestAbove, lowestAbove } from '../math/bounds.ts';
import { flipPlane, heightAbove, type Plane } from '../math/plane.ts';
import { areaOf, BACK, BOTH, cornersOfFaces, FRONT, meanOf } from '../math/polygon.ts';
import { type BspTree, NO_CELL } from '../world/world.ts';
import { planeKey } from './bsp-split.ts';
import { boundsOfHull, type Hull, sideOfHull, splitHull } from './cell-hull.ts';

/** The compiler's cells part exactly. Those written by hand may overlap by their rounding. */
const TOLERANCES = [2e-5, 3e-3];
/** The search stops at a plane that leaves at least this share of the cells on its smaller side. */
const FAIR_SHARE = 0.3;

/** A written cell, or a part of one: cells that wind round each other in a ring can only be sorted once one is cut. */
export interface CellPart {
  outline: number;
  hull: Hull;
  bounds: Bounds;
  /** The planes that it lies behind, of those that cut the cell. */
  cuts: Plane[];
}

export function sortCells(outlines: CellOutline[]): { parts: CellPart[]; tree: BspTree } {
  const sides = outlines.map(({ hull }) =>
    hull.map(({ plane, polygon }) => ({ plane, id: planeKey(plane), area: areaOf(polygon) })),
  );
  const parts = outlines.map(({ hull }, outline) =>
    partOf(
      outline,
      hull.map(({ plane, polygon }) => ({ plane: flipPlane(plane), polygon: polygon.toReversed() })),
      [],
    ),
  );

  const planesOf = (members: number[]): Plane[] => {
    const largestFirst = members.flatMap((member) => sides[parts[member].outline]).sort((a, b) => b.area - a.area);
    const seen = new Set<number>();
    return largestFirst.filter(({ id }) => !seen.has(id) && seen.add(id)).map(({ plane }) => plane);
  };

  const divide = (members: number[]): BspTree => {
    if (members.length <= 1) return members[0] ?? NO_CELL;
    const planes = planesOf(members);
    const group = members.map((member) => parts[member]);
    const choice =
      bestDivider(group, planes, TOLERANCES[0], 0) ??
      bestDivider(group, planes, TOLERANCES[1], 0) ??
      bestDivider(group, planes, TOLERANCES[1], group.length) ??
      anyDivider(group);
    const front: number[] = [];
    const back: number[] = [];
    members.forEach((member, index) => {
      if (choice.sides[index] !== BOTH) {
        (choice.sides[index] === FRONT ? front : back).push(member);
        return;
      }
      const { outline, hull, cuts } = parts[member];
      const halves = splitHull(hull, choice.plane);
      parts[member] = partOf(outline, halves[0], [...cuts, flipPlane(choice.plane)]);
      front.push(member);
      back.push(parts.push(partOf(outline, halves[1], [...cuts, choice.plane])) - 1);
    });
    return { plane: choice.plane, front: divide(front), back: divide(back) };
  };
  return { tree: divide([...parts.keys()]), parts };
}

function partOf(outline: number, hull: Hull, cuts: Plane[]): CellPart {
  return { outline, hull, bounds: boundsOfHull(hull), cuts };
}

interface Divider {
  plane: Plane;
  sides: number[];
}

/** The plane with whole cells on both sides that cuts the fewest, and of those the fairest. */
function bestDivider(group: CellPart[], planes: Plane[], tolerance: number, mostCuts: number): Divider | null {
  let best: Divider | null = null;
  let bestCuts = mostCuts;
  let bestShare = 0;
  for (const plane of planes) {
    const sides: number[] = [];
    const counts = [0, 0, 0, 0];
    for (let i = 0; i < group.length && counts[BOTH] <= bestCuts; i++) {
      sides.push(sideOfPart(group[i], plane, tolerance));
      counts[sides[i]]++;
    }
    const share = Math.min(counts[FRONT], counts[BACK]) / group.length;
    if (counts[BOTH] > bestCuts || share === 0 || (counts[BOTH] === bestCuts && share <= bestShare)) continue;
    [best, bestCuts, bestShare] = [{ plane, sides }, counts[BOTH], share];
    if (bestCuts === 0 && share >= FAIR_SHARE) break;
  }
  return best;
}

/** For cells that no side parts, as two that lie crosswise: the first against the rest, cut by the side that leaves least. */
function anyDivider(group: CellPart[]): Divider {
  const [first, ...rest] = group;
  const beyond = ({ plane }: Hull[number]): number =>
    rest.filter((part) => sideOfPart(part, plane, TOLERANCES[1]) !== BACK).length;
  const side = first.hull.reduce((a, b) => (beyond(b) > beyond(a) ? b : a));
  // Where all the rest are inside the first, there is no right order.
  const sides = rest.map((part) => (beyond(side) === 0 ? FRONT : sideOfPart(part, side.plane, TOLERANCES[1])));
  return { plane: side.plane, sides: [BACK, ...sides] };
}

function sideOfPart({ bounds, hull }: CellPart, plane: Plane, tolerance: number): number {
  if (lowestAbove(plane, bounds) > tolerance) return FRONT;
  if (highestAbove(plane, bounds) < -tolerance) return BACK;
  return sideOfHull(hull, plane, tolerance) || (heightAbove(plane, meanOf(cornersOfFaces(hull))) > 0 ? FRONT : BACK);
}
