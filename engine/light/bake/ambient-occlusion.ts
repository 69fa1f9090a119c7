// Darkens samples that have other surfaces close by, as corners and crevices are dark.
import { padBounds } from '../../math/bounds.ts';
import { uprightAxes } from '../../math/plane.ts';
import type { LightScene } from '../trace/light-scene.ts';
import { createRay, RAY_LIMIT } from '../trace/polygon-pack.ts';
import { createShaft, shaftBetween } from '../trace/shaft.ts';
import type { Samples, Tile } from './samples.ts';

/** Surfaces further away than this darken nothing. */
export const CORNER_REACH = 0.8;
/** The light lost where every ray is stopped at once. At the foot of a wall half of them are. */
const CORNER_DEPTH = 0.7;
/** The sine of the height of each ring of eight rays. */
const RINGS = [0.4, 0.75, 0.15];

const ray = createRay();
const shaft = createShaft();

/** The share of its light that each sample keeps. `rays` is 0, 4, 8, 16 or 24. */
export function opennessOf({ blockers }: LightScene, samples: Samples, tiles: Tile[], rays: number): Float32Array {
  const { points, depths, surface } = samples;
  const openness = new Float32Array(depths.length).fill(1);
  if (rays === 0 || surface.body >= 0) return openness;
  const { normal } = surface.plane;
  const [right, down] = uprightAxes(normal);
  const steps = new Float64Array(rays * 3);
  for (let i = 0; i < rays; i++) {
    const up = RINGS[i >> 3];
    const turn = ((i + 0.5 + (i >> 3) / 2) * 2 * Math.PI) / Math.min(rays, 8);
    const x = Math.sqrt(1 - up * up) * Math.cos(turn);
    const y = Math.sqrt(1 - up * up) * Math.sin(turn);
    for (let axis = 0; axis < 3; axis++) {
      steps[i * 3 + axis] = (x * right[axis] + y * down[axis] + up * normal[axis]) * CORNER_REACH;
    }
  }
  for (const { members, bounds } of tiles) {
    const around = padBounds(bounds, 0);
    for (let i = 0; i < steps.length; i++) {
      around.min[i % 3] = Math.min(around.min[i % 3], bounds.min[i % 3] + steps[i]);
      around.max[i % 3] = Math.max(around.max[i % 3], bounds.max[i % 3] + steps[i]);
    }
    if (!blockers.narrow(shaftBetween(bounds, around, shaft), surface.plane)) continue;
    for (const sample of members) {
      let closed = 0;
      for (let axis = 0; axis < 3; axis++) ray[axis] = points[sample * 3 + axis];
      for (let i = 0; i < steps.length; i += 3) {
        for (let axis = 0; axis < 3; axis++) ray[axis + 3] = steps[i + axis];
        ray[RAY_LIMIT] = 1;
        if (blockers.hitsInShaft(ray)) closed += 1 - ray[RAY_LIMIT];
      }
      openness[sample] = 1 - (CORNER_DEPTH * closed) / rays;
    }
  }
  return openness;
}
