// Hands each surface's facets to the cells that they face. The surfaces go down the cells' tree together, so that after
// an edit only the branches whose load has changed are sorted again.

import { Digest } from '../math/digest.ts';
import type { Plane } from '../math/plane.ts';
import { BOTH, FRONT, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';
import { dot } from '../math/vec3.ts';
import { byIdentity, type Memo } from '../util/memo.ts';
import { type BspTree, type Cell, type DetailNode, type Facet, NO_CELL, type Surface } from '../world/world.ts';
import type { Partition } from './bsp.ts';
import { keyOfFaces, keyOfPatches, type Patch, type Shard, shardOf } from './bsp-split.ts';
import type { Hull } from './cell-hull.ts';
import { detailTree } from './detail-bsp.ts';
import { partAtThinWalls } from './thin-walls.ts';

/**
 * A surface, or one of its parts at thin walls, with a patch for each polygon. An edit renumbers surfaces, so until the
 * last step a patch's `surface` is a serial number of its own, which it keeps for as long as edits leave it alone.
 */
interface Part {
  surface: Surface;
  patches: Patch[];
}

/** What stands in one cell. */
type Furniture = Pick<Cell, 'walls' | 'detail'>;

const keyOfHull = byIdentity(keyOfFaces);
const keyOfLoad = byIdentity(keyOfPatches);
const knownParts = byIdentity((_memo: Memo) => new WeakMap<Surface, Part[]>());

/** Fills the cells, and returns the surfaces that face any. Those parted at thin walls share a basis, so show no seam. */
export function furnish({ cells, tree }: Partition, candidates: Surface[], memo: Memo): Surface[] {
  const parts = partsOf(candidates, memo);
  const reached = new Set<number>();
  const furniture: Furniture[] = [];
  const descend = (node: BspTree, patches: Patch[]): void => {
    if (node === NO_CELL) return;
    if (typeof node === 'number') {
      const { hull } = cells[node];
      for (const { surface } of patches) reached.add(surface);
      furniture[node] = memo.recall(
        'furniture',
        () => new Digest().part(keyOfLoad(patches)).part(keyOfHull(hull)).key,
        () => arrange(patches, hull),
      );
      return;
    }
    const { front, back } = memo.recall(
      'patches',
      () => new Digest().part(keyOfLoad(patches)).face([], node.plane).key,
      () => sortPatches(patches, node.plane),
    );
    descend(node.front, front);
    descend(node.back, back);
  };
  descend(
    tree,
    parts.flatMap(({ patches }) => patches),
  );

  const surfaces: Surface[] = [];
  const surfaceBySerial = new Map<number, number>();
  for (const { surface, patches } of parts) {
    const kept = patches.filter((patch) => reached.has(patch.surface));
    if (kept.length === 0) continue;
    for (const patch of kept) surfaceBySerial.set(patch.surface, surfaces.length);
    surfaces.push(
      kept.length === patches.length ? surface : { ...surface, polygons: kept.map(({ polygon }) => polygon) },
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
    cell.walls = furniture[index].walls.map(renumber);
    cell.detail = renumberAll(furniture[index].detail);
  });
  return surfaces;
}

function partsOf(candidates: Surface[], memo: Memo): Part[] {
  const known = knownParts(memo);
  const all: Part[] = [];
  // Two polygons may be alike in every way, and must still have a patch each.
  const taken = new Set<Patch>();
  const take = (patch: Patch): boolean => taken.size < taken.add(patch).size;
  const patchOf = (polygon: Polygon, plane: Plane): Patch => {
    const make = (): Patch => ({ polygon, plane, surface: memo.serial(), key: Number.NaN });
    for (let twin = 0; ; twin++) {
      const patch = memo.recall('patch', () => new Digest().whole(twin).face(polygon, plane).key, make);
      if (take(patch)) return patch;
    }
  };
  for (const surface of candidates) {
    let parts = known.get(surface);
    if (!parts?.every(({ patches }) => patches.every(take))) {
      parts = partAtThinWalls(surface).map((polygons) => ({
        surface: polygons === surface.polygons ? surface : { ...surface, polygons },
        patches: polygons.map((polygon) => patchOf(polygon, surface.plane)),
      }));
      known.set(surface, parts);
    }
    for (const part of parts) all.push(part);
  }
  return all;
}

/** One that lies in the plane goes to the side that it faces. */
function sortPatches(patches: Patch[], by: Plane): { front: Patch[]; back: Patch[] } {
  // Made first: V8 compiles the loop during the first call, and would give that up at an object made after it.
  const sorted = { front: [] as Patch[], back: [] as Patch[] };
  const { front, back } = sorted;
  for (let i = 0; i < patches.length; i++) {
    const patch = patches[i];
    const { surface, polygon, plane } = patch;
    const side = sideOf(polygon, by);
    if (side === BOTH) {
      const halves = splitPolygon(polygon, by);
      front.push({ polygon: halves[0], plane, surface, key: Number.NaN });
      back.push({ polygon: halves[1], plane, surface, key: Number.NaN });
    } else if (side === ON ? dot(plane.normal, by.normal) > 0 : side === FRONT) front.push(patch);
    else back.push(patch);
  }
  return sorted;
}

function arrange(patches: Patch[], hull: Hull): Furniture {
  const walls: Facet[] = [];
  const detail: Shard[] = [];
  for (const { surface, polygon, plane } of patches) {
    const isWall = hull.some(
      (side) => dot(side.plane.normal, plane.normal) < -0.999 && sideOf(polygon, side.plane) === ON,
    );
    if (isWall) walls.push({ surface, polygon });
    else detail.push(shardOf(polygon, plane, surface));
  }
  return { walls, detail: detailTree(detail) };
}
