// Limits on the size of a level, and the messages for exceeding them. Each limit is well above what the largest real
// map needs. docs/level-format.md lists them.
import type { Vec3 } from '../math/vec3.ts';

/** The size of any one file: a level, map, WAD, image or model. */
export const MAX_FILE_BYTES = 256 * 2 ** 20;
/** The depth of nested brackets in JSON. */
export const MAX_NESTING = 64;
/** The depth of nested prefabs, and also of nested includes. */
export const MAX_PREFAB_DEPTH = 32;
/** The number of convex brushes after shapes, prefabs and repeats are expanded. */
export const MAX_BRUSHES = 100_000;
/** The total number of faces of the expanded brushes. */
export const MAX_FACES = 1_000_000;
export const MAX_CELLS = 100_000;
/** The number of walls and portals of one cell in a level's `cells`. */
export const MAX_CELL_SURFACES = 10_000;
export const MAX_LOOP_CORNERS = 1024;
export const MAX_LIGHTS = 20_000;
export const MAX_ENTITIES = 50_000;
/** The number of faces or points of one brush, and of sides or steps of one shape. */
export const MAX_BRUSH_FACES = 512;
/** The number of rows or columns of control points in one patch. */
export const MAX_PATCH_SIDE = 99;
/** The number of steps that a patch may ask for along one of its curves. */
export const MAX_PATCH_SUBDIVISIONS = 64;
/** The total number of triangles that a level's patches are divided into. */
export const MAX_PATCH_TRIANGLES = 200_000;
/** The distance from the origin along each axis, in metres. */
export const MAX_COORDINATE = 32_768;
/** The width or height of a texture, in texels. */
export const MAX_TEXTURE_SIZE = 4096;
/** The elements in a model's accessors, such as positions, indices and keyframes. It allows about 2 million vertices. */
export const MAX_MODEL_ELEMENTS = 2 ** 24;
/** The texels of a model's images, and of the textures that its materials make from them. */
export const MAX_MODEL_TEXELS = 2 ** 29;
/** The width or height of a frame, in pixels. */
export const MAX_FRAME_SIZE = 8192;

/** Returns the standard message for an exceeded limit. `what` is a plural phrase, such as "brushes in a level". */
export function limitMessage(what: string, limit: number): string {
  return `too many ${what}: the limit is ${limit.toLocaleString('en')}`;
}

/** Returns an error message if a file of this many bytes is too large, or else null. */
export function fileSizeError(bytes: number): string | null {
  return bytes > MAX_FILE_BYTES ? `the file is too large: the limit is ${MAX_FILE_BYTES / 2 ** 20} MB` : null;
}

/**
 * Returns null if every point is within the limit. Otherwise it returns an error message without a subject: the caller
 * puts one in front, such as "this light".
 */
export function coordinateError(points: readonly Vec3[], limit = MAX_COORDINATE): string | null {
  for (const point of points) {
    if (Math.abs(point[0]) <= limit && Math.abs(point[1]) <= limit && Math.abs(point[2]) <= limit) continue;
    return `reaches too far: the limit on coordinates is ±${limit.toLocaleString('en')} m; move it nearer the origin`;
  }
  return null;
}
