// Reuses light maps after an edit. Surfaces are matched by content hash, and a map stays valid if none of its rays can
// hit anything that changed.

import { type Bounds, padBounds, unionOf } from '../../math/bounds.ts';
import type { Surface } from '../../world/world.ts';
import { OCCLUSION_RADIUS } from '../bake/ambient-occlusion.ts';
import { canLightReach, lightMapGridOf, takesLight } from '../bake/bake.ts';
import { JITTER_RADIUS } from '../bake/direct-light.ts';
import { contentKeysOf } from '../bake/fingerprint.ts';
import { createSampleGrid } from '../bake/sample-grid.ts';
import { WALL_GAP } from '../bake/samples.ts';
import { type Bake, compareLayers, type LightLayer, type LightMap, QUALITY_SETTINGS, SUN } from '../light-map.ts';
import { type LitWorld, lightSceneOf, MAX_SOLID_DEPTH } from '../trace/light-scene.ts';
import {
  diffWorlds,
  hasSameLights,
  matchLights,
  maxDiagonalOf,
  mayHitChange,
  sampleBoundsOf,
  type WorldDiff,
} from './changes.ts';

/**
 * Returns the light maps of `bake`, which belongs to `before`, rearranged for the surfaces of `after`. A map that the
 * edit may have changed becomes a `draft`, to be shown until it is rebaked. A surface with no usable map gets null.
 */
export function reuseLightMaps(before: LitWorld, bake: Bake, after: LitWorld, diff = diffWorlds(before, after)): Bake {
  return matchLightMaps(before, bake, after, diff);
}

/** Like `reuseLightMaps`, but much faster, and every map becomes a draft. It lights the first frame after an edit. */
export function reuseAsDrafts(before: LitWorld, bake: Bake, after: LitWorld): Bake {
  return matchLightMaps(before, bake, after, null);
}

/** Finds an old map for each surface. An identical surface's map keeps its quality if `diff` does not affect it. */
function matchLightMaps(before: LitWorld, bake: Bake, after: LitWorld, diff: WorldDiff | null): Bake {
  // `matchLights` builds the new world's BVH, which is too slow for the first frame after an edit.
  const indexMap =
    !diff && hasSameLights(before, after)
      ? new Map([SUN, ...after.lights.keys()].map((light) => [light, light]))
      : matchLights(before, after).lights;
  const mapByShape = new Map<number, LightMap>();
  const mapsByLattice = new Map<number, LightMap[]>();
  contentKeysOf(before).forEach(({ lattice, shape }, index) => {
    const map = bake[index];
    if (!map) return;
    mapByShape.set(shape, map);
    if (!mapsByLattice.get(lattice)?.push(map)) mapsByLattice.set(lattice, [map]);
  });
  return contentKeysOf(after).map(({ lattice, shape }, index): LightMap | null => {
    const surface = after.surfaces[index];
    const exactMatch = mapByShape.get(shape);
    const map = exactMatch ?? findCoveringMap(after, surface, mapsByLattice.get(lattice) ?? []);
    if (!map) return null;
    const stillExists = ({ light, door }: LightLayer): boolean => indexMap.has(light) && door < after.bodies.length;
    const layers = map.layers.every((layer) => stillExists(layer) && indexMap.get(layer.light) === layer.light)
      ? map.layers
      : map.layers
          .filter(stillExists)
          .map((layer) => ({ ...layer, light: indexMap.get(layer.light) as number }))
          .sort(compareLayers);
    const isStillValid = exactMatch && diff && !isAffected(after, diff, surface, exactMatch);
    const canRebakeTiles = !isStillValid && exactMatch?.quality === 'fine' && diff?.changesGlobalLight === false;
    const { grid, staticCodes, skyRayBounds } = map;
    return {
      quality: isStillValid ? map.quality : 'draft',
      grid,
      staticCodes,
      layers,
      skyRayBounds,
      ...(canRebakeTiles && { canRebakeTiles }),
    };
  });
}

/** Returns the smallest map that covers a surface, from `maps` that share its lattice. */
function findCoveringMap(world: LitWorld, surface: Surface, maps: LightMap[]): LightMap | undefined {
  if (maps.length === 0) return undefined;
  const needed = lightMapGridOf(world, surface, 'fine');
  const covers = ({ grid }: LightMap): boolean =>
    grid.s0 <= needed.s0 + 1e-6 &&
    grid.t0 <= needed.t0 + 1e-6 &&
    grid.s0 + (grid.width - 1) * grid.stepS >= needed.s0 + (needed.width - 1) * needed.stepS - 1e-6 &&
    grid.t0 + (grid.height - 1) * grid.stepT >= needed.t0 + (needed.height - 1) * needed.stepT - 1e-6;
  return maps.filter(covers).sort((a, b) => a.staticCodes.length - b.staticCodes.length)[0];
}

/** Returns whether any ray of a surface's bake could hit something that the edit changed. */
function isAffected(after: LitWorld, diff: WorldDiff, surface: Surface, map: LightMap): boolean {
  const { changesGlobalLight, changesSky, lights } = diff;
  if (!takesLight(after, surface)) return false;
  if (changesGlobalLight || changesSky || map.quality === 'draft') return true;
  const scene = lightSceneOf(after);
  const { grid, skyRayBounds } = map;
  const sampleBounds = sampleBoundsOf(scene, surface, grid);
  if (lights.some((light) => canLightReach(light, surface, sampleBounds))) return true;
  if (diff.surfaces.length === 0) return false;

  const mayHit = (from: Bounds, to: Bounds): boolean => mayHitChange(diff, surface, from, to);
  const origins = padBounds(sampleBounds, JITTER_RADIUS * maxDiagonalOf(surface, grid));
  if (mayHit(origins, padBounds(sampleBounds, OCCLUSION_RADIUS))) return true;
  if (
    scene.lights.some(
      (light) => canLightReach(light, surface, sampleBounds) && mayHit(origins, padBounds(light.bounds, WALL_GAP)),
    )
  ) {
    return true;
  }
  if (!scene.sun) return false;
  if (!skyRayBounds) return true;
  const coarse = padBounds(
    sampleBoundsOf(scene, surface, createSampleGrid(surface, QUALITY_SETTINGS[map.quality].skySpacing)),
    MAX_SOLID_DEPTH,
  );
  const skyBounds = padBounds(unionOf([origins, coarse, skyRayBounds]), WALL_GAP);
  return mayHit(skyBounds, skyBounds);
}
