// Reads glTF's accessors as floats, and converts glTF's axes and colours to the engine's.
import { type Accessor, MathUtils } from '@gltf-transform/core';
import type { Vec3 } from '../../math/vec3.ts';
import type { Budget } from './limits.ts';

/**
 * Returns the first `count` elements of an accessor, with normalised integers converted to fractions. `size` is the
 * number of components in an element, and `label` names the data in error messages.
 */
export function floatsOf(accessor: Accessor, size: number, count: number, label: string, budget: Budget): Float32Array {
  if (accessor.getElementSize() !== size || accessor.getCount() < count)
    throw new Error(`${label} has too little data`);
  budget.spend(count);
  let floats = new Float32Array(accessor.getArray()?.subarray(0, count * size) ?? []);
  const type = accessor.getComponentType();
  if (accessor.getNormalized()) floats = floats.map((value) => MathUtils.decodeNormalizedInt(value, type));
  if (!floats.every(Number.isFinite)) throw new Error(`${label} holds a value that is not a number`);
  return floats;
}

/**
 * In glTF, Y is up and a model faces +Z, so the engine's x, y, z are glTF's z, x, y. This is a rotation and not a
 * reflection, so triangles keep their winding.
 */
export function toEngineAxes(vector: ArrayLike<number>): Vec3 {
  return [vector[2], vector[0], vector[1]];
}

/** Applies `toEngineAxes` to a list of vectors (`size` 3) or quaternions (`size` 4), in place. */
export function convertAxes(values: Float32Array, size: number): Float32Array {
  for (let i = 0; i < values.length; i += size) values.set([values[i + 2], values[i], values[i + 1]], i);
  return values;
}

/** glTF's colour factors and vertex colours are linear, but its images and the engine's colours are sRGB. */
export function toSrgb(linear: number): number {
  if (linear === 1) return 1;
  return linear > 0.0031308 ? 1.055 * linear ** (1 / 2.4) - 0.055 : Math.max(0, linear * 12.92) || 0;
}
