// Incremental baking: after an edit, rebakes only those tiles of a fine light map whose rays can hit something that
// changed. The result is the same as a full bake.

import { type Bounds, boundsOf, padBounds, unionOf } from '../../math/bounds.ts';
import { addScaled, dot, scale } from '../../math/vec3.ts';
import type { Surface } from '../../world/world.ts';
import { OCCLUSION_RADIUS } from '../bake/ambient-occlusion.ts';
import { bakeSurface, canLightReach, fillUnusedSamples, type TileSelection } from '../bake/bake.ts';
import { JITTER_RADIUS, SUN_SPREAD, TILE_SIDE } from '../bake/direct-light.ts';
import { createSampleGrid } from '../bake/sample-grid.ts';
import {
  mayHaveSamplesInSolid,
  placeSamples,
  type SampleTile,
  type SurfaceSamples,
  splitIntoTiles,
  UNUSED_SAMPLE,
  WALL_GAP,
} from '../bake/samples.ts';
import { coarseSquareOf, skyDirections } from '../bake/skylight.ts';
import { lumaOf } from '../falloff.ts';
import type { LightMapGrid } from '../illumination.ts';
import { type Bake, compareLayers, type LightLayer, type LightMap, QUALITY_SETTINGS } from '../light-map.ts';
import {
  type LightScene,
  type LitWorld,
  lightSceneOf,
  MAX_PUSH_DISTANCE,
  type SceneLight,
} from '../trace/light-scene.ts';
import { createRay, growToHoldRayEnd, RAY_LIMIT } from '../trace/polygon-pack.ts';
import { NO_HIT } from '../trace/ray-tracer.ts';
import { createShaft, shaftBetween } from '../trace/shaft.ts';
import type { BakeBatch } from './bake-queue.ts';
import { changeTracerOf, maxDiagonalOf, mayHitChange, NO_PLANE, sampleBoundsOf, type WorldDiff } from './changes.ts';

/** An occluder must be this many metres in front of a changed polygon to count as a different polygon. */
const OCCLUDER_MARGIN = 0.01;

const ray = createRay();
const shaft = createShaft();

/**
 * Bakes a light map for each surface of a batch. Where `oldMaps` has a map marked `canRebakeTiles`, only the tiles that
 * `diff` affects are baked.
 */
export function bakeBatch(
  world: LitWorld,
  { surfaces, quality }: BakeBatch,
  oldMaps: Bake,
  diff: WorldDiff | null,
): LightMap[] {
  return surfaces.map((index, i) => {
    const [surface, old] = [world.surfaces[index], oldMaps[i]];
    return old?.canRebakeTiles && diff ? rebakeTiles(world, surface, old, diff) : bakeSurface(world, surface, quality);
  });
}

/** Returns a surface's fine light map, keeping every tile of `old` that `diff` cannot have changed. */
function rebakeTiles(world: LitWorld, surface: Surface, old: LightMap, diff: WorldDiff): LightMap {
  const scene = lightSceneOf(world);
  const { grid, staticCodes } = old;
  const keptBounds = unionOf(old.skyRayBounds ? [old.skyRayBounds] : []);
  const selection = findAffectedTiles(scene, surface, grid, diff, keptBounds);
  if (!selection?.tiles.length)
    return {
      quality: 'fine',
      grid,
      staticCodes,
      layers: old.layers,
      skyRayBounds: old.skyRayBounds && keptBounds,
    };
  const { samples, tiles } = selection;
  const fresh = bakeSurface(world, surface, 'fine', { selection });
  const count = samples.edgeDistances.length;
  const merge = (kept: Uint8Array | undefined, baked: Uint8Array | undefined, length: number): Uint8Array => {
    const codes = kept?.slice() ?? new Uint8Array(length);
    for (let start = 0; start < length; start += count) {
      for (const { indices } of tiles) for (const i of indices) codes[start + i] = baked ? baked[start + i] : 0;
    }
    fillUnusedSamples(codes, samples.edgeDistances, grid.width);
    return codes;
  };
  const codesIn = ({ layers }: LightMap, layer: LightLayer): Uint8Array | undefined =>
    layers.find((other) => compareLayers(layer, other) === 0)?.codes;
  const layers = [...old.layers, ...fresh.layers.filter((layer) => !codesIn(old, layer))]
    .map((layer) => ({ ...layer, codes: merge(codesIn(old, layer), codesIn(fresh, layer), count) }))
    .filter(({ codes }) => codes.some(Boolean))
    .sort(compareLayers);
  const skyRayBounds = old.skyRayBounds && unionOf([keptBounds, fresh.skyRayBounds ?? boundsOf([])]);
  return {
    ...fresh,
    staticCodes: merge(staticCodes, fresh.staticCodes, count * 3),
    layers,
    skyRayBounds,
  };
}

/**
 * Returns the tiles that an edit may have changed, or null if a quick test rules out the whole surface. `skyRayBounds`
 * grows as in `findChangedSkySamples`.
 */
