// A model with jointed animation, as loaded from glTF. Everything is in the engine's axes: Z up, the front along +X.
import type { Vec3 } from '../math/vec3.ts';
import type { Texture } from './texture.ts';

/** x, y, z, w. */
export type Quaternion = [number, number, number, number];

/** A node of the model's tree, at rest. Parents come before their children. */
export interface Joint {
  name: string;
  /** -1 at a root. */
  parent: number;
  translation: Vec3;
  rotation: Quaternion;
  scale: Vec3;
}

/** Triangles that share a texture. */
export interface MeshPart {
  /** The joint that the part moves with, unless it has a skin. */
  joint: number;
  positions: Float32Array;
  normals: Float32Array;
  uvs: Float32Array;
  indices: Uint32Array;
  texture: Texture;
  glows: boolean;
  cutout: boolean;
  twoSided: boolean;
  /** Four influences a vertex, as indices into `joints`; a 4×4 inverse bind matrix for each of those. */
  skin?: { joints: number[]; inverseBinds: Float32Array; influences: Uint16Array; weights: Float32Array };
}

/** One property of one joint over time. */
export interface AnimationTrack {
  joint: number;
  property: 'translation' | 'rotation' | 'scale';
  stepped: boolean;
  times: Float32Array;
  values: Float32Array;
}

/** A model. */
export interface Mesh {
  name: string;
  joints: Joint[];
  parts: MeshPart[];
  animations: Record<string, { duration: number; tracks: AnimationTrack[] }>;
}
