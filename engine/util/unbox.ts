// Arrays that come from a parser, a schema or another thread hold their numbers boxed. Once a function has met one, V8
// boxes every other array that passes through it, and then all arithmetic on vectors allocates.
import { vec3 } from '../math/vec3.ts';

/**
 * Replaces each array of three numbers within plain data, which must have no cycles, by an equal `vec3`. Whatever is
 * frozen, or is an instance of a class, is left as it is.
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
