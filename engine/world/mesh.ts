// The data of an animated 3D model, as loaded from glTF. Everything uses the engine's axes: Z is up, and the model
// faces +X.
import type { Vec3 } from '../math/vec3.ts';
import type { Texture } from './texture.ts';

/** A rotation, as a unit quaternion in the order x, y, z, w. */
export type Quaternion = [number, number, number, number];

/** A node of a model's hierarchy. Its transform is the rest pose, relative to its parent. */
export interface Joint {
  name: string;
  /** The index of the parent in `Mesh.joints`, or -1 for a root. */
  parent: number;
  translation: Vec3;
  rotation: Quaternion;
  scale: Vec3;
}

/** What a texture shows beyond its edge: more repeats, repeats of which every second is mirrored, or its edge texel. */
export type WrapMode = 'repeat' | 'mirror' | 'clamp';

/** A blend shape: offsets that are multiplied by a weight and added to a part's vertices, before any skinning. */
export interface MorphTarget {
  /** Which of the mesh's morph weights applies. They are numbered from 0, and are all 0 in the rest pose. */
  weight: number;
  /** Three numbers for each vertex. */
  positions: Float32Array;
  normals?: Float32Array;
}

/** A group of a model's triangles that share one texture. It corresponds to a glTF primitive. */
export interface MeshPart {
  /** The index in `Mesh.joints` of the joint that the part moves with, if the part has no `skin`. */
  joint: number;
  /** Three numbers for each vertex: x, y and z. */
  positions: Float32Array;
  /** Three numbers for each vertex. A zero normal selects flat shading. */
  normals: Float32Array;
  /** Two texture coordinates for each vertex. */
  uvs: Float32Array;
  /** Three vertex indices for each triangle, anticlockwise when seen from the front. */
  indices: Uint32Array;
  texture: Texture;
  /** The wrap modes along s and along t. By default the texture repeats. */
  wrap?: readonly [WrapMode, WrapMode];
  /** Four numbers for each vertex, which multiply the texture: red, green and blue (sRGB, from 0 to 1), and alpha. */
  colors?: Float32Array;
  /**
   * With `alpha`, the part is translucent, and its texture's alpha is opacity. The other two draw the emission of an
   * earlier part with the same triangles: `lighten` over a solid part, and `add` over a translucent one.
   */
  blend?: 'alpha' | 'lighten' | 'add';
  morphTargets?: MorphTarget[];
  /** Whether the part is drawn at full brightness, whatever the lighting. */
  glows: boolean;
  /** Whether texels with an alpha of 0 are holes. */
  cutout: boolean;
  /** Whether back faces are drawn too. */
  twoSided: boolean;
  /**
   * Skinning data. `joints` holds indices into `Mesh.joints`, and `inverseBinds` holds a 4×4 inverse bind matrix for
   * each of those joints. Each vertex has four `influences`, which are indices into the skin's `joints`, and four
   * `weights`, which sum to 1.
   */
  skin?: { joints: number[]; inverseBinds: Float32Array; influences: Uint16Array; weights: Float32Array };
}

/** The keyframes of one property of one joint. */
export interface AnimationTrack {
  /** An index into `Mesh.joints`. */
  joint: number;
  property: 'translation' | 'rotation' | 'scale';
  /** If true, each value holds until the next keyframe. If false, values are interpolated. */
  stepped: boolean;
  /** The time of each keyframe in seconds, in ascending order. */
  times: Float32Array;
  /** The value at each keyframe: four numbers (a quaternion) for a rotation, and otherwise three. */
  values: Float32Array;
}

/** The keyframes of one morph weight. `values` has one number for each keyframe. */
export interface MorphTrack extends Pick<AnimationTrack, 'stepped' | 'times' | 'values'> {
  /** The number of the weight, as in `MorphTarget.weight`. */
  weight: number;
}

/** A 3D model with its joints and animations, as `readMesh` returns it. Z is up, and the model faces +X. */
export interface Mesh {
  name: string;
  /** Every node of the model. A parent always comes before its children. */
  joints: Joint[];
  parts: MeshPart[];
  /** The animations by name. `duration` is in seconds. */
  animations: Record<string, { duration: number; tracks: AnimationTrack[]; morphTracks?: MorphTrack[] }>;
}
