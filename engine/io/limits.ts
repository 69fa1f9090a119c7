// The most that a level may ask for. Each is well above the largest real map, and docs/level-format.md lists them.
import type { Vec3 } from '../math/vec3.ts';

/** Of any one file: a level, map, WAD, image or model. */
export const MAX_FILE_BYTES = 256 * 2 ** 20;
/** Of brackets in JSON. */
export const MAX_NESTING = 64;
/** Of prefabs within prefabs, and of includes within includes. */
export const MAX_PREFAB_DEPTH = 32;
/** Convex brushes, once shapes, prefabs and repeats are spelled out. */
export const MAX_BRUSHES = 100_000;
/** The faces of all those brushes. */
export const MAX_FACES = 1_000_000;
export const MAX_CELLS = 100_000;
/** The walls and portals of one written cell. */
export const MAX_CELL_SURFACES = 10_000;
export const MAX_LOOP_CORNERS = 1024;
export const MAX_LIGHTS = 20_000;
export const MAX_ENTITIES = 50_000;
/** The faces or points of one brush, and the sides or steps of one shape. */
export const MAX_BRUSH_FACES = 512;
/** Metres from the origin along each axis. */
export const MAX_COORDINATE = 32_768;
/** Texels along each side. */
export const MAX_TEXTURE_SIZE = 4096;
/** Pixels along each side. */
export const MAX_FRAME_SIZE = 8192;

/** The refusal of something past a limit, worded alike everywhere: `what` is such as "brushes in a level". */
export function pastLimit(what: string, limit: number): string {
  return `too many ${what}: the limit is ${limit.toLocaleString('en')}`;
}

/** Why a file of this size is refused, or null if it is not. */
export function fileSizeFault(bytes: number): string | null {
  return bytes > MAX_FILE_BYTES ? `the file is too large: the limit is ${MAX_FILE_BYTES / 2 ** 20} MB` : null;
}

/** If any point is out of range, the rest of a sentence that starts with the name of its owner. */
export function coordinateFault(points: readonly Vec3[], limit = MAX_COORDINATE): string | null {
  for (const point of points) {
    if (Math.abs(point[0]) <= limit && Math.abs(point[1]) <= limit && Math.abs(point[2]) <= limit) continue;
    return `reaches too far: the limit on coordinates is ±${limit.toLocaleString('en')} m; move it nearer the origin`;
  }
  return null;
}
