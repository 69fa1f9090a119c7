// Bounding boxes of a mesh at rest and in any pose, for culling and for collision.
import { type Bounds, boundsOf, clearBounds, growToInclude, growToIncludeBox } from '../math/bounds.ts';
import { identity, type Mat4, multiply, transformPoint } from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Mesh, MeshPart } from '../world/mesh.ts';
import { jointMatricesOf } from './pose.ts';

/** The boxes of one mesh. They are computed once, and must not be changed. */
export interface MeshBounds {
  /** For each joint, the box in the joint's space around the vertices that it moves. */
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
  for (const part of mesh.parts) {
    const { positions, skin } = part;
    const binds = inverseBindsOf(part);
    for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
      const point: Vec3 = [positions[vertex * 3], positions[vertex * 3 + 1], positions[vertex * 3 + 2]];
      if (!skin) growToInclude(bounds.joints[part.joint], point);
      for (let i = vertex * 4; skin && i < vertex * 4 + 4; i++) {
        const bone = skin.influences[i];
        if (skin.weights[i] > 0) growToInclude(bounds.joints[skin.joints[bone]], transformPoint(binds[bone], point));
      }
    }
  }
  poseBounds(bounds, jointMatricesOf({ mesh }), identity(), bounds.rest);
  cache.set(mesh, bounds);
  return bounds;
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
