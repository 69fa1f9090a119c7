// The types of the compiler's input: a validated level in world space, with every shape, prefab and repeat expanded.

import type { JsonSource } from '../io/problems.ts';
import type { Basis } from '../math/mapping.ts';
import type { Plane } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import type { Environment, Medium, NormalField } from '../world/world.ts';
import type { PatchJson } from './schema.ts';

/** How a face is textured, like Quake's `texinfo`. The basis lies in the face's plane, and is not degenerate. */
export interface TexInfo {
  /** An index into the level's materials. */
  material: number;
  basis: Basis;
  /** As for a `Surface`. */
  normals?: NormalField;
  /** The face's own entry in the brush's `surfaces` or `faces`. If it has none, this is the brush itself. */
  source: JsonSource;
}

/** A face of a brush. The plane faces outward, and the polygon is anticlockwise when seen from outside. */
export interface BrushFace extends TexInfo {
  plane: Plane;
  polygon: Polygon;
}

/** A closed convex polyhedron with a volume greater than zero, or else a patch. */
export interface Brush {
  id?: string;
  /** The medium that the brush fills its volume with. */
  op: Medium;
  faces: BrushFace[];
  /**
   * Whether the brush is detail, which stands inside cells without splitting them. If this is undefined, the compiler
   * decides by the brush's size.
   */
  detail?: boolean;
  /** False for a solid that can be walked through. */
  collides: boolean;
  /** For a patch: its control points in world space. Its faces are then the two sides of a sheet with no volume. */
  patch?: PatchJson;
  source: JsonSource;
}

/** A polygon from a level's `cells`. Its plane and winding face open space, so on a cell's hull they face inward. */
export interface CellFace {
  plane: Plane;
  polygon: Polygon;
  /** Null if the face is not drawn: a portal without a material, or a part of the hull that detail covers. */
  texInfo: TexInfo | null;
  /** The medium behind the face, as in `Surface.backing`. */
  backing: Medium;
  /** For a portal, the index of the cell that it leads to. Otherwise -1. */
  portal: number;
  /** Faces with the same number are pieces of one surface, even if they are in different cells. */
  face?: number;
}

/** A validated cell from a level's `cells`. It is convex and closed, and each of its portals has a portal back. */
export interface CellOutline {
  id: string;
  medium: 'air' | 'water';
  hull: CellFace[];
  detail: CellFace[];
  source: JsonSource;
}

/** Everything that `compileWorld` needs. */
export interface CompilerInput extends Environment {
  /** Either brushes or ready-made cells. With `fill`, the compiler makes solid all space that no entity can reach. */
  geometry: { brushes: Brush[]; fill: boolean } | { cells: CellOutline[] };
  /**
   * The brushes of each entity that has any. `entity` is an index into `entities`. If the entity's type is `door`, its
   * body closes the portals that it covers.
   */
  bodies: { entity: number; brushes: Brush[] }[];
}
