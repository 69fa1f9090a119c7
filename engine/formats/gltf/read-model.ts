// The entry point of the glTF reader, which converts a model to a `Mesh`. Import it on demand, so that a game without
// models does not download the glTF library.
import type { MeshPart } from '../../world/mesh.ts';
import { animationsOf } from './animations.ts';
import { parseGltf } from './container.ts';
import { openDocument } from './document.ts';
import { extensionsOf } from './extensions.ts';
import { ignoredFeaturesOf } from './ignored-features.ts';
import { ModelImages } from './images.ts';
import { lightsOf } from './lights.ts';
import { expansionBudget } from './limits.ts';
import { cachedPassesOf } from './material.ts';
import type { GltfModel } from './model.ts';
import { describeModelError, ModelError } from './model-error.ts';
import { morphsByNode } from './morphs.ts';
import { instanceJointsOf, jointOf, nodesOf } from './nodes.ts';
import { PART_COST, partsOf, TRIANGLES } from './primitive.ts';
import { type SideFileSource, sideFileReader } from './side-files.ts';

/**
 * Reads a `.glb` or `.gltf` file. Its side files are found from `path`. If the model cannot be used, it throws an
 * `Error` that says what is wrong and how to fix it, worded to follow the model's name and a colon.
 */
export async function readModel(bytes: Uint8Array, path: string, source?: SideFileSource): Promise<GltfModel> {
  try {
    return await convertModel(bytes, path, source);
  } catch (error) {
    throw new Error(describeModelError(error), { cause: error });
  }
}

async function convertModel(bytes: Uint8Array, path: string, source?: SideFileSource): Promise<GltfModel> {
  const file = parseGltf(bytes);
  const extensions = extensionsOf(file.json);
  const readSideFile = sideFileReader(path, source);
  const document = await openDocument(file, extensions, readSideFile);
  const root = document.getRoot();
  const { jointIndices, drawn } = nodesOf(document);
  const joints = [...jointIndices.keys()].map((node) => jointOf(node, jointIndices));
  const morphs = morphsByNode(drawn, root.listAnimations());
  const budget = expansionBudget();
  const images = new ModelImages(root.listTextures(), readSideFile);
  const context = {
    jointIndices,
    passesOf: cachedPassesOf(images),
    budget,
    defaultMaterial: document.createMaterial(),
  };
  const parts: MeshPart[] = [];
  for (const [node, nodeMorphs] of morphs) {
    const instances = instanceJointsOf(node, jointIndices.get(node) ?? -1, budget)?.map(
      (joint) => joints.push(joint) - 1,
    );
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      if (primitive.getMode() < TRIANGLES) continue;
      for (const part of await partsOf(primitive, node, nodeMorphs, context)) {
        budget.spend((instances?.length ?? 0) * (part.indices.length + part.positions.length / 3 + PART_COST));
        for (const joint of instances ?? [part.joint]) parts.push({ ...part, joint });
      }
    }
  }
  if (!parts.some((part) => part.indices.length > 0))
    throw new ModelError('it has no triangles', 'export it with a visible mesh that has faces');
  const animations = animationsOf(root.listAnimations(), jointIndices, morphs, budget);
  return {
    mesh: { name: path, joints, parts, animations },
    lights: lightsOf(drawn),
    ignored: [...ignoredFeaturesOf(extensions, drawn), ...images.ignored],
  };
}
