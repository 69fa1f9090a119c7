// The world's geometry, packed for the portal walk. Drawing a frame's pixels evicts everything else from the
// processor's caches, so all that the walk reads of one cell is stored together in one flat array.

import type { Plane } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import { type BspTree, type DetailNode, type Facet, NO_CELL, type World } from '../world/world.ts';
import { measureSurface, type RenderSurface, renderSurfaceOf } from './surfaces/render-surface.ts';
import { MAX_POLYGON_VERTICES } from './visibility/frustum-clip.ts';
import { newOctagon, type ScreenOctagon } from './visibility/screen-octagon.ts';

/** An estimate, for the first size of `RenderWorld.data`. */
const NUMBERS_PER_SURFACE = 96;

// The fields of a polygon in `RenderWorld.data`. The polygons of a list follow each other, and a vertex count of 0 ends
// the list.
export const POLYGON_VERTEX_COUNT = 0;
/** A facet has the indices of its surface and its cell. The cell is `NO_CELL` for a body's facet. */
export const FACET_SURFACE = 1;
export const FACET_CELL = 2;
/** In the same two places, a portal has the cell that it leads to, and the body of its door or -1. */
export const PORTAL_TO = 1;
export const PORTAL_DOOR = 2;
export const POLYGON_PLANE = 3;
export const POLYGON_VERTICES = 7;

// The fields of a node in a cell's BSP tree of detail. After its plane come the centre and half size of its box, the
// offsets of its children or `NO_DETAIL`, and a list of facets.
export const DETAIL_BOX = 4;
export const DETAIL_FRONT = 10;
export const DETAIL_BACK = 11;
export const DETAIL_FACETS = 12;
export const NO_DETAIL = -1;

/** A convex cell. `walls`, `water`, `detail` and `portals` are offsets in `RenderWorld.data`. */
export interface RenderCell {
  index: number;
  /** False until `prepareCell` has packed the cell's facets and portals. */
  isPrepared: boolean;
  walls: number;
  /** The water surfaces among its walls. Seen from below, they are in front of everything else in the cell. */
  water: number;
  detail: number;
  portals: number;
  /**
   * The area of the screen through which the cell is seen. It is valid only if the current walk has reached the cell.
   */
  bound: ScreenOctagon;
  node: RenderNode | null;
}

/**
 * A node of the world's BSP tree. A leaf has a cell. Any other node has a plane, as an offset in `RenderWorld.data`.
 */
export interface RenderNode {
  cell: RenderCell | null;
  plane: number;
  front: RenderNode | null;
  back: RenderNode | null;
  parent: RenderNode | null;
  /** The `FrameContext.stamp` of the last walk that reached a cell at or below this node. */
  reachedStamp: number;
}

export interface RenderWorld {
  world: World;
  /** Planes (normal, distance), polygons and detail nodes, packed cell by cell. */
  data: Float64Array;
  /** How many numbers of `data` are in use. */
  used: number;
  surfaces: (RenderSurface | null)[];
  cells: RenderCell[];
  root: RenderNode | null;
  /** For each body, the offset in `data` of its list of facets. */
  bodies: number[];
}

/** Packs only the BSP tree and the bodies, which is quick after an edit. Cells are packed later, by `prepareCell`. */
export function renderWorldOf(world: World): RenderWorld {
  const cells = world.cells.map(
    (_, index): RenderCell => ({
      index,
      isPrepared: false,
      walls: 0,
      water: 0,
      detail: NO_DETAIL,
      portals: 0,
      bound: newOctagon(),
      node: null,
    }),
  );
  const surfaces = world.surfaces.map((): RenderSurface | null => null);
  const data = new Float64Array(world.surfaces.length * NUMBERS_PER_SURFACE);
  const renderWorld: RenderWorld = { world, data, used: 0, surfaces, cells, root: null, bodies: [] };
  renderWorld.root = addNode(renderWorld, world.tree, null);
  renderWorld.bodies = world.bodies.map((body) =>
    addFacets(
      renderWorld,
      NO_CELL,
      body.surfaces.flatMap((surface) => world.surfaces[surface].polygons.map((polygon) => ({ surface, polygon }))),
    ),
  );
  return renderWorld;
}

/** Prepares every remaining cell and surface, so that no frame has to. */
export function prepareWholeWorld(renderWorld: RenderWorld): void {
  for (const cell of renderWorld.cells) if (!cell.isPrepared) prepareCell(renderWorld, cell);
  for (const surface of renderWorld.surfaces) if (surface?.isMeasured === false) measureSurface(surface);
}

/** Packs a cell's facets and portals. This may replace `renderWorld.data` with a longer array. */
export function prepareCell(renderWorld: RenderWorld, cell: RenderCell): void {
  const { walls, detail, portals } = renderWorld.world.cells[cell.index];
  cell.isPrepared = true;
  const water = walls.filter(({ surface }) => renderWorld.world.surfaces[surface].backing === 'water');
  cell.water = addFacets(renderWorld, cell.index, water);
  cell.detail = addDetail(renderWorld, cell.index, detail);
  cell.walls = addFacets(renderWorld, cell.index, walls);
  cell.portals = renderWorld.used;
  for (const { to, door, plane, polygon } of portals) addPolygon(renderWorld, to, door, plane, polygon);
  reserve(renderWorld, 1);
}

