// After an edit, bakes again only those tiles of a fine light map whose rays can meet what changed.

import { type Bounds, boundsOf, padBounds, unionOf } from '../../math/bounds.ts';
import { addScaled, dot, scale } from '../../math/vec3.ts';
import type { Surface } from '../../world/world.ts';
import { CORNER_REACH } from '../bake/ambient-occlusion.ts';
import { bakeSurface, canReach, fillUnseen, type Part } from '../bake/bake.ts';
import { FOOTPRINT, SUN_SPREAD, TILE_SIDE } from '../bake/direct-light.ts';
import { layGrid } from '../bake/sample-grid.ts';
import { placeSamples, risksBurial, type Samples, type Tile, tilesOf, UNSEEN, WALL_GAP } from '../bake/samples.ts';
import { domeOf, squareOf } from '../bake/skylight.ts';
import { lumaOf } from '../falloff.ts';
import type { LightMapGrid } from '../illumination.ts';
import { type Bake, byLayerOrder, EFFORT, type Layer, type LightMap } from '../light-map.ts';
import { type Lamp, type LightScene, type LitWorld, lightSceneOf, MAX_ESCAPE } from '../trace/light-scene.ts';
import { createRay, growToHoldEnd, RAY_LIMIT } from '../trace/polygon-pack.ts';
import { NO_HIT } from '../trace/ray-tracer.ts';
import { createShaft, shaftBetween } from '../trace/shaft.ts';
import type { Batch } from './bake-queue.ts';
import { diagonalOf, type Edit, meetsChange, NO_PLANE, roamingOf, tracerOf } from './changes.ts';

/** A blocker this many metres before a change is not that change. */
const CLEARLY_BEFORE = 0.01;

const ray = createRay();
const shaft = createShaft();

/** A map for each surface of a batch. `olds` are those that they have now, where these are mendable. */
export function bakeBatch(world: LitWorld, { surfaces, quality }: Batch, olds: Bake, edit: Edit | null): LightMap[] {
  return surfaces.map((index, i) => {
    const [surface, old] = [world.surfaces[index], olds[i]];
    return old?.isMendable && edit ? mendSurface(world, surface, old, edit) : bakeSurface(world, surface, quality);
  });
}

/** The fine map of a surface. All of `old` that `edit` cannot have changed is kept. */
function mendSurface(world: LitWorld, surface: Surface, old: LightMap, edit: Edit): LightMap {
  const stage = lightSceneOf(world);
  const { grid, steady } = old;
  const reached = unionOf(old.horizon ? [old.horizon] : []);
  const part = touchedPart(stage, surface, grid, edit, reached);
  if (!part?.tiles.length) return { grade: 'fine', grid, steady, layers: old.layers, horizon: old.horizon && reached };
  const { samples, tiles } = part;
  const fresh = bakeSurface(world, surface, 'fine', { part });
  const count = samples.depths.length;
  const merge = (kept: Uint8Array | undefined, baked: Uint8Array | undefined, length: number): Uint8Array => {
    const codes = kept?.slice() ?? new Uint8Array(length);
    for (let start = 0; start < length; start += count) {
      for (const { members } of tiles) for (const i of members) codes[start + i] = baked ? baked[start + i] : 0;
    }
    fillUnseen(codes, samples.depths, grid.width);
    return codes;
  };
  const codesIn = ({ layers }: LightMap, layer: Layer): Uint8Array | undefined =>
    layers.find((other) => byLayerOrder(layer, other) === 0)?.codes;
  const layers = [...old.layers, ...fresh.layers.filter((layer) => !codesIn(old, layer))]
    .map((layer) => ({ ...layer, codes: merge(codesIn(old, layer), codesIn(fresh, layer), count) }))
    .filter(({ codes }) => codes.some(Boolean))
    .sort(byLayerOrder);
  const horizon = old.horizon && unionOf([reached, fresh.horizon ?? boundsOf([])]);
  return { ...fresh, steady: merge(steady, fresh.steady, count * 3), layers, horizon };
}

