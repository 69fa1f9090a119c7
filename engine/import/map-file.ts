// A .map file as it is written: entities with keys and brushes, in the map's own units.
import type { Problem } from '../io/problems.ts';
import { scale, type Vec3, vec3 } from '../math/vec3.ts';

export const UNITS_PER_METRE = 32;
/** A hundredth of the distance at which the compiler tells two planes apart. */
const DECIMALS = 7;

/** Where something starts in the .map. Both count from 1. */
export interface Spot {
  line: number;
  column: number;
}

/** Takes a fault in the .map. */
export type Complain = (severity: Problem['severity'], spot: Spot, message: string) => void;

export interface MapFace extends Spot {
  /** Three points of its plane, clockwise from outside. */
  points: [Vec3, Vec3, Vec3];
  /** In lower case. */
  texture: string;
  /** Valve 220's U and V, or null in the standard format, where the plane and `rotation` give them. */
  axes: [Vec3, Vec3] | null;
  shift: [number, number];
  rotation: number;
  scale: [number, number];
  /** Quake 2's content and surface flags, or 0. */
  contents: number;
  flags: number;
}

export interface MapBrush extends Spot {
  faces: MapFace[];
}

export interface MapEntity extends Spot {
  /** Where a key is repeated, the last value counts. */
  keys: Map<string, string>;
  brushes: MapBrush[];
}

export function classOf({ keys }: MapEntity): string {
  return keys.get('classname')?.trim().toLowerCase() ?? '';
}

/** The numbers in the first of these keys that has any. */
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

export function hasFlag(entity: MapEntity, flag: number): boolean {
  return ((numberOf(entity, 'spawnflags') ?? 0) & flag) === flag;
}

/** An entity's `origin`, in metres. */
export function originOf(entity: MapEntity): Vec3 | undefined {
  const origin = vectorOf(entity, 'origin');
  return origin && tidyVector(scale(origin, 1 / UNITS_PER_METRE));
}

/** Rounds, and never gives -0. */
export function tidy(value: number, decimals = DECIMALS): number {
  return roundTo(value, 10 ** decimals);
}

function roundTo(value: number, factor: number): number {
  return Math.abs(value) < 1e15 ? Math.round(value * factor) / factor + 0 : value;
}

export function tidyVector(vector: Vec3, decimals = DECIMALS): Vec3 {
  const factor = 10 ** decimals;
  return vec3(roundTo(vector[0], factor), roundTo(vector[1], factor), roundTo(vector[2], factor));
}
