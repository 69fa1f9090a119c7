// Places each sample of a light map grid at the point in open space where its light is computed.
// A sample beyond the surface's edge stays on the lattice if it is visible from the surface, so that a floor in two
// parts is lit without a seam. If a wall is in the way, the sample stops in front of the wall, so that it is neither
// dark nor lit from the other side.

import { dualOf, pointAt } from '../../math/basis.ts';
import { type Bounds, boundsOf, padBounds } from '../../math/bounds.ts';
import { meanOf, type Polygon } from '../../math/polygon.ts';
import { addScaled, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import type { NormalField, Surface } from '../../world/world.ts';
import type { LightMapGrid } from '../illumination.ts';
import { type LightScene, MAX_SOLID_DEPTH, pushOutOfSolid } from '../trace/light-scene.ts';
import { createRay, RAY_LIMIT, type Ray, writeEdgePlanes } from '../trace/polygon-pack.ts';
import { NO_HIT, type RayTracer } from '../trace/ray-tracer.ts';
import { createShaft, shaftBetween } from '../trace/shaft.ts';
import { boundsOfGrid } from './sample-grid.ts';

/** A grid's samples, placed in world space. */
export interface SurfaceSamples {
  surface: Surface;
  grid: LightMapGrid;
  /** The world-space steps from one column to the next, and from one row to the next. */
  across: Vec3;
  down: Vec3;
  /** The x, y and z of each sample. */
  points: Float64Array;
  /** For a smooth surface, the x, y and z of each sample's unit normal. Otherwise null. */
  normals: Float32Array | null;
  /**
   * For each sample, the distance in metres within which the surface is known to be clear. It is 0 or less at or beyond
   * an edge and where the sample may be in solid, and `UNUSED_SAMPLE` far outside the surface.
   */
  edgeDistances: Float64Array;
}

/** A square of neighbouring samples that are lit together, so that they can share one shaft. */
export interface SampleTile {
  /** The index of each sample in the grid. */
  indices: number[];
  bounds: Bounds;
}

/** The edge distance of a sample that no texel reads. */
export const UNUSED_SAMPLE = -Infinity;
/** Samples lie this many metres in front of their surface. */
export const SURFACE_OFFSET = 0.004;
/** Samples keep this many metres from walls. */
export const WALL_GAP = 0.02;
/**
 * A sample inside solid is moved to this many metres outside. It is less than `SURFACE_OFFSET`, so that other samples
 * do not move.
 */
const CLEARANCE = 0.003;

/** The ray for a move is lengthened by this factor, so that it hits a wall that the move would end exactly on. */
export const OVERSHOOT = 1.01;

const ray = createRay();
const shaft = createShaft();

/** Places a grid's samples in open space, in front of a surface. */
export function placeSamples(scene: LightScene, surface: Surface, grid: LightMapGrid): SurfaceSamples {
  const { occluders, decor } = scene;
  const { basis, plane } = surface;
  const { width, height } = grid;
  const across = scale(basis.S, grid.stepS);
  const down = scale(basis.T, grid.stepT);
  const corner = addScaled(pointAt(basis, grid.s0, grid.t0), plane.normal, SURFACE_OFFSET);
  const points = new Float64Array(width * height * 3);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let axis = 0; axis < 3; axis++) points[at++] = corner[axis] + x * across[axis] + y * down[axis];
    }
  }
  const edgeDistances = new Float64Array(width * height).fill(UNUSED_SAMPLE);
  const normals = surface.normals ? sampleNormalsOf(surface.normals, grid) : null;
  const samples: SurfaceSamples = { surface, grid, across, down, points, normals, edgeDistances };
  const anchors = {
    points: new Float64Array(points.length),
    squaredDistances: new Float64Array(edgeDistances.length).fill(Infinity),
  };
  for (const polygon of surface.polygons) updateEdgeDistances(polygon, samples, corner, anchors);
  const mayBeInSolid = mayHaveSamplesInSolid(scene, surface, grid);
  for (let i = 0; i < edgeDistances.length; i++) {
    if (edgeDistances[i] === UNUSED_SAMPLE) continue;
    if (edgeDistances[i] < WALL_GAP) moveInFrontOfWalls(occluders, plane.normal, anchors.points, points, i * 3);
    if (!mayBeInSolid) continue;
    const point: Vec3 = [points[i * 3], points[i * 3 + 1], points[i * 3 + 2]];
    const isBody = surface.body >= 0;
    points.set(pushOutOfSolid(isBody ? occluders : decor, point, CLEARANCE, isBody ? undefined : plane.normal), i * 3);
    edgeDistances[i] = Math.min(edgeDistances[i], 0);
  }
  return samples;
}

