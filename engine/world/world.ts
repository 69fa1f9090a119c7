// A loaded level. It is plain data, so that a worker can post it, and nothing changes it once it is compiled.

import type { JsonSource } from '../io/problems.ts';
import type { Bounds } from '../math/bounds.ts';
import type { Basis } from '../math/mapping.ts';
import type { Plane } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Mesh } from './mesh.ts';
import type { Texture } from './texture.ts';

/** Red, green and blue, where 1 leaves a texture as it is. */
export type Color = Vec3;

export type Medium = 'air' | 'water' | 'solid';

/** How a surface looks and sounds. */
export interface Material {
  name: string;
  /** One image, or those of an animation, which are all one size. */
  frames: Texture[];
  framesPerSecond: number;
  /** The width and height in metres of one repeat, where a surface gives no S and T. */
  size: [number, number];
  /** Repeats a second along s and t. */
  scroll: [number, number];
  opacity: number;
  cutout: boolean;
  ripple: boolean;
  sky: boolean;
  invisible: boolean;
  sound?: string;
}

/** What can be seen or touched of one brush face. It has one basis and one light map, however many facets it is cut into. */
export interface Surface {
  material: number;
  /** Faces open space. */
  plane: Plane;
  basis: Basis;
  /** All of it, in as few pieces as may be. Its facets are cut from these. */
  polygons: Polygon[];
  /** What lies behind it: `water` for the top of a pool, and `air` for decoration that one can walk through. */
  backing: Medium;
  /** The index of the body that it moves with, or -1. */
  body: number;
  source: JsonSource;
}

/** A convex piece of a surface, within one cell. */
export interface Facet {
  surface: number;
  polygon: Polygon;
}

/** An opening from one cell into another, which has the same opening back. */
export interface Portal {
  /** The cell beyond. */
  to: number;
  /** Faces into the cell that holds the portal, as `polygon` does. */
  plane: Plane;
  polygon: Polygon;
  /** The body of the door that fills the portal when it is shut, or -1. */
  door: number;
}

/** A tree that sorts a cell's detail from any eye. The facets lie in the plane, facing either way. */
export interface DetailNode {
  plane: Plane;
  facets: Facet[];
  front: DetailNode | null;
  back: DetailNode | null;
  /** Holds these facets and all below. */
  bounds: Bounds;
}

/** A convex piece of the level. It is open space, but for the detail that stands in it. */
export interface Cell {
  id: string;
  medium: 'air' | 'water';
  /** Its sides, with planes facing out and polygons anticlockwise from outside. */
  hull: { plane: Plane; polygon: Polygon }[];
  bounds: Bounds;
  portals: Portal[];
  /** Facets on the hull. Those of a water surface lie on a portal, in the cell on the air's side. */
  walls: Facet[];
  detail: DetailNode | null;
}

/** A tree that finds the cell at a point and sorts cells from any eye. A number is a cell, or `NO_CELL`. */
export type BspTree = number | { plane: Plane; front: BspTree; back: BspTree };
export const NO_CELL = -1;

/** The brushes of an entity, such as a door or a lift, where they stand at rest. */
export interface BrushBody {
  entity: number;
  surfaces: number[];
  bounds: Bounds;
  /** Whether it hides what is behind it: none of its surfaces is cut out, translucent or invisible. */
  opaque: boolean;
}

/** A lamp that the level's light is baked from. */
export interface Light {
  id?: string;
  at: Vec3;
  color: Color;
  radius: number;
  intensity: number;
  /** For a spot light: the way that it shines, as a unit vector, and the full width of its cone in degrees. */
  spot?: { direction: Vec3; angle: number };
  /** The radius of the source in metres, which softens shadows. */
  size: number;
  /** How far it dips as it flickers, from 0 to 1. */
  flicker: number;
  on: boolean;
  source: JsonSource;
}

/** Light from far away, which enters through sky surfaces. */
export interface Sun {
  /** A unit vector toward it. */
  toward: Vec3;
  color: Color;
  intensity: number;
  /** Light from the sky as a whole. */
  skyLight: Color;
}

/** A thing in the level, with prefabs and repeats applied. */
export interface Entity {
  type: string;
  id?: string;
  at: Vec3;
  yaw: number;
  /** Its own fields, as written. Give a vector here in the entity's frame, turned by `yaw`, and prefabs can turn it. */
  fields: Record<string, unknown>;
  /** The key in `World.meshes` of its `model`. */
  mesh?: string;
  source: JsonSource;
}

/** Everything in a level but its geometry. */
export interface Environment {
  name: string;
  materials: Material[];
  /** Null where the level gives none. With no lamp or sun either, it is drawn fully bright. */
  ambient: Color | null;
  sun: Sun | null;
  /** Half of the light is lost over `distance` metres. */
  fog: { color: Color; distance: number } | null;
  sky: { zenith: Color; horizon: Color; clouds: number; stars: boolean };
  lights: Light[];
  entities: Entity[];
  meshes: Record<string, Mesh>;
}

/** A level, compiled and ready to play. */
export interface World extends Environment {
  surfaces: Surface[];
  cells: Cell[];
  tree: BspTree;
  bodies: BrushBody[];
  bounds: Bounds;
  /** In a level that leaks, the way from an entity to the outside. */
  leak: Vec3[] | null;
}

/** Whether nothing behind the material shows through it. The sky counts. */
export function isOpaque({ cutout, opacity, invisible }: Material): boolean {
  return !cutout && !invisible && opacity >= 1;
}

/** Whether a level has any light to bake. */
export function isLit({ ambient, sun, lights }: Environment): boolean {
  return ambient !== null || sun !== null || lights.length > 0;
}
