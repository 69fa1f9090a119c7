// Reads the cell form, and checks that each cell is convex and closed and that portals lead both ways.

import { coordinateFault } from '../../io/limits.ts';
import { type JsonSource, within } from '../../io/problems.ts';
import { quote, suggestName } from '../../io/spelling.ts';
import { heightAbove } from '../../math/plane.ts';
import { breadthOf, meanOf, planeOf } from '../../math/polygon.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { CellFace, CellOutline } from '../compiler-input.ts';
import type { CellJson, CellSurfaceJson } from '../schema.ts';
import { type Finishes, finishOf } from '../tex-info.ts';
import {
  cornerBehind,
  faceInward,
  isConvex,
  openEdge,
  overlappingPairs,
  ROUNDING,
  type Side,
  touches,
} from './cell-geometry.ts';

/** Metres across. A loop narrower than this has no plane to speak of. */
const NARROWEST_LOOP = 1e-9;

/** A loop as a polygon, and what is written of it. */
interface Loop extends Side {
  json: CellSurfaceJson;
  source: JsonSource;
}

/** The cells, or null if any has a fault of geometry. Every fault is reported. */
export function readCells(written: CellJson[], file: string, finishes: Finishes): CellOutline[] | null {
  const indices = new Map<string, number>();
  const sourceOf = (index: number): JsonSource => ({ file, path: ['cells', index] });
  let isSound = true;
  const refuse = (cell: CellJson, source: JsonSource, fault: string): void => {
    finishes.report('error', source, `cell ${quote(cell.id)} ${fault}`);
    isSound = false;
  };
  written.forEach((cell, index) => {
    if (indices.has(cell.id)) refuse(cell, within(sourceOf(index), 'id'), 'has the id of an earlier cell; rename one');
    else indices.set(cell.id, index);
  });

  function faceOf(cell: CellJson, { plane, polygon, json, source }: Loop): CellFace {
    const portal = json.portal === undefined ? -1 : (indices.get(json.portal) ?? -1);
    const isDrawn = !json.hidden && (json.portal === undefined || json.material !== undefined);
    const material = isDrawn ? finishes.indexOf(json.material, within(source, 'material')) : -1;
    const isWaterline = portal >= 0 && (written[portal].medium ?? 'air') !== (cell.medium ?? 'air');
    return {
      plane,
      polygon,
      finish: isDrawn ? finishOf(json, material, { plane, polygon }, null, source, finishes) : null,
      backing: isWaterline ? 'water' : json.collides === false ? 'air' : 'solid',
      portal,
      face: json.face,
    };
  }

  const hulls: (Loop[] | null)[] = [];
  const outlines = written.map((cell, index): CellOutline => {
    const source = sourceOf(index);
    const complain = (where: JsonSource, fault: string): void => refuse(cell, where, fault);
    const hull = loopsOf(cell, 'surfaces', source, complain);
    const detail = loopsOf(cell, 'detail', source, complain);
    // A cell with no vertices is what the schema's check leaves of one that it refused.
    const isWhole = cell.vertices.length > 0 && hull.length === cell.surfaces.length;
    hulls.push(isWhole && checkHull(cell, hull, source, complain) ? hull : null);
    isSound &&= isWhole;
    cell.detail?.forEach(({ portal }, i) => {
      if (portal !== undefined)
        complain(within(source, 'detail', i), 'has a portal in its "detail"; move it to "surfaces"');
    });
    const faces = (loops: Loop[]): CellFace[] => loops.map((loop) => faceOf(cell, loop));
    return { id: cell.id, medium: cell.medium ?? 'air', hull: faces(hull), detail: faces(detail), source };
  });

  written.forEach((cell, index) => {
    cell.surfaces.forEach(({ portal }, i) => {
      const fault = portal === undefined ? null : portalFault(cell, portal, hulls[index]?.[i]);
      if (fault) refuse(cell, within(sourceOf(index), 'surfaces', i, 'portal'), fault);
    });
  });

  function portalFault(cell: CellJson, target: string, opening: Side | undefined): string | null {
    const to = indices.get(target);
    if (to === undefined) {
      const others = [...indices.keys()].filter((id) => id !== cell.id);
      return `has a portal to the unknown cell ${quote(target)}; ${suggestName(target, others, 'add that cell')}`;
    }
    if (target === cell.id) return 'has a portal to itself; name the cell beyond';
    const { surfaces, vertices } = written[to];
    if (!surfaces.some(({ portal }) => portal === cell.id)) {
      // A way back that is only misspelt has a message of its own.
      const isExcused =
        vertices.length === 0 || surfaces.some(({ portal }) => portal !== undefined && !indices.has(portal));
      const cure = `give that cell a surface in the same place with "portal": ${quote(cell.id)}`;
      return isExcused ? null : `has a one-way portal to ${quote(target)}; ${cure}`;
    }
    const back = hulls[to]?.filter(({ json }) => json.portal === cell.id);
    if (!opening || !back) return null;
    const stray = [meanOf(opening.polygon), ...opening.polygon].find(
      (point) => !back.some((side) => touches(side, point)),
    );
    if (!stray || breadthOf(opening.polygon) < ROUNDING) return null;
    return `has a portal to ${quote(target)} that is one-way at ${spell(stray)}; make the portal back cover the same opening`;
  }

  const closed = [...hulls.keys()].filter((index) => hulls[index]);
  for (const [a, b] of overlappingPairs(closed.map((index) => hulls[index] ?? []))) {
    const other = quote(written[closed[a]].id);
    refuse(written[closed[b]], sourceOf(closed[b]), `overlaps cell ${other}; cells may touch, but not share space`);
  }
  return isSound ? outlines : null;
}