function addNode(renderWorld: RenderWorld, tree: BspTree, parent: RenderNode | null): RenderNode | null {
  if (tree === NO_CELL) return null;
  // A plane with only solid on one side does not affect the order of cells, so its node is skipped.
  if (typeof tree !== 'number' && (tree.front === NO_CELL || tree.back === NO_CELL)) {
    return addNode(renderWorld, tree.front === NO_CELL ? tree.back : tree.front, parent);
  }
  const node: RenderNode = { cell: null, plane: 0, front: null, back: null, parent, reachedStamp: 0 };
  if (typeof tree === 'number') {
    node.cell = renderWorld.cells[tree];
    node.cell.node = node;
  } else {
    node.plane = addPlane(renderWorld, tree.plane);
    node.front = addNode(renderWorld, tree.front, node);
    node.back = addNode(renderWorld, tree.back, node);
  }
  return node;
}

function addDetail(renderWorld: RenderWorld, cell: number, node: DetailNode | null): number {
  if (!node) return NO_DETAIL;
  const offset = addPlane(renderWorld, node.plane);
  reserve(renderWorld, DETAIL_FACETS - DETAIL_BOX);
  addFacets(renderWorld, cell, node.facets);
  const front = addDetail(renderWorld, cell, node.front);
  const back = addDetail(renderWorld, cell, node.back);
  const { data } = renderWorld;
  // A node with no facets and at most one child is replaced by that child.
  if (data[offset + DETAIL_FACETS] === 0 && (front === NO_DETAIL || back === NO_DETAIL)) return Math.max(front, back);
  const { min, max } = node.bounds;
  for (let axis = 0; axis < 3; axis++) {
    data[offset + DETAIL_BOX + axis] = (min[axis] + max[axis]) / 2;
    data[offset + DETAIL_BOX + 3 + axis] = (max[axis] - min[axis]) / 2 + 1e-4;
  }
  data[offset + DETAIL_FRONT] = front;
  data[offset + DETAIL_BACK] = back;
  return offset;
}

/** Adds a list of facets, without the invisible ones, and returns its offset. */
function addFacets(renderWorld: RenderWorld, cell: number, facets: Facet[]): number {
  const list = renderWorld.used;
  for (const { surface, polygon } of facets) {
    renderWorld.surfaces[surface] ??= renderSurfaceOf(renderWorld.world, surface);
    const { material, source } = renderWorld.surfaces[surface];
    if (!material.invisible) addPolygon(renderWorld, surface, cell, source.plane, polygon);
  }
  reserve(renderWorld, 1);
  return list;
}

/** Appends `count` zeros to `renderWorld.data`, and returns the offset of the first. */
function reserve(renderWorld: RenderWorld, count: number): number {
  renderWorld.used += count;
  if (renderWorld.used > renderWorld.data.length) {
    const longer = new Float64Array(renderWorld.used * 2);
    longer.set(renderWorld.data);
    renderWorld.data = longer;
  }
  return renderWorld.used - count;
}

function addPlane(renderWorld: RenderWorld, { normal, distance }: Plane): number {
  const offset = reserve(renderWorld, 4);
  for (let axis = 0; axis < 3; axis++) renderWorld.data[offset + axis] = normal[axis];
  renderWorld.data[offset + 3] = distance;
  return offset;
}

function addPolygon(
  renderWorld: RenderWorld,
  surfaceOrTo: number,
  cellOrDoor: number,
  plane: Plane,
  polygon: Polygon,
): void {
  for (const piece of splitLargePolygon(polygon)) {
    const start = reserve(renderWorld, POLYGON_PLANE);
    addPlane(renderWorld, plane);
    const points = reserve(renderWorld, piece.length * 3);
    const { data } = renderWorld;
    data[start + POLYGON_VERTEX_COUNT] = piece.length;
    data[start + FACET_SURFACE] = surfaceOrTo;
    data[start + FACET_CELL] = cellOrDoor;
    for (let i = 0; i < piece.length * 3; i++) data[points + i] = piece[(i / 3) | 0][i % 3];
  }
}

/** Returns the offset of the next polygon in a list. */
export function nextPolygonOf(data: Float64Array, polygon: number): number {
  return polygon + POLYGON_VERTICES + 3 * (data[polygon + POLYGON_VERTEX_COUNT] | 0);
}

export function surfaceOfFacet({ data, surfaces }: RenderWorld, facet: number): RenderSurface {
  return surfaces[data[facet + FACET_SURFACE] | 0] as RenderSurface;
}

/** Returns the signed distance of a point from the plane at an offset in `RenderWorld.data`. In front is positive. */
export function planeDistanceAt(data: Float64Array, plane: number, point: Float64Array): number {
  return data[plane] * point[0] + data[plane + 1] * point[1] + data[plane + 2] * point[2] - data[plane + 3];
}

/** Splits a convex polygon into a fan of pieces that each have at most `MAX_POLYGON_VERTICES`. */
function splitLargePolygon(polygon: Polygon): Polygon[] {
  if (polygon.length <= MAX_POLYGON_VERTICES) return [polygon];
  return [
    polygon.slice(0, MAX_POLYGON_VERTICES),
    ...splitLargePolygon([polygon[0], ...polygon.slice(MAX_POLYGON_VERTICES - 1)]),
  ];
}
