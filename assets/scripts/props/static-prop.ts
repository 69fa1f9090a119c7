// Assembles a prop with no moving parts from pieces of textured geometry.

import { paintAtlas } from '../mesh/atlas.ts';
import { type Geometry, mapToRegion } from '../mesh/geometry.ts';
import type { ModelNode, ModelSource } from '../mesh/glb.ts';
import type { TextureRecipe } from '../paint/render-texture.ts';

/** Builds one prop's model. */
export type PropBuilder = () => ModelSource;

/** A texture, the faces that use it, and their kind of material if it is not the ordinary opaque one. */
export type TexturedGeometry = readonly [recipe: TextureRecipe, shape: Geometry, materialKind?: 'glowing' | 'cutOut'];

/** Returns a model with a single node, and an atlas that holds the texture of each piece. */
export function staticProp(...pieces: TexturedGeometry[]): ModelSource {
  // The key `coat N` seeds the texture, so changing the key or the order of the pieces changes the generated file.
  const { png, regions } = paintAtlas(Object.fromEntries(pieces.map(([recipe], index) => [`coat ${index}`, recipe])));
  const root: ModelNode = { name: 'prop' };
  for (const [index, [, shape, materialKind]] of pieces.entries()) {
    const kind = materialKind ?? 'shape';
    root[kind] = [...(root[kind] ?? []), ...mapToRegion(shape, regions[`coat ${index}`])];
  }
  return { png, root };
}
