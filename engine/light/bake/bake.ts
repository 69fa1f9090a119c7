// Bakes light maps. A surface's map depends on nothing but the geometry and lights around it, so surfaces can be
// baked in any order, on any thread, and kept across an edit.

import { type Bounds, boundsOf, comesWithin, unionOf } from '../../math/bounds.ts';
import { heightAbove } from '../../math/plane.ts';
import { scale } from '../../math/vec3.ts';
import type { Color, Surface } from '../../world/world.ts';
import { lumaOf } from '../falloff.ts';
import {
  type Bake,
  byLayerOrder,
  codeOf,
  EFFORT,
  type Layer,
  type LightMap,
  type LightQuality,
  type Quality,
  SUN,
} from '../light-map.ts';
import { NO_DOOR } from '../trace/doors.ts';
import { type Lamp, type LitWorld, lightSceneOf } from '../trace/light-scene.ts';
import { opennessOf } from './ambient-occlusion.ts';
import { DirectLight } from './direct-light.ts';
import { layGrid } from './sample-grid.ts';
import { LIFT, placeSamples, type Samples, type Tile, UNSEEN } from './samples.ts';
import { shareSkylight } from './skylight.ts';

export type { Bake, LightQuality };

/** Bakes every surface of a world. `progress` is told the part done, from 0 to 1. */
export function bakeLight(
  world: LitWorld,
  quality: LightQuality = 'quick',
  progress?: (fraction: number) => void,
): Bake {
  return world.surfaces.map((surface, index) => {
    progress?.((index + 1) / world.surfaces.length);
    return bakeSurface(world, surface, quality);
  });
}

/** Sky and invisible surfaces take no light. */
export function takesLight({ materials }: LitWorld, { material, polygons }: Surface): boolean {
  return !materials[material].sky && !materials[material].invisible && polygons.length > 0;
}

/** Whether a lamp is in front of a surface, and near enough to a box about it. */
export function canReach({ at, radius }: Lamp, { plane }: Surface, bounds: Bounds): boolean {
  return comesWithin(bounds, at, radius) && heightAbove(plane, at) > LIFT;
}

/** The grid of a surface's light map. */
export function gridFor(world: LitWorld, surface: Surface, grade: Quality): LightMap['grid'] {
  return layGrid(surface, takesLight(world, surface) ? EFFORT[grade].spacing : 4096);
}

/** Some tiles of a surface's samples. */
export interface Part {
  samples: Samples;
  tiles: Tile[];
}

/** How a bake may differ from the usual. */
interface Variation {
  /** The map is right only there. */
  part?: Part;
  /** The world that casts the shadows, if it is another with the same lamps. */
  caster?: LitWorld;
}

export function bakeSurface(
  world: LitWorld,
  surface: Surface,
  grade: Quality,
  { part, caster = world }: Variation = {},
): LightMap {
  const grid = gridFor(world, surface, grade);
  const count = grid.width * grid.height;
  const horizon = boundsOf([]);
  const layers: Layer[] = [];
  if (!takesLight(world, surface)) {
    return { grade, grid, steady: new Uint8Array(count * 3).fill(codeOf(1)), layers, horizon };
  }
  const stage = lightSceneOf(caster);
  const effort = EFFORT[grade];
  const samples = part?.samples ?? placeSamples(stage, surface, grid);
  const direct = new DirectLight(stage, samples, effort.shadowRays, part?.tiles);
  const openness = opennessOf(stage, samples, direct.tiles, effort.cornerRays);
  const steady = new Float32Array(count * 3);
  const shares = new Float32Array(count);
  const addLayer = (light: number, door: number, levels: Float32Array): void => {
    const codes = encode(levels, openness, samples);
    if (codes.some(Boolean)) layers.push({ light, door, codes });
  };

  addLight(steady, shares.fill(1), stage.ambient);
  const bounds = unionOf(direct.tiles.map((tile) => tile.bounds));
  for (const lamp of stage.lamps) {
    if (!canReach(lamp, surface, bounds)) continue;
    const isLit = direct.fromLamp(lamp, shares.fill(0));
    if (isLit && lamp.varies) addLayer(lamp.light, NO_DOOR, shares);
    else if (isLit) addLight(steady, shares, lamp.color);
    for (const [door, through] of direct.throughDoors) addLayer(lamp.light, door, through);
  }
  const { sun } = stage;
  if (sun && sun.intensity > 0) {
    if (direct.fromSun(sun.toward, shares.fill(0), horizon)) addLight(steady, shares, scale(sun.color, sun.intensity));
    for (const [door, through] of direct.throughDoors) addLayer(SUN, door, through);
  }
  if (sun && lumaOf(sun.skyLight) > 0 && shareSkylight(stage, samples, direct.tiles, effort, shares.fill(0), horizon)) {
    addLight(steady, shares, sun.skyLight);
  }
  return { grade, grid, steady: encode(steady, openness, samples), layers: layers.sort(byLayerOrder), horizon };
}

function addLight(sums: Float32Array, shares: Float32Array, color: Color): void {
  for (let channel = 0, at = 0; channel < 3; channel++) {
    const strength = color[channel];
    for (let i = 0; i < shares.length; i++) sums[at++] += shares[i] * strength;
  }
}

/** Turns one or more channels of levels into codes. */
function encode(levels: Float32Array, openness: Float32Array, { grid, depths }: Samples): Uint8Array {
  const count = depths.length;
  const codes = new Uint8Array(levels.length);
  for (let start = 0; start < levels.length; start += count) {
    for (let i = 0; i < count; i++) codes[start + i] = codeOf(levels[start + i] * openness[i]);
  }
  fillUnseen(codes, depths, grid.width);
  return codes;
}

/** Gives unseen samples a neighbour's value, since the texels of a small mip reach past a polygon's edge. */
export function fillUnseen(codes: Uint8Array, depths: Float64Array, width: number): void {
  const count = depths.length;
  if (!depths.includes(UNSEEN)) return;
  const isKnown = new Uint8Array(count);
  const queue: number[] = [];
  for (let i = 0; i < count; i++) {
    if (depths[i] === UNSEEN) continue;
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
