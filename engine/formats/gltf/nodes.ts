// Orders a glTF model's nodes, finds those that are drawn, and converts them to joints.
import type { Document, Node } from '@gltf-transform/core';
import type { InstancedMesh, Visibility } from '@gltf-transform/extensions';
import type { Joint } from '../../world/mesh.ts';
import { floatsOf, toEngineAxes } from './accessors.ts';
import type { Budget } from './limits.ts';

export interface ModelNodes {
  /** Every node, with its index in `Mesh.joints`. A parent comes before its children. */
  jointIndices: Map<Node, number>;
  /** The nodes that are in the scene and not hidden. */
  drawn: Set<Node>;
}

/** What an instance's joint costs, in elements. */
const INSTANCE_COST = 256;

export function nodesOf(document: Document): ModelNodes {
  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes()[0];
  const isVisible = (node: Node): boolean => node.getExtension<Visibility>('KHR_node_visibility')?.getVisible() ?? true;
  // A skin's joints may be outside the scene, so every node hierarchy is kept. The loop is a breadth-first traversal,
  // because iterating over a `Set` also visits the items that are added during the loop.
  const nodes = new Set(root.listNodes().filter((node) => !node.getParentNode()));
  const drawn = new Set((scene?.listChildren() ?? [...nodes]).filter(isVisible));
  for (const node of nodes) {
    for (const child of node.listChildren()) {
      nodes.add(child);
      if (drawn.has(node) && isVisible(child)) drawn.add(child);
    }
  }
  const jointIndices = new Map([...nodes].map((node, index): [Node, number] => [node, index]));
  return { jointIndices, drawn: new Set([...nodes].filter((node) => drawn.has(node))) };
}

export function jointOf(node: Node, jointIndices: Map<Node, number>): Joint {
  const parent = jointIndices.get(node.getParentNode() as Node) ?? -1;
  return jointFrom(node.getName(), parent, node.getTranslation(), node.getRotation(), node.getScale());
}

/** Returns a joint under `parent` for each instance of a node's mesh, or null if the node has no instances. */
export function instanceJointsOf(node: Node, parent: number, budget: Budget): Joint[] | null {
  const instances = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
  const count = instances?.listAttributes()[0]?.getCount();
  if (!instances || count === undefined) return null;
  budget.spend(count * INSTANCE_COST);
  const readerOf = (semantic: string, usual: number[]): ((instance: number) => ArrayLike<number>) => {
    const accessor = instances.getAttribute(semantic);
    const values = accessor && floatsOf(accessor, usual.length, count, `the instances' ${semantic}`, budget);
    return (instance) => values?.subarray(instance * usual.length, (instance + 1) * usual.length) ?? usual;
  };
  const translation = readerOf('TRANSLATION', [0, 0, 0]);
  const rotation = readerOf('ROTATION', [0, 0, 0, 1]);
  const scale = readerOf('SCALE', [1, 1, 1]);
  return Array.from({ length: count }, (_, i) => jointFrom('', parent, translation(i), rotation(i), scale(i)));
}

function jointFrom(
  name: string,
  parent: number,
  translation: ArrayLike<number>,
  rotation: ArrayLike<number>,
  scale: ArrayLike<number>,
): Joint {
  const joint: Joint = {
    name,
    parent,
    translation: toEngineAxes(translation),
    rotation: [...toEngineAxes(rotation), rotation[3]],
    scale: toEngineAxes(scale),
  };
  if ([...joint.translation, ...joint.rotation, ...joint.scale].every(Number.isFinite)) return joint;
  throw new Error(`the node "${name}" has a transform that is not made of numbers`);
}
