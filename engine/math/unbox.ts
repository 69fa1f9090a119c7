// Arrays that come from a parser, a schema or another thread hold their numbers boxed. Once a function has met one, V8
// boxes every other array that passes through it, and then all arithmetic on vectors allocates.
import { vec3 } from './vec3.ts';

/** Replaces each array of three numbers within plain data, which must have no cycles, by an equal `vec3`. */
export function unboxVectors<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return data;
  if (Array.isArray(data)) {
    if (isVector(data)) return vec3(data[0], data[1], data[2]) as Data;
    // Assigning to a hole would fill it.
    for (let i = 0; i < data.length; i++) if (typeof data[i] === 'object') data[i] = unboxVectors(data[i]);
  } else for (const key in data) if (typeof data[key] === 'object') data[key] = unboxVectors(data[key]);
  return data;
}

function isVector(items: unknown[]): boolean {
  return (
    items.length === 3 && typeof items[0] === 'number' && typeof items[1] === 'number' && typeof items[2] === 'number'
  );
}
