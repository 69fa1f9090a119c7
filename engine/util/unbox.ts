// Works around a V8 slowdown. Arrays that come from a parser, a schema or another thread store their numbers boxed, as
// heap objects. After a function has received one such array, V8 converts every other array that passes through that
// function to the boxed form, and all vector arithmetic then allocates. Call `unboxVectors` where such data comes in.
import { vec3 } from '../math/vec3.ts';

/**
 * Replaces each array of three numbers inside plain data with an equal `vec3`, in place. The data must have no cycles.
 * Frozen objects and class instances are left unchanged.
 */
export function unboxVectors<Data>(data: Data): Data {
  if (Array.isArray(data)) {
    if (isVector(data)) return vec3(data[0], data[1], data[2]) as Data;
    for (let i = 0; i < data.length; i++) unboxAt(data, i);
  } else if (isPlainObject(data)) for (const key in data) unboxAt(data, key);
  return data;
}

function unboxAt<Container extends object>(container: Container, key: keyof Container): void {
  const value = unboxVectors(container[key]);
  if (typeof value === 'object' && value !== container[key]) Reflect.set(container, key, value);
}

function isPlainObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function isVector(items: unknown[]): boolean {
  return (
    items.length === 3 && typeof items[0] === 'number' && typeof items[1] === 'number' && typeof items[2] === 'number'
  );
}
