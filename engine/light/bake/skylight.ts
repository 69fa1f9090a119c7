// Bakes sky light, the diffuse light from the whole sky. It varies slowly across a surface, so it is computed on a
// coarse grid and interpolated onto the light map's finer grid.
import type { Bounds } from '../../math/bounds.ts';
import { clamp } from '../../math/scalar.ts';
import { dot, type Vec3 } from '../../math/vec3.ts';
import { incidenceFactor } from '../falloff.ts';
import type { LightMapGrid } from '../illumination.ts';
import type { LightScene } from '../trace/light-scene.ts';
import { createRay, growToHoldRayEnd, RAY_LIMIT, type Ray } from '../trace/polygon-pack.ts';
import { NO_HIT } from '../trace/ray-tracer.ts';
import { createSampleGrid } from './sample-grid.ts';
import { hasLineOfSight, placeSamples, type SampleTile, type SurfaceSamples, UNUSED_SAMPLE } from './samples.ts';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Coarse samples that differ by less than this are interpolated even if a wall lies between them. */
const MIN_VISIBLE_DIFFERENCE = 0.04;

const ray = createRay();
const directionsByCount = new Map<number, Vec3[]>();

/**
 * Returns unit vectors on a spiral over the upper hemisphere, cosine-weighted so that more point overhead. They come in
 * pairs on opposite sides of the vertical.
 */
export function skyDirections(count: number): Vec3[] {
  let directions = directionsByCount.get(count);
  if (!directions) {
    directions = Array.from({ length: count }, (_, i): Vec3 => {
      const pair = i >> 1;
      const radius = Math.sqrt((2 * pair + 1) / count);
      const angle = pair * GOLDEN_ANGLE + 0.4 + (i & 1) * Math.PI;
      // Rounded, because JavaScript engines differ in the last digit of a sine, and replays must match everywhere.
      const round = (value: number): number => Math.round(value * 4096) / 4096;
      return [round(radius * Math.cos(angle)), round(radius * Math.sin(angle)), round(Math.sqrt(1 - radius * radius))];
    });
    directionsByCount.set(count, directions);
  }
  return directions;
}

/**
 * Returns whether a sky surface is the first thing hit in a direction from `skyRay`'s start. If there is sky in that
 * direction, the ray is left ending on the sky or on an occluder, and `skyRayBounds` grows to contain that end.
 */
export function seesSky(
  { sky, occluders, farDistance }: LightScene,
  skyRay: Ray,
  direction: Vec3,
  skyRayBounds: Bounds | null = null,
): boolean {
  for (let axis = 0; axis < 3; axis++) skyRay[axis + 3] = direction[axis] * farDistance;
  skyRay[RAY_LIMIT] = 1;
  // Find the sky first, because geometry beyond it casts no shadow.
  if (sky.firstHit(skyRay) === NO_HIT) return false;
  const isClear = !occluders.blocks(skyRay);
  if (skyRayBounds) growToHoldRayEnd(skyRayBounds, skyRay);
  return isClear;
}

/**
 * Writes the fraction of sky light that reaches each sample of `tiles` into `fractions`. It is 1 on open, horizontal
 * ground. Returns false if no sample is lit. `skyRayBounds` grows as in `seesSky`.
 */
