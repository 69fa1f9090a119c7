// Adds lamps that move to the surfaces near them, with hard shadows.

import { boundsOf } from '../../math/bounds.ts';
import { heightAbove } from '../../math/plane.ts';
import { distance, type Vec3, vec3 } from '../../math/vec3.ts';
import type { Surface } from '../../world/world.ts';
import { placeSamples, type Samples, UNSEEN } from '../bake/samples.ts';
import { falloff, incidence, type MovingLight } from '../falloff.ts';
import type { LightMapGrid, LightMapRegion } from '../illumination.ts';
import { type LitWorld, lightSceneOf } from '../trace/light-scene.ts';
import { createRay, RAY_LIMIT } from '../trace/polygon-pack.ts';

/** Any more than this are left out. */
const MAX_MOVING_LIGHTS = 16;
/** Smaller moves and changes of colour are not worth relighting surfaces for. */
const LEAST_MOVE = 0.04;
const LEAST_CHANGE = 0.015;

const ray = createRay();

/** The moving lights of one world, as surfaces were last lit by them. */
export class MovingLights {
  private readonly world: LitWorld;
  /** Each has its intensity folded into its colour, and a stamp that is higher than any before when it changes. */
  private readonly lamps = Array.from({ length: MAX_MOVING_LIGHTS }, () => ({
    at: vec3(0, 0, 0),
    color: vec3(0, 0, 0),
    radius: 0.5,
    stamp: 0,
  }));
  private caster: LitWorld;
  private count = 0;
  private lastStamp = 0;
  /** The least and greatest corners of each surface's box, or NaN. They lie in one run, since every frame reads them. */
  private readonly boxes: Float64Array;
  private readonly samples: (Samples | undefined)[];
  /** For each surface, a bit for each lamp that reached it, and the latest stamp of those. */
  private readonly masks: Int32Array;
  private readonly stamps: Int32Array;

  constructor(world: LitWorld) {
    const count = world.surfaces.length;
    this.world = this.caster = world;
    this.boxes = new Float64Array(count * 6).fill(Number.NaN);
    this.samples = new Array(count).fill(undefined);
    this.masks = new Int32Array(count);
    this.stamps = new Int32Array(count);
  }

  /** Has another world cast the shadows. */
  castFrom(caster: LitWorld): void {
    this.caster = caster;
    this.samples.fill(undefined);
    for (const lamp of this.lamps) lamp.stamp = ++this.lastStamp;
  }

  /** Takes the lights as they are now. */
  follow(lights: readonly MovingLight[]): void {
    this.count = Math.min(lights.length, MAX_MOVING_LIGHTS);
    for (let i = 0; i < this.count; i++) {
      const { at, color, radius, intensity } = lights[i];
      const lamp = this.lamps[i];
      let hasChanged = distance(at, lamp.at) > LEAST_MOVE || Math.abs(radius - lamp.radius) > LEAST_MOVE;
      for (let c = 0; c < 3; c++) hasChanged ||= Math.abs(color[c] * intensity - lamp.color[c]) > LEAST_CHANGE;
      if (!hasChanged) continue;
      for (let c = 0; c < 3; c++) {
        lamp.at[c] = at[c];
        lamp.color[c] = color[c] * intensity;
      }
      lamp.radius = radius;
      lamp.stamp = ++this.lastStamp;
    }
  }

  /** Whether the moving light on a surface has changed since this was last asked. */
  refresh(index: number): boolean {
    let mask = 0;
    let stamp = 0;
    for (let i = 0; i < this.count; i++) {
      const lamp = this.lamps[i];
      if (!this.comesNear(index, lamp) || heightAbove(this.world.surfaces[index].plane, lamp.at) <= 0) continue;
      mask |= 1 << i;
      stamp = Math.max(stamp, lamp.stamp);
    }
    const hasChanged = mask !== this.masks[index] || stamp !== this.stamps[index];
    this.masks[index] = mask;
    this.stamps[index] = stamp;
    return hasChanged;
  }

  /** Adds their light to samples laid out as `Illumination.writeSamples` has them. */
  addTo(index: number, grid: LightMapGrid, window: LightMapRegion, out: Float32Array, offset: number): void {
    if (this.masks[index] === 0) return;
    const surface = this.world.surfaces[index];
    const { points, depths } = this.samplesOf(index, surface, grid);
    const { blockers } = lightSceneOf(this.caster);
    for (let i = 0; i < this.count; i++) {
      if ((this.masks[index] & (1 << i)) === 0) continue;
      const { at, color, radius } = this.lamps[i];
      const height = heightAbove(surface.plane, at);
      for (let y = 0, to = offset; y < window.height; y++) {
        for (let x = 0, sample = (window.y + y) * grid.width + window.x; x < window.width; x++, sample++, to += 4) {
          for (let axis = 0; axis < 3; axis++) {
            ray[axis] = points[sample * 3 + axis];
            ray[axis + 3] = at[axis] - ray[axis];
          }
          ray[RAY_LIMIT] = 1;
          const way = Math.sqrt(ray[3] * ray[3] + ray[4] * ray[4] + ray[5] * ray[5]) + 1e-9;
          if (way >= radius || depths[sample] === UNSEEN || blockers.blocks(ray)) continue;
          const share = falloff(way / radius) * incidence(Math.min(1, height / way));
          for (let c = 0; c < 3; c++) out[to + c] = Math.max(0, out[to + c] + color[c] * share);
        }
      }
    }
  }

  private comesNear(index: number, { at, radius }: { at: Vec3; radius: number }): boolean {
    const { boxes } = this;
    if (Number.isNaN(boxes[index * 6])) this.measure(index);
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const below = boxes[index * 6 + axis] - at[axis];
      const above = at[axis] - boxes[index * 6 + 3 + axis];
      if (below > 0) squared += below * below;
      else if (above > 0) squared += above * above;
    }
    return squared < radius * radius;
  }

  private measure(index: number): void {
    const { min, max } = boundsOf(this.world.surfaces[index].polygons.flat());
    this.boxes.set([...min, ...max], index * 6);
  }

  private samplesOf(index: number, surface: Surface, grid: LightMapGrid): Samples {
    const known = this.samples[index];
    if (known?.grid === grid) return known;
    const samples = placeSamples(lightSceneOf(this.caster), surface, grid);
    this.samples[index] = samples;
    return samples;
  }
}