function findAffectedTiles(
  scene: LightScene,
  surface: Surface,
  grid: LightMapGrid,
  diff: WorldDiff,
  skyRayBounds: Bounds,
): TileSelection | null {
  const { sun } = scene;
  const hasSkylight = diff.surfaces.length > 0 && sun && lumaOf(sun.skyLight) > 0;
  const coarseGrid = hasSkylight ? createSampleGrid(surface, QUALITY_SETTINGS.fine.skySpacing) : null;
  const isDirectlyAffected = createDirectLightTest(scene, surface, grid, coarseGrid, diff);
  const changed =
    coarseGrid && findChangedSkySamples(scene, placeSamples(scene, surface, coarseGrid), diff, skyRayBounds);
  if (!changed?.includes(1) && !isDirectlyAffected(sampleBoundsOf(scene, surface, grid))) return null;

  const hasChangedSkylight = (sample: number): boolean => {
    if (!coarseGrid || !changed) return false;
    const first = coarseSquareOf(coarseGrid, grid, sample);
    const below = first + coarseGrid.width;
    return changed[first] + changed[first + 1] + changed[below] + changed[below + 1] > 0;
  };
  const samples = placeSamples(scene, surface, grid);
  const isAffected = ({ bounds, indices }: SampleTile): boolean =>
    isDirectlyAffected(bounds) || indices.some(hasChangedSkylight);
  return { samples, tiles: splitIntoTiles(samples, TILE_SIDE).filter(isAffected) };
}

/** Returns a function that tests whether an edit can affect the samples in a box, other than through sky light rays. */
function createDirectLightTest(
  scene: LightScene,
  surface: Surface,
  grid: LightMapGrid,
  coarseGrid: LightMapGrid | null,
  diff: WorldDiff,
): (box: Bounds) => boolean {
  const { sun, farDistance } = scene;
  const isInChangedLight = (box: Bounds): boolean => diff.lights.some((light) => canLightReach(light, surface, box));
  if (diff.surfaces.length === 0) return isInChangedLight;

  const mayMove =
    mayHaveSamplesInSolid(scene, surface, grid) || (coarseGrid && mayHaveSamplesInSolid(scene, surface, coarseGrid));
  const originRadius = JITTER_RADIUS * maxDiagonalOf(surface, grid) + WALL_GAP;
  // Within this distance, a change can move a sample, alter its ambient occlusion, or hide it from the coarse sky light
  // samples around it.
  const nearRadius =
    (mayMove ? 2 * MAX_PUSH_DISTANCE : 0) +
    maxDiagonalOf(surface, grid) +
    Math.max(OCCLUSION_RADIUS, coarseGrid ? 1.5 * maxDiagonalOf(surface, coarseGrid) : 0);
  const mayHit = (from: Bounds, to: Bounds): boolean => mayHitChange(diff, surface, from, to);
  return (box: Bounds): boolean => {
    const near = padBounds(box, nearRadius);
    if (isInChangedLight(box) || mayHit(near, near)) return true;
    const origins = padBounds(box, originRadius);
    const isShadowed = (light: SceneLight): boolean =>
      canLightReach(light, surface, box) && mayHit(origins, padBounds(light.bounds, WALL_GAP));
    if (scene.lights.some(isShadowed)) return true;
    if (!sun || dot(surface.plane.normal, sun.toward) <= 0) return false;
    const step = scale(sun.toward, farDistance);
    const far = { min: addScaled(origins.min, step, 1), max: addScaled(origins.max, step, 1) };
    return mayHit(origins, padBounds(far, SUN_SPREAD * farDistance));
  };
}

/**
 * Returns 1 for each coarse sample with a sky ray that hits a changed polygon before any other occluder, and 0 for the
 * rest. Where an occluder comes first, `skyRayBounds` grows to contain the hit.
 */
function findChangedSkySamples(
  { occluders, farDistance }: LightScene,
  coarse: SurfaceSamples,
  diff: WorldDiff,
  skyRayBounds: Bounds,
): Uint8Array {
  const { surface, points, edgeDistances } = coarse;
  const changed = new Uint8Array(edgeDistances.length);
  const changes = changeTracerOf(diff);
  const directions = skyDirections(QUALITY_SETTINGS.fine.skyRays).filter(
    (direction) => dot(direction, surface.plane.normal) > 0,
  );
  for (const { indices, bounds } of splitIntoTiles(coarse, 2 * TILE_SIDE)) {
    for (const direction of directions) {
      const far = {
        min: addScaled(bounds.min, direction, farDistance),
        max: addScaled(bounds.max, direction, farDistance),
      };
      if (!changes.cullToShaft(shaftBetween(bounds, far, shaft), NO_PLANE)) continue;
      for (const i of indices) {
        if (changed[i] || edgeDistances[i] === UNUSED_SAMPLE) continue;
        for (let axis = 0; axis < 3; axis++) {
          ray[axis] = points[i * 3 + axis];
          ray[axis + 3] = direction[axis] * farDistance;
        }
        ray[RAY_LIMIT] = 1;
        if (changes.firstHit(ray) === NO_HIT) continue;
        ray[RAY_LIMIT] = Math.max(0, ray[RAY_LIMIT] - OCCLUDER_MARGIN / farDistance);
        if (occluders.blocks(ray)) growToHoldRayEnd(skyRayBounds, ray);
        else changed[i] = 1;
      }
    }
  }
  return changed;
}
