// Bakes light maps: direct light, sky light and ambient occlusion. A surface's map depends only on the geometry and
// lights around it, so surfaces can be baked in any order and on any thread, and maps can be reused after an edit.

import { type Bounds, boundsOf, isWithinRadius, unionOf } from '../../math/bounds.ts';
import { signedDistance } from '../../math/plane.ts';
import { scale } from '../../math/vec3.ts';
import type { Color, Surface } from '../../world/world.ts';
import { lumaOf } from '../falloff.ts';
import {
  type Bake,
  type BakeQuality,
  compareLayers,
  encodeLevel,
  type LightLayer,
  type LightMap,
  type LightMapQuality,
  QUALITY_SETTINGS,
  SUN,
} from '../light-map.ts';
import { NO_DOOR } from '../trace/doors.ts';
import { type LitWorld, lightSceneOf, type SceneLight } from '../trace/light-scene.ts';
import { ambientOcclusionOf } from './ambient-occlusion.ts';
import { DirectLight } from './direct-light.ts';
import { createSampleGrid } from './sample-grid.ts';
import { placeSamples, type SampleTile, SURFACE_OFFSET, type SurfaceSamples, UNUSED_SAMPLE } from './samples.ts';
import { bakeSkylight } from './skylight.ts';

export type { Bake, BakeQuality };

/** Bakes every surface of a world. `progress` is called for each surface with the fraction done, from 0 to 1. */
export function bakeLight(
  world: LitWorld,
  quality: BakeQuality = 'quick',
  progress?: (fraction: number) => void,
): Bake {
  return world.surfaces.map((surface, index) => {
    progress?.((index + 1) / world.surfaces.length);
    return bakeSurface(world, surface, quality);
  });
}

/** Returns whether a surface receives light. Sky, invisible and empty surfaces do not. */
export function takesLight({ materials }: LitWorld, { material, polygons }: Surface): boolean {
  return !materials[material].sky && !materials[material].invisible && polygons.length > 0;
}

/** Returns whether a light is in front of a surface, and its radius reaches `bounds`, a box around samples. */
export function canLightReach({ at, radius }: SceneLight, { plane }: Surface, bounds: Bounds): boolean {
  return isWithinRadius(bounds, at, radius) && signedDistance(plane, at) > SURFACE_OFFSET;
}

/** Returns the grid of a surface's light map. A surface that receives no light gets a minimal grid. */
export function lightMapGridOf(world: LitWorld, surface: Surface, quality: LightMapQuality): LightMap['grid'] {
  return createSampleGrid(surface, takesLight(world, surface) ? QUALITY_SETTINGS[quality].spacing : 4096);
}

/** A surface's samples, and the tiles of them to bake. */
export interface TileSelection {
  samples: SurfaceSamples;
  tiles: SampleTile[];
}

/** Options for `bakeSurface`. */
interface BakeOptions {
  /** Bakes only these tiles. The rest of the resulting map is not valid. */
  selection?: TileSelection;
  /** Another world, with the same lights, whose geometry casts the shadows. */
  shadowWorld?: LitWorld;
}