/** Null if no sample even had to be placed. `horizon` grows to hold the rays that now end on a blocker. */
function touchedPart(
  stage: LightScene,
  surface: Surface,
  grid: LightMapGrid,
  edit: Edit,
  horizon: Bounds,
): Part | null {
  const { sun } = stage;
  const hasSkylight = edit.surfaces.length > 0 && sun && lumaOf(sun.skyLight) > 0;
  const coarseGrid = hasSkylight ? layGrid(surface, EFFORT.fine.skySpacing) : null;
  const isDirect = directTest(stage, surface, grid, coarseGrid, edit);
  const changed = coarseGrid && changedSkylight(stage, placeSamples(stage, surface, coarseGrid), edit, horizon);
  if (!changed?.includes(1) && !isDirect(roamingOf(stage, surface, grid))) return null;

  const isUnderChange = (sample: number): boolean => {
    if (!coarseGrid || !changed) return false;
    const first = squareOf(coarseGrid, grid, sample);
    const below = first + coarseGrid.width;
    return changed[first] + changed[first + 1] + changed[below] + changed[below + 1] > 0;
  };
  const samples = placeSamples(stage, surface, grid);
  const isTouched = ({ bounds, members }: Tile): boolean => isDirect(bounds) || members.some(isUnderChange);
  return { samples, tiles: tilesOf(samples, TILE_SIDE).filter(isTouched) };
}

/** Tells whether the edit can change the samples in a box by anything but their rays to the sky. */
function directTest(
  stage: LightScene,
  surface: Surface,
  grid: LightMapGrid,
  coarseGrid: LightMapGrid | null,
  edit: Edit,
): (box: Bounds) => boolean {
  const { sun, span } = stage;
  const isByLamp = (box: Bounds): boolean => edit.lamps.some((lamp) => canReach(lamp, surface, box));
  if (edit.surfaces.length === 0) return isByLamp;

  const mayMove = risksBurial(stage, surface, grid) || (coarseGrid && risksBurial(stage, surface, coarseGrid));
  const spotReach = FOOTPRINT * diagonalOf(surface, grid) + WALL_GAP;
  // Within this, a change may move a sample, darken its corner, or part it from the coarse samples round it.
  const nearReach =
    (mayMove ? 2 * MAX_ESCAPE : 0) +
    diagonalOf(surface, grid) +
    Math.max(CORNER_REACH, coarseGrid ? 1.5 * diagonalOf(surface, coarseGrid) : 0);
  const meets = (from: Bounds, to: Bounds): boolean => meetsChange(edit, surface, from, to);
  return (box: Bounds): boolean => {
    const near = padBounds(box, nearReach);
    if (isByLamp(box) || meets(near, near)) return true;
    const spots = padBounds(box, spotReach);
    const isShadowed = (lamp: Lamp): boolean =>
      canReach(lamp, surface, box) && meets(spots, padBounds(lamp.bounds, WALL_GAP));
    if (stage.lamps.some(isShadowed)) return true;
    if (!sun || dot(surface.plane.normal, sun.toward) <= 0) return false;
    const step = scale(sun.toward, span);
    const far = { min: addScaled(spots.min, step, 1), max: addScaled(spots.max, step, 1) };
    return meets(spots, padBounds(far, SUN_SPREAD * span));
  };
}

/** 1 for each coarse sample with a ray to the sky that meets a change before anything else. */
function changedSkylight({ blockers, span }: LightScene, coarse: Samples, edit: Edit, horizon: Bounds): Uint8Array {
  const { surface, points, depths } = coarse;
  const changed = new Uint8Array(depths.length);
  const changes = tracerOf(edit);
  const ways = domeOf(EFFORT.fine.skyRays).filter((way) => dot(way, surface.plane.normal) > 0);
  for (const { members, bounds } of tilesOf(coarse, 2 * TILE_SIDE)) {
    for (const way of ways) {
      const far = { min: addScaled(bounds.min, way, span), max: addScaled(bounds.max, way, span) };
      if (!changes.narrow(shaftBetween(bounds, far, shaft), NO_PLANE)) continue;
      for (const i of members) {
        if (changed[i] || depths[i] === UNSEEN) continue;
        for (let axis = 0; axis < 3; axis++) {
          ray[axis] = points[i * 3 + axis];
          ray[axis + 3] = way[axis] * span;
        }
        ray[RAY_LIMIT] = 1;
        if (changes.firstHit(ray) === NO_HIT) continue;
        ray[RAY_LIMIT] = Math.max(0, ray[RAY_LIMIT] - CLEARLY_BEFORE / span);
        if (blockers.blocks(ray)) growToHoldEnd(horizon, ray);
        else changed[i] = 1;
      }
    }
  }
  return changed;
}
