// Bounding boxes of a mesh at rest and in any pose, for culling and for collision.
import { type Bounds, boundsOf, clearBounds, growToIncludeBox } from '../math/bounds.ts';
import { identity, type Mat4, multiply } from '../math/mat4.ts';
import type { Mesh, MeshPart } from '../world/mesh.ts';
import { type MorphRanges, morphRangesOf } from './morph.ts';
import { jointMatricesOf } from './pose.ts';

/** The boxes of one mesh. They are computed once, and must not be changed. */
export interface MeshBounds {
  /** For each joint, the box in the joint's space around the vertices that it moves, however they are morphed. */
  joints: Bounds[];
  /** The box around the whole mesh in its rest pose. */
  rest: Bounds;
}

const cache = new WeakMap<Mesh, MeshBounds>();
const jointToWorld = identity();

/** Returns a mesh's boxes, which are computed on first use and then cached. */
export function meshBoundsOf(mesh: Mesh): MeshBounds {
  return cache.get(mesh) ?? computeBounds(mesh);
}

/** Returns the inverse bind matrix of each joint of a part's skin. A rigid part has none. */
export function inverseBindsOf({ skin }: MeshPart): Mat4[] {
  return skin?.joints.map((_, i) => Float64Array.from(skin.inverseBinds.subarray(i * 16, i * 16 + 16))) ?? [];
}

function computeBounds(mesh: Mesh): MeshBounds {
  const bounds = { joints: mesh.joints.map(() => boundsOf([])), rest: boundsOf([]) };
  for (const part of mesh.parts) growJointBoxes(bounds.joints, part, null);
  poseBounds(bounds, jointMatricesOf({ mesh }), identity(), bounds.rest);
  const ranges = morphRangesOf(mesh);
  for (const part of mesh.parts) if (part.morphTargets) growJointBoxes(bounds.joints, part, ranges);
  cache.set(mesh, bounds);
  return bounds;
}

/** Grows the joints' boxes around a part's vertices: at rest, or wherever the weights in `ranges` can move them. */
function growJointBoxes(boxes: Bounds[], part: MeshPart, ranges: MorphRanges | null): void {
  const { positions, skin, morphTargets = [] } = part;
  const binds = inverseBindsOf(part);
  const unmoved = identity();
  const box = boundsOf([]);
  for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
    for (let axis = 0, at = vertex * 3; axis < 3; axis++, at++) {
      box.min[axis] = box.max[axis] = positions[at];
      for (let i = 0; ranges && i < morphTargets.length; i++) {
        const { weight, positions: offsets } = morphTargets[i];
        box.min[axis] += offsets[at] * (offsets[at] > 0 ? ranges.min : ranges.max)[weight];
        box.max[axis] += offsets[at] * (offsets[at] > 0 ? ranges.max : ranges.min)[weight];
      }
    }
    if (!skin) growToIncludeBox(boxes[part.joint], unmoved, box);
    for (let i = vertex * 4; skin && i < vertex * 4 + 4; i++) {
      const bone = skin.influences[i];
      if (skin.weights[i] > 0) growToIncludeBox(boxes[skin.joints[bone]], binds[bone], box);
    }
  }
}

/**
 * Sets `out` to a box around a posed mesh. It also contains skinned vertices, because each is a weighted mean of points
 * inside its joints' boxes.
 */
export function poseBounds({ joints }: MeshBounds, pose: Mat4[], objectToWorld: Mat4, out: Bounds): Bounds {
  clearBounds(out);
  for (let joint = 0; joint < pose.length; joint++) {
    const box = joints[joint];
    if (box.min[0] <= box.max[0]) growToIncludeBox(out, multiply(objectToWorld, pose[joint], jointToWorld), box);
  }
  return out;
}
