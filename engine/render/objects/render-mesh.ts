// What is worked out once for a mesh, and how its skins and its bounds follow a pose.
import { inverseBindsOf, type MeshBounds, meshBoundsOf } from '../../animation/mesh-bounds.ts';
import { identity, type Mat4, multiply } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Mesh, MeshPart } from '../../world/mesh.ts';
import { BASIS_SIZE, fitsOf, PLANE_SIZE, writeBasis, writePlane } from './triangles.ts';

/** A part, ready to draw. A rigid one is in its joint's space for good; a skin is in the object's, as last bent. */
export interface RenderMeshPart {
  part: MeshPart;
  positions: Float32Array;
  normals: Float32Array;
  fits: Float64Array;
  planes: Float64Array;
  bases: Float64Array;
  /** The order in which its triangles are drawn. */
  order: Int32Array;
  /** For each of a skin's joints: its inverse bind matrix, and that followed by the pose. */
  binds: Mat4[];
  bends: Mat4[];
}

/** A mesh, ready to draw. All of its objects share it. */
export interface RenderMesh {
  pieces: RenderMeshPart[];
  bounds: MeshBounds;
}

const models = new WeakMap<Mesh, RenderMesh>();

export function renderMeshOf(mesh: Mesh): RenderMesh {
  return models.get(mesh) ?? prepare(mesh);
}

function prepare(mesh: Mesh): RenderMesh {
  const model = { pieces: mesh.parts.map(pieceOf), bounds: meshBoundsOf(mesh) };
  models.set(mesh, model);
  return model;
}

function pieceOf(part: MeshPart): RenderMeshPart {
  const { positions, normals, indices, skin } = part;
  const count = indices.length / 3;
  const binds = inverseBindsOf(part);
  const piece: RenderMeshPart = {
    part,
    positions: skin ? positions.slice() : positions,
    normals: normalizeAll(normals.slice()),
    fits: fitsOf(part),
    planes: new Float64Array(count * PLANE_SIZE),
    bases: new Float64Array(count * BASIS_SIZE),
    order: new Int32Array(count).map((_, triangle) => triangle),
    binds,
    bends: binds.map(() => identity()),
  };
  for (let triangle = 0; triangle < count; triangle++) {
    writePlane(positions, indices, triangle, piece.planes);
    writeBasis(positions, indices, piece.fits, triangle, piece.bases);
  }
  return piece;
}

/** Moves a skin's vertices and planes to a pose. Its bases are left for whoever knows which triangles are seen. */
export function bendSkin({ part, positions, normals, planes, binds, bends }: RenderMeshPart, pose: Mat4[]): void {
  if (!part.skin) return;
  const { joints, influences, weights } = part.skin;
  for (let i = 0; i < joints.length; i++) multiply(pose[joints[i]], binds[i], bends[i]);
  positions.fill(0);
  normals.fill(0);
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    if (weight === 0) continue;
    const m = bends[influences[i]];
    const at = (i >> 2) * 3;
    const x = part.positions[at];
    const y = part.positions[at + 1];
    const z = part.positions[at + 2];
    const nx = part.normals[at];
    const ny = part.normals[at + 1];
    const nz = part.normals[at + 2];
    for (let axis = 0; axis < 3; axis++) {
      positions[at + axis] += weight * (m[axis] * x + m[4 + axis] * y + m[8 + axis] * z + m[12 + axis]);
      normals[at + axis] += weight * (m[axis] * nx + m[4 + axis] * ny + m[8 + axis] * nz);
    }
  }
  normalizeAll(normals);
  for (let triangle = 0; triangle * 3 < part.indices.length; triangle++) {
    writePlane(positions, part.indices, triangle, planes);
  }
}

/** Past this many triangles, sorting would cost more than it saves. */
const MOST_SORTED = 256;
const ranges = new Float64Array(MOST_SORTED);

/** Leaves lie many deep. Drawn from the nearest, most pixels of the rest fail the depth test before they are mapped. */
export function sortFromEye({ part: { indices }, positions, order }: RenderMeshPart, eye: Vec3): Int32Array {
  if (order.length > MOST_SORTED) return order;
  for (let triangle = 0; triangle < order.length; triangle++) {
    let range = 0;
    for (let axis = 0; axis < 3; axis++) {
      let sum = -3 * eye[axis];
      for (let i = 0; i < 3; i++) sum += positions[indices[triangle * 3 + i] * 3 + axis];
      range += sum * sum;
    }
    let slot = triangle;
    for (; slot > 0 && ranges[slot - 1] > range; slot--) {
      ranges[slot] = ranges[slot - 1];
      order[slot] = order[slot - 1];
    }
    ranges[slot] = range;
    order[slot] = triangle;
  }
  return order;
}

/** In place. A normal of zero stays so. */
function normalizeAll(normals: Float32Array): Float32Array {
  for (let at = 0; at < normals.length; at += 3) {
    const unit = 1 / (Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2) || 1);
    for (let axis = 0; axis < 3; axis++) normals[at + axis] *= unit;
  }
  return normals;
}
