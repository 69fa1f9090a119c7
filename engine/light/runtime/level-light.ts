// Combines a level's light maps with its light styles (flicker, switches and doors) and moving lights, to produce the
// light that the renderer draws. Call `update` before each frame.

import type { Vec3 } from '../../math/vec3.ts';
import { type Color, isLit, type World } from '../../world/world.ts';
import { bakeSurface } from '../bake/bake.ts';
import type { MovingLight } from '../falloff.ts';
import type { Illumination, LightMapGrid, LightMapRegion } from '../illumination.ts';
import { type Bake, type BakeQuality, LEVEL_BY_CODE, type LightMap, type LightMapQuality, SUN } from '../light-map.ts';
import { type DoorShutFraction, NO_DOOR } from '../trace/doors.ts';
import { type LitWorld, lightSceneOf } from '../trace/light-scene.ts';
import { LightProbes } from './light-probes.ts';
import { LightStyles } from './light-styles.ts';
import { MovingLights } from './moving-lights.ts';
import type { LightSwitches } from './sample-point.ts';

/**
 * A layer's strength is rounded so that its brightest sample changes in steps of this light level. A surface that a
 * torch barely lights is therefore seldom relit.
 */
const FLICKER_QUANTUM = 1 / 64;
const NO_LIGHTS: readonly MovingLight[] = [];
const NO_SUN = { color: [0, 0, 0] as Color, intensity: 0 };

/** A light map in use. */
interface ActiveMap {
  map: LightMap;
  /** `LAYER_STATE_SIZE` numbers for each layer. One flat array, because each frame reads it for every drawn surface. */
  layerStates: number[];
}

// The fields of a layer's state: its indices in `LightStyles.lights` and `LightStyles.doors`, the step that its
// strength is rounded to, and its current strength.
const LIGHT = 0;
const DOOR = 1;
const QUANTUM = 2;
const STRENGTH = 3;
const LAYER_STATE_SIZE = 4;

/**
 * Returns a `LevelLight` that bakes each surface when it is first drawn, which suits rendering only a few frames.
 * Returns null for a level that has no lighting, and so is drawn fully bright.
 */
export function createLevelLight(world: World, quality: BakeQuality = 'quick'): LevelLight | null {
  return isLit(world) ? new LevelLight(world, [], quality) : null;
}

/** The current light of one world. */
export class LevelLight implements Illumination {
  private readonly world: LitWorld;
  private readonly fallbackQuality: LightMapQuality;
  private readonly maps: Bake;
  private readonly activeMaps: (ActiveMap | null)[];
  private readonly revisions: Int32Array;
  private readonly styles: LightStyles;
  private readonly movingLights: MovingLights;
  private currentMovingLights = NO_LIGHTS;
  private probes: LightProbes | null = null;
  /** The world that casts the shadows that are not baked yet: `world`, except after `borrowShadows`. */
  private shadowWorld: LitWorld;

  /** A surface that has no map in `bake` is baked at `fallbackQuality` when it is first needed. */
  constructor(world: LitWorld, bake: Bake = [], fallbackQuality: LightMapQuality = 'draft') {
    this.world = world;
    this.shadowWorld = world;
    this.fallbackQuality = fallbackQuality;
    this.maps = world.surfaces.map((_, surface) => bake[surface] ?? null);
    this.activeMaps = world.surfaces.map(() => null);
    this.revisions = new Int32Array(world.surfaces.length);
    this.styles = new LightStyles(world);
    this.movingLights = new MovingLights(world, this.styles.doors);
  }

  /**
   * Uses another world's geometry for the shadows that are not baked yet, until `castOwnShadows` is called. That world
   * must have the same lights. Building a world's BVH takes too long for the first frame after an edit.
   */
  borrowShadows({ shadowWorld, probes }: LevelLight): void {
    this.shadowWorld = shadowWorld;
    this.probes = probes;
    this.movingLights.setShadowWorld(shadowWorld);
  }

  /** Undoes `borrowShadows`, and discards the drafts that were baked with the other world's geometry. */
  castOwnShadows(): void {
    if (this.shadowWorld === this.world) return;
    this.shadowWorld = this.world;
    this.probes = null;
    this.movingLights.setShadowWorld(this.world);
    this.maps.forEach((map, surface): void => {
      if (!map) this.replace(surface, null);
    });
  }

  /** Replaces a surface's light map. If `map` is null, the surface is baked when it is next needed. */
  replace(surface: number, map: LightMap | null): void {
    this.maps[surface] = map;
    this.activeMaps[surface] = null;
    this.revisions[surface]++;
  }

