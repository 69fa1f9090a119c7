// Adds moving (dynamic) lights to the light map samples of nearby surfaces, with hard shadows from walls and doors.

import { boundsOf, isWithinRadius } from '../../math/bounds.ts';
import { signedDistance } from '../../math/plane.ts';
import { distance, type Vec3, vec3 } from '../../math/vec3.ts';
import type { Surface } from '../../world/world.ts';
import { placeSamples, type SurfaceSamples, UNUSED_SAMPLE } from '../bake/samples.ts';
import { falloff, incidenceFactor, type MovingLight, smoothIncidenceFactor } from '../falloff.ts';
import type { LightMapGrid, LightMapRegion } from '../illumination.ts';
import { NO_DOOR, transmissionAlong } from '../trace/doors.ts';
import { type LitWorld, lightSceneOf } from '../trace/light-scene.ts';
import { createRay, RAY_LIMIT } from '../trace/polygon-pack.ts';

/** Lights beyond this number are ignored. */
const MAX_MOVING_LIGHTS = 16;
/** Smaller moves (in metres) and smaller changes of colour are ignored, to save relighting surfaces. */
const MIN_MOVE = 0.04;
const MIN_COLOR_CHANGE = 0.015;

const ray = createRay();

/** Tracks the moving lights of one world, and which surfaces they reach. */
export class MovingLights {
  private readonly world: LitWorld;
  /** Copies of the lights, with intensity multiplied into colour. A light that changes gets a new, higher `stamp`. */
  private readonly lights = Array.from({ length: MAX_MOVING_LIGHTS }, () => ({
    at: vec3(0, 0, 0),
    color: vec3(0, 0, 0),
    radius: 0.5,
    stamp: 0,
    /** Whether a door that is not fully open is within the radius. If not, rays need not be cast at the doors. */
    reachesDoor: false,
  }));
  private shadowWorld: LitWorld;
  /** The fraction of light that passes each door now, and what it was at the last `update`. */
  private readonly doors: Float64Array;
  private readonly lastDoors: Float64Array;
  private count = 0;
  private lastStamp = 0;
  /**
   * The minimum and maximum corners of each surface's bounding box, or NaN until first needed. One flat array, because
   * every frame reads it.
   */
  private readonly boxes: Float64Array;
  private readonly samples: (SurfaceSamples | undefined)[];
  /** For each surface, a bit for each light that reaches it, and the highest stamp among those lights. */
  private readonly masks: Int32Array;
  private readonly stamps: Int32Array;

  /** `doors` is as `doorTransmissions` returns it. The caller keeps it up to date. */
  constructor(world: LitWorld, doors: Float64Array) {
    const count = world.surfaces.length;
    this.world = this.shadowWorld = world;
    this.doors = doors;
    this.lastDoors = doors.slice();
    this.boxes = new Float64Array(count * 6).fill(Number.NaN);
    this.samples = new Array(count).fill(undefined);
    this.masks = new Int32Array(count);
    this.stamps = new Int32Array(count);
  }

  /** Sets the world whose geometry casts the shadows. */
  setShadowWorld(shadowWorld: LitWorld): void {
    this.shadowWorld = shadowWorld;
    this.samples.fill(undefined);
    for (const light of this.lights) light.stamp = ++this.lastStamp;
  }

  /** Copies the current lights, and stamps those that have changed enough, or that shine on a moving door. */
  update(current: readonly MovingLight[]): void {
    this.count = Math.min(current.length, MAX_MOVING_LIGHTS);
    for (let i = 0; i < this.count; i++) {
      const { at, color, radius, intensity } = current[i];
      const light = this.lights[i];
      let hasChanged = distance(at, light.at) > MIN_MOVE || Math.abs(radius - light.radius) > MIN_MOVE;
      for (let c = 0; c < 3; c++) hasChanged ||= Math.abs(color[c] * intensity - light.color[c]) > MIN_COLOR_CHANGE;
      if (hasChanged) {
        for (let c = 0; c < 3; c++) {
          light.at[c] = at[c];
          light.color[c] = color[c] * intensity;
        }
        light.radius = radius;
      }
      if (this.checkDoorsNear(i) || hasChanged) light.stamp = ++this.lastStamp;
    }
    this.lastDoors.set(this.doors);
  }

