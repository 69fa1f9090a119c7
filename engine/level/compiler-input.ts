// A level as the compiler takes it: checked, with every shape, prefab and repeat spelled out in world space.

import type { JsonSource } from '../io/problems.ts';
import type { Basis } from '../math/mapping.ts';
import type { Plane } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import type { Environment, Medium } from '../world/world.ts';

/** How a face is textured. The basis lies in the face's plane, and is not degenerate. */
export interface TexInfo {
  material: number;
  basis: Basis;
  /** The entry in `surfaces` or `faces` if there is one, or else the brush. */
  source: JsonSource;
}

/** A side of a brush. The plane faces out, and the polygon is anticlockwise from outside. */
export interface BrushFace extends TexInfo {
  plane: Plane;
  polygon: Polygon;
}

/** A closed convex solid with some volume. */
export interface Brush {
  id?: string;
  op: Medium;
  faces: BrushFace[];
  /** Whether it stands in cells without shaping them. Left out, the compiler goes by its size. */
  detail?: boolean;
  collides: boolean;
  source: JsonSource;
}

/** A polygon of the cell form. Plane and polygon face open space, so on a cell's hull they face inward. */
export interface CellFace {
  plane: Plane;
  polygon: Polygon;
  /** Null for a bare portal, and for a part of the hull that detail covers. */
  finish: TexInfo | null;
  backing: Medium;
  /** The index of the cell that it opens into, or -1. */
  portal: number;
  /** Equal for the pieces of one surface, in whichever cells they are. */
  face?: number;
}

/** A cell as written: convex and closed, with portals that lead both ways. */
export interface CellOutline {
  id: string;
  medium: 'air' | 'water';
  hull: CellFace[];
  detail: CellFace[];
  source: JsonSource;
}

/** The compiler's input. */
export interface CompilerInput extends Environment {
  geometry: { brushes: Brush[]; fill: boolean } | { cells: CellOutline[] };
  /** The brushes of those entities that have some. A body whose entity's type is `door` closes portals. */
  bodies: { entity: number; brushes: Brush[] }[];
}