  /** Sets the time and the state of the lights and doors for the next frame. Nothing flickers until it is called. */
  update(
    seconds: number,
    switches?: LightSwitches,
    moving: readonly MovingLight[] = NO_LIGHTS,
    shutFraction?: DoorShutFraction,
  ): void {
    this.styles.update(seconds, switches, shutFraction);
    this.currentMovingLights = moving;
    this.movingLights.update(moving);
  }

  gridOf(surface: number): LightMapGrid {
    return this.activeMapOf(surface).map.grid;
  }

  revisionOf(surface: number): number {
    const { layerStates } = this.activeMapOf(surface);
    const { lights, doors } = this.styles;
    let hasChanged = this.movingLights.refreshSurface(surface);
    for (let at = 0; at < layerStates.length; at += LAYER_STATE_SIZE) {
      const exact = lights[layerStates[at + LIGHT] | 0] * doors[layerStates[at + DOOR] | 0];
      const quantum = layerStates[at + QUANTUM];
      const strength = exact === 0 ? 0 : Math.max(0, 1 - Math.round((1 - exact) / quantum) * quantum);
      if (strength !== layerStates[at + STRENGTH]) hasChanged = true;
      layerStates[at + STRENGTH] = strength;
    }
    if (hasChanged) this.revisions[surface]++;
    return this.revisions[surface];
  }

  writeSamples(surface: number, region: LightMapRegion, out: Float32Array, offset: number): void {
    this.revisionOf(surface);
    const { map, layerStates } = this.activeMapOf(surface);
    const { grid, staticCodes, layers } = map;
    const { width, height } = region;
    const count = grid.width * grid.height;
    const first = region.y * grid.width + region.x;
    for (let y = 0, to = offset; y < height; y++) {
      for (let from = first + y * grid.width, end = from + width; from < end; from++, to += 4) {
        out[to] = LEVEL_BY_CODE[staticCodes[from]];
        out[to + 1] = LEVEL_BY_CODE[staticCodes[from + count]];
        out[to + 2] = LEVEL_BY_CODE[staticCodes[from + 2 * count]];
        out[to + 3] = 0;
      }
    }
    let darkens = false;
    for (let i = 0; i < layers.length; i++) {
      const strength = layerStates[i * LAYER_STATE_SIZE + STRENGTH];
      if (strength === 0) continue;
      const { codes, light } = layers[i];
      const { color, intensity } = lightSourceOf(this.world, light);
      const red = color[0] * intensity * strength;
      const green = color[1] * intensity * strength;
      const blue = color[2] * intensity * strength;
      darkens ||= intensity < 0;
      for (let y = 0, to = offset; y < height; y++) {
        for (let from = first + y * grid.width, end = from + width; from < end; from++, to += 4) {
          const fraction = LEVEL_BY_CODE[codes[from]];
          out[to] += red * fraction;
          out[to + 1] += green * fraction;
          out[to + 2] += blue * fraction;
        }
      }
    }
    if (darkens) for (let at = offset; at < offset + width * height * 4; at++) out[at] = Math.max(0, out[at]);
    this.movingLights.addToSamples(surface, grid, region, out, offset);
  }

  lightAt(point: Vec3, out: Color, toward?: Vec3): Color {
    this.probes ??= new LightProbes(lightSceneOf(this.shadowWorld));
    return this.probes.lightAt(point, this.styles, this.currentMovingLights, out, toward);
  }

  private activeMapOf(surface: number): ActiveMap {
    return this.activeMaps[surface] ?? this.activateMap(surface);
  }

  private activateMap(surface: number): ActiveMap {
    const { world, shadowWorld } = this;
    const map =
      this.maps[surface] ?? bakeSurface(world, world.surfaces[surface], this.fallbackQuality, { shadowWorld });
    const layerStates: number[] = [];
    for (const { light, door, codes } of map.layers) {
      const { color, intensity } = lightSourceOf(world, light);
      let code = 0;
      for (let i = 0; i < codes.length; i++) code = Math.max(code, codes[i]);
      const peak = LEVEL_BY_CODE[code] * Math.max(...color) * Math.abs(intensity);
      layerStates.push(light - SUN, door - NO_DOOR, FLICKER_QUANTUM / (peak + 1e-9), 0);
    }
    const active = { map, layerStates };
    this.activeMaps[surface] = active;
    return active;
  }
}

/** Returns a layer's source. A draft kept from before an edit may have a layer for a sun that no longer exists. */
function lightSourceOf({ sun, lights }: LitWorld, light: number): { color: Color; intensity: number } {
  return light === SUN ? (sun ?? NO_SUN) : lights[light];
}