function sampleNormalsOf([origin, perS, perT]: NormalField, grid: LightMapGrid): Float32Array {
  const normals = new Float32Array(grid.width * grid.height * 3);
  for (let y = 0; y < grid.height; y++) {
    const rowStart = addScaled(origin, perT, grid.t0 + y * grid.stepT);
    for (let x = 0; x < grid.width; x++)
      normals.set(normalize(addScaled(rowStart, perS, grid.s0 + x * grid.stepS)), (y * grid.width + x) * 3);
  }
  return normals;
}

/**
 * Returns whether samples inside a surface's polygons may still be in solid, as they are under decor or where a door
 * rests in a wall.
 */
export function mayHaveSamplesInSolid({ decor }: LightScene, surface: Surface, grid: LightMapGrid): boolean {
  if (surface.body >= 0) return true;
  if (decor.isEmpty) return false;
  const bounds = padBounds(boundsOfGrid(surface, grid), MAX_SOLID_DEPTH);
  return decor.cullToShaft(shaftBetween(bounds, bounds, shaft), surface.plane);
}

/**
 * Moves a sample out from behind any wall that hides it from its anchor. The sample moves at right angles to the wall,
 * so that it ends at the same point whichever surface it belongs to.
 */
function moveInFrontOfWalls(
  occluders: RayTracer,
  normal: Vec3,
  anchors: Float64Array,
  points: Float64Array,
  at: number,
): void {
  const { planes } = occluders.pack;
  for (let walls = 0; ; walls++) {
    for (let axis = 0; axis < 3; axis++) {
      ray[axis] = anchors[at + axis];
      ray[axis + 3] = points[at + axis] - ray[axis];
    }
    ray[RAY_LIMIT] = OVERSHOOT;
    const wall = occluders.firstHit(ray) * 4;
    if (wall < 0) return;
    let cosine = 0;
    let height = -planes[wall + 3];
    let rate = 0;
    for (let axis = 0; axis < 3; axis++) {
      cosine += planes[wall + axis] * normal[axis];
      height += planes[wall + axis] * points[at + axis];
      rate += planes[wall + axis] * ray[axis + 3];
    }
    if (walls === 2 || rate > 0 || Math.abs(cosine) > 0.99) break;
    const move = WALL_GAP / Math.sqrt(1 - cosine * cosine) - height / (1 - cosine * cosine);
    for (let axis = 0; axis < 3; axis++) points[at + axis] += (planes[wall + axis] - cosine * normal[axis]) * move;
  }
  advanceUntilWall(occluders, ray, points, at);
}

/**
 * Writes the end of a ray to `out[at]`, or the point `WALL_GAP` before the first occluder on it. Overwrites the ray's
 * limit. Pass `isInShaft` if `occluders` is already culled to a shaft that contains the ray.
 */
export function advanceUntilWall(
  occluders: RayTracer,
  stepRay: Ray,
  out: Float64Array,
  at: number,
  isInShaft = false,
): void {
  const gap =
    WALL_GAP / (Math.sqrt(stepRay[3] * stepRay[3] + stepRay[4] * stepRay[4] + stepRay[5] * stepRay[5]) + 1e-9);
  stepRay[RAY_LIMIT] = OVERSHOOT;
  const isStopped = isInShaft ? occluders.hitsInShaft(stepRay) : occluders.firstHit(stepRay) !== NO_HIT;
  const along = isStopped ? Math.max(0, stepRay[RAY_LIMIT] - gap) : 1;
  for (let axis = 0; axis < 3; axis++) out[at + axis] = stepRay[axis] + stepRay[axis + 3] * along;
}

/** Returns whether no occluder lies between two points. Each point is three numbers at an index in an array. */
export function hasLineOfSight(
  occluders: RayTracer,
  from: Float64Array,
  fromAt: number,
  to: Float64Array,
  toAt: number,
): boolean {
  for (let axis = 0; axis < 3; axis++) {
    ray[axis] = from[fromAt + axis];
    ray[axis + 3] = to[toAt + axis] - ray[axis];
  }
  ray[RAY_LIMIT] = 1;
  return !occluders.blocks(ray);
}

/** Groups the samples into tiles of up to `side` × `side`, leaving out unused samples. */
export function splitIntoTiles(
  { grid: { width, height }, points, edgeDistances }: SurfaceSamples,
  side: number,
): SampleTile[] {
  const tiles: SampleTile[] = [];
  for (let top = 0; top < height; top += side) {
    for (let left = 0; left < width; left += side) {
      const indices: number[] = [];
      const bounds = boundsOf([]);
      for (let y = top; y < Math.min(top + side, height); y++) {
        for (let i = y * width + left, end = y * width + Math.min(left + side, width); i < end; i++) {
          if (edgeDistances[i] === UNUSED_SAMPLE) continue;
          indices.push(i);
          for (let axis = 0; axis < 3; axis++) {
            bounds.min[axis] = Math.min(bounds.min[axis], points[i * 3 + axis]);
            bounds.max[axis] = Math.max(bounds.max[axis], points[i * 3 + axis]);
          }
        }
      }
      if (indices.length > 0) tiles.push({ indices, bounds });
    }
  }
  return tiles;
}

