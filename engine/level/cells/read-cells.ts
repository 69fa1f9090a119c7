// Reads a level's `cells`. It checks that each cell is convex and closed, that no cells overlap, and that each portal
// has a portal back.

import { coordinateError } from '../../io/limits.ts';
import { childSource, type JsonSource } from '../../io/problems.ts';
import { quote, suggestName } from '../../io/spelling.ts';
import { signedDistance } from '../../math/plane.ts';
import { approximateWidthOf, meanOf, planeOf } from '../../math/polygon.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { CellFace, CellOutline } from '../compiler-input.ts';
import type { CellJson, CellSurfaceJson } from '../schema.ts';
import { type BuildContext, texInfoOf } from '../tex-info.ts';
import {
  type CellSide,
  faceInward,
  findCornerBehind,
  findOpenEdge,
  isConvex,
  overlappingCellPairs,
  ROUNDING_TOLERANCE,
  sideContains,
} from './cell-geometry.ts';

/** In metres. A loop that is narrower than this has no well-defined plane. */
const MIN_LOOP_WIDTH = 1e-9;

/** A loop of vertex indices converted to a polygon, with the JSON that it came from. */
interface ParsedLoop extends CellSide {
  json: CellSurfaceJson;
  source: JsonSource;
}

/** Returns the validated cells, or null if any cell has invalid geometry. Every problem is reported. */
export function readCells(written: CellJson[], file: string, context: BuildContext): CellOutline[] | null {
  const indices = new Map<string, number>();
  const sourceOf = (index: number): JsonSource => ({ file, path: ['cells', index] });
  let isValid = true;
  const reject = (cell: CellJson, source: JsonSource, message: string): void => {
    context.report('error', source, `cell ${quote(cell.id)} ${message}`);
    isValid = false;
  };
  written.forEach((cell, index) => {
    if (indices.has(cell.id))
      reject(cell, childSource(sourceOf(index), 'id'), 'has the id of an earlier cell; rename one');
    else indices.set(cell.id, index);
  });

  function faceOf(cell: CellJson, { plane, polygon, json, source }: ParsedLoop): CellFace {
    const portal = json.portal === undefined ? -1 : (indices.get(json.portal) ?? -1);
    const isDrawn = !json.hidden && (json.portal === undefined || json.material !== undefined);
    const material = isDrawn ? context.materialIndexOf(json.material, childSource(source, 'material')) : -1;
    const isWaterSurface = portal >= 0 && (written[portal].medium ?? 'air') !== (cell.medium ?? 'air');
    const texInfo = isDrawn ? texInfoOf(json, material, { plane, polygon }, null, source, context) : null;
    if (texInfo && json.normals) texInfo.normals = json.normals;
    return {
      plane,
      polygon,
      texInfo,
      backing: isWaterSurface ? 'water' : json.collides === false ? 'air' : 'solid',
      portal,
      face: json.face,
    };
  }

  const hulls: (ParsedLoop[] | null)[] = [];
  const outlines = written.map((cell, index): CellOutline => {
    const source = sourceOf(index);
    const reportError = (where: JsonSource, message: string): void => reject(cell, where, message);
    const hull = loopsOf(cell, 'surfaces', source, reportError);
    const detail = loopsOf(cell, 'detail', source, reportError);
    // `validateLevel` replaces an invalid cell with one that has no vertices, and has already reported it.
    const hasAllLoops = cell.vertices.length > 0 && hull.length === cell.surfaces.length;
    hulls.push(hasAllLoops && checkHull(cell, hull, source, reportError) ? hull : null);
    isValid &&= hasAllLoops;
    cell.detail?.forEach(({ portal }, i) => {
      if (portal !== undefined)
        reportError(childSource(source, 'detail', i), 'has a portal in its "detail"; move it to "surfaces"');
    });
    const faces = (loops: ParsedLoop[]): CellFace[] => loops.map((loop) => faceOf(cell, loop));
    return { id: cell.id, medium: cell.medium ?? 'air', hull: faces(hull), detail: faces(detail), source };
  });

  written.forEach((cell, index) => {
    cell.surfaces.forEach(({ portal }, i) => {
      const message = portal === undefined ? null : portalError(cell, portal, hulls[index]?.[i]);
      if (message) reject(cell, childSource(sourceOf(index), 'surfaces', i, 'portal'), message);
    });
  });

  function portalError(cell: CellJson, target: string, opening: CellSide | undefined): string | null {
    const to = indices.get(target);
    if (to === undefined) {
      const others = [...indices.keys()].filter((id) => id !== cell.id);
      return `has a portal to the unknown cell ${quote(target)}; ${suggestName(target, others, 'add that cell')}`;
    }
    if (target === cell.id) return 'has a portal to itself; name the cell beyond';
    const { surfaces, vertices } = written[to];
    if (!surfaces.some(({ portal }) => portal === cell.id)) {
      // If the other cell is invalid, or its portal back is only misspelt, that problem has its own message.
      const isReportedElsewhere =
        vertices.length === 0 || surfaces.some(({ portal }) => portal !== undefined && !indices.has(portal));
      const advice = `give that cell a surface in the same place with "portal": ${quote(cell.id)}`;
      return isReportedElsewhere ? null : `has a one-way portal to ${quote(target)}; ${advice}`;
    }
    const back = hulls[to]?.filter(({ json }) => json.portal === cell.id);
    if (!opening || !back) return null;
    const uncovered = [meanOf(opening.polygon), ...opening.polygon].find(
      (point) => !back.some((side) => sideContains(side, point)),
    );
    if (!uncovered || approximateWidthOf(opening.polygon) < ROUNDING_TOLERANCE) return null;
    return `has a portal to ${quote(target)} that is one-way at ${formatPoint(uncovered)}; make the portal back cover the same opening`;
  }

  const closed = [...hulls.keys()].filter((index) => hulls[index]);
  for (const [a, b] of overlappingCellPairs(closed.map((index) => hulls[index] ?? []))) {
    const other = quote(written[closed[a]].id);
    reject(written[closed[b]], sourceOf(closed[b]), `overlaps cell ${other}; cells may touch, but not share space`);
  }
  return isValid ? outlines : null;
}

