// A level's light as it is now: its light maps, mixed with flicker, switches, doors and moving lamps.

import type { Vec3 } from '../../math/vec3.ts';
import { type Color, isLit, type World } from '../../world/world.ts';
import { bakeSurface } from '../bake/bake.ts';
import type { MovingLight } from '../falloff.ts';
import type { Illumination, LightMapGrid, LightMapRegion } from '../illumination.ts';
import { type Bake, LEVELS, type LightMap, type LightQuality, type Quality, SUN } from '../light-map.ts';
import { NO_DOOR, type Shutness } from '../trace/doors.ts';
import { type LitWorld, lightSceneOf } from '../trace/light-scene.ts';
import { Probes } from './light-probes.ts';
import { Dimmers } from './light-styles.ts';
import { MovingLights } from './moving-lights.ts';
import type { Switches } from './sample-point.ts';

/** Flicker moves a surface's brightest sample in steps of this size, so a surface that a torch barely lights rests. */
const FLICKER_GRAIN = 1 / 64;
const NO_LIGHTS: readonly MovingLight[] = [];
const NO_SUN = { color: [0, 0, 0] as Color, intensity: 0 };

/** A light map in use. */
interface Shown {
  map: LightMap;
  /** A record for each layer. They lie in one run, since every frame reads those of every surface that it draws. */
  mix: number[];
}

// A layer's record: its places among the dimmers, the step in which its strength moves, and how strongly it is mixed in.
const LIGHT = 0;
const DOOR = 1;
const GRAIN = 2;
const STRENGTH = 3;
const MIX_SIZE = 4;

/** Light for a frame or two: each surface is baked when it is first drawn. Null for a level that is fully bright. */
export function lightFor(world: World, quality: LightQuality = 'quick'): LevelLight | null {
  return isLit(world) ? new LevelLight(world, [], quality) : null;
}

/** The light of one world. */
export class LevelLight implements Illumination {
  private readonly world: LitWorld;
  private readonly fallback: Quality;
  private readonly maps: Bake;
  private readonly shown: (Shown | null)[];
  private readonly revisions: Int32Array;
  private readonly dimmers: Dimmers;
  private readonly movingLights: MovingLights;
  private moving = NO_LIGHTS;
  private probes: Probes | null = null;
  /** The world that casts whatever shadows are not baked. */
  private caster: LitWorld;

  /** A surface that `bake` lacks is baked at the `fallback` grade when it is first asked for. */
  constructor(world: LitWorld, bake: Bake = [], fallback: Quality = 'draft') {
    this.world = world;
    this.caster = world;
    this.fallback = fallback;
    this.maps = world.surfaces.map((_, surface) => bake[surface] ?? null);
    this.shown = world.surfaces.map(() => null);
    this.revisions = new Int32Array(world.surfaces.length);
    this.dimmers = new Dimmers(world);
    this.movingLights = new MovingLights(world);
  }

  /**
   * Takes whatever shadows are not baked from the light of another world with the same lamps, until `castOwnShadows`.
   * Sorting a world's polygons for rays takes longer than the first frame after an edit.
   */
  borrowShadows({ caster, probes }: LevelLight): void {
    this.caster = caster;
    this.probes = probes;
    this.movingLights.castFrom(caster);
  }

  castOwnShadows(): void {
    if (this.caster === this.world) return;
    this.caster = this.world;
    this.probes = null;
    this.movingLights.castFrom(this.world);
    this.maps.forEach((map, surface): void => {
      if (!map) this.replace(surface, null);
    });
  }

  /** Shows a newly baked map. With none, the surface is baked when it is next asked for. */
  replace(surface: number, map: LightMap | null): void {
    this.maps[surface] = map;
    this.shown[surface] = null;
    this.revisions[surface]++;
  }

  /** Sets the moment that the next frame shows. Until it is first called, nothing flickers. */
  update(seconds: number, switches?: Switches, moving: readonly MovingLight[] = NO_LIGHTS, shutness?: Shutness): void {
    this.dimmers.update(seconds, switches, shutness);
    this.moving = moving;
    this.movingLights.follow(moving);
  }

