// The light that comes straight from a lamp or the sun to a surface's samples, with soft shadows.
// Each sample casts rays from spots about it to spots about the source, which also smooths a shadow's steps.
import { type Bounds, comesWithin, padBounds } from '../../math/bounds.ts';
import { heightAbove } from '../../math/plane.ts';
import { addScaled, dot, length, normalize, scale, type Vec3 } from '../../math/vec3.ts';
import { coneShare, falloff, incidence } from '../falloff.ts';
import { doorAcross, NO_DOOR } from '../trace/doors.ts';
import type { Lamp, LightScene } from '../trace/light-scene.ts';
import { createRay, growToHoldEnd, RAY_LIMIT } from '../trace/polygon-pack.ts';
import { createShaft, type Shaft, shaftBetween } from '../trace/shaft.ts';
import { LIFT, OVERSHOOT, type Samples, type Tile, tilesOf, walk } from './samples.ts';

/** The first rays are the outermost. Where they agree, the rest are not cast. */
const SCOUTS = 4;
/** Steps along S, T and the normal. Each is mirrored four ways, so that a mirrored room is lit alike. */
const PATTERN: Vec3[] = [
  [0.8, 0.8, 0.1],
  [0.25, 0.3, -0.5],
  [0.1, 0.62, 0.6],
  [0.6, 0.1, -0.2],
  [0.45, 0.5, 0.3],
  [0.36, 0.95, -0.3],
  [0.95, 0.38, 0.4],
  [0.18, 0.16, -0.7],
].flatMap(([s, t, n]): Vec3[] => [
  [s, t, n],
  [-s, -t, n],
  [-s, t, n],
  [s, -t, n],
]);
/** How far a sample's spots lie from it, in steps of the grid. */
export const FOOTPRINT = 0.75;
/** The tangent of the angle by which the sun's rays differ. */
export const SUN_SPREAD = 0.012;
/** Samples are lit in square tiles of this many a side. */
export const TILE_SIDE = 6;
const BLOCKED = -2;

const ray = createRay();
const outcomes = new Int32Array(PATTERN.length);
const shaft = createShaft();

/** Lights one surface's samples by one source after another. */
export class DirectLight {
  readonly tiles: Tile[];
  /** By a door's body, the shares of the latest source that come through it. They are left out of the other shares. */
  readonly throughDoors = new Map<number, Float32Array>();
  private readonly stage: LightScene;
  private readonly samples: Samples;
  private readonly rays: number;
  /** The pattern in space: about a sample, and about a source of size 1. */
  private readonly spotSteps: Float64Array;
  private readonly sourceSteps: Float64Array;
  private readonly spotReach: number;
  /** Each tile's bounds, grown to hold its samples' spots. */
  private readonly spotBounds: Bounds[];
  /** The spots of samples near a rim, which walls may hem in. */
  private readonly hemmedSpots: (Float64Array | undefined)[];
  /** Where each ray ends: at a point of the lamp, or at a step toward the sun. */
  private readonly targets: Float64Array;
  private readonly hemmedCounts: Uint8Array;
  private mayMeetDoor = false;

  /** `rays` is 1, or a multiple of 4 up to 32. Only samples in `tiles` are lit. */
  constructor(stage: LightScene, samples: Samples, rays: number, tiles = tilesOf(samples, TILE_SIDE)) {
    const { across, down, surface, depths } = samples;
    this.stage = stage;
    this.samples = samples;
    this.rays = rays;
    this.tiles = tiles;
    this.spotSteps = new Float64Array(rays * 3);
    this.sourceSteps = new Float64Array(rays * 3);
    this.targets = new Float64Array(rays * 3);
    this.hemmedSpots = new Array(depths.length);
    this.hemmedCounts = new Uint8Array(depths.length);
    const right = normalize(across);
    const below = normalize(down);
    const margin: Vec3 = [0, 0, 0];
    for (let i = 0; i < (rays > 1 ? rays : 0); i++) {
      const [s, t, n] = PATTERN[i];
      for (let axis = 0; axis < 3; axis++) {
        const step = (s * across[axis] + t * down[axis]) * FOOTPRINT;
        const toSource = (s * right[axis] + t * below[axis] + n * surface.plane.normal[axis]) * 0.8;
        this.spotSteps[i * 3 + axis] = step;
        this.sourceSteps[i * 3 + axis] = Math.max(-1, Math.min(toSource, 1));
        margin[axis] = Math.max(margin[axis], Math.abs(step) * OVERSHOOT);
      }
    }
    this.spotReach = length(margin);
    this.spotBounds = this.tiles.map(({ bounds }) => ({
      min: addScaled(bounds.min, margin, -1),
      max: addScaled(bounds.max, margin, 1),
    }));
  }

  /** Writes the share of a lamp's light that each sample gets into `shares`, which is clear. False if none gets any. */
  fromLamp(lamp: Lamp, shares: Float32Array): boolean {
    const { points, surface } = this.samples;
    const { at, radius, cone } = lamp;
    const height = heightAbove(surface.plane, at);
    this.throughDoors.clear();
    let isAimed = false;
    let isLit = false;
    for (let tile = 0; tile < this.tiles.length; tile++) {
      const { members, bounds } = this.tiles[tile];
      if (!comesWithin(bounds, at, radius)) continue;
      let isReached = false;
      for (let k = 0; k < members.length; k++) {
        const i = members[k];
        const x = points[i * 3] - at[0];
        const y = points[i * 3 + 1] - at[1];
        const z = points[i * 3 + 2] - at[2];
        const way = Math.sqrt(x * x + y * y + z * z) + 1e-9;
        let share = falloff(way / radius) * incidence(Math.min(1, height / way));
        if (cone) share *= coneShare(cone, x / way, y / way, z / way);
        shares[i] = share;
        if (share > 0) isReached = true;
      }
      if (!isReached) continue;
      if (!this.narrow(shaftBetween(this.spotBounds[tile], lamp.bounds, shaft))) {
        isLit = true;
        continue;
      }
      if (!isAimed) this.aimAt(lamp);
      isAimed = true;
      if (this.shade(members, shares, null)) isLit = true;
    }
    return isLit;
  }