type ReportCellError = (source: JsonSource, message: string) => void;

/**
 * Converts the loops in one of a cell's lists to polygons. A loop that is not flat and convex is reported and omitted.
 */
function loopsOf(
  cell: CellJson,
  list: 'surfaces' | 'detail',
  owner: JsonSource,
  reportError: ReportCellError,
): ParsedLoop[] {
  return (cell[list] ?? []).flatMap((json, index): ParsedLoop[] => {
    const source = childSource(owner, list, index);
    const side = sideOfLoop(json.loop, cell.vertices);
    if (typeof side !== 'string') return [{ ...side, json, source }];
    reportError(source, side);
    return [];
  });
}

/** Returns a loop's polygon and plane, or an error message that is worded to follow the cell's name. */
function sideOfLoop(loop: number[], vertices: Vec3[]): CellSide | string {
  const unknown = loop.find((index) => index >= vertices.length);
  if (unknown !== undefined) return `has no vertex ${unknown}; its vertices are numbered 0 to ${vertices.length - 1}`;
  const polygon = loop.map((index) => vertices[index]).filter((corner, i, all) => corner !== all.at(i - 1));
  const tooFar = coordinateError(polygon);
  if (tooFar) return tooFar;
  if (!(approximateWidthOf(polygon) > MIN_LOOP_WIDTH)) {
    return 'has a loop that has no area, or crosses itself; list its corners in order round the polygon';
  }
  const plane = planeOf(polygon);
  const deviation = Math.max(...polygon.map((corner) => Math.abs(signedDistance(plane, corner))));
  if (deviation > ROUNDING_TOLERANCE) {
    return `has a surface that is not planar: a corner is ${Number(deviation.toFixed(3))} m off its plane; move the vertex, or split the loop`;
  }
  const side = { plane, polygon };
  return isConvex(side)
    ? side
    : 'has a concave surface; put its corners in order round it, or split it into convex loops';
}

/** Flips the loops to face inward, and returns whether they form a convex, closed cell. If not, it reports why. */
function checkHull(
  { vertices }: CellJson,
  hull: ParsedLoop[],
  source: JsonSource,
  reportError: ReportCellError,
): boolean {
  const corners = [...new Set(hull.flatMap(({ polygon }) => polygon))];
  faceInward(hull, corners);
  for (const loop of hull) {
    const corner = findCornerBehind(loop, corners);
    if (!corner) continue;
    const where = `vertex ${vertices.indexOf(corner)} at ${formatPoint(corner)} is behind this surface`;
    reportError(loop.source, `is concave: ${where}; move it, or split the cell into convex ones joined by portals`);
    return false;
  }
  const gap = findOpenEdge(hull);
  const isFlat = hull.every(({ plane }) => corners.every((corner) => signedDistance(plane, corner) < MIN_LOOP_WIDTH));
  if (gap)
    reportError(
      source,
      `is open along the edge from ${formatPoint(gap[0])} to ${formatPoint(gap[1])}; close it with a wall or a portal`,
    );
  else if (isFlat)
    reportError(source, 'is open: its surfaces hold no volume; close it with walls or portals on every side');
  return !gap && !isFlat;
}

function formatPoint(point: Vec3): string {
  return `[${point.map((value) => Number(value.toFixed(3))).join(', ')}]`;
}