/** Bakes one surface's light map. */
export function bakeSurface(
  world: LitWorld,
  surface: Surface,
  quality: LightMapQuality,
  { selection, shadowWorld = world }: BakeOptions = {},
): LightMap {
  const grid = lightMapGridOf(world, surface, quality);
  const count = grid.width * grid.height;
  const skyRayBounds = boundsOf([]);
  const layers: LightLayer[] = [];
  if (!takesLight(world, surface)) {
    return {
      quality,
      grid,
      staticCodes: new Uint8Array(count * 3).fill(encodeLevel(1)),
      layers,
      skyRayBounds,
    };
  }
  const scene = lightSceneOf(shadowWorld);
  const settings = QUALITY_SETTINGS[quality];
  const samples = selection?.samples ?? placeSamples(scene, surface, grid);
  const direct = new DirectLight(scene, samples, settings.shadowRays, selection?.tiles);
  const occlusionFactors = ambientOcclusionOf(scene, samples, direct.tiles, settings.occlusionRays);
  const staticLevels = new Float32Array(count * 3);
  const fractions = new Float32Array(count);
  const addLayer = (light: number, door: number, levels: Float32Array): void => {
    const codes = encodeLevels(levels, occlusionFactors, samples);
    if (codes.some(Boolean)) layers.push({ light, door, codes });
  };

  addLight(staticLevels, fractions.fill(1), scene.ambient);
  const bounds = unionOf(direct.tiles.map((tile) => tile.bounds));
  for (const sceneLight of scene.lights) {
    if (!canLightReach(sceneLight, surface, bounds)) continue;
    const isLit = direct.fromLight(sceneLight, fractions.fill(0));
    if (isLit && sceneLight.hasStyle) addLayer(sceneLight.index, NO_DOOR, fractions);
    else if (isLit) addLight(staticLevels, fractions, sceneLight.color);
    for (const [door, through] of direct.fractionsByDoor) addLayer(sceneLight.index, door, through);
  }
  const { sun } = scene;
  if (sun && sun.intensity > 0) {
    if (direct.fromSun(sun.toward, fractions.fill(0), skyRayBounds))
      addLight(staticLevels, fractions, scale(sun.color, sun.intensity));
    for (const [door, through] of direct.fractionsByDoor) addLayer(SUN, door, through);
  }
  if (
    sun &&
    lumaOf(sun.skyLight) > 0 &&
    bakeSkylight(scene, samples, direct.tiles, settings, fractions.fill(0), skyRayBounds)
  ) {
    addLight(staticLevels, fractions, sun.skyLight);
  }
  const staticCodes = encodeLevels(staticLevels, occlusionFactors, samples);
  const { minLight } = world.materials[surface.material];
  if (minLight) raiseToMinLight(staticCodes, minLight);
  return {
    quality,
    grid,
    staticCodes,
    layers: layers.sort(compareLayers),
    skyRayBounds,
  };
}

function addLight(sums: Float32Array, fractions: Float32Array, color: Color): void {
  for (let channel = 0, at = 0; channel < 3; channel++) {
    const strength = color[channel];
    for (let i = 0; i < fractions.length; i++) sums[at++] += fractions[i] * strength;
  }
}

function raiseToMinLight(staticCodes: Uint8Array, minLight: Color): void {
  const count = staticCodes.length / 3;
  const minCodes = minLight.map(encodeLevel);
  for (let i = 0; i < staticCodes.length; i++) staticCodes[i] = Math.max(staticCodes[i], minCodes[(i / count) | 0]);
}

/** Applies ambient occlusion to one or more channels of light levels, and encodes them. */
function encodeLevels(
  levels: Float32Array,
  occlusionFactors: Float32Array,
  { grid, edgeDistances }: SurfaceSamples,
): Uint8Array {
  const count = edgeDistances.length;
  const codes = new Uint8Array(levels.length);
  for (let start = 0; start < levels.length; start += count) {
    for (let i = 0; i < count; i++) codes[start + i] = encodeLevel(levels[start + i] * occlusionFactors[i]);
  }
  fillUnusedSamples(codes, edgeDistances, grid.width);
  return codes;
}

/**
 * Copies a neighbour's code into each unused sample, because texels of a small mip level reach past a polygon's edge.
 */
export function fillUnusedSamples(codes: Uint8Array, edgeDistances: Float64Array, width: number): void {
  const count = edgeDistances.length;
  if (!edgeDistances.includes(UNUSED_SAMPLE)) return;
  const isKnown = new Uint8Array(count);
  const queue: number[] = [];
  for (let i = 0; i < count; i++) {
    if (edgeDistances[i] === UNUSED_SAMPLE) continue;
    isKnown[i] = 1;
    queue.push(i);
  }
  const copy = (from: number, to: number): void => {
    if (isKnown[to]) return;
    isKnown[to] = 1;
    for (let start = 0; start < codes.length; start += count) codes[start + to] = codes[start + from];
    queue.push(to);
  };
  for (const i of queue) {
    if (i % width > 0) copy(i, i - 1);
    if (i % width < width - 1) copy(i, i + 1);
    if (i >= width) copy(i, i - width);
    if (i + width < count) copy(i, i + width);
  }
}
