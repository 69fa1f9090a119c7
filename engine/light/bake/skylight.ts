// Light from the sky as a whole. It changes slowly, so it is found on a coarse grid and spread over the fine one.
import type { Bounds } from '../../math/bounds.ts';
import { clamp } from '../../math/scalar.ts';
import { dot, type Vec3 } from '../../math/vec3.ts';
import { incidence } from '../falloff.ts';
import type { LightMapGrid } from '../illumination.ts';
import type { LightScene } from '../trace/light-scene.ts';
import { createRay, growToHoldEnd, RAY_LIMIT, type Ray } from '../trace/polygon-pack.ts';
import { NO_HIT } from '../trace/ray-tracer.ts';
import { layGrid } from './sample-grid.ts';
import { canSee, placeSamples, type Samples, type Tile, UNSEEN } from './samples.ts';

const GOLDEN_TURN = Math.PI * (3 - Math.sqrt(5));
/** Coarse samples that differ by less than this are blended even through a wall. */
const SLIGHT_CHANGE = 0.04;

const ray = createRay();
const domes = new Map<number, Vec3[]>();

/** Unit vectors spread over the sky, more of them overhead, in opposite pairs about the vertical. */
export function domeOf(count: number): Vec3[] {
  let dome = domes.get(count);
  if (!dome) {
    dome = Array.from({ length: count }, (_, i): Vec3 => {
      const pair = i >> 1;
      const out = Math.sqrt((2 * pair + 1) / count);
      const turn = pair * GOLDEN_TURN + 0.4 + (i & 1) * Math.PI;
      // Rounded, since engines differ in the last digit of a sine and replays must not.
      const round = (value: number): number => Math.round(value * 4096) / 4096;
      return [round(out * Math.cos(turn)), round(out * Math.sin(turn)), round(Math.sqrt(1 - out * out))];
    });
    domes.set(count, dome);
  }
  return dome;
}

/** Whether the sky is the first thing along a direction from a ray's start. The ray is left on what decided it. */
export function seesSky(
  { sky, blockers, span }: LightScene,
  path: Ray,
  way: Vec3,
  horizon: Bounds | null = null,
): boolean {
  for (let axis = 0; axis < 3; axis++) path[axis + 3] = way[axis] * span;
  path[RAY_LIMIT] = 1;
  // The sky comes first, since what stands beyond it casts no shadow.
  if (sky.firstHit(path) === NO_HIT) return false;
  const isClear = !blockers.blocks(path);
  if (horizon) growToHoldEnd(horizon, path);
  return isClear;
}

/**
 * Writes each tiled sample's share of the sky's light, which is 1 on open level ground, into `shares`. False if none gets any.
 * `horizon` grows to hold the end of every ray.
 */
export function shareSkylight(
  stage: LightScene,
  samples: Samples,
  tiles: Tile[],
  { skySpacing, skyRays }: { skySpacing: number; skyRays: number },
  shares: Float32Array,
  horizon: Bounds,
): boolean {
  const { surface } = samples;
  const dome = domeOf(skyRays);
  const ways = dome.filter((way) => dot(way, surface.plane.normal) > 0.01);
  if (ways.length === 0) return false;
  const whole = dome.reduce((sum, way) => sum + incidence(way[2]), 0);
  const coarse = placeSamples(stage, surface, layGrid(surface, skySpacing));
  const seen = new Float32Array(coarse.depths.length);
  const members = tiles.flatMap((tile) => tile.members);
  const isNeeded = new Uint8Array(seen.length);
  for (const sample of members) {
    const first = squareOf(coarse.grid, samples.grid, sample);
    const below = first + coarse.grid.width;
    isNeeded[first] = isNeeded[first + 1] = isNeeded[below] = isNeeded[below + 1] = 1;
  }
  let isLit = false;
  // One direction at a time, so that the last blocker is likely to be the next.
  for (const way of ways) {
    const weight = incidence(dot(way, surface.plane.normal)) / whole;
    for (let i = 0; i < seen.length; i++) {
      if (!isNeeded[i] || coarse.depths[i] === UNSEEN) continue;
      for (let axis = 0; axis < 3; axis++) ray[axis] = coarse.points[i * 3 + axis];
      if (!seesSky(stage, ray, way, horizon)) continue;
      seen[i] += weight;
      isLit = true;
    }
  }
  if (isLit) spread(stage, coarse, seen, samples, members, shares);
  return isLit;
}

/** The first corner of the coarse square that a fine sample lies in. */
export function squareOf(coarse: LightMapGrid, fine: LightMapGrid, sample: number): number {
  return Math.floor(rowOf(coarse, fine, sample)) * coarse.width + Math.floor(columnOf(coarse, fine, sample));
}

function columnOf(coarse: LightMapGrid, fine: LightMapGrid, sample: number): number {
  return clamp((fine.s0 + (sample % fine.width) * fine.stepS - coarse.s0) / coarse.stepS, 0, coarse.width - 1.0001);
}

function rowOf(coarse: LightMapGrid, fine: LightMapGrid, sample: number): number {
  const t = fine.t0 + Math.floor(sample / fine.width) * fine.stepT;
  return clamp((t - coarse.t0) / coarse.stepT, 0, coarse.height - 1.0001);
}

/** Blends coarse values onto fine samples, leaving out those behind a wall. */
function spread(
  { blockers }: LightScene,
  coarse: Samples,
  values: Float32Array,
  fine: Samples,
  members: number[],
  out: Float32Array,
): void {
  const from = coarse.grid;
  const to = fine.grid;
  const corners = [0, 1, from.width, from.width + 1];
  // For each coarse square: 0 until it is looked at, then 1 if it can be blended freely and 2 if a wall crosses it.
  const kinds = new Uint8Array(values.length);
  const isParted = (a: number, b: number): boolean =>
    coarse.depths[a] !== UNSEEN &&
    coarse.depths[b] !== UNSEEN &&
    Math.abs(values[a] - values[b]) > SLIGHT_CHANGE &&
    !canSee(blockers, coarse.points, a * 3, coarse.points, b * 3);
  for (const i of members) {
    const x = columnOf(from, to, i);
    const y = rowOf(from, to, i);
    const first = Math.floor(y) * from.width + Math.floor(x);
    if (kinds[first] === 0) {
      const below = first + from.width;
      const isCrossed =
        isParted(first, first + 1) ||
        isParted(below, below + 1) ||
        isParted(first, below) ||
        isParted(first + 1, below + 1);
      kinds[first] = isCrossed ? 2 : 1;
    }
    let sum = 0;
    let total = 0;
    for (let corner = 0; corner < 4; corner++) {
      const source = first + corners[corner];
      if (coarse.depths[source] === UNSEEN) continue;
      let weight = (corner & 1 ? x % 1 : 1 - (x % 1)) * (corner & 2 ? y % 1 : 1 - (y % 1)) + 1e-4;
      if (kinds[first] === 2 && !canSee(blockers, fine.points, i * 3, coarse.points, source * 3)) weight *= 1e-7;
      sum += values[source] * weight;
      total += weight;
    }
    out[i] = total > 0 ? sum / total : 0;
  }
}