type Complain = (source: JsonSource, fault: string) => void;

/** The loops of a list that are flat, convex polygons. */
function loopsOf(cell: CellJson, list: 'surfaces' | 'detail', owner: JsonSource, complain: Complain): Loop[] {
  return (cell[list] ?? []).flatMap((json, index): Loop[] => {
    const source = within(owner, list, index);
    const side = sideOfLoop(json.loop, cell.vertices);
    if (typeof side !== 'string') return [{ ...side, json, source }];
    complain(source, side);
    return [];
  });
}

function sideOfLoop(loop: number[], vertices: Vec3[]): Side | string {
  const unknown = loop.find((index) => index >= vertices.length);
  if (unknown !== undefined) return `has no vertex ${unknown}; its vertices are numbered 0 to ${vertices.length - 1}`;
  const polygon = loop.map((index) => vertices[index]).filter((corner, i, all) => corner !== all.at(i - 1));
  const tooFar = coordinateFault(polygon);
  if (tooFar) return tooFar;
  if (!(breadthOf(polygon) > NARROWEST_LOOP)) {
    return 'has a loop that has no area, or crosses itself; list its corners in order round the polygon';
  }
  const plane = planeOf(polygon);
  const warp = Math.max(...polygon.map((corner) => Math.abs(heightAbove(plane, corner))));
  if (warp > ROUNDING) {
    return `has a surface that is not planar: a corner is ${Number(warp.toFixed(3))} m off its plane; move the vertex, or split the loop`;
  }
  const side = { plane, polygon };
  return isConvex(side)
    ? side
    : 'has a concave surface; put its corners in order round it, or split it into convex loops';
}

/** Turns the loops to face inward, and tells whether they make a convex, closed cell. */
function checkHull({ vertices }: CellJson, hull: Loop[], source: JsonSource, complain: Complain): boolean {
  const corners = [...new Set(hull.flatMap(({ polygon }) => polygon))];
  faceInward(hull, corners);
  for (const loop of hull) {
    const corner = cornerBehind(loop, corners);
    if (!corner) continue;
    const where = `vertex ${vertices.indexOf(corner)} at ${spell(corner)} is behind this surface`;
    complain(loop.source, `is concave: ${where}; move it, or split the cell into convex ones joined by portals`);
    return false;
  }
  const gap = openEdge(hull);
  const isFlat = hull.every(({ plane }) => corners.every((corner) => heightAbove(plane, corner) < NARROWEST_LOOP));
  if (gap)
    complain(
      source,
      `is open along the edge from ${spell(gap[0])} to ${spell(gap[1])}; close it with a wall or a portal`,
    );
  else if (isFlat)
    complain(source, 'is open: its surfaces hold no volume; close it with walls or portals on every side');
  return !gap && !isFlat;
}

function spell(point: Vec3): string {
  return `[${point.map((value) => Number(value.toFixed(3))).join(', ')}]`;
}
