// Ambient occlusion: darkens samples that have other surfaces close by, as in corners and crevices.
import { padBounds } from '../../math/bounds.ts';
import { uprightAxes } from '../../math/plane.ts';
import type { LightScene } from '../trace/light-scene.ts';
import { createRay, RAY_LIMIT } from '../trace/polygon-pack.ts';
import { createShaft, shaftBetween } from '../trace/shaft.ts';
import type { SampleTile, SurfaceSamples } from './samples.ts';

/** Surfaces more than this many metres away do not darken a sample. */
export const OCCLUSION_RADIUS = 0.8;
/** The fraction of light lost if every ray hits at distance 0. At the foot of a wall, half of the rays hit. */
const OCCLUSION_STRENGTH = 0.7;
/** The sine of the elevation of each ring of eight rays. */
const RING_SINES = [0.4, 0.75, 0.15];

const ray = createRay();
const shaft = createShaft();

/** Returns the fraction of its light that each sample keeps. `rayCount` is 0, 4, 8, 16 or 24. */
export function ambientOcclusionOf(
  { occluders }: LightScene,
  samples: SurfaceSamples,
  tiles: SampleTile[],
  rayCount: number,
): Float32Array {
  const { points, edgeDistances, surface } = samples;
  const factors = new Float32Array(edgeDistances.length).fill(1);
  if (rayCount === 0 || surface.body >= 0) return factors;
  const { normal } = surface.plane;
  const [right, down] = uprightAxes(normal);
  const steps = new Float64Array(rayCount * 3);
  for (let i = 0; i < rayCount; i++) {
    const up = RING_SINES[i >> 3];
    const angle = ((i + 0.5 + (i >> 3) / 2) * 2 * Math.PI) / Math.min(rayCount, 8);
    const x = Math.sqrt(1 - up * up) * Math.cos(angle);
    const y = Math.sqrt(1 - up * up) * Math.sin(angle);
    for (let axis = 0; axis < 3; axis++) {
      steps[i * 3 + axis] = (x * right[axis] + y * down[axis] + up * normal[axis]) * OCCLUSION_RADIUS;
    }
  }
  for (const { indices, bounds } of tiles) {
    const around = padBounds(bounds, 0);
    for (let i = 0; i < steps.length; i++) {
      around.min[i % 3] = Math.min(around.min[i % 3], bounds.min[i % 3] + steps[i]);
      around.max[i % 3] = Math.max(around.max[i % 3], bounds.max[i % 3] + steps[i]);
    }
    if (!occluders.cullToShaft(shaftBetween(bounds, around, shaft), surface.plane)) continue;
    for (const sample of indices) {
      let occlusion = 0;
      for (let axis = 0; axis < 3; axis++) ray[axis] = points[sample * 3 + axis];
      for (let i = 0; i < steps.length; i += 3) {
        for (let axis = 0; axis < 3; axis++) ray[axis + 3] = steps[i + axis];
        ray[RAY_LIMIT] = 1;
        if (occluders.hitsInShaft(ray)) occlusion += 1 - ray[RAY_LIMIT];
      }
      factors[sample] = 1 - (OCCLUSION_STRENGTH * occlusion) / rayCount;
    }
  }
  return factors;
}