/**
 * For each sample near an edge, its anchor (the nearest point that is safely on the surface), and the squared distance
 * to that anchor.
 */
interface Anchors {
  points: Float64Array;
  squaredDistances: Float64Array;
}

/** Updates the edge distances and anchors of the samples that one polygon's texels read. */
function updateEdgeDistances(polygon: Polygon, samples: SurfaceSamples, corner: Vec3, anchors: Anchors): void {
  const { grid, across, down, points, edgeDistances } = samples;
  const { normal } = samples.surface.plane;
  const edges = new Float64Array(polygon.length * 4);
  const edgesEnd = writeEdgePlanes(polygon, normal, edges, 0);
  // Texels read samples up to one step away along each grid axis. Find that range at right angles to each edge.
  const readRanges = new Float64Array(polygon.length);
  for (let edge = 0; edge < edgesEnd; edge += 4) {
    const outward: Vec3 = [edges[edge], edges[edge + 1], edges[edge + 2]];
    readRanges[edge / 4] = (Math.abs(dot(outward, across)) + Math.abs(dot(outward, down))) * 0.999;
  }
  const outline = insetOutline(polygon, normal);
  const [perX, perY] = dualOf(across, down);
  const [left, right] = gridRangeOf(polygon, perX, corner, grid.width);
  const [top, bottom] = gridRangeOf(polygon, perY, corner, grid.height);
  for (let y = top; y <= bottom; y++) {
    for (let i = y * grid.width + left; i <= y * grid.width + right; i++) {
      let edgeDistance = Infinity;
      for (let edge = 0; edge < edgesEnd && edgeDistance !== UNUSED_SAMPLE; edge += 4) {
        const along = edges[edge] * points[i * 3] + edges[edge + 1] * points[i * 3 + 1];
        const inside = edges[edge + 3] - along - edges[edge + 2] * points[i * 3 + 2];
        edgeDistance = -inside > readRanges[edge / 4] ? UNUSED_SAMPLE : Math.min(edgeDistance, inside);
      }
      if (edgeDistance === UNUSED_SAMPLE) continue;
      edgeDistances[i] = Math.max(edgeDistances[i], edgeDistance);
      if (edgeDistances[i] < WALL_GAP) updateAnchor(outline, points, i, anchors);
    }
  }
}

/** Returns the first and last columns, or rows, that a polygon's texels read. */
function gridRangeOf(polygon: Polygon, perStep: Vec3, corner: Vec3, count: number): [first: number, last: number] {
  let low = Infinity;
  let high = -Infinity;
  for (const point of polygon) {
    const coordinate = dot(perStep, point) - dot(perStep, corner);
    low = Math.min(low, coordinate);
    high = Math.max(high, coordinate);
  }
  return [Math.max(0, Math.floor(low + 1e-3)), Math.min(count - 1, Math.ceil(high - 1e-3))];
}

/** Returns a polygon's vertices, moved a little toward its centre and `SURFACE_OFFSET` along its normal. */
function insetOutline(polygon: Polygon, normal: Vec3): Float64Array {
  const middle = meanOf(polygon);
  const outline = new Float64Array(polygon.length * 3);
  polygon.forEach((point, i) => {
    const inward = subtract(middle, point);
    const fraction = Math.min(0.5, (1.5 * WALL_GAP) / length(inward));
    for (let axis = 0; axis < 3; axis++)
      outline[i * 3 + axis] = point[axis] + inward[axis] * fraction + normal[axis] * SURFACE_OFFSET;
  });
  return outline;
}

/** Moves a sample's anchor to the nearest point of `outline`, if that is nearer than its present anchor. */
function updateAnchor(outline: Float64Array, points: Float64Array, sample: number, anchors: Anchors): void {
  const at = sample * 3;
  for (let from = outline.length - 3, to = 0; to < outline.length; from = to, to += 3) {
    const edgeX = outline[to] - outline[from];
    const edgeY = outline[to + 1] - outline[from + 1];
    const edgeZ = outline[to + 2] - outline[from + 2];
    const x = points[at] - outline[from];
    const y = points[at + 1] - outline[from + 1];
    const z = points[at + 2] - outline[from + 2];
    const projected = (x * edgeX + y * edgeY + z * edgeZ) / (edgeX * edgeX + edgeY * edgeY + edgeZ * edgeZ + 1e-18);
    const along = Math.max(0, Math.min(projected, 1));
    const squaredDistance = (x - edgeX * along) ** 2 + (y - edgeY * along) ** 2 + (z - edgeZ * along) ** 2;
    if (squaredDistance >= anchors.squaredDistances[sample]) continue;
    anchors.squaredDistances[sample] = squaredDistance;
    anchors.points[at] = outline[from] + edgeX * along;
    anchors.points[at + 1] = outline[from + 1] + edgeY * along;
    anchors.points[at + 2] = outline[from + 2] + edgeZ * along;
  }
}
