// Constructive solid geometry (CSG) on an ordered list of convex brushes. Each brush fills its volume with a medium
// (solid, air or water), and overrides the brushes before it. The functions here find the medium at a point, and clip
// brush faces to the fragments that separate two different media.
import type { Brush, BrushFace } from '../level/compiler-input.ts';
import { type Bounds, boundsOf, unionOf } from '../math/bounds.ts';
import { Digest } from '../math/digest.ts';
import { PLANE_EPSILON, type Plane } from '../math/plane.ts';
import { BOTH, FRONT, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';
import { encloses } from '../math/polyhedron.ts';
import { dot, type Vec3 } from '../math/vec3.ts';
import { type Memo, memoizeByIdentity } from '../util/memo.ts';
import type { Medium } from '../world/world.ts';
import { type BoxIndex, indexBoxes } from './box-index.ts';
import { keyOfFaces } from './bsp-split.ts';

/** An ordered list of brushes, prepared for CSG queries. `planes` and `bounds` have one entry for each brush. */
export interface CsgModel {
  /** The medium of the space that no brush covers. */
  initialMedium: Medium;
  brushes: Brush[];
  planes: Plane[][];
  bounds: Bounds[];
  /** Returns the indices of the brushes whose bounds are near a box. */
  findNear: BoxIndex;
  memo: Memo;
}

/** A convex fragment of a face, with the media just behind it and just in front of it. */
export interface FaceFragment {
  polygon: Polygon;
  behind: Medium;
  ahead: Medium;
}

/** A fragment that is being classified. The medium of a side is null until a brush is found that covers that side. */
interface PendingFragment {
  polygon: Polygon;
  behind: Medium | null;
  ahead: Medium | null;
}

/** A polygon clipped by a brush: the fragment inside the brush, and the fragments outside it. */
interface BrushOverlap {
  inside: Polygon;
  outside: Polygon[];
  /** Whether the brush covers the space just behind `inside`. On a face of the brush, only one side is covered. */
  behind: boolean;
  /** Whether the brush covers the space just in front of `inside`. */
  ahead: boolean;
}

const PARALLEL_COSINE = 1 - 1e-6;

const planesOfBrush = memoizeByIdentity(({ faces }: Brush): Plane[] => faces.map(({ plane }) => plane));
/** Returns a hash of a brush's shape and medium. Its textures do not affect the hash. */
export const keyOfBrush = memoizeByIdentity(
  ({ op, faces }: Brush): number => new Digest().addInt(op.charCodeAt(0)).addKey(keyOfFaces(faces)).key,
);
export const boundsOfFaces = memoizeByIdentity(({ faces }: Brush): Bounds[] =>
  faces.map(({ polygon }) => boundsOf(polygon)),
);
export const boundsOfBrush = memoizeByIdentity((brush: Brush): Bounds => unionOf(boundsOfFaces(brush)));

export function createCsgModel(brushes: Brush[], initialMedium: Medium, memo: Memo): CsgModel {
  const bounds = brushes.map(boundsOfBrush);
  return { initialMedium, brushes, bounds, planes: brushes.map(planesOfBrush), findNear: indexBoxes(bounds), memo };
}

/**
 * Hashes the shapes, media and order of the brushes at `indices`, for a memo key. `markedIndex` adds the position of
 * one of these brushes to the hash; -1 marks none.
 */
export function digestOfBrushes({ initialMedium, brushes }: CsgModel, indices: number[], markedIndex = -1): Digest {
  const digest = new Digest().addInt(initialMedium.charCodeAt(0));
  for (const index of indices) digest.addKey(keyOfBrush(brushes[index])).addInt(index === markedIndex ? 1 : 0);
  return digest;
}

/** Returns the medium at a point. A point within `margin` metres of a solid brush counts as inside that brush. */
export function csgMediumAt({ initialMedium, brushes, planes, findNear }: CsgModel, point: Vec3, margin = 0): Medium {
  const last = findNear({ min: point, max: point }, margin + PLANE_EPSILON).findLast((index) =>
    encloses(planes[index], point, brushes[index].op === 'solid' ? margin : 0),
  );
  return last === undefined ? initialMedium : brushes[last].op;
}

/**
 * Returns the fragments of a face of brush `index` that survive CSG: those where this brush changed the medium, and no
 * later brush changed it again. `neighbours` lists the brushes that touch the face, in ascending order.
 */
export function visibleFragmentsOf(
  csg: CsgModel,
  index: number,
  face: BrushFace,
  neighbours: number[],
): FaceFragment[] {
  const { op } = csg.brushes[index];
  const earlier = neighbours.filter((other) => other < index);
  let fragments = fragmentsOutsideMedium(csg, earlier, face.polygon, face.plane, op);
  for (const fragment of fragments) fragment.behind = op;
  for (let i = earlier.length; i < neighbours.length && fragments.length > 0; i++) {
    if (neighbours[i] > index) fragments = clipFragmentsByBrush(csg, neighbours[i], fragments, face.plane);
  }
  return fragments;
}

/**
 * Clips away the parts of the fragments where a later brush changes the medium on either side. Most brushes change
 * nothing, and then the same array is returned.
 */
function clipFragmentsByBrush(
  { brushes, planes }: CsgModel,
  brush: number,
  fragments: FaceFragment[],
  plane: Plane,
): FaceFragment[] {
  const { op } = brushes[brush];
  let kept: FaceFragment[] | null = null;
  for (let i = 0; i < fragments.length; i++) {
    const { polygon, behind, ahead } = fragments[i];
    const overlap = overlapOf(polygon, plane, planes[brush]);
    if (overlap && ((overlap.behind && behind !== op) || (overlap.ahead && ahead !== op))) {
      kept ??= fragments.slice(0, i);
      for (const rest of overlap.outside) kept.push({ polygon: rest, behind, ahead });
    } else kept?.push(fragments[i]);
  }
  return kept ?? fragments;
}

/** Returns the fragments of a polygon that have open space (air or water) on both sides. */
export function clipToOpenSpace(csg: CsgModel, polygon: Polygon, plane: Plane): Polygon[] {
  const neighbours = csg.findNear(boundsOf(polygon), PLANE_EPSILON);
  return csg.memo.getOrCompute(
    'open space',
    () => digestOfBrushes(csg, neighbours).addFace(polygon, plane).key,
    () => fragmentsOutsideMedium(csg, neighbours, polygon, plane, 'solid').map((fragment) => fragment.polygon),
  );
}

/** Returns the fragments of a polygon that have `medium` on neither side, once the given brushes are applied. */
function fragmentsOutsideMedium(
  csg: CsgModel,
  brushes: number[],
  polygon: Polygon,
  plane: Plane,
  medium: Medium,
): FaceFragment[] {
  const resolved: FaceFragment[] = [];
  let pending: PendingFragment[] = [{ polygon, behind: null, ahead: null }];
  // The last brush that covers a side decides its medium, so go backwards and stop when every side is decided.
  for (let i = brushes.length - 1; i >= 0 && pending.length > 0; i--) {
    const { op } = csg.brushes[brushes[i]];
    let next: PendingFragment[] | null = null;
    for (let k = 0; k < pending.length; k++) {
      const fragment = pending[k];
      const overlap = overlapOf(fragment.polygon, plane, csg.planes[brushes[i]]);
      const behind = fragment.behind ?? (overlap?.behind ? op : null);
      const ahead = fragment.ahead ?? (overlap?.ahead ? op : null);
      if (!overlap || (behind === fragment.behind && ahead === fragment.ahead)) {
        next?.push(fragment);
        continue;
      }
      next ??= pending.slice(0, k);
      for (const rest of overlap.outside) next.push({ polygon: rest, behind: fragment.behind, ahead: fragment.ahead });
      if (behind === medium || ahead === medium) continue;
      if (behind && ahead) resolved.push({ polygon: overlap.inside, behind, ahead });
      else next.push({ polygon: overlap.inside, behind, ahead });
    }
    pending = next ?? pending;
  }
  if (csg.initialMedium === medium) return resolved;
  for (const { polygon, behind, ahead } of pending) {
    resolved.push({ polygon, behind: behind ?? csg.initialMedium, ahead: ahead ?? csg.initialMedium });
  }
  return resolved;
}

/** Clips a polygon, which lies in `plane`, by the planes of a brush. Returns null if it is wholly outside the brush. */
function overlapOf(polygon: Polygon, plane: Plane, brush: Plane[]): BrushOverlap | null {
  for (let i = 0; i < brush.length; i++) if (sideOf(polygon, brush[i]) === FRONT) return null;
  const overlap: BrushOverlap = { inside: polygon, outside: [], behind: true, ahead: true };
  // The first pass clips by the planes that are not parallel to the polygon, and the second by those that are. Two
  // nearly coplanar faces are then compared over the same area, and so get consistent answers.
  for (let i = 0; i < 2 * brush.length; i++) {
    const side = brush[i % brush.length];
    const facing = dot(side.normal, plane.normal);
    const isParallel = Math.abs(facing) > PARALLEL_COSINE;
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
