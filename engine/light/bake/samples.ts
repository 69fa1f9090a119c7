// Finds the point in open space at which each sample of a grid is lit.
// A sample beyond the surface's edge stays on the lattice if it can be seen from the surface, so that a floor in two
// parts is lit as one. If a wall is in the way it stops short of the wall, so that it is neither dark nor lit from behind.

import { dualOf, pointAt } from '../../math/basis.ts';
import { type Bounds, boundsOf, padBounds } from '../../math/bounds.ts';
import { meanOf, type Polygon } from '../../math/polygon.ts';
import { addScaled, dot, length, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Surface } from '../../world/world.ts';
import type { LightMapGrid } from '../illumination.ts';
import { type LightScene, MAX_BURIAL, standClear } from '../trace/light-scene.ts';
import { createRay, RAY_LIMIT, type Ray, writeEdges } from '../trace/polygon-pack.ts';
import { NO_HIT, type Tracer } from '../trace/ray-tracer.ts';
import { createShaft, shaftBetween } from '../trace/shaft.ts';
import { boundsOfGrid } from './sample-grid.ts';

/** A grid's samples in space. */
export interface Samples {
  surface: Surface;
  grid: LightMapGrid;
  /** The steps in space from one lattice point to the next. */
  across: Vec3;
  down: Vec3;
  /** Three numbers for each sample. */
  points: Float64Array;
  /** How far round each sample the surface is known to be clear: 0 or less at a rim, and `UNSEEN` far outside it. */
  depths: Float64Array;
}

/** Neighbouring samples that are lit together. */
export interface Tile {
  members: number[];
  bounds: Bounds;
}

/** The depth of a sample that no texel reads. */
export const UNSEEN = -Infinity;
/** Samples float this far in front of their surface, and keep this far from walls. */
export const LIFT = 0.004;
export const WALL_GAP = 0.02;
/** A buried sample is lit from this far outside what buries it. It is less than `LIFT`, so that others stay put. */
const CLEARANCE = 0.003;

/** A walk looks this much further than its step, so that it notices a wall that it would end on. */
export const OVERSHOOT = 1.01;

const ray = createRay();
const shaft = createShaft();

export function placeSamples(stage: LightScene, surface: Surface, grid: LightMapGrid): Samples {
  const { blockers, decor } = stage;
  const { basis, plane } = surface;
  const { width, height } = grid;
  const across = scale(basis.S, grid.stepS);
  const down = scale(basis.T, grid.stepT);
  const corner = addScaled(pointAt(basis, grid.s0, grid.t0), plane.normal, LIFT);
  const points = new Float64Array(width * height * 3);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let axis = 0; axis < 3; axis++) points[at++] = corner[axis] + x * across[axis] + y * down[axis];
    }
  }
  const depths = new Float64Array(width * height).fill(UNSEEN);
  const samples: Samples = { surface, grid, across, down, points, depths };
  const anchors = { points: new Float64Array(points.length), gaps: new Float64Array(depths.length).fill(Infinity) };
  for (const polygon of surface.polygons) measureFrom(polygon, samples, corner, anchors);
  const mayBeBuried = risksBurial(stage, surface, grid);
  for (let i = 0; i < depths.length; i++) {
    if (depths[i] === UNSEEN) continue;
    if (depths[i] < WALL_GAP) leaveWalls(blockers, plane.normal, anchors.points, points, i * 3);
    if (!mayBeBuried) continue;
    const point: Vec3 = [points[i * 3], points[i * 3 + 1], points[i * 3 + 2]];
    const isBody = surface.body >= 0;
    points.set(standClear(isBody ? blockers : decor, point, CLEARANCE, isBody ? undefined : plane.normal), i * 3);
    depths[i] = Math.min(depths[i], 0);
  }
  return samples;
}

/** Whether samples within a surface's polygons may yet be in solid: under decor, or where a door rests in a wall. */
export function risksBurial({ decor }: LightScene, surface: Surface, grid: LightMapGrid): boolean {
  if (surface.body >= 0) return true;
  if (decor.isEmpty) return false;
  const bounds = padBounds(boundsOfGrid(surface, grid), MAX_BURIAL);
  return decor.narrow(shaftBetween(bounds, bounds, shaft), surface.plane);
}