  /** Sets a light's `reachesDoor`. Returns whether a door within its radius has moved since the last update. */
  private checkDoorsNear(index: number): boolean {
    const { doors, lastDoors } = this;
    const light = this.lights[index];
    let hasMoved = false;
    light.reachesDoor = false;
    for (let body = 0; body < this.world.bodies.length; body++) {
      const door = body - NO_DOOR;
      if (doors[door] === 1 && lastDoors[door] === 1) continue;
      const isNear = isWithinRadius(this.world.bodies[body].bounds, light.at, light.radius);
      light.reachesDoor ||= isNear && doors[door] < 1;
      hasMoved ||= isNear && doors[door] !== lastDoors[door];
    }
    return hasMoved;
  }

  /** Finds the lights that reach a surface. Returns whether they have changed since the last call for that surface. */
  refreshSurface(surfaceIndex: number): boolean {
    let mask = 0;
    let stamp = 0;
    for (let i = 0; i < this.count; i++) {
      const light = this.lights[i];
      if (
        !this.isInRadius(surfaceIndex, light) ||
        signedDistance(this.world.surfaces[surfaceIndex].plane, light.at) <= 0
      )
        continue;
      mask |= 1 << i;
      stamp = Math.max(stamp, light.stamp);
    }
    const hasChanged = mask !== this.masks[surfaceIndex] || stamp !== this.stamps[surfaceIndex];
    this.masks[surfaceIndex] = mask;
    this.stamps[surfaceIndex] = stamp;
    return hasChanged;
  }

  /** Adds the moving lights to samples that are laid out as in `Illumination.writeSamples`. */
  addToSamples(
    surfaceIndex: number,
    grid: LightMapGrid,
    region: LightMapRegion,
    out: Float32Array,
    offset: number,
  ): void {
    if (this.masks[surfaceIndex] === 0) return;
    const surface = this.world.surfaces[surfaceIndex];
    const { points, normals, edgeDistances } = this.samplesOf(surfaceIndex, surface, grid);
    const scene = lightSceneOf(this.shadowWorld);
    const { occluders } = scene;
    for (let i = 0; i < this.count; i++) {
      if ((this.masks[surfaceIndex] & (1 << i)) === 0) continue;
      const { at, color, radius, reachesDoor } = this.lights[i];
      const height = signedDistance(surface.plane, at);
      for (let y = 0, to = offset; y < region.height; y++) {
        for (let x = 0, sample = (region.y + y) * grid.width + region.x; x < region.width; x++, sample++, to += 4) {
          for (let axis = 0; axis < 3; axis++) {
            ray[axis] = points[sample * 3 + axis];
            ray[axis + 3] = at[axis] - ray[axis];
          }
          ray[RAY_LIMIT] = 1;
          const rayLength = Math.sqrt(ray[3] * ray[3] + ray[4] * ray[4] + ray[5] * ray[5]) + 1e-9;
          if (rayLength >= radius || edgeDistances[sample] === UNUSED_SAMPLE || occluders.blocks(ray)) continue;
          const incidence = normals
            ? smoothIncidenceFactor(normals, sample, ray[3] / rayLength, ray[4] / rayLength, ray[5] / rayLength)
            : incidenceFactor(Math.min(1, height / rayLength));
          let fraction = falloff(rayLength / radius) * incidence;
          if (reachesDoor) fraction *= transmissionAlong(scene, ray, this.doors);
          for (let c = 0; c < 3; c++) out[to + c] = Math.max(0, out[to + c] + color[c] * fraction);
        }
      }
    }
  }

  private isInRadius(surfaceIndex: number, { at, radius }: { at: Vec3; radius: number }): boolean {
    const { boxes } = this;
    if (Number.isNaN(boxes[surfaceIndex * 6])) this.storeSurfaceBox(surfaceIndex);
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const below = boxes[surfaceIndex * 6 + axis] - at[axis];
      const above = at[axis] - boxes[surfaceIndex * 6 + 3 + axis];
      if (below > 0) squared += below * below;
      else if (above > 0) squared += above * above;
    }
    return squared < radius * radius;
  }

  private storeSurfaceBox(surfaceIndex: number): void {
    const { min, max } = boundsOf(this.world.surfaces[surfaceIndex].polygons.flat());
    this.boxes.set([...min, ...max], surfaceIndex * 6);
  }

  private samplesOf(surfaceIndex: number, surface: Surface, grid: LightMapGrid): SurfaceSamples {
    const known = this.samples[surfaceIndex];
    if (known?.grid === grid) return known;
    const samples = placeSamples(lightSceneOf(this.shadowWorld), surface, grid);
    this.samples[surfaceIndex] = samples;
    return samples;
  }
}
