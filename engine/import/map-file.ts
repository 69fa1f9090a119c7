// The syntax tree of a Quake .map file (entities with keys, brushes and patches, in map units), with functions that
// read an entity's keys and round the converted numbers.
import type { Problem } from '../io/problems.ts';
import type { PatchJson } from '../level/schema.ts';
import { type Mat4, multiply, rotation } from '../math/mat4.ts';
import { cross, scale, subtract, type Vec3, vec3 } from '../math/vec3.ts';

export const UNITS_PER_METRE = 32;
/** The spawn flags "not on easy", "not on normal" and "not on hard" together. */
export const DEATHMATCH_ONLY = 1792;
/** Lengths in metres keep this many decimal places. One step is a hundredth of the compiler's `PLANE_EPSILON`. */
const DEFAULT_DECIMALS = 7;

/** Matches the entity classes whose brushes are merged into the world. */
const WORLD_CLASS = /^(worldspawn|func_group|func_detail.*|func_water|func_illusionary_visblocker)$/;

/** A position in the text of a .map. Lines and columns count from 1. */
export interface MapPosition {
  line: number;
  column: number;
  /** The path of the file, if it is an external map and not the one that was opened. */
  file?: string;
}

/** Reports an error or a warning at a position in the .map. */
export type ReportMapProblem = (severity: Problem['severity'], position: MapPosition, message: string) => void;

/** What a face and a patch have in common: a texture, and flags. */
export interface MapSurface extends MapPosition {
  /** The texture's name, in lower case. */
  texture: string;
  /** The name as the map spells it, if that is not in lower case. */
  spelling?: string;
  /** Whether the map gives the three numbers below. If not, they are 0 until `resolveFlags` has run. */
  hasFlags: boolean;
  /** Quake 2's content flags and surface flags. See `CONTENT_FLAGS` and `SURFACE_FLAGS`. */
  contents: number;
  flags: number;
  /** How much light a face with the LIGHT flag emits. */
  value: number;
}

export interface MapFace extends MapSurface {
  /** Three points in the face's plane, clockwise as seen from outside the brush. */
  points: [Vec3, Vec3, Vec3];
  /**
   * The texture axes U and V of the Valve 220 format. Null in the standard format, where they follow from the plane and
   * `rotation`.
   */
  axes: [Vec3, Vec3] | null;
  /** The texture's offset, in texels. */
  shift: [number, number];
  /** In degrees. */
  rotation: number;
  /** The size of a texel, in map units. */
  scale: [number, number];
  /** True for a brush primitive, whose `axes` and `shift` measure whole repeats of the texture in place of texels. */
  isInRepeats?: boolean;
}

export interface MapBrush extends MapPosition {
  faces: MapFace[];
}

/** A curved surface of Quake 3. It has the fields of a level's patch, but in map units. */
export interface MapPatch extends MapSurface, PatchJson {}

export interface MapGeometry {
  brushes: MapBrush[];
  patches: MapPatch[];
}

export interface MapEntity extends MapPosition, MapGeometry {
  /** The key-value pairs. If a key is repeated, its last value is used. */
  keys: Map<string, string>;
}

/** Returns all of an entity's faces and patches. */
export function surfacesOf({ brushes, patches }: MapGeometry): MapSurface[] {
  const surfaces: MapSurface[] = [];
  for (const { faces } of brushes) for (const face of faces) surfaces.push(face);
  return surfaces.concat(patches);
}

/** Returns a vector that points out of a face. Its length depends on how far apart the three points are. */
export function rawNormalOf(points: MapFace['points']): Vec3 {
  return cross(subtract(points[0], points[1]), subtract(points[2], points[1]));
}

/** Returns whether the brushes of a class, given in lower case, are merged into the world. */
export function isWorldClass(classname: string): boolean {
  return WORLD_CLASS.test(classname);
}

/** Returns the entity's `classname` in lower case, or an empty string if it has none. */
export function classnameOf({ keys }: MapEntity): string {
  return keys.get('classname')?.trim().toLowerCase() ?? '';
}

/** Returns the numbers in the first of the named keys whose value is a list of numbers, or an empty array. */
export function numbersOf({ keys }: MapEntity, ...names: string[]): number[] {
  for (const name of names) {
    const numbers = keys.get(name)?.trim().split(/\s+/).map(Number.parseFloat);
    if (numbers?.every(Number.isFinite)) return numbers;
  }
  return [];
}

export function numberOf(entity: MapEntity, ...names: string[]): number | undefined {
  return numbersOf(entity, ...names).at(0);
}

export function vectorOf(entity: MapEntity, ...names: string[]): Vec3 | undefined {
  const [x, y, z] = numbersOf(entity, ...names);
  return z === undefined ? undefined : vec3(x, y, z);
}

/** Returns whether all the bits of `flag` are set in the entity's `spawnflags`. */
export function hasSpawnFlag(entity: MapEntity, flag: number): boolean {
  return ((numberOf(entity, 'spawnflags') ?? 0) & flag) === flag;
}

/** Returns the rotation of an `angles` key: the roll about X, the pitch about Y (positive downward), then the yaw. */
export function rotationOfAngles([pitch, yaw, roll]: number[]): Mat4 {
  return multiply(multiply(rotation([0, 0, 1], yaw), rotation([0, 1, 0], pitch)), rotation([1, 0, 0], roll));
}

/** Returns whether an entity's origin need not be in the map's open space. */
export function mayBeOutside(entity: MapEntity): boolean {
  return surfacesOf(entity).length > 0 || isWorldClass(classnameOf(entity)) || Boolean(numberOf(entity, '_nofill'));
}

/** Returns an entity's `origin` in metres, or undefined if it has none. */
export function originOf(entity: MapEntity): Vec3 | undefined {
  const origin = vectorOf(entity, 'origin');
  return origin && roundVector(scale(origin, 1 / UNITS_PER_METRE));
}

/** Rounds to a number of decimal places. The result is never -0. */
export function roundDecimals(value: number, decimals = DEFAULT_DECIMALS): number {
  return roundTo(value, 10 ** decimals);
}

function roundTo(value: number, factor: number): number {
  return Math.abs(value) < 1e15 ? Math.round(value * factor) / factor + 0 : value;
}

export function roundVector(vector: Vec3, decimals = DEFAULT_DECIMALS): Vec3 {
  const factor = 10 ** decimals;
  return vec3(roundTo(vector[0], factor), roundTo(vector[1], factor), roundTo(vector[2], factor));
}
