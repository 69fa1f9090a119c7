// Small lit levels, and helpers that sample their light in the same way as the surface cache.
import type { Illumination } from '../../engine/light/illumination.ts';
import { coordinatesOf } from '../../engine/math/basis.ts';
import { signedDistance } from '../../engine/math/plane.ts';
import { polygonContains } from '../../engine/math/polygon.ts';
import { clamp } from '../../engine/math/scalar.ts';
import { dot } from '../../engine/math/vec3.ts';
import { brushesWith } from '../support/brushes.ts';
import { worldOf } from '../support/worlds.ts';

export const UP = [0, 0, 1];

export const { air, solid } = brushesWith({ material: 'white' });

const white = { width: 2, height: 2, pixels: new Uint32Array(4).fill(0xffffffff) };
/** A texture whose left half is transparent. */
const half = { width: 2, height: 1, pixels: Uint32Array.of(0, 0xffffffff) };

export function levelOf(brushes, rest = {}) {
  const materials = {
    white: { texture: 'white.png' },
    grate: { texture: 'half.png', cutout: true, size: [4, 4] },
    glass: { texture: 'white.png', opacity: 0.5 },
    clip: { invisible: true },
    sky: { sky: true },
  };
  return worldOf({ version: 1, materials, brushes, ...rest }, { 'white.png': white, 'half.png': half });
}

/** Returns the indices of the surfaces that contain `point` and face in the direction `normal`. */
export function surfacesAt(world, point, normal = UP) {
  return world.surfaces.flatMap(({ plane, polygons }, index) =>
    dot(plane.normal, normal) > 0.999 &&
    Math.abs(signedDistance(plane, point)) < 1e-3 &&
    polygons.some((polygon) => polygonContains(polygon, plane.normal, point, 1e-4))
      ? [index]
      : [],
  );
}

/** Returns the red, green and blue light at a point on a surface, interpolated from the four nearest samples. */
export function colorOn(world, light: Illumination, point, normal = UP, surface = surfacesAt(world, point, normal)[0]) {
  const { s0, t0, stepS, stepT, width, height } = light.gridOf(surface);
  const [s, t] = coordinatesOf(world.surfaces[surface].basis, point);
  const x = clamp((s - s0) / stepS, 0, width - 1 - 1e-9);
  const y = clamp((t - t0) / stepT, 0, height - 1 - 1e-9);
  const out = new Float32Array(16);
  light.writeSamples(surface, { x: Math.floor(x), y: Math.floor(y), width: 2, height: 2 }, out, 0);
  const [u, v] = [x % 1, y % 1];
  return [0, 1, 2].map(
    (c) => (out[c] * (1 - u) + out[4 + c] * u) * (1 - v) + (out[8 + c] * (1 - u) + out[12 + c] * u) * v,
  );
}

export function range(from, to, step) {
  return Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) => from + i * step);
}

/** A bake without its `skyRayBounds`, which only edits use. */
export function samplesOf(bake) {
  return bake.map((map) => map && { ...map, skyRayBounds: null });
}
