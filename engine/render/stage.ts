// A world laid out for drawing: flat arrays of corners, and room for what each frame notes about its parts.
import { type CellTree, type DetailNode, type Facet, NO_CELL, type World } from '../level/world.ts';
import type { Plane } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import { type Bound, newBound } from './bound.ts';
import { MAX_CORNERS } from './clip.ts';
import { measureSurface, type StagedSurface, stageSurface, UNMEASURED } from './staged-surface.ts';

/** About how many a level needs. */
const NUMBERS_PER_SURFACE = 64;

/** `first` and `plane` are offsets in `Stage.numbers`. */
export interface StagedFacet {
  surface: StagedSurface;
  /** `NO_CELL` for part of a body. */
  cell: number;
  /** Its own copy, beside its corners: by the time of the walk, the last frame has emptied the processor's caches. */
  plane: number;
  first: number;
  corners: number;
}

export interface StagedPortal {
  to: StagedCell;
  door: number;
  plane: number;
  first: number;
  corners: number;
}

export interface StagedDetail {
  /** The offset of its plane, which the centre and half size of its box follow. */
  plane: number;
  facets: StagedFacet[];
  front: StagedDetail | null;
  back: StagedDetail | null;
}

export interface StagedCell {
  index: number;
  /** Until `stageCell` sets it, the cell has no facets and no portals. */
  isStaged: boolean;
  walls: StagedFacet[];
  /** Water surfaces under it. From below they come before all else in the cell. */
  pools: StagedFacet[];
  detail: StagedDetail | null;
  portals: StagedPortal[];
  bound: Bound;
  node: StagedNode | null;
}

/** A leaf has a cell, and any other node a plane. */
export interface StagedNode {
  cell: StagedCell | null;
  plane: number;
  front: StagedNode | null;
  back: StagedNode | null;
  parent: StagedNode | null;
  /** The last pass whose walk reached a cell at or below it. */
  reachedIn: number;
}

export interface Stage {
  world: World;
  /** Planes (normal, distance), corners and boxes, laid out cell by cell. */
  numbers: Float64Array;
  /** How many of them are in use. */
  count: number;
  surfaces: (StagedSurface | null)[];
  cells: StagedCell[];
  root: StagedNode | null;
  /** The facets of each body. */
  bodies: StagedFacet[][];
}

/** Only the tree and the bodies are laid out at first. After an edit, the rest waits until it is seen. */
export function stageOf(world: World): Stage {
  const cells = world.cells.map(
    (_, index): StagedCell => ({
      index,
      isStaged: false,
      walls: [],
      pools: [],
      detail: null,
      portals: [],
      bound: newBound(),
      node: null,
    }),
  );
  const surfaces = world.surfaces.map((): StagedSurface | null => null);
  const numbers = new Float64Array(world.surfaces.length * NUMBERS_PER_SURFACE);
  const stage: Stage = { world, numbers, count: 0, surfaces, cells, root: null, bodies: [] };
  stage.root = stageNode(stage, world.tree, null);
  stage.bodies = world.bodies.map((body) =>
    stageFacets(
      stage,
      NO_CELL,
      body.surfaces.flatMap((surface) => world.surfaces[surface].polygons.map((polygon) => ({ surface, polygon }))),
    ),
  );
  return stage;
}

/** Lays out all that is left, so that no frame has to. */
export function finishStage(stage: Stage): void {
  for (const cell of stage.cells) if (!cell.isStaged) stageCell(stage, cell);
  for (const surface of stage.surfaces) if (surface?.mappedIn === UNMEASURED) measureSurface(surface);
}

/** It may put a longer array in place of `stage.numbers`. */
export function stageCell(stage: Stage, cell: StagedCell): void {
  const { walls, detail, portals } = stage.world.cells[cell.index];
  cell.isStaged = true;
  cell.walls = stageFacets(stage, cell.index, walls);
  cell.pools = cell.walls.filter(({ surface }) => surface.twoSided);
  cell.detail = stageDetail(stage, cell.index, detail);
  for (const { to, door, plane, polygon } of portals) {
    for (const fan of fansOf(polygon)) {
      cell.portals.push({
        to: stage.cells[to],
        door,
        plane: addPlane(stage, plane),
        first: addCorners(stage, fan),
        corners: fan.length,
      });
    }
  }
}

