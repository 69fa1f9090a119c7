// Turns brushes into surfaces. Each face is clipped by CSG, its fragments are merged where possible, and the result
// gets the face's material and texture basis.
import type { Brush, BrushFace } from '../level/compiler-input.ts';
import { boundsOf, overlaps } from '../math/bounds.ts';
import { flipPlane, PLANE_EPSILON } from '../math/plane.ts';
import { areaOf, ON, sideOf } from '../math/polygon.ts';
import { addScaled, dot } from '../math/vec3.ts';
import { memoizeByIdentity } from '../util/memo.ts';
import type { Material, Medium, Surface } from '../world/world.ts';
import {
  boundsOfBrush,
  boundsOfFaces,
  type CsgModel,
  clipToOpenSpace,
  digestOfBrushes,
  keyOfBrush,
  visibleFragmentsOf,
} from './csg.ts';
import { mergePolygons } from './merge-polygons.ts';

/** A surface between two media faces the less dense one. */
const DENSITY: Record<Medium, number> = { air: 0, water: 1, solid: 2 };
/** The gap between a face and the face of a solid that it covers, in metres. */
const COVER_OFFSET = 1e-3;

/**
 * Returns whether a solid brush is left out of CSG, because it is see-through (a grate), invisible (a clip brush), a
 * patch, or does not collide. Such a brush stands in open space, and does not remove the faces behind it.
 */
export function isNonCsgBrush({ op, faces, collides, patch }: Brush, materials: Material[]): boolean {
  if (op !== 'solid') return false;
  if (patch) return true;
  const used = faces.map(({ material }) => materials[material]);
  const isSeeThrough = ({ invisible, cutout, opacity }: Material): boolean => !invisible && (cutout || opacity < 1);
  return !collides || used.every(({ invisible }) => invisible) || used.some(isSeeThrough);
}

/** The part of a face that CSG leaves between one pair of media. It does not depend on the face's texture. */
type ClippedFace = Pick<Surface, 'plane' | 'polygons' | 'backing'>;

/** Returns the surfaces that separate the different media of a CSG model. */
export function csgSurfacesOf(csg: CsgModel): Surface[] {
  const surfaces: Surface[] = [];
  csg.brushes.forEach((brush, index) => {
    for (const surface of texturedSurfacesOf(brush, clipBrushFaces(csg, index))) surfaces.push(surface);
  });
  return surfaces;
}

/** Returns the surfaces of non-CSG brushes: their faces, without the parts that are inside the solids of `csg`. */
export function nonCsgSurfacesOf(brushes: Brush[], csg: CsgModel): Surface[] {
  return brushes.flatMap((brush) => {
    const { faces, collides, patch } = brush;
    const clipToOpen = (face: BrushFace): ClippedFace[] => {
      const { polygon, plane } = patch ? liftOffSolids(face, csg) : face;
      const polygons = mergePolygons(clipToOpenSpace(csg, polygon, plane), plane.normal);
      return polygons.length > 0 ? [{ plane, polygons, backing: collides ? 'solid' : 'air' }] : [];
    };
    const keyOf = (): number =>
      digestOfBrushes(csg, csg.findNear(boundsOfBrush(brush), PLANE_EPSILON + (patch ? COVER_OFFSET : 0)))
        .addKey(keyOfBrush(brush))
        .addInt(Number(collides)).key;
    return texturedSurfacesOf(
      brush,
      csg.memo.getOrCompute('non-csg brush', keyOf, () => faces.map(clipToOpen)),
    );
  });
}

/** Returns a face moved just in front of its plane, so that it covers a solid's face in that plane. */
export function offsetFace(face: BrushFace): BrushFace {
  const { normal, distance } = face.plane;
  return {
    ...face,
    plane: { normal, distance: distance + COVER_OFFSET },
    polygon: face.polygon.map((corner) => addScaled(corner, normal, COVER_OFFSET)),
    basis: { ...face.basis, P: addScaled(face.basis.P, normal, COVER_OFFSET) },
  };
}