export function bakeSkylight(
  scene: LightScene,
  samples: SurfaceSamples,
  tiles: SampleTile[],
  { skySpacing, skyRays }: { skySpacing: number; skyRays: number },
  fractions: Float32Array,
  skyRayBounds: Bounds,
): boolean {
  const { surface } = samples;
  const directions = skyDirections(skyRays);
  const frontDirections = directions.filter((direction) => dot(direction, surface.plane.normal) > 0.01);
  if (frontDirections.length === 0) return false;
  const totalWeight = directions.reduce((sum, direction) => sum + incidenceFactor(direction[2]), 0);
  const coarse = placeSamples(scene, surface, createSampleGrid(surface, skySpacing));
  const coarseFractions = new Float32Array(coarse.edgeDistances.length);
  const indices = tiles.flatMap((tile) => tile.indices);
  const isNeeded = new Uint8Array(coarseFractions.length);
  for (const sample of indices) {
    const first = coarseSquareOf(coarse.grid, samples.grid, sample);
    const below = first + coarse.grid.width;
    isNeeded[first] = isNeeded[first + 1] = isNeeded[below] = isNeeded[below + 1] = 1;
  }
  let isLit = false;
  // One direction at a time, so that the tracer's last occluder is likely to block the next ray too.
  for (const direction of frontDirections) {
    const weight = incidenceFactor(dot(direction, surface.plane.normal)) / totalWeight;
    for (let i = 0; i < coarseFractions.length; i++) {
      if (!isNeeded[i] || coarse.edgeDistances[i] === UNUSED_SAMPLE) continue;
      for (let axis = 0; axis < 3; axis++) ray[axis] = coarse.points[i * 3 + axis];
      if (!seesSky(scene, ray, direction, skyRayBounds)) continue;
      coarseFractions[i] += weight;
      isLit = true;
    }
  }
  if (isLit) upsample(scene, coarse, coarseFractions, samples, indices, fractions);
  return isLit;
}

/** Returns the index of the first corner of the coarse grid square that contains a fine sample. */
export function coarseSquareOf(coarse: LightMapGrid, fine: LightMapGrid, sample: number): number {
  return (
    Math.floor(coarseRowOf(coarse, fine, sample)) * coarse.width + Math.floor(coarseColumnOf(coarse, fine, sample))
  );
}

function coarseColumnOf(coarse: LightMapGrid, fine: LightMapGrid, sample: number): number {
  return clamp((fine.s0 + (sample % fine.width) * fine.stepS - coarse.s0) / coarse.stepS, 0, coarse.width - 1.0001);
}

function coarseRowOf(coarse: LightMapGrid, fine: LightMapGrid, sample: number): number {
  const t = fine.t0 + Math.floor(sample / fine.width) * fine.stepT;
  return clamp((t - coarse.t0) / coarse.stepT, 0, coarse.height - 1.0001);
}

/** Interpolates coarse values bilinearly onto fine samples, ignoring any coarse sample that is behind a wall. */
function upsample(
  { occluders }: LightScene,
  coarse: SurfaceSamples,
  values: Float32Array,
  fine: SurfaceSamples,
  indices: number[],
  out: Float32Array,
): void {
  const from = coarse.grid;
  const to = fine.grid;
  const corners = [0, 1, from.width, from.width + 1];
  // For each coarse square: 0 if not tested yet, 1 if it can be interpolated freely, and 2 if a wall crosses it.
  const kinds = new Uint8Array(values.length);
  const isSeparated = (a: number, b: number): boolean =>
    coarse.edgeDistances[a] !== UNUSED_SAMPLE &&
    coarse.edgeDistances[b] !== UNUSED_SAMPLE &&
    Math.abs(values[a] - values[b]) > MIN_VISIBLE_DIFFERENCE &&
    !hasLineOfSight(occluders, coarse.points, a * 3, coarse.points, b * 3);
  for (const i of indices) {
    const x = coarseColumnOf(from, to, i);
    const y = coarseRowOf(from, to, i);
    const first = Math.floor(y) * from.width + Math.floor(x);
    if (kinds[first] === 0) {
      const below = first + from.width;
      const isCrossed =
        isSeparated(first, first + 1) ||
        isSeparated(below, below + 1) ||
        isSeparated(first, below) ||
        isSeparated(first + 1, below + 1);
      kinds[first] = isCrossed ? 2 : 1;
    }
    let sum = 0;
    let total = 0;
    for (let corner = 0; corner < 4; corner++) {
      const source = first + corners[corner];
      if (coarse.edgeDistances[source] === UNUSED_SAMPLE) continue;
      let weight = (corner & 1 ? x % 1 : 1 - (x % 1)) * (corner & 2 ? y % 1 : 1 - (y % 1)) + 1e-4;
      if (kinds[first] === 2 && !hasLineOfSight(occluders, fine.points, i * 3, coarse.points, source * 3))
        weight *= 1e-7;
      sum += values[source] * weight;
      total += weight;
    }
    out[i] = total > 0 ? sum / total : 0;
  }
}
