// A world laid out for drawing: flat arrays of corners, and room for what each frame notes about its parts.
import {
  type Cell,
  type CellTree,
  type DetailNode,
  type Facet,
  isOpaque,
  type Material,
  NO_CELL,
  type Surface,
  type World,
} from '../level/world.ts';
import { dualOf } from '../math/basis.ts';
import type { Basis, Gradients } from '../math/mapping.ts';
import type { Plane } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import { dot, length, scratchVector, subtract } from '../math/vec3.ts';
import { type Bound, newBound } from './bound.ts';
import { MAX_CORNERS } from './clip.ts';
import type { Subject } from './jobs.ts';
import type { Block } from './surface-cache.ts';

/** Light is kept at no fewer texels a metre than this, however coarse the image. */
const LEAST_DENSITY = 16;
const MOST_ZOOM = 10;

export interface StagedSurface extends Subject {
  index: number;
  material: Material;
  basis: Basis;
  /** The offset of its plane in `Stage.numbers`. */
  plane: number;
  opaque: boolean;
  twoSided: boolean;
  /** The least and greatest s and t on it. */
  extent: { left: number; top: number; right: number; bottom: number };
  /** Below 0 if its image is zoomed for the light's sake. */
  finestLevel: number;
  /** The pass for which `gradients` hold. */
  mappedIn: number;
  blocks: Map<number, Block> | null;
}

/** `first` and `plane` are offsets in `Stage.numbers`. */
export interface StagedFacet {
  surface: StagedSurface;
  /** `NO_CELL` for part of a body. */
  cell: number;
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
  surfaces: StagedSurface[];
  cells: StagedCell[];
  root: StagedNode | null;
  /** The facets of each body. */
  bodies: StagedFacet[][];
}

export function stageOf(world: World): Stage {
  const numbers: number[] = [];
  const addPlane = ({ normal, distance }: Plane): number => numbers.push(normal[0], normal[1], normal[2], distance) - 4;
  const addCorners = (polygon: Polygon): number => {
    for (const corner of polygon) numbers.push(corner[0], corner[1], corner[2]);
    return numbers.length - polygon.length * 3;
  };
  const surfaces = world.surfaces.map((surface, index) =>
    stageSurface(surface, index, world.materials[surface.material], addPlane(surface.plane)),
  );
  const stageFacets = (cell: number, facets: Facet[]): StagedFacet[] => {
    const staged: StagedFacet[] = [];
    for (const { surface, polygon } of facets) {
      if (surfaces[surface].material.invisible) continue;
      for (const fan of fansOf(polygon))
        staged.push({ surface: surfaces[surface], cell, first: addCorners(fan), corners: fan.length });
    }
    return staged;
  };
  const stageDetail = (cell: number, node: DetailNode | null): StagedDetail | null => {
    if (!node) return null;
    const plane = addPlane(node.plane);
    const { min, max } = node.bounds;
    for (let axis = 0; axis < 3; axis++) numbers.push((min[axis] + max[axis]) / 2);
    for (let axis = 0; axis < 3; axis++) numbers.push((max[axis] - min[axis]) / 2 + 1e-4);
    const staged = {
      plane,
      facets: stageFacets(cell, node.facets),
      front: stageDetail(cell, node.front),
      back: stageDetail(cell, node.back),
    };
    return staged.facets.length === 0 && !(staged.front && staged.back) ? (staged.front ?? staged.back) : staged;
  };
  const cells = world.cells.map(({ walls, detail }: Cell, index): StagedCell => {
    const staged = stageFacets(index, walls);
    const pools = staged.filter(({ surface }) => surface.twoSided);
    return {
      index,
      walls: staged,
      pools,
      detail: stageDetail(index, detail),
      portals: [],
      bound: newBound(),
      node: null,
    };
  });
  world.cells.forEach(({ portals }, index) => {
    for (const { to, door, plane, polygon } of portals) {
      for (const fan of fansOf(polygon)) {
        cells[index].portals.push({
          to: cells[to],
          door,
          plane: addPlane(plane),
          first: addCorners(fan),
          corners: fan.length,
        });
      }
    }
  });
  const stageNode = (tree: CellTree, parent: StagedNode | null): StagedNode | null => {
    if (tree === NO_CELL) return null;
    // A plane with solid on one side sorts nothing.
    if (typeof tree !== 'number' && (tree.front === NO_CELL || tree.back === NO_CELL)) {
      return stageNode(tree.front === NO_CELL ? tree.back : tree.front, parent);
    }
    const node: StagedNode = { cell: null, plane: 0, front: null, back: null, parent, reachedIn: 0 };
    if (typeof tree === 'number') {
      node.cell = cells[tree];
      node.cell.node = node;
    } else {
      node.plane = addPlane(tree.plane);
      node.front = stageNode(tree.front, node);
      node.back = stageNode(tree.back, node);
    }
    return node;
  };
  const root = stageNode(world.tree, null);
  const bodies = world.bodies.map((body) =>
    stageFacets(
      NO_CELL,
      body.surfaces.flatMap((surface) => world.surfaces[surface].polygons.map((polygon) => ({ surface, polygon }))),
    ),
  );
  return { world, numbers: Float64Array.from(numbers), surfaces, cells, root, bodies };
}

/** How far a point is in front of the plane at an offset in `Stage.numbers`. */
export function heightOver(numbers: Float64Array, plane: number, point: Float64Array): number {
  return numbers[plane] * point[0] + numbers[plane + 1] * point[1] + numbers[plane + 2] * point[2] - numbers[plane + 3];
}

export function emptyGradients(): Gradients {
  return { H: scratchVector(), I: scratchVector(), J: scratchVector(), PJ: 0.5 };
}

function stageSurface(
  { basis, polygons, backing }: Surface,
  index: number,
  material: Material,
  plane: number,
): StagedSurface {
  const [U, V] = dualOf(basis.S, basis.T);
  const extent = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const polygon of polygons) {
    for (const corner of polygon) {
      const offset = subtract(corner, basis.P);
      extent.left = Math.min(extent.left, dot(U, offset));
      extent.right = Math.max(extent.right, dot(U, offset));
      extent.top = Math.min(extent.top, dot(V, offset));
      extent.bottom = Math.max(extent.bottom, dot(V, offset));
    }
  }
  const [texture] = material.frames;
  const density = Math.min(texture.width / length(basis.S), texture.height / length(basis.T));
  return {
    name: material.name,
    texture,
    gradients: emptyGradients(),
    index,
    material,
    basis: { P: scratchVector(...basis.P), S: scratchVector(...basis.S), T: scratchVector(...basis.T) },
    plane,
    opaque: isOpaque(material),
    twoSided: backing === 'water',
    extent,
    finestLevel: Math.max(-MOST_ZOOM, Math.min(0, Math.floor(Math.log2(density / LEAST_DENSITY) + 1e-6))) | 0,
    mappedIn: 0,
    blocks: null,
  };
}

function fansOf(polygon: Polygon): Polygon[] {
  if (polygon.length <= MAX_CORNERS) return [polygon];
  return [polygon.slice(0, MAX_CORNERS), ...fansOf([polygon[0], ...polygon.slice(MAX_CORNERS - 1)])];
}
