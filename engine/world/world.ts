// The data model of a compiled level, which rendering, lighting, physics and sound all read. Start at `World`.
// Open space is divided into convex cells, which connect through portals. A BSP tree finds the cells and sorts them.
// Each textured face is a surface, which is cut into facets so that every facet lies in one cell.
// Small solids (detail) stand inside cells without dividing them. Moving solids (bodies) belong to no cell.

import type { JsonSource } from '../io/problems.ts';
import type { Bounds } from '../math/bounds.ts';
import type { Basis } from '../math/mapping.ts';
import type { Plane } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Mesh } from './mesh.ts';
import type { Texture } from './texture.ts';

/**
 * The red, green and blue of a colour or a light, each normally from 0 to 1. Light multiplies a texture, so a channel
 * of 1 leaves the texture unchanged.
 */
export type Color = Vec3;

/** What fills a region of space. Air and water are open space: things can move through them. */
export type Medium = 'air' | 'water' | 'solid';

/** How a surface looks, and how footsteps on it sound. Many surfaces can share one material. */
export interface Material {
  /** The material's key in the level's `materials`. */
  name: string;
  /** The texture, or the frames of an animated texture. There is at least one, and all have the same size. */
  frames: Texture[];
  /** The speed at which an animated texture steps through `frames`. */
  framesPerSecond: number;
  /** The width and height of one repeat of the texture, in metres, on faces that do not set their own S and T. */
  size: [number, number];
  /** The speed at which the texture slides along s and t, in repeats per second. */
  scroll: [number, number];
  /** From 0 to 1. Below 1, the surface is translucent. */
  opacity: number;
  /** Whether the texture's transparent texels are holes, as in a grate. */
  cutout: boolean;
  /** Whether the texture is distorted by moving waves, as for water. */
  ripple: boolean;
  /** Whether the surface shows the sky in place of its texture, and lets sunlight in. */
  sky: boolean;
  /** If true, the surface blocks movement, but is not drawn and casts no shadow. */
  invisible: boolean;
  /**
   * Whether the surface casts a shadow, if the level says so. By default, invisible and sky surfaces cast none, and nor
   * do bodies other than doors. A translucent surface never casts one.
   */
  shadow?: boolean;
  /** The least light that the surface has, even in shadow. */
  minLight?: Color;
  /** The name that the inspector and the probe report in place of `name`, such as the texture of an imported face. */
  variantOf?: string;
  /** The kind of footstep sound, such as `wood` or `stone`. The game decides what to play for it. */
  sound?: string;
}

/**
 * A flat, textured part of the level, such as one wall or floor. It is the part of a brush face that is still exposed
 * after all the brushes are combined (CSG).
 *
 * A surface is the unit of texturing and lighting. If it runs through several cells, it is cut into pieces (see
 * `Facet`), but it still has one texture basis and one light map.
 */
export interface Surface {
  /** An index into `World.materials`. */
  material: number;
  /** The plane that the surface lies in. Its normal points into open space. */
  plane: Plane;
  /** The texture mapping: texture coordinate (s, t) lies at the point `P + s·S + t·T`. */
  basis: Basis;
  /**
   * For a face of a curved surface, such as a patch: the normals that it is lit by, in place of its plane's. At
   * texture coordinate (s, t), the normal is along `origin + s·perS + t·perT`.
   */
  normals?: [origin: Vec3, perS: Vec3, perT: Vec3];
  /** The whole surface, as a small number of convex polygons. Its facets are cut from these. */
  polygons: Polygon[];
  /**
   * The medium behind the surface: `solid` for a wall, `water` for the top of a pool, or `air` for decoration that can
   * be walked through. Only a surface with a `solid` backing blocks movement.
   */
  backing: Medium;
  /** The index in `World.bodies` of the body that the surface moves with, or -1 if the surface is static. */
  body: number;
  /** Where the face is defined in the level's files. */
  source: JsonSource;
}

export type NormalField = NonNullable<Surface['normals']>;

/**
 * A convex piece of a `Surface` that lies within one cell. The renderer draws a cell by drawing its facets. A facet has
 * only a shape: its material, texture basis and lighting come from its surface.
 */
export interface Facet {
  /** An index into `World.surfaces`. */
  surface: number;
  polygon: Polygon;
}

/**
 * An opening from one cell into a neighbouring cell, where the two touch. Sight and sound pass between cells through
 * portals. Portals come in pairs: the neighbour has a portal back through the same opening.
 */
