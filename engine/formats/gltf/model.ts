// What the glTF reader returns. This file imports nothing from the glTF library, so the package's types need none of it.
import type { Mesh } from '../../world/mesh.ts';
import type { Light } from '../../world/world.ts';

/** A light in its model's space, in the rest pose. */
export type ModelLight = Pick<Light, 'at' | 'color' | 'radius' | 'intensity' | 'spot'>;

/** All that is read from a glTF file. */
export interface GltfModel {
  mesh: Mesh;
  lights: ModelLight[];
  /** A phrase for each feature that changes the model's look and is not drawn, such as "normal maps". */
  ignored: string[];
}