/**
 * Moves a face of a patch off the solid that it lies on, if there is one. Mappers lay flat patches on the hidden faces
 * of brushes, and clipping would otherwise remove them.
 */
function liftOffSolids(face: BrushFace, csg: CsgModel): BrushFace {
  const liesOn = (brush: number): boolean =>
    csg.brushes[brush].op === 'solid' &&
    csg.planes[brush].some((plane) => dot(plane.normal, face.plane.normal) > 0 && sideOf(face.polygon, plane) === ON);
  if (!csg.findNear(boundsOf(face.polygon), PLANE_EPSILON).some(liesOn)) return face;
  const openAreaOf = ({ polygon, plane }: BrushFace): number =>
    clipToOpenSpace(csg, polygon, plane).reduce((sum, part) => sum + areaOf(part), 0);
  const lifted = offsetFace(face);
  return openAreaOf(lifted) > openAreaOf(face) + 0.01 * areaOf(face.polygon) ? lifted : face;
}

/**
 * Clips a brush's faces, and returns one list for each face. It is memoised both by brush and by face: an edit leaves
 * most brushes unchanged, and also most faces of the brushes that it does affect.
 */
function clipBrushFaces(csg: CsgModel, index: number): ClippedFace[][] {
  const { memo, brushes, bounds } = csg;
  const near = csg.findNear(bounds[index], PLANE_EPSILON);
  const clipAll = (): ClippedFace[][] =>
    boundsOfFaces(brushes[index]).map((box, face) => {
      const neighbours = near.filter((other) => overlaps(bounds[other], box, PLANE_EPSILON));
      return memo.getOrCompute(
        'face',
        () => digestOfBrushes(csg, neighbours, index).addInt(face).key,
        () => clipFace(csg, index, brushes[index].faces[face], neighbours),
      );
    });
  return memo.getOrCompute('brush', () => digestOfBrushes(csg, near, index).key, clipAll);
}

/** Clips one face. The result has an entry for each medium that is found in front of the face. */
function clipFace(csg: CsgModel, index: number, face: BrushFace, neighbours: number[]): ClippedFace[] {
  const { op } = csg.brushes[index];
  const { plane } = face;
  const fragments = visibleFragmentsOf(csg, index, face, neighbours);
  if (fragments.length === 0) return [];
  return [...new Set(fragments.map(({ ahead }) => ahead))].map((ahead): ClippedFace => {
    const unmerged = fragments.filter((fragment) => fragment.ahead === ahead).map(({ polygon }) => polygon);
    const polygons = mergePolygons(unmerged, plane.normal);
    if (DENSITY[op] > DENSITY[ahead]) return { plane, polygons, backing: op };
    return { plane: flipPlane(plane), polygons: polygons.map((polygon) => polygon.toReversed()), backing: ahead };
  });
}

/** One load clips a brush up to three times: with all brushes, with the structural brushes, and with the seals. */
const MAX_CACHED_RESULTS = 3;
const surfaceCacheOf = memoizeByIdentity((_brush: Brush): { clipped: ClippedFace[][]; surfaces: Surface[] }[] => []);

/**
 * Makes surfaces from a brush's clipped faces, by adding their materials and bases. For unchanged input it returns the
 * same objects, because the light baker and the renderer recognise unchanged surfaces by identity.
 */
function texturedSurfacesOf(brush: Brush, clipped: ClippedFace[][]): Surface[] {
  const cache = surfaceCacheOf(brush);
  const cached = cache.find((entry) => entry.clipped === clipped);
  if (cached) return cached.surfaces;
  const surfaces: Surface[] = [];
  brush.faces.forEach(({ material, basis, normals, source }, face): void => {
    for (const { plane, polygons, backing } of clipped[face]) {
      surfaces.push({ material, plane, basis, polygons, backing, body: -1, source, ...(normals && { normals }) });
    }
  });
  if (cache.unshift({ clipped, surfaces }) > MAX_CACHED_RESULTS) cache.pop();
  return surfaces;
}