/**
 * Brings a sample out from behind what hides it from its anchor. It moves square to that wall, so that it ends in the
 * same place whichever surface it belongs to.
 */
function leaveWalls(blockers: Tracer, normal: Vec3, anchors: Float64Array, points: Float64Array, at: number): void {
  const { planes } = blockers.pack;
  for (let walls = 0; ; walls++) {
    for (let axis = 0; axis < 3; axis++) {
      ray[axis] = anchors[at + axis];
      ray[axis + 3] = points[at + axis] - ray[axis];
    }
    ray[RAY_LIMIT] = OVERSHOOT;
    const wall = blockers.firstHit(ray) * 4;
    if (wall < 0) return;
    let lean = 0;
    let height = -planes[wall + 3];
    let climb = 0;
    for (let axis = 0; axis < 3; axis++) {
      lean += planes[wall + axis] * normal[axis];
      height += planes[wall + axis] * points[at + axis];
      climb += planes[wall + axis] * ray[axis + 3];
    }
    if (walls === 2 || climb > 0 || Math.abs(lean) > 0.99) break;
    const move = WALL_GAP / Math.sqrt(1 - lean * lean) - height / (1 - lean * lean);
    for (let axis = 0; axis < 3; axis++) points[at + axis] += (planes[wall + axis] - lean * normal[axis]) * move;
  }
  walk(blockers, ray, points, at);
}

/**
 * Writes the end of a ray's step, or the place `WALL_GAP` short of what is in its way. Spoils the ray.
 * `isInShaft` says that the tracer is narrowed to a shaft that holds it.
 */
export function walk(blockers: Tracer, path: Ray, out: Float64Array, at: number, isInShaft = false): void {
  const gap = WALL_GAP / (Math.sqrt(path[3] * path[3] + path[4] * path[4] + path[5] * path[5]) + 1e-9);
  path[RAY_LIMIT] = OVERSHOOT;
  const isStopped = isInShaft ? blockers.hitsInShaft(path) : blockers.firstHit(path) !== NO_HIT;
  const along = isStopped ? Math.max(0, path[RAY_LIMIT] - gap) : 1;
  for (let axis = 0; axis < 3; axis++) out[at + axis] = path[axis] + path[axis + 3] * along;
}

/** Whether nothing stands between two points, each three numbers in an array. */
export function canSee(blockers: Tracer, from: Float64Array, fromAt: number, to: Float64Array, toAt: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    ray[axis] = from[fromAt + axis];
    ray[axis + 3] = to[toAt + axis] - ray[axis];
  }
  ray[RAY_LIMIT] = 1;
  return !blockers.blocks(ray);
}

/** The samples that texels read, in squares of up to `side` by `side`. */
export function tilesOf({ grid: { width, height }, points, depths }: Samples, side: number): Tile[] {
  const tiles: Tile[] = [];
  for (let top = 0; top < height; top += side) {
    for (let left = 0; left < width; left += side) {
      const members: number[] = [];
      const bounds = boundsOf([]);
      for (let y = top; y < Math.min(top + side, height); y++) {
        for (let i = y * width + left, end = y * width + Math.min(left + side, width); i < end; i++) {
          if (depths[i] === UNSEEN) continue;
          members.push(i);
          for (let axis = 0; axis < 3; axis++) {
            bounds.min[axis] = Math.min(bounds.min[axis], points[i * 3 + axis]);
            bounds.max[axis] = Math.max(bounds.max[axis], points[i * 3 + axis]);
          }
        }
      }
      if (members.length > 0) tiles.push({ members, bounds });
    }
  }
  return tiles;
}

/** For each sample near a rim, the nearest point that is surely on the surface, and the square of the way to it. */
interface Anchors {
  points: Float64Array;
  gaps: Float64Array;
}