  gridOf(surface: number): LightMapGrid {
    return this.shownAt(surface).map.grid;
  }

  revisionOf(surface: number): number {
    const { mix } = this.shownAt(surface);
    const { lights, doors } = this.dimmers;
    let hasChanged = this.movingLights.refresh(surface);
    for (let at = 0; at < mix.length; at += MIX_SIZE) {
      const exact = lights[mix[at + LIGHT] | 0] * doors[mix[at + DOOR] | 0];
      const grain = mix[at + GRAIN];
      const strength = exact === 0 ? 0 : Math.max(0, 1 - Math.round((1 - exact) / grain) * grain);
      if (strength !== mix[at + STRENGTH]) hasChanged = true;
      mix[at + STRENGTH] = strength;
    }
    if (hasChanged) this.revisions[surface]++;
    return this.revisions[surface];
  }

  writeSamples(surface: number, window: LightMapRegion, out: Float32Array, offset: number): void {
    this.revisionOf(surface);
    const { map, mix } = this.shownAt(surface);
    const { grid, steady, layers } = map;
    const { width, height } = window;
    const count = grid.width * grid.height;
    const first = window.y * grid.width + window.x;
    for (let y = 0, to = offset; y < height; y++) {
      for (let from = first + y * grid.width, end = from + width; from < end; from++, to += 4) {
        out[to] = LEVELS[steady[from]];
        out[to + 1] = LEVELS[steady[from + count]];
        out[to + 2] = LEVELS[steady[from + 2 * count]];
        out[to + 3] = 0;
      }
    }
    let darkens = false;
    for (let i = 0; i < layers.length; i++) {
      const strength = mix[i * MIX_SIZE + STRENGTH];
      if (strength === 0) continue;
      const { codes, light } = layers[i];
      const { color, intensity } = sourceOf(this.world, light);
      const red = color[0] * intensity * strength;
      const green = color[1] * intensity * strength;
      const blue = color[2] * intensity * strength;
      darkens ||= intensity < 0;
      for (let y = 0, to = offset; y < height; y++) {
        for (let from = first + y * grid.width, end = from + width; from < end; from++, to += 4) {
          const share = LEVELS[codes[from]];
          out[to] += red * share;
          out[to + 1] += green * share;
          out[to + 2] += blue * share;
        }
      }
    }
    if (darkens) for (let at = offset; at < offset + width * height * 4; at++) out[at] = Math.max(0, out[at]);
    this.movingLights.addTo(surface, grid, window, out, offset);
  }

  lightAt(point: Vec3, out: Color, toward?: Vec3): Color {
    this.probes ??= new Probes(lightSceneOf(this.caster));
    return this.probes.read(point, this.dimmers, this.moving, out, toward);
  }

  private shownAt(surface: number): Shown {
    return this.shown[surface] ?? this.show(surface);
  }

  private show(surface: number): Shown {
    const { world, caster } = this;
    const map = this.maps[surface] ?? bakeSurface(world, world.surfaces[surface], this.fallback, { caster });
    const mix: number[] = [];
    for (const { light, door, codes } of map.layers) {
      const { color, intensity } = sourceOf(world, light);
      let code = 0;
      for (let i = 0; i < codes.length; i++) code = Math.max(code, codes[i]);
      const peak = LEVELS[code] * Math.max(...color) * Math.abs(intensity);
      mix.push(light - SUN, door - NO_DOOR, FLICKER_GRAIN / (peak + 1e-9), 0);
    }
    const shown = { map, mix };
    this.shown[surface] = shown;
    return shown;
  }
}

/** A map that stands in after an edit may have a layer for a sun that is gone. */
function sourceOf({ sun, lights }: LitWorld, light: number): { color: Color; intensity: number } {
  return light === SUN ? (sun ?? NO_SUN) : lights[light];
}