export interface Portal {
  /** The index in `World.cells` of the cell on the other side. */
  to: number;
  /** The plane of the opening. Its normal points into the cell that owns this portal. */
  plane: Plane;
  /** The outline of the opening, anticlockwise when seen from the cell that owns this portal. */
  polygon: Polygon;
  /** The index in `World.bodies` of the door that covers this portal when it is closed, or -1 if there is none. */
  door: number;
}

/**
 * A node of the small BSP tree that holds one cell's detail.
 *
 * Detail is static geometry, such as stairs, pillars and furniture, that stands inside a cell without dividing it. This
 * keeps the number of cells and portals low. The tree sorts the detail's facets front to back from any viewpoint.
 */
export interface DetailNode {
  /** The splitting plane. */
  plane: Plane;
  /** The facets that lie in `plane`. They may face either way. */
  facets: Facet[];
  /** The detail in front of `plane`, or null if there is none. */
  front: DetailNode | null;
  /** The detail behind `plane`, or null if there is none. */
  back: DetailNode | null;
  /** A box around the facets of this node and of all its descendants. */
  bounds: Bounds;
}

/**
 * A convex region of open space, called a leaf or a sector in other engines. A box-shaped room can be a single cell,
 * and an L-shaped room needs at least two. Cells never overlap, and all space outside them is solid.
 *
 * A cell is enclosed by its `walls` and `portals`, and is empty except for its `detail`. Because a cell is convex, none
 * of its walls can hide another from a viewpoint inside it.
 */
export interface Cell {
  /** A unique name: the `id` in the level's `cells`, or a name such as `cell-12` that the compiler made up. */
  id: string;
  /** What fills the cell. */
  medium: 'air' | 'water';
  /**
   * The sides of the convex polyhedron that is the cell's shape. The planes face outward, so a point in the cell is
   * behind all of them. The polygons are anticlockwise when seen from outside.
   */
  hull: { plane: Plane; polygon: Polygon }[];
  /** A box around the hull. */
  bounds: Bounds;
  /** The openings in the hull that lead to other cells. */
  portals: Portal[];
  /**
   * The facets that lie on the hull, which include floors and ceilings. The facets of a water surface lie on the portal
   * between the air and the water, and belong to the air cell.
   */
  walls: Facet[];
  /** The root of the tree of facets that stand inside the cell, or null if there are none. */
  detail: DetailNode | null;
}

/**
 * A binary space partitioning (BSP) tree whose leaves are the cells. It is used to find the cell at a point, and to
 * sort cells front to back from any viewpoint.
 *
 * An inner node divides space by `plane`, and `front` is the side that the plane's normal points to. A leaf is a
 * number: an index into `World.cells`, or -1 for solid space.
 */
export type BspTree = number | { plane: Plane; front: BspTree; back: BspTree };
/** The cell index that stands for solid space, in a `BspTree` leaf and in the results of queries. */
export const NO_CELL = -1;

/**
 * The geometry of an entity that is made of brushes, such as a door or a lift. Quake calls this a brush model.
 *
 * A body can move, so it belongs to no cell and is not in the BSP tree. Its surfaces and bounds are in world space, at
 * the rest position that the level gives it.
 */
export interface BrushBody {
  /** The index in `World.entities` of the entity that owns the body. */
  entity: number;
  /** Indices into `World.surfaces`. */
  surfaces: number[];
  /** A box around the body at its rest position. */
  bounds: Bounds;
  /** Whether the body hides everything behind it: none of its surfaces is a cutout, translucent or invisible. */
  opaque: boolean;
}

/** A point light or spot light that does not move. Its light is baked into the level's light maps. */
export interface Light {
  /** The light's name. Only a light with an id can be switched during play. */
  id?: string;
  /** The position in world space, in metres. */
  at: Vec3;
  color: Color;
  /** The distance in metres at which the light fades to nothing. */
  radius: number;
  /** The brightness. At 1, a nearby surface has about its texture's own brightness. A negative value darkens. */
  intensity: number;
  /** Present for a spot light: its direction as a unit vector, and the full width of its cone in degrees. */
  spot?: { direction: Vec3; angle: number };
  /** The radius of the light source, in metres. A larger source casts softer shadows. */
  size: number;
  /** The largest fraction of its brightness that the light loses as it flickers, from 0 (steady) to 1. */
  flicker: number;
  /** Whether the light is on when the level starts. */
  on: boolean;
  /** If true, the compiler leaves the light out where it is in no cell, and never takes it to mark the inside. */
  optional?: boolean;
  /** Where the light is defined in the level's files. */
  source: JsonSource;
}