/** Updates the depths and anchors of the samples that one polygon's texels read. */
function measureFrom(polygon: Polygon, samples: Samples, corner: Vec3, anchors: Anchors): void {
  const { grid, across, down, points, depths } = samples;
  const { normal } = samples.surface.plane;
  const edges = new Float64Array(polygon.length * 4);
  const edgesEnd = writeEdges(polygon, normal, edges, 0);
  // A sample is read up to one step away along each axis of the lattice, which is this far across each edge.
  const reaches = new Float64Array(polygon.length);
  for (let edge = 0; edge < edgesEnd; edge += 4) {
    const outward: Vec3 = [edges[edge], edges[edge + 1], edges[edge + 2]];
    reaches[edge / 4] = (Math.abs(dot(outward, across)) + Math.abs(dot(outward, down))) * 0.999;
  }
  const rim = innerRim(polygon, normal);
  const [perX, perY] = dualOf(across, down);
  const [left, right] = rangeOf(polygon, perX, corner, grid.width);
  const [top, bottom] = rangeOf(polygon, perY, corner, grid.height);
  for (let y = top; y <= bottom; y++) {
    for (let i = y * grid.width + left; i <= y * grid.width + right; i++) {
      let depth = Infinity;
      for (let edge = 0; edge < edgesEnd && depth !== UNSEEN; edge += 4) {
        const along = edges[edge] * points[i * 3] + edges[edge + 1] * points[i * 3 + 1];
        const inside = edges[edge + 3] - along - edges[edge + 2] * points[i * 3 + 2];
        depth = -inside > reaches[edge / 4] ? UNSEEN : Math.min(depth, inside);
      }
      if (depth === UNSEEN) continue;
      depths[i] = Math.max(depths[i], depth);
      if (depths[i] < WALL_GAP) anchorTo(rim, points, i, anchors);
    }
  }
}

/** The first and last lattice lines that a polygon's texels read. */
function rangeOf(polygon: Polygon, perStep: Vec3, corner: Vec3, count: number): [first: number, last: number] {
  let low = Infinity;
  let high = -Infinity;
  for (const point of polygon) {
    const place = dot(perStep, point) - dot(perStep, corner);
    low = Math.min(low, place);
    high = Math.max(high, place);
  }
  return [Math.max(0, Math.floor(low + 1e-3)), Math.min(count - 1, Math.ceil(high - 1e-3))];
}

/** The polygon's vertices, lifted and drawn a little toward its middle. */
function innerRim(polygon: Polygon, normal: Vec3): Float64Array {
  const middle = meanOf(polygon);
  const rim = new Float64Array(polygon.length * 3);
  polygon.forEach((point, i) => {
    const inward = subtract(middle, point);
    const share = Math.min(0.5, (1.5 * WALL_GAP) / length(inward));
    for (let axis = 0; axis < 3; axis++) rim[i * 3 + axis] = point[axis] + inward[axis] * share + normal[axis] * LIFT;
  });
  return rim;
}

function anchorTo(rim: Float64Array, points: Float64Array, sample: number, anchors: Anchors): void {
  const at = sample * 3;
  for (let from = rim.length - 3, to = 0; to < rim.length; from = to, to += 3) {
    const edgeX = rim[to] - rim[from];
    const edgeY = rim[to + 1] - rim[from + 1];
    const edgeZ = rim[to + 2] - rim[from + 2];
    const x = points[at] - rim[from];
    const y = points[at + 1] - rim[from + 1];
    const z = points[at + 2] - rim[from + 2];
    const foot = (x * edgeX + y * edgeY + z * edgeZ) / (edgeX * edgeX + edgeY * edgeY + edgeZ * edgeZ + 1e-18);
    const along = Math.max(0, Math.min(foot, 1));
    const gap = (x - edgeX * along) ** 2 + (y - edgeY * along) ** 2 + (z - edgeZ * along) ** 2;
    if (gap >= anchors.gaps[sample]) continue;
    anchors.gaps[sample] = gap;
    anchors.points[at] = rim[from] + edgeX * along;
    anchors.points[at + 1] = rim[from + 1] + edgeY * along;
    anchors.points[at + 2] = rim[from + 2] + edgeZ * along;
  }
}
