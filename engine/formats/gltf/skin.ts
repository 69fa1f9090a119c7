// Converts a glTF skin, and the joints and weights of a primitive's vertices.
import type { Node } from '@gltf-transform/core';
import type { MeshPart } from '../../world/mesh.ts';
import { floatsOf } from './accessors.ts';
import type { Budget } from './limits.ts';

/** The glTF index of each of the engine's x, y, z and w. */
const GLTF_AXES = [2, 0, 1, 3];

/** Returns the skin of one of a node's primitives, if it has one. `attribute` reads an attribute of four numbers. */
export function skinOf(
  node: Node,
  attribute: (semantic: string) => Float32Array | null,
  jointIndices: Map<Node, number>,
  budget: Budget,
): MeshPart['skin'] {
  const skin = node.getSkin();
  const [fileInfluences, weights] = skin ? [attribute('JOINTS_0'), attribute('WEIGHTS_0')] : [];
  if (!skin || !fileInfluences || !weights) return undefined;
  const influences = Uint16Array.from(fileInfluences);
  const joints = skin.listJoints().map((joint) => jointIndices.get(joint) ?? -1);
  if (joints.includes(-1)) throw new Error('a joint is its own ancestor');
  // Normalise each vertex's four weights to a sum of 1. A vertex with no weight follows its first joint.
  for (let at = 0; at < weights.length; at += 4) {
    const sum = weights[at] + weights[at + 1] + weights[at + 2] + weights[at + 3];
    for (let i = at; i < at + 4; i++) {
      weights[i] = sum > 0 ? weights[i] / sum : Number(i === at);
      if (weights[i] === 0) influences[i] = 0;
      if (influences[i] >= joints.length) throw new Error('a vertex follows a joint that its skin does not have');
    }
  }
  budget.spend(joints.length * 4);
  const accessor = skin.getInverseBindMatrices();
  const fileMatrices = accessor && floatsOf(accessor, 16, joints.length, 'the inverse bind matrices', budget);
  const inverseBinds = new Float32Array(joints.length * 16).map((_, i): number => {
    const [column, row] = [(i >> 2) & 3, i & 3];
    return fileMatrices ? fileMatrices[(i & ~15) + GLTF_AXES[column] * 4 + GLTF_AXES[row]] : Number(column === row);
  });
  return { joints, inverseBinds, influences, weights };
}
