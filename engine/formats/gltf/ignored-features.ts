// Lists what a model has that changes its look in other renderers, and that Gloam does not draw.
import type { Material, Node } from '@gltf-transform/core';
import type { PBRSpecularGlossiness, Transmission } from '@gltf-transform/extensions';
import { isImageFormat, isSupported } from './extensions.ts';
import { lightOn } from './lights.ts';
import { TRIANGLES } from './primitive.ts';

/**
 * These extensions hold data about the model, or coarser copies of it, or adjust the highlights that Gloam draws on no
 * material. Blender writes the last two for nearly every material.
 */
const INVISIBLE_EXTENSION =
  /^(KHR_xmp|EXT_mesh_features|EXT_structural_metadata|MSFT_lod|KHR_materials_ior$|KHR_materials_specular$)/;
/** A material that is more metallic than this shows mostly reflections. */
const MAX_PLAIN_METALLIC = 0.5;

/** Returns a phrase for each of a model's `extensions`, and each feature of its drawn `nodes`, that is ignored. */
export function ignoredFeaturesOf(extensions: string[], nodes: Iterable<Node>): string[] {
  const found = new Set<string>();
  for (const node of nodes) {
    if (lightOn(node)?.getType() === 'directional') found.add('directional lights');
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      if (primitive.getMode() < TRIANGLES) found.add('points and lines');
      if (primitive.getAttribute('JOINTS_1')) found.add("a vertex's joints after its first four");
      const morphed = primitive.listTargets().flatMap((target) => target.listSemantics());
      if (morphed.some((semantic) => /^(COLOR|TEXCOORD)_/.test(semantic))) found.add('morphing of colours and UVs');
      const material = primitive.getMaterial();
      if (material) for (const feature of ignoredInMaterial(material)) found.add(feature);
    }
  }
  for (const name of extensions) {
    if (!isSupported(name) && !isImageFormat(name) && !INVISIBLE_EXTENSION.test(name)) found.add(name);
  }
  return [...found];
}

function ignoredInMaterial(material: Material): string[] {
  if (material.getExtension('KHR_materials_unlit')) return [];
  const old = material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const transmission = material.getExtension<Transmission>('KHR_materials_transmission');
  const features = {
    'normal maps': material.getNormalTexture(),
    'occlusion maps': material.getOcclusionTexture(),
    'metallic and roughness maps': material.getMetallicRoughnessTexture(),
    'metallic reflections':
      !old && !material.getMetallicRoughnessTexture() && material.getMetallicFactor() > MAX_PLAIN_METALLIC,
    'specular and glossiness maps': old?.getSpecularGlossinessTexture(),
    'transmission maps': transmission?.getTransmissionTexture(),
  };
  return Object.entries(features).flatMap(([name, isUsed]) => (isUsed ? [name] : []));
}
