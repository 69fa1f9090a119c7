// Bakes direct light from the level's lights and the sun, with soft shadows. Each sample casts shadow rays from
// jittered origins around it to jittered targets on the source, which also anti-aliases the shadow's edge. Shaft
// culling skips the rays for a tile that nothing can shadow.
import { type Bounds, isWithinRadius, padBounds } from '../../math/bounds.ts';
import { signedDistance } from '../../math/plane.ts';
import { addScaled, dot, length, normalize, scale, type Vec3 } from '../../math/vec3.ts';
import { coneAttenuation, falloff, incidenceFactor, smoothIncidenceFactor } from '../falloff.ts';
import { doorOnRay, NO_DOOR } from '../trace/doors.ts';
import type { LightScene, SceneLight } from '../trace/light-scene.ts';
import { createRay, growToHoldRayEnd, RAY_LIMIT } from '../trace/polygon-pack.ts';
import { createShaft, type Shaft, shaftBetween } from '../trace/shaft.ts';
import {
  advanceUntilWall,
  OVERSHOOT,
  type SampleTile,
  SURFACE_OFFSET,
  type SurfaceSamples,
  splitIntoTiles,
} from './samples.ts';

/** Adaptive sampling: this many rays, the outermost, are cast first. If they agree, the rest are skipped. */
const INITIAL_RAYS = 4;
/** Offsets along S, T and the normal. Each is mirrored four ways, so that a mirrored room gets mirrored light. */
const JITTER_PATTERN: Vec3[] = [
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
/** Scales the offsets of ray origins from their sample, in grid steps. */
export const JITTER_RADIUS = 0.75;
/** The tangent of the angle by which rays to the sun are jittered. */
export const SUN_SPREAD = 0.012;
/** Samples are lit in square tiles with this many samples along each side. */
export const TILE_SIDE = 6;
/** The outcome of a blocked shadow ray. Any other outcome is a door's body index, or `NO_DOOR`. */
const BLOCKED = -2;

const ray = createRay();
const outcomes = new Int32Array(JITTER_PATTERN.length);
const shaft = createShaft();

/** Computes the direct light on one surface's samples, one source at a time. */
export class DirectLight {
  readonly tiles: SampleTile[];
  /**
   * For each door, by body index, the fraction of the latest source's light that reaches each sample through that door.
   * This light is left out of the `fractions` that `fromLight` and `fromSun` write.
   */
  readonly fractionsByDoor = new Map<number, Float32Array>();
  private readonly scene: LightScene;
  private readonly samples: SurfaceSamples;
  private readonly rayCount: number;
  /** The jitter pattern in world space: around a sample, and around a source of size 1. */
  private readonly originOffsets: Float64Array;
  private readonly targetOffsets: Float64Array;
  private readonly originRadius: number;
  /** Each tile's bounds, grown to contain its ray origins. */
  private readonly originBounds: Bounds[];
  /** The ray origins of samples near an edge, stopped short of any wall. They are computed when first needed. */
  private readonly clippedOrigins: (Float64Array | undefined)[];
  /** For a light, the end point of each ray. For the sun, the step from each ray's origin to its end. */
  private readonly targets: Float64Array;
  /** For each sample, how many of its `clippedOrigins` have been computed. */
  private readonly clippedCounts: Uint8Array;
  private mayHitDoor = false;

  /** `rayCount` is 1, or a multiple of 4 up to 32. Only samples in `tiles` are lit. */
  constructor(
    scene: LightScene,
    samples: SurfaceSamples,
    rayCount: number,
    tiles = splitIntoTiles(samples, TILE_SIDE),
  ) {
    const { across, down, surface, edgeDistances } = samples;
    this.scene = scene;
    this.samples = samples;
    this.rayCount = rayCount;
    this.tiles = tiles;
    this.originOffsets = new Float64Array(rayCount * 3);
    this.targetOffsets = new Float64Array(rayCount * 3);
    this.targets = new Float64Array(rayCount * 3);
    this.clippedOrigins = new Array(edgeDistances.length);
    this.clippedCounts = new Uint8Array(edgeDistances.length);
    const right = normalize(across);
    const below = normalize(down);
    const margin: Vec3 = [0, 0, 0];
    for (let i = 0; i < (rayCount > 1 ? rayCount : 0); i++) {
      const [s, t, n] = JITTER_PATTERN[i];
      for (let axis = 0; axis < 3; axis++) {
        const step = (s * across[axis] + t * down[axis]) * JITTER_RADIUS;
        const toSource = (s * right[axis] + t * below[axis] + n * surface.plane.normal[axis]) * 0.8;
        this.originOffsets[i * 3 + axis] = step;
        this.targetOffsets[i * 3 + axis] = Math.max(-1, Math.min(toSource, 1));
        margin[axis] = Math.max(margin[axis], Math.abs(step) * OVERSHOOT);
      }
    }
    this.originRadius = length(margin);
    this.originBounds = this.tiles.map(({ bounds }) => ({
      min: addScaled(bounds.min, margin, -1),
      max: addScaled(bounds.max, margin, 1),
    }));
  }

  /**
   * Writes the fraction of a light that reaches each sample into `fractions`, which must start as zeros. Returns false
   * if no sample is lit.
   */
  fromLight(light: SceneLight, fractions: Float32Array): boolean {
    const { points, normals, surface } = this.samples;
    const { at, radius, cone } = light;
    const height = signedDistance(surface.plane, at);
    this.fractionsByDoor.clear();
    let hasTargets = false;
    let isLit = false;
    for (let tile = 0; tile < this.tiles.length; tile++) {
      const { indices, bounds } = this.tiles[tile];
      if (!isWithinRadius(bounds, at, radius)) continue;
      let isReached = false;
      for (let k = 0; k < indices.length; k++) {
        const i = indices[k];
        const x = points[i * 3] - at[0];
        const y = points[i * 3 + 1] - at[1];
        const z = points[i * 3 + 2] - at[2];
        const distance = Math.sqrt(x * x + y * y + z * z) + 1e-9;
        const incidence = normals
          ? smoothIncidenceFactor(normals, i, -x / distance, -y / distance, -z / distance)
          : incidenceFactor(Math.min(1, height / distance));
        let fraction = falloff(distance / radius) * incidence;
        if (cone) fraction *= coneAttenuation(cone, x / distance, y / distance, z / distance);
        fractions[i] = fraction;
        if (fraction > 0) isReached = true;
      }
      if (!isReached) continue;
      if (!this.cullToShaft(shaftBetween(this.originBounds[tile], light.bounds, shaft))) {
        isLit = true;
        continue;
      }
      if (!hasTargets) this.setTargets(light);
      hasTargets = true;
      if (this.applyShadows(indices, fractions, null)) isLit = true;
    }
    return isLit;
  }

  /**
   * Like `fromLight`, for the sun. `skyRayBounds` grows to contain the end of every ray that is aimed at a sky surface.
   */
  fromSun(toward: Vec3, fractions: Float32Array, skyRayBounds: Bounds): boolean {
    this.fractionsByDoor.clear();
    const { sky, farDistance } = this.scene;
    const { normals } = this.samples;
    const { plane } = this.samples.surface;
    const cosine = dot(plane.normal, toward);
    if (cosine < 2 * SUN_SPREAD) return false;
    const fraction = incidenceFactor(cosine);
    const step = scale(toward, farDistance);
    for (let i = 0; i < this.targets.length; i++) {
      this.targets[i] = step[i % 3] + this.targetOffsets[i] * SUN_SPREAD * farDistance;
    }
    let isLit = false;
    for (let tile = 0; tile < this.tiles.length; tile++) {
      const near = this.originBounds[tile];
      const far = { min: addScaled(near.min, step, 1), max: addScaled(near.max, step, 1) };
      shaftBetween(near, padBounds(far, SUN_SPREAD * farDistance), shaft);
      if (!sky.cullToShaft(shaft, plane)) continue;
      this.cullToShaft(shaft);
      const { indices } = this.tiles[tile];
      for (let k = 0; k < indices.length; k++)
        fractions[indices[k]] = normals ? smoothIncidenceFactor(normals, indices[k], ...toward) : fraction;
      if (this.applyShadows(indices, fractions, skyRayBounds)) isLit = true;
    }
    return isLit;
  }

  /** Culls the occluders and doors to a shaft, for `applyShadows`. Returns false if rays in it can hit nothing. */
  private cullToShaft(rayShaft: Shaft): boolean {
    const { plane, body } = this.samples.surface;
    this.mayHitDoor = body < 0 && this.scene.doors.cullToShaft(rayShaft, plane);
    return this.scene.occluders.cullToShaft(rayShaft, plane) || this.mayHitDoor;
  }

  /** Spreads the ray targets around a light, keeping them short of any nearby wall and in front of the surface. */
  private setTargets({ at, size }: SceneLight): void {
    const { plane } = this.samples.surface;
    const { targets } = this;
    for (let i = 0; i < targets.length; i += 3) {
      for (let axis = 0; axis < 3; axis++) {
        ray[axis] = at[axis];
        ray[axis + 3] = this.targetOffsets[i + axis] * size;
      }
      advanceUntilWall(this.scene.occluders, ray, targets, i);
      if (signedDistance(plane, [targets[i], targets[i + 1], targets[i + 2]]) < SURFACE_OFFSET) targets.set(at, i);
    }
  }

  /**
   * Scales each sample's fraction by how much of the source it sees, and returns whether any sample is lit.
   * `skyRayBounds` is given for the sun, and is null for a light.
   */
  private applyShadows(indices: number[], fractions: Float32Array, skyRayBounds: Bounds | null): boolean {
    let isLit = false;
    for (let k = 0; k < indices.length; k++) {
      const sample = indices[k];
      if (fractions[sample] === 0) continue;
      let raysCast = 0;
      for (
        let raysDisagree = false;
        raysCast < this.rayCount && (raysCast !== INITIAL_RAYS || raysDisagree);
        raysCast++
      ) {
        outcomes[raysCast] = this.castShadowRay(sample, raysCast, skyRayBounds);
        raysDisagree ||= outcomes[raysCast] !== outcomes[0];
      }
      const fraction = fractions[sample] / raysCast;
      let clearRays = 0;
      for (let i = 0; i < raysCast; i++) {
        if (outcomes[i] === NO_DOOR) clearRays++;
        else if (outcomes[i] !== BLOCKED) this.fractionsThrough(outcomes[i])[sample] += fraction;
      }
      fractions[sample] = fraction * clearRays;
      if (clearRays > 0) isLit = true;
    }
    return isLit;
  }

  /** Casts one of a sample's shadow rays. Returns `BLOCKED`, the door that the ray passes through, or `NO_DOOR`. */
  private castShadowRay(sample: number, rayIndex: number, skyRayBounds: Bounds | null): number {
    const { scene, targets } = this;
    this.setRayOrigin(sample, rayIndex);
    for (let axis = 0; axis < 3; axis++) ray[axis + 3] = targets[rayIndex * 3 + axis] - (skyRayBounds ? 0 : ray[axis]);
    ray[RAY_LIMIT] = 1;
    if (skyRayBounds && !scene.sky.hitsInShaft(ray)) return BLOCKED;
    const isBlocked = scene.occluders.blocksInShaft(ray);
    if (skyRayBounds) growToHoldRayEnd(skyRayBounds, ray);
    if (isBlocked) return BLOCKED;
    return this.mayHitDoor ? doorOnRay(scene, ray) : NO_DOOR;
  }

  private fractionsThrough(door: number): Float32Array {
    const fractions = this.fractionsByDoor.get(door) ?? new Float32Array(this.samples.edgeDistances.length);
    this.fractionsByDoor.set(door, fractions);
    return fractions;
  }

  private setRayOrigin(sample: number, rayIndex: number): void {
    const { points, edgeDistances } = this.samples;
    const { originOffsets } = this;
    if (this.rayCount === 1 || edgeDistances[sample] > this.originRadius) {
      for (let axis = 0; axis < 3; axis++) ray[axis] = points[sample * 3 + axis] + originOffsets[rayIndex * 3 + axis];
      return;
    }
    const origins = this.clippedOrigins[sample] ?? new Float64Array(originOffsets.length);
    if (rayIndex === this.clippedCounts[sample]) {
      for (let axis = 0; axis < 3; axis++) {
        ray[axis] = points[sample * 3 + axis];
        ray[axis + 3] = originOffsets[rayIndex * 3 + axis];
      }
      advanceUntilWall(this.scene.occluders, ray, origins, rayIndex * 3, true);
      this.clippedOrigins[sample] = origins;
      this.clippedCounts[sample]++;
    }
    for (let axis = 0; axis < 3; axis++) ray[axis] = origins[rayIndex * 3 + axis];
  }
}
