// Ordered brushes: which medium is where, and which parts of their faces are left between two media.
import type { Brush, BrushFace } from '../level/compiler-input.ts';
import { type Bounds, boundsOf, unionOf } from '../math/bounds.ts';
import { Digest } from '../math/digest.ts';
import { ON_PLANE, type Plane } from '../math/plane.ts';
import { BOTH, FRONT, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';
import { encloses } from '../math/polyhedron.ts';
import { dot, type Vec3 } from '../math/vec3.ts';
import { byIdentity, type Memo } from '../util/memo.ts';
import type { Medium } from '../world/world.ts';
import { type BoxIndex, indexBoxes } from './box-index.ts';
import { keyOfFaces } from './bsp-split.ts';

/** Brushes in order, over a world that starts as one medium. */
export interface Stack {
  start: Medium;
  brushes: Brush[];
  planes: Plane[][];
  bounds: Bounds[];
  near: BoxIndex;
  memo: Memo;
}

/** Part of a face, with the media just behind and just in front of it. */
export interface Piece {
  polygon: Polygon;
  behind: Medium;
  ahead: Medium;
}

/** A piece for which no brush has yet been found on a side that is null. */
interface Unsettled {
  polygon: Polygon;
  behind: Medium | null;
  ahead: Medium | null;
}

/** How a brush meets a polygon: the part that it holds, on which sides, and the rest. */
interface Overlap {
  inside: Polygon;
  outside: Polygon[];
  behind: boolean;
  ahead: boolean;
}

const PARALLEL = 1 - 1e-6;

const planesOfBrush = byIdentity(({ faces }: Brush): Plane[] => faces.map(({ plane }) => plane));
/** Equal for brushes that do the same to the same space, however they look. */
export const keyOfBrush = byIdentity(
  ({ op, faces }: Brush): number => new Digest().whole(op.charCodeAt(0)).part(keyOfFaces(faces)).key,
);
export const boundsOfFaces = byIdentity(({ faces }: Brush): Bounds[] => faces.map(({ polygon }) => boundsOf(polygon)));
export const boundsOfBrush = byIdentity((brush: Brush): Bounds => unionOf(boundsOfFaces(brush)));

export function stackOf(brushes: Brush[], start: Medium, memo: Memo): Stack {
  const bounds = brushes.map(boundsOfBrush);
  return { start, brushes, bounds, planes: brushes.map(planesOfBrush), near: indexBoxes(bounds), memo };
}

/** Equal for lists of brushes that have the same effect. `own` marks one brush's place among them. */
export function digestOf({ start, brushes }: Stack, indices: number[], own = -1): Digest {
  const digest = new Digest().whole(start.charCodeAt(0));
  for (const index of indices) digest.part(keyOfBrush(brushes[index])).whole(index === own ? 1 : 0);
  return digest;
}

/** The medium at a point. Within `margin` of a solid counts as in it. */
export function mediumAt({ start, brushes, planes, near }: Stack, point: Vec3, margin = 0): Medium {
  const last = near({ min: point, max: point }, margin + ON_PLANE).findLast((index) =>
    encloses(planes[index], point, brushes[index].op === 'solid' ? margin : 0),
  );
  return last === undefined ? start : brushes[last].op;
}

/** The pieces of a brush's face that it owns: it changed the medium there, and no later brush did. */
export function ownedPieces(stack: Stack, index: number, face: BrushFace, neighbours: number[]): Piece[] {
  const { op } = stack.brushes[index];
  const earlier = neighbours.filter((other) => other < index);
  let pieces = piecesUnlike(stack, earlier, face.polygon, face.plane, op);
  for (const piece of pieces) piece.behind = op;
  for (let i = earlier.length; i < neighbours.length && pieces.length > 0; i++) {
    if (neighbours[i] > index) pieces = piecesLeftBy(stack, neighbours[i], pieces, face.plane);
  }
  return pieces;
}

/** What a later brush leaves unchanged of some pieces. Most leave all, and then the list is the same one. */
function piecesLeftBy({ brushes, planes }: Stack, brush: number, pieces: Piece[], plane: Plane): Piece[] {
  const { op } = brushes[brush];
  let kept: Piece[] | null = null;
  for (let i = 0; i < pieces.length; i++) {
    const { polygon, behind, ahead } = pieces[i];
    const overlap = overlapOf(polygon, plane, planes[brush]);
    if (overlap && ((overlap.behind && behind !== op) || (overlap.ahead && ahead !== op))) {
      kept ??= pieces.slice(0, i);
      for (const rest of overlap.outside) kept.push({ polygon: rest, behind, ahead });
    } else kept?.push(pieces[i]);
  }
  return kept ?? pieces;
}

/** The parts of any polygon that have open space on both sides. */
export function openParts(stack: Stack, polygon: Polygon, plane: Plane): Polygon[] {
  const neighbours = stack.near(boundsOf(polygon), ON_PLANE);
  return stack.memo.recall(
    'open parts',
    () => digestOf(stack, neighbours).face(polygon, plane).key,
    () => piecesUnlike(stack, neighbours, polygon, plane, 'solid').map((piece) => piece.polygon),
  );
}

/** The pieces of a polygon that, after the given brushes, have `medium` on neither side. */
function piecesUnlike(stack: Stack, brushes: number[], polygon: Polygon, plane: Plane, medium: Medium): Piece[] {
  const settled: Piece[] = [];
  let unsettled: Unsettled[] = [{ polygon, behind: null, ahead: null }];
  // The last brush to hold a side decides it, so go backward and stop early.
  for (let i = brushes.length - 1; i >= 0 && unsettled.length > 0; i--) {
    const { op } = stack.brushes[brushes[i]];
    let next: Unsettled[] | null = null;
    for (let k = 0; k < unsettled.length; k++) {
      const piece = unsettled[k];
      const overlap = overlapOf(piece.polygon, plane, stack.planes[brushes[i]]);
      const behind = piece.behind ?? (overlap?.behind ? op : null);
      const ahead = piece.ahead ?? (overlap?.ahead ? op : null);
      if (!overlap || (behind === piece.behind && ahead === piece.ahead)) {
        next?.push(piece);
        continue;
      }
      next ??= unsettled.slice(0, k);
      for (const rest of overlap.outside) next.push({ polygon: rest, behind: piece.behind, ahead: piece.ahead });
      if (behind === medium || ahead === medium) continue;
      if (behind && ahead) settled.push({ polygon: overlap.inside, behind, ahead });
      else next.push({ polygon: overlap.inside, behind, ahead });
    }
    unsettled = next ?? unsettled;
  }
  if (stack.start === medium) return settled;
  for (const { polygon, behind, ahead } of unsettled) {
    settled.push({ polygon, behind: behind ?? stack.start, ahead: ahead ?? stack.start });
  }
  return settled;
}

function overlapOf(polygon: Polygon, plane: Plane, brush: Plane[]): Overlap | null {
  for (let i = 0; i < brush.length; i++) if (sideOf(polygon, brush[i]) === FRONT) return null;
  const overlap: Overlap = { inside: polygon, outside: [], behind: true, ahead: true };
  // Parallel sides come last. Two faces that nearly share a plane are then judged over the same patch, and agree.
  for (let i = 0; i < 2 * brush.length; i++) {
    const side = brush[i % brush.length];
    const facing = dot(side.normal, plane.normal);
    const isParallel = Math.abs(facing) > PARALLEL;
    if (isParallel !== i >= brush.length) continue;
    const where = sideOf(overlap.inside, side);
    if (where === FRONT) return null;
    if (where === ON && isParallel) overlap[facing > 0 ? 'ahead' : 'behind'] = false;
    if (where !== BOTH) continue;
    const parts = splitPolygon(overlap.inside, side);
    overlap.outside.push(parts[0]);
    overlap.inside = parts[1];
  }
  return overlap;
}