function stageNode(stage: Stage, tree: CellTree, parent: StagedNode | null): StagedNode | null {
  if (tree === NO_CELL) return null;
  // A plane with solid on one side sorts nothing.
  if (typeof tree !== 'number' && (tree.front === NO_CELL || tree.back === NO_CELL)) {
    return stageNode(stage, tree.front === NO_CELL ? tree.back : tree.front, parent);
  }
  const node: StagedNode = { cell: null, plane: 0, front: null, back: null, parent, reachedIn: 0 };
  if (typeof tree === 'number') {
    node.cell = stage.cells[tree];
    node.cell.node = node;
  } else {
    node.plane = addPlane(stage, tree.plane);
    node.front = stageNode(stage, tree.front, node);
    node.back = stageNode(stage, tree.back, node);
  }
  return node;
}

function stageDetail(stage: Stage, cell: number, node: DetailNode | null): StagedDetail | null {
  if (!node) return null;
  const plane = addPlane(stage, node.plane);
  const box = reserve(stage, 6);
  const { min, max } = node.bounds;
  for (let axis = 0; axis < 3; axis++) {
    stage.numbers[box + axis] = (min[axis] + max[axis]) / 2;
    stage.numbers[box + axis + 3] = (max[axis] - min[axis]) / 2 + 1e-4;
  }
  const staged = {
    plane,
    facets: stageFacets(stage, cell, node.facets),
    front: stageDetail(stage, cell, node.front),
    back: stageDetail(stage, cell, node.back),
  };
  return staged.facets.length === 0 && !(staged.front && staged.back) ? (staged.front ?? staged.back) : staged;
}

function stageFacets(stage: Stage, cell: number, facets: Facet[]): StagedFacet[] {
  const { world, surfaces } = stage;
  const staged: StagedFacet[] = [];
  for (const { surface: index, polygon } of facets) {
    const surface = surfaces[index] ?? stageSurface(world, index);
    surfaces[index] = surface;
    if (surface.material.invisible) continue;
    for (const fan of fansOf(polygon))
      staged.push({
        surface,
        cell,
        plane: addPlane(stage, surface.source.plane),
        first: addCorners(stage, fan),
        corners: fan.length,
      });
  }
  return staged;
}

/** Makes room for more numbers, and returns where they go. */
function reserve(stage: Stage, count: number): number {
  stage.count += count;
  if (stage.count > stage.numbers.length) {
    const longer = new Float64Array(stage.count * 2);
    longer.set(stage.numbers);
    stage.numbers = longer;
  }
  return stage.count - count;
}

function addPlane(stage: Stage, { normal, distance }: Plane): number {
  const at = reserve(stage, 4);
  for (let axis = 0; axis < 3; axis++) stage.numbers[at + axis] = normal[axis];
  stage.numbers[at + 3] = distance;
  return at;
}

function addCorners(stage: Stage, polygon: Polygon): number {
  const first = reserve(stage, polygon.length * 3);
  const { numbers } = stage;
  for (let i = 0, at = first; i < polygon.length; i++, at += 3) {
    numbers[at] = polygon[i][0];
    numbers[at + 1] = polygon[i][1];
    numbers[at + 2] = polygon[i][2];
  }
  return first;
}

/** How far a point is in front of the plane at an offset in `Stage.numbers`. */
export function heightOver(numbers: Float64Array, plane: number, point: Float64Array): number {
  return numbers[plane] * point[0] + numbers[plane + 1] * point[1] + numbers[plane + 2] * point[2] - numbers[plane + 3];
}

function fansOf(polygon: Polygon): Polygon[] {
  if (polygon.length <= MAX_CORNERS) return [polygon];
  return [polygon.slice(0, MAX_CORNERS), ...fansOf([polygon[0], ...polygon.slice(MAX_CORNERS - 1)])];
}
