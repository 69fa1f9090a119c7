// A world laid out for drawing. Each frame's pixels push all else out of the processor's caches, so what the walk reads of
// a cell lies in one stretch of one array.

import type { Plane } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import { type BspTree, type DetailNode, type Facet, NO_CELL, type World } from '../world/world.ts';
import { measureSurface, type StagedSurface, stageSurface } from './surfaces/render-surface.ts';
import { MAX_CORNERS } from './visibility/frustum-clip.ts';
import { newBound, type ScreenOctagon } from './visibility/screen-octagon.ts';

/** About how many a level needs. */
const NUMBERS_PER_SURFACE = 96;

// A polygon in `Stage.numbers`. A list of them is one after another, and ends with a `CORNERS` of 0.
export const CORNERS = 0;
/** A facet has its surface and its cell, which is `NO_CELL` on a body. */
export const SURFACE = 1;
export const CELL = 2;
/** A portal has the cell beyond and its door instead. */
export const TO = 1;
export const DOOR = 2;
export const PLANE = 3;
export const POINTS = 7;

// A node of detail: its plane, the centre and half size of its box, its children or `NO_DETAIL`, and a list of facets.
export const BOX = 4;
export const FRONT = 10;
export const BACK = 11;
export const FACETS = 12;
export const NO_DETAIL = -1;

/** Its lists and its detail are offsets in `Stage.numbers`. */
export interface StagedCell {
  index: number;
  /** Until `stageCell` sets it, the cell has no facets and no portals. */
  isStaged: boolean;
  walls: number;
  /** Water surfaces under it. From below they come before all else in the cell. */
  pools: number;
  detail: number;
  portals: number;
  bound: ScreenOctagon;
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

export interface RenderWorld {
  world: World;
  /** Planes (normal, distance), corners and boxes, laid out cell by cell. */
  numbers: Float64Array;
  /** How many of them are in use. */
  count: number;
  surfaces: (StagedSurface | null)[];
  cells: StagedCell[];
  root: StagedNode | null;
  /** The list of each body's facets. */
  bodies: number[];
}

/** Only the tree and the bodies are laid out at first. After an edit, the rest waits until it is seen. */
export function renderWorldOf(world: World): RenderWorld {
  const cells = world.cells.map(
    (_, index): StagedCell => ({
      index,
      isStaged: false,
      walls: 0,
      pools: 0,
      detail: NO_DETAIL,
      portals: 0,
      bound: newBound(),
      node: null,
    }),
  );
  const surfaces = world.surfaces.map((): StagedSurface | null => null);
  const numbers = new Float64Array(world.surfaces.length * NUMBERS_PER_SURFACE);
  const stage: RenderWorld = { world, numbers, count: 0, surfaces, cells, root: null, bodies: [] };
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
export function finishStage(stage: RenderWorld): void {
  for (const cell of stage.cells) if (!cell.isStaged) stageCell(stage, cell);
  for (const surface of stage.surfaces) if (surface?.isMeasured === false) measureSurface(surface);
}

/** It may put a longer array in place of `stage.numbers`. */
export function stageCell(stage: RenderWorld, cell: StagedCell): void {
  const { walls, detail, portals } = stage.world.cells[cell.index];
  cell.isStaged = true;
  const pools = walls.filter(({ surface }) => stage.world.surfaces[surface].backing === 'water');
  cell.pools = stageFacets(stage, cell.index, pools);
  cell.detail = stageDetail(stage, cell.index, detail);
  cell.walls = stageFacets(stage, cell.index, walls);
  cell.portals = stage.count;
  for (const { to, door, plane, polygon } of portals) addPolygon(stage, to, door, plane, polygon);
  reserve(stage, 1);
}

function stageNode(stage: RenderWorld, tree: BspTree, parent: StagedNode | null): StagedNode | null {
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

function stageDetail(stage: RenderWorld, cell: number, node: DetailNode | null): number {
  if (!node) return NO_DETAIL;
  const at = addPlane(stage, node.plane);
  reserve(stage, FACETS - BOX);
  stageFacets(stage, cell, node.facets);
  const front = stageDetail(stage, cell, node.front);
  const back = stageDetail(stage, cell, node.back);
  const { numbers } = stage;
  // A node that has nothing to draw, and nothing to sort, gives its place to its child.
  if (numbers[at + FACETS] === 0 && (front === NO_DETAIL || back === NO_DETAIL)) return Math.max(front, back);
  const { min, max } = node.bounds;
  for (let axis = 0; axis < 3; axis++) {
    numbers[at + BOX + axis] = (min[axis] + max[axis]) / 2;
    numbers[at + BOX + 3 + axis] = (max[axis] - min[axis]) / 2 + 1e-4;
  }
  numbers[at + FRONT] = front;
  numbers[at + BACK] = back;
  return at;
}

function stageFacets(stage: RenderWorld, cell: number, facets: Facet[]): number {
  const list = stage.count;
  for (const { surface, polygon } of facets) {
    stage.surfaces[surface] ??= stageSurface(stage.world, surface);
    const { material, source } = stage.surfaces[surface];
    if (!material.invisible) addPolygon(stage, surface, cell, source.plane, polygon);
  }
  reserve(stage, 1);
  return list;
}

/** Makes room for more numbers, all 0, and returns where they go. */
function reserve(stage: RenderWorld, count: number): number {
  stage.count += count;
  if (stage.count > stage.numbers.length) {
    const longer = new Float64Array(stage.count * 2);
    longer.set(stage.numbers);
    stage.numbers = longer;
  }
  return stage.count - count;
}

function addPlane(stage: RenderWorld, { normal, distance }: Plane): number {
  const at = reserve(stage, 4);
  for (let axis = 0; axis < 3; axis++) stage.numbers[at + axis] = normal[axis];
  stage.numbers[at + 3] = distance;
  return at;
}

function addPolygon(stage: RenderWorld, surfaceOrTo: number, cellOrDoor: number, plane: Plane, polygon: Polygon): void {
  for (const fan of fansOf(polygon)) {
    const start = reserve(stage, PLANE);
    addPlane(stage, plane);
    const points = reserve(stage, fan.length * 3);
    const { numbers } = stage;
    numbers[start + CORNERS] = fan.length;
    numbers[start + SURFACE] = surfaceOrTo;
    numbers[start + CELL] = cellOrDoor;
    for (let i = 0; i < fan.length * 3; i++) numbers[points + i] = fan[(i / 3) | 0][i % 3];
  }
}

/** The polygon after one in a list. */
export function nextOf(numbers: Float64Array, polygon: number): number {
  return polygon + POINTS + 3 * (numbers[polygon + CORNERS] | 0);
}

export function surfaceOf({ numbers, surfaces }: RenderWorld, facet: number): StagedSurface {
  return surfaces[numbers[facet + SURFACE] | 0] as StagedSurface;
}

/** How far a point is in front of the plane at an offset in `Stage.numbers`. */
export function heightOver(numbers: Float64Array, plane: number, point: Float64Array): number {
  return numbers[plane] * point[0] + numbers[plane + 1] * point[1] + numbers[plane + 2] * point[2] - numbers[plane + 3];
}

function fansOf(polygon: Polygon): Polygon[] {
  if (polygon.length <= MAX_CORNERS) return [polygon];
  return [polygon.slice(0, MAX_CORNERS), ...fansOf([polygon[0], ...polygon.slice(MAX_CORNERS - 1)])];
}
