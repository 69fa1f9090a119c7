// The renderer's data for a mesh, which is computed once, and the deformation of its vertices to a pose.
import { inverseBindsOf, type MeshBounds, meshBoundsOf } from '../../animation/mesh-bounds.ts';
import { morphVertices, morphWeightCountOf } from '../../animation/morph.ts';
import { identity, type Mat4, multiply } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Mesh, MeshPart } from '../../world/mesh.ts';
import { BASIS_SIZE, PLANE_SIZE, uvFitsOf, writeTriangleBasis, writeTrianglePlane } from './triangles.ts';

/**
 * A mesh part, ready to draw. A rigid part is always in its joint's space. A skinned part is in the object's space. A
 * part that deforms is in the pose of the last `deformPart`.
 */
export interface RenderMeshPart {
  part: MeshPart;
  /** Whether the part has a skin or morph targets. */
  deforms: boolean;
  /** The vertices that skinning starts from: the part's own, or their morphed copies. */
  unskinned: Pick<MeshPart, 'positions' | 'normals'>;
  positions: Float32Array;
  normals: Float32Array;
  /** Each triangle's UV fit, plane and texture basis: see triangles.ts. */
  fits: Float64Array;
  planes: Float64Array;
  bases: Float64Array;
  /** The order in which its triangles are drawn. */
  order: Int32Array;
  /** For each joint of a skin: its inverse bind matrix, and that matrix followed by the pose. */
  inverseBinds: Mat4[];
  skinMatrices: Mat4[];
}

/** A mesh, ready to draw. All objects with the same mesh share it. */
export interface RenderMesh {
  parts: RenderMeshPart[];
  bounds: MeshBounds;
  /** Room for the mesh's morph weights. */
  morphWeights: Float64Array;
}

const renderMeshes = new WeakMap<Mesh, RenderMesh>();

export function renderMeshOf(mesh: Mesh): RenderMesh {
  return renderMeshes.get(mesh) ?? createRenderMesh(mesh);
}

function createRenderMesh(mesh: Mesh): RenderMesh {
  const renderMesh = {
    parts: mesh.parts.map(renderPartOf),
    bounds: meshBoundsOf(mesh),
    morphWeights: new Float64Array(morphWeightCountOf(mesh)),
  };
  renderMeshes.set(mesh, renderMesh);
  return renderMesh;
}

function renderPartOf(part: MeshPart): RenderMeshPart {
  const { positions, normals, indices, skin, morphTargets } = part;
  const deforms = Boolean(skin || morphTargets);
  const count = indices.length / 3;
  const inverseBinds = inverseBindsOf(part);
  const renderPart: RenderMeshPart = {
    part,
    deforms,
    unskinned:
      skin && morphTargets ? { positions: positions.slice(), normals: normals.slice() } : { positions, normals },
    positions: deforms ? positions.slice() : positions,
    normals: normalizeAll(normals.slice()),
    fits: uvFitsOf(part),
    planes: new Float64Array(count * PLANE_SIZE),
    bases: new Float64Array(count * BASIS_SIZE),
    order: new Int32Array(count).map((_, triangle) => triangle),
    inverseBinds,
    skinMatrices: inverseBinds.map(() => identity()),
  };
  for (let triangle = 0; triangle < count; triangle++) {
    writeTrianglePlane(positions, indices, triangle, renderPart.planes);
    writeTriangleBasis(positions, indices, renderPart.fits, triangle, renderPart.bases);
  }
  return renderPart;
}

/**
 * Moves a part's vertices, normals and planes to a pose. It does not update the bases, because the caller needs those
 * only for the triangles that face the eye.
 */
export function deformPart(renderPart: RenderMeshPart, pose: Mat4[], morphWeights: Float64Array): void {
  const { part, positions, normals, planes } = renderPart;
  const morphed = part.skin ? renderPart.unskinned : renderPart;
  if (part.morphTargets) morphVertices(part, morphWeights, morphed.positions, morphed.normals);
  skinVertices(renderPart, pose);
  normalizeAll(normals);
  for (let triangle = 0; triangle * 3 < part.indices.length; triangle++) {
    writeTrianglePlane(positions, part.indices, triangle, planes);
  }
}

/** Linear blend skinning. */
function skinVertices(
  { part, unskinned, positions, normals, inverseBinds, skinMatrices }: RenderMeshPart,
  pose: Mat4[],
): void {
  if (!part.skin) return;
  const { joints, influences, weights } = part.skin;
  for (let i = 0; i < joints.length; i++) multiply(pose[joints[i]], inverseBinds[i], skinMatrices[i]);
  positions.fill(0);
  normals.fill(0);
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    if (weight === 0) continue;
    const m = skinMatrices[influences[i]];
    const offset = (i >> 2) * 3;
    const x = unskinned.positions[offset];
    const y = unskinned.positions[offset + 1];
    const z = unskinned.positions[offset + 2];
    const nx = unskinned.normals[offset];
    const ny = unskinned.normals[offset + 1];
    const nz = unskinned.normals[offset + 2];
    for (let axis = 0; axis < 3; axis++) {
      positions[offset + axis] += weight * (m[axis] * x + m[4 + axis] * y + m[8 + axis] * z + m[12 + axis]);
      normals[offset + axis] += weight * (m[axis] * nx + m[4 + axis] * ny + m[8 + axis] * nz);
    }
  }
}

/** For more triangles than this, sorting costs more than it saves. */
const MAX_SORTED_TRIANGLES = 256;
const sortKeys = new Float64Array(MAX_SORTED_TRIANGLES);

/**
 * Sorts and returns a part's triangle order, nearest first. Foliage has a lot of overdraw, and in this order most
 * hidden pixels fail the depth test before they are textured.
 */
export function sortFrontToBack({ part: { indices }, positions, order }: RenderMeshPart, eye: Vec3): Int32Array {
  if (order.length > MAX_SORTED_TRIANGLES) return order;
  for (let triangle = 0; triangle < order.length; triangle++) {
    let sortKey = 0;
    for (let axis = 0; axis < 3; axis++) {
      let sum = -3 * eye[axis];
      for (let i = 0; i < 3; i++) sum += positions[indices[triangle * 3 + i] * 3 + axis];
      sortKey += sum * sum;
    }
    let slot = triangle;
    for (; slot > 0 && sortKeys[slot - 1] > sortKey; slot--) {
      sortKeys[slot] = sortKeys[slot - 1];
      order[slot] = order[slot - 1];
    }
    sortKeys[slot] = sortKey;
    order[slot] = triangle;
  }
  return order;
}

/** Normalises in place. A zero normal stays zero. */
function normalizeAll(normals: Float32Array): Float32Array {
  for (let offset = 0; offset < normals.length; offset += 3) {
    const inverseLength =
      1 / (Math.sqrt(normals[offset] ** 2 + normals[offset + 1] ** 2 + normals[offset + 2] ** 2) || 1);
    for (let axis = 0; axis < 3; axis++) normals[offset + axis] *= inverseLength;
  }
  return normals;
}