/** The sun or moon: a directional light that enters the level through sky surfaces. */
export interface Sun {
  /** A unit vector that points toward the sun. */
  toward: Vec3;
  color: Color;
  /** The brightness. At 1, a surface that faces the sun has its texture's own brightness. */
  intensity: number;
  /** The colour of the diffuse light that comes from the whole sky. */
  skyLight: Color;
}

/**
 * An entity as the level places it, after prefabs and repeats are expanded: for example a player start, a door or a
 * prop. This record never changes. The simulation spawns an `Actor` from it, which holds the changing state.
 */
export interface Entity {
  /** The name of its entity type, such as `player` or `door`. */
  type: string;
  /** The entity's name, with the prefix and suffix that prefabs and repeats add, as in `porch/light.2`. */
  id?: string;
  /** The position in world space, in metres. */
  at: Vec3;
  /** The direction in which it faces, in degrees: 0 is +X and 90 is +Y. */
  yaw: number;
  /**
   * The entity's other fields from the level file, whose meaning depends on its type. Placing a prefab does not
   * transform them. Treat a vector here as relative to the entity and rotated by `yaw`, and it will turn with a prefab.
   */
  fields: Record<string, unknown>;
  /**
   * For a `gloam_` entity of a .map: the text of each field, whose type in `fields` is only inferred. An entity type's
   * `spawn` gets the fields with the types that it declares.
   */
  texts?: Record<string, string>;
  /** The key in `World.meshes` of the entity's `model`. It is absent if there is no model, or the file is missing. */
  mesh?: string;
  /** Where the entity is defined in the level's files. */
  source: JsonSource;
}

/** Everything in a level except its geometry: materials, lighting, sky, fog, entities and models. */
export interface Environment {
  /** The level's title. The default is its file name without the extension. */
  name: string;
  /** The materials that `Surface.material` refers to by index. */
  materials: Material[];
  /**
   * The light that reaches everywhere, or null if the level sets none. A level that has no ambient light, no sun and no
   * lights is drawn fully bright.
   */
  ambient: Color | null;
  sun: Sun | null;
  /** Distance fog, or null for none. An object `distance` metres away is half hidden by it. */
  fog: { color: Color; distance: number } | null;
  /** What sky surfaces show: the colours overhead and at the horizon, the cloud cover from 0 to 1, and any stars. */
  sky: { zenith: Color; horizon: Color; clouds: number; stars: boolean };
  lights: Light[];
  entities: Entity[];
  /** The models that the entities use, by file path. */
  meshes: Record<string, Mesh>;
}

/**
 * A compiled level, as `loadLevel` returns it. Lengths are in metres, and the axes are right-handed with Z up.
 *
 * Its open space is a set of convex `cells` that are joined by portals. Its visible geometry is a list of `surfaces`,
 * and each cell holds the pieces of them (facets) that lie in it. The parts refer to each other by array index.
 *
 * A world is plain data, so it can be posted to or from a worker. It never changes after it is compiled: everything
 * that changes during play is in the `Simulation`.
 */
export interface World extends Environment {
  /** Every surface: both the static surfaces and those of the bodies. */
  surfaces: Surface[];
  /** The convex regions that together make up the level's open space. */
  cells: Cell[];
  /** The BSP tree whose leaves are the cells. */
  tree: BspTree;
  /** The geometry of the doors, lifts and other entities that have brushes. */
  bodies: BrushBody[];
  /** A box around all the cells. */
  bounds: Bounds;
  /**
   * If the level leaks (its walls do not seal it), a path of points from an entity to the outside. Otherwise it is
   * null. Only a level with `fill`, such as an imported map, can leak.
   */
  leak: Vec3[] | null;
}

/** Returns whether a material hides everything behind it. A sky material counts as opaque. */
export function isOpaque({ cutout, opacity, invisible }: Material): boolean {
  return !cutout && !invisible && opacity >= 1;
}

/** Returns whether a level has any lighting to bake. */
export function isLit({ ambient, sun, lights }: Environment): boolean {
  return ambient !== null || sun !== null || lights.length > 0;
}
