// Assigns the polygons of each surface to the cells that they face, splitting them at the BSP nodes. All polygons go
// down the tree together, as one list for each node, so that after an edit only the subtrees whose list has changed are
// processed again.

import { Digest } from '../math/digest.ts';
import type { Plane } from '../math/plane.ts';
import { BOTH, FRONT, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';
import { dot } from '../math/vec3.ts';
import { type Memo, memoizeByIdentity } from '../util/memo.ts';
import { type BspTree, type Cell, type DetailNode, type Facet, NO_CELL, type Surface } from '../world/world.ts';
import type { CellBsp } from './bsp.ts';
import { type BspFace, createSplitterFace, keyOfBspFaces, keyOfFaces, type SplitterFace } from './bsp-split.ts';
import type { Hull } from './cell-hull.ts';
import { buildDetailBsp } from './detail-bsp.ts';
import { splitAtThinWalls } from './thin-walls.ts';

/**
 * A surface, or one of the parts that `splitAtThinWalls` made of it, with a `BspFace` for each polygon.
 *
 * An edit changes the indices of surfaces, which would change every memo key. So until the last step, each face's
 * `surface` holds a serial number instead, which stays the same as long as no edit changes the face.
 */
interface SurfacePart {
  surface: Surface;
  faces: BspFace[];
}

/** The facets of one cell: those on its hull, and the BSP tree of those inside it. */
type CellFacets = Pick<Cell, 'walls' | 'detail'>;

const keyOfHull = memoizeByIdentity(keyOfFaces);
const keyOfFaceList = memoizeByIdentity(keyOfBspFaces);
const partCacheOf = memoizeByIdentity((_memo: Memo) => new WeakMap<Surface, SurfacePart[]>());

/**
 * Sets the `walls` and `detail` of every cell, and returns the surfaces that they index. Polygons that face no cell are
 * dropped. The parts of a surface that is split at thin walls share one texture basis, so they show no seam.
 */
export function assignFacesToCells({ cells, tree }: CellBsp, candidates: Surface[], memo: Memo): Surface[] {
  const parts = surfacePartsOf(candidates, memo);
  const reached = new Set<number>();
  const facetsByCell: CellFacets[] = [];
  const descend = (node: BspTree, faces: BspFace[]): void => {
    if (node === NO_CELL) return;
    if (typeof node === 'number') {
      const { hull } = cells[node];
      for (const { surface } of faces) reached.add(surface);
      facetsByCell[node] = memo.getOrCompute(
        'cell facets',
        () => new Digest().addKey(keyOfFaceList(faces)).addKey(keyOfHull(hull)).key,
        () => buildCellFacets(faces, hull),
      );
      return;
    }
    const { front, back } = memo.getOrCompute(
      'face split',
      () => new Digest().addKey(keyOfFaceList(faces)).addFace([], node.plane).key,
      () => splitFacesByFacing(faces, node.plane),
    );
    descend(node.front, front);
    descend(node.back, back);
  };
  descend(
    tree,
    parts.flatMap(({ faces }) => faces),
  );

  // Number the surfaces that reached a cell, and replace the serial numbers in the facets with those indices.
  const surfaces: Surface[] = [];
  const surfaceBySerial = new Map<number, number>();
  for (const { surface, faces } of parts) {
    const kept = faces.filter((face) => reached.has(face.surface));
    if (kept.length === 0) continue;
    for (const face of kept) surfaceBySerial.set(face.surface, surfaces.length);
    surfaces.push(
      kept.length === faces.length ? surface : { ...surface, polygons: kept.map(({ polygon }) => polygon) },
    );
  }
  const renumber = ({ surface, polygon }: Facet): Facet => ({ surface: surfaceBySerial.get(surface) ?? 0, polygon });
  const renumberAll = (node: DetailNode | null): DetailNode | null =>
    node && {
      plane: node.plane,
      facets: node.facets.map(renumber),
      front: renumberAll(node.front),
      back: renumberAll(node.back),
      bounds: node.bounds,
    };
  cells.forEach((cell, index) => {
    cell.walls = facetsByCell[index].walls.map(renumber);
    cell.detail = renumberAll(facetsByCell[index].detail);
  });
  return surfaces;
}

/**
 * Splits the surfaces at thin walls, and gives each polygon a `BspFace`. Faces from earlier loads are reused.
 */
function surfacePartsOf(candidates: Surface[], memo: Memo): SurfacePart[] {
  const cache = partCacheOf(memo);
  const all: SurfacePart[] = [];
  // Two polygons may be identical, and so have the same memo key. Each must still get a `BspFace` of its own.
  const claimed = new Set<BspFace>();
  const claim = (face: BspFace): boolean => claimed.size < claimed.add(face).size;
  const bspFaceOf = (polygon: Polygon, plane: Plane): BspFace => {
    const make = (): BspFace => ({ polygon, plane, surface: memo.nextId(), key: Number.NaN });
    for (let duplicate = 0; ; duplicate++) {
      const face = memo.getOrCompute(
        'bsp face',
        () => new Digest().addInt(duplicate).addFace(polygon, plane).key,
        make,
      );
      if (claim(face)) return face;
    }
  };
  for (const surface of candidates) {
    let parts = cache.get(surface);
    if (!parts?.every(({ faces }) => faces.every(claim))) {
      parts = splitAtThinWalls(surface).map((polygons) => ({
        surface: polygons === surface.polygons ? surface : { ...surface, polygons },
        faces: polygons.map((polygon) => bspFaceOf(polygon, surface.plane)),
      }));
      cache.set(surface, parts);
    }
    for (const part of parts) all.push(part);
  }
  return all;
}

/** Splits faces into those in front of a plane and those behind it. A face in the plane goes to the side it faces. */
function splitFacesByFacing(faces: BspFace[], splittingPlane: Plane): { front: BspFace[]; back: BspFace[] } {
  // The result is created before the loop. V8 optimises the loop during the first call, and would deoptimise the
  // function on reaching an object literal after it.
  const sorted = { front: [] as BspFace[], back: [] as BspFace[] };
  const { front, back } = sorted;
  for (let i = 0; i < faces.length; i++) {
    const face = faces[i];
    const { surface, polygon, plane } = face;
    const side = sideOf(polygon, splittingPlane);
    if (side === BOTH) {
      const halves = splitPolygon(polygon, splittingPlane);
      front.push({ polygon: halves[0], plane, surface, key: Number.NaN });
      back.push({ polygon: halves[1], plane, surface, key: Number.NaN });
    } else if (side === ON ? dot(plane.normal, splittingPlane.normal) > 0 : side === FRONT) front.push(face);
    else back.push(face);
  }
  return sorted;
}

/** Sorts the faces in one cell. A face that lies on the hull and faces inward is a wall, and any other is detail. */
function buildCellFacets(faces: BspFace[], hull: Hull): CellFacets {
  const walls: Facet[] = [];
  const detail: SplitterFace[] = [];
  for (const { surface, polygon, plane } of faces) {
    const isWall = hull.some(
      (side) => dot(side.plane.normal, plane.normal) < -0.999 && sideOf(polygon, side.plane) === ON,
    );
    if (isWall) walls.push({ surface, polygon });
    else detail.push(createSplitterFace(polygon, plane, surface));
  }
  return { walls, detail: buildDetailBsp(detail) };
}