  /** As `fromLamp`, for the sun. `horizon` grows to hold the end of every ray. */
  fromSun(toward: Vec3, shares: Float32Array, horizon: Bounds): boolean {
    this.throughDoors.clear();
    const { sky, span } = this.stage;
    const { plane } = this.samples.surface;
    const cosine = dot(plane.normal, toward);
    if (cosine < 2 * SUN_SPREAD) return false;
    const share = incidence(cosine);
    const step = scale(toward, span);
    for (let i = 0; i < this.targets.length; i++) {
      this.targets[i] = step[i % 3] + this.sourceSteps[i] * SUN_SPREAD * span;
    }
    let isLit = false;
    for (let tile = 0; tile < this.tiles.length; tile++) {
      const near = this.spotBounds[tile];
      const far = { min: addScaled(near.min, step, 1), max: addScaled(near.max, step, 1) };
      shaftBetween(near, padBounds(far, SUN_SPREAD * span), shaft);
      if (!sky.narrow(shaft, plane)) continue;
      this.narrow(shaft);
      const { members } = this.tiles[tile];
      for (let k = 0; k < members.length; k++) shares[members[k]] = share;
      if (this.shade(members, shares, horizon)) isLit = true;
    }
    return isLit;
  }

  /** Prepares `shade` for rays in a shaft. False if nothing can be in their way. */
  private narrow(rays: Shaft): boolean {
    const { plane, body } = this.samples.surface;
    this.mayMeetDoor = body < 0 && this.stage.doors.narrow(rays, plane);
    return this.stage.blockers.narrow(rays, plane) || this.mayMeetDoor;
  }

  /** Sets the targets about a lamp, short of any wall that it stands by and in front of the surface. */
  private aimAt({ at, size }: Lamp): void {
    const { plane } = this.samples.surface;
    const { targets } = this;
    for (let i = 0; i < targets.length; i += 3) {
      for (let axis = 0; axis < 3; axis++) {
        ray[axis] = at[axis];
        ray[axis + 3] = this.sourceSteps[i + axis] * size;
      }
      walk(this.stage.blockers, ray, targets, i);
      if (heightAbove(plane, [targets[i], targets[i + 1], targets[i + 2]]) < LIFT) targets.set(at, i);
    }
  }

  /** Scales samples' shares by how much of the source each sees: the sun if there is a horizon, or else a lamp. */
  private shade(members: number[], shares: Float32Array, horizon: Bounds | null): boolean {
    let isLit = false;
    for (let k = 0; k < members.length; k++) {
      const sample = members[k];
      if (shares[sample] === 0) continue;
      let cast = 0;
      for (let isSplit = false; cast < this.rays && (cast !== SCOUTS || isSplit); cast++) {
        outcomes[cast] = this.trace(sample, cast, horizon);
        isSplit ||= outcomes[cast] !== outcomes[0];
      }
      const share = shares[sample] / cast;
      let clear = 0;
      for (let i = 0; i < cast; i++) {
        if (outcomes[i] === NO_DOOR) clear++;
        else if (outcomes[i] !== BLOCKED) this.sharesThrough(outcomes[i])[sample] += share;
      }
      shares[sample] = share * clear;
      if (clear > 0) isLit = true;
    }
    return isLit;
  }

  /** Casts one of a sample's rays. Returns `BLOCKED`, or else the door that it passes, which may be `NO_DOOR`. */
  private trace(sample: number, spot: number, horizon: Bounds | null): number {
    const { stage, targets } = this;
    this.startAtSpot(sample, spot);
    for (let axis = 0; axis < 3; axis++) ray[axis + 3] = targets[spot * 3 + axis] - (horizon ? 0 : ray[axis]);
    ray[RAY_LIMIT] = 1;
    if (horizon && !stage.sky.hitsInShaft(ray)) return BLOCKED;
    const isBlocked = stage.blockers.blocksInShaft(ray);
    if (horizon) growToHoldEnd(horizon, ray);
    if (isBlocked) return BLOCKED;
    return this.mayMeetDoor ? doorAcross(stage, ray) : NO_DOOR;
  }

  private sharesThrough(door: number): Float32Array {
    const shares = this.throughDoors.get(door) ?? new Float32Array(this.samples.depths.length);
    this.throughDoors.set(door, shares);
    return shares;
  }

  private startAtSpot(sample: number, spot: number): void {
    const { points, depths } = this.samples;
    const { spotSteps } = this;
    if (this.rays === 1 || depths[sample] > this.spotReach) {
      for (let axis = 0; axis < 3; axis++) ray[axis] = points[sample * 3 + axis] + spotSteps[spot * 3 + axis];
      return;
    }
    const spots = this.hemmedSpots[sample] ?? new Float64Array(spotSteps.length);
    if (spot === this.hemmedCounts[sample]) {
      for (let axis = 0; axis < 3; axis++) {
        ray[axis] = points[sample * 3 + axis];
        ray[axis + 3] = spotSteps[spot * 3 + axis];
      }
      walk(this.stage.blockers, ray, spots, spot * 3, true);
      this.hemmedSpots[sample] = spots;
      this.hemmedCounts[sample]++;
    }
    for (let axis = 0; axis < 3; axis++) ray[axis] = spots[spot * 3 + axis];
  }
}
