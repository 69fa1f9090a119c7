// Numbers a model's morph weights. The weights that a node has at rest are applied to its vertices once, as the model
// is read, so only a node whose weights are animated keeps its morph targets.
import type { Animation, Node } from '@gltf-transform/core';

export interface NodeMorphs {
  /** The weight of each of the node's targets in the rest pose. */
  rest: number[];
  /** The number in the mesh of the node's first weight, or null if no animation changes its weights. */
  firstWeight: number | null;
}

export function morphsByNode(nodes: Iterable<Node>, animations: Animation[]): Map<Node, NodeMorphs> {
  const channels = animations.flatMap((animation) => animation.listChannels());
  const animated = new Set(
    channels.filter((each) => each.getTargetPath() === 'weights').map((each) => each.getTargetNode()),
  );
  const morphs = new Map<Node, NodeMorphs>();
  let weightCount = 0;
  for (const node of nodes) {
    const mesh = node.getMesh();
    if (!mesh) continue;
    const count = mesh.listPrimitives().reduce((most, primitive) => Math.max(most, primitive.listTargets().length), 0);
    const written = node.getWeights().length > 0 ? node.getWeights() : mesh.getWeights();
    const rest = Array.from({ length: count }, (_, i) => written[i] ?? 0);
    if (!rest.every(Number.isFinite)) throw new Error(`the node "${node.getName()}" has a weight that is not a number`);
    morphs.set(node, { rest, firstWeight: animated.has(node) ? weightCount : null });
    if (animated.has(node)) weightCount += count;
  }
  return morphs;
}
