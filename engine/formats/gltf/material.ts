// Converts a glTF material to one or two passes over its triangles: the base colour, and then any emission.
import type { Texture as GltfTexture, Material, TextureInfo } from '@gltf-transform/core';
import type { EmissiveStrength, PBRSpecularGlossiness, Transform, Transmission } from '@gltf-transform/extensions';
import type { MeshPart, WrapMode } from '../../world/mesh.ts';
import type { Texture } from '../../world/texture.ts';
import { toSrgb } from './accessors.ts';
import type { ModelImages } from './images.ts';

/** Where a texture lies on a primitive. */
export interface UvMapping {
  /** The n of the `TEXCOORD_n` attribute. */
  set: number;
  /** The texture transform: s is `m[0]·u + m[1]·v + m[2]`, and t is `m[3]·u + m[4]·v + m[5]`. */
  matrix: number[];
  wrap: [WrapMode, WrapMode];
}

export interface MaterialPass {
  look: Pick<MeshPart, 'texture' | 'glows' | 'cutout' | 'twoSided' | 'blend'>;
  mapping: UvMapping;
  /** Whether the vertices' red, green and blue multiply the texture. Their alpha always does. */
  takesVertexColor: boolean;
}

/** How a material uses alpha. */
interface AlphaRule {
  image: GltfTexture | null;
  factor: number;
  /** Null for blending. An opaque material has a cutoff of 0. */
  cutoff: number | null;
}

/** An alpha this close to 0 or 255 looks the same without blending. */
const ALPHA_TOLERANCE = 3;
/** Glass that lets all light through is drawn this opaque, because it has no reflections to show where it is. */
const GLASS_OPACITY = 0.3;
const WRAP_MODES: Record<number, WrapMode> = { 33071: 'clamp', 33648: 'mirror' };

/** Returns a material's passes. `hasVertexAlpha` says whether the primitive has vertex colours that are not opaque. */
export type PassesOf = (material: Material, hasVertexAlpha: boolean) => Promise<MaterialPass[]>;

/** Converts each material once, because that may read every texel of its image, and many primitives may share it. */
export function cachedPassesOf(images: ModelImages): PassesOf {
  const [withAlpha, withoutAlpha] = [new Map<Material, MaterialPass[]>(), new Map<Material, MaterialPass[]>()];
  return async (material, hasVertexAlpha) => {
    const known = hasVertexAlpha ? withAlpha : withoutAlpha;
    const passes = known.get(material) ?? (await convertMaterial(material, hasVertexAlpha, images));
    known.set(material, passes);
    return passes;
  };
}

async function convertMaterial(
  material: Material,
  hasVertexAlpha: boolean,
  images: ModelImages,
): Promise<MaterialPass[]> {
  const { image, info, factor } = baseColorOf(material);
  const alpha = await alphaRuleOf(material, hasVertexAlpha, images);
  const isBlended = alpha.cutoff === null;
  const mapping = mappingOf(info);
  const twoSided = material.getDoubleSided();
  const textureOf = (color: GltfTexture | null, factors: number[], alphaImage: GltfTexture | null): Promise<Texture> =>
    images.textureOf({ color, factors, alpha: alphaImage, alphaFactor: alpha.factor, cutoff: alpha.cutoff });
  const basePass = async (factors: number[], glows: boolean, takesVertexColor: boolean): Promise<MaterialPass> => {
    const texture = await textureOf(image, factors, alpha.image);
    const cutout = !isBlended && alpha.cutoff !== 0;
    return {
      look: { texture, glows, cutout, twoSided, ...(isBlended && { blend: 'alpha' }) },
      mapping,
      takesVertexColor,
    };
  };

  const baseFactors = factor.slice(0, 3).map(toSrgb);
  if (material.getExtension('KHR_materials_unlit')) return [await basePass(baseFactors, true, true)];
  const strength = material.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength();
  const emissiveFactors = material.getEmissiveFactor().map((channel) => toSrgb(channel * (strength ?? 1)));
  if (!emissiveFactors.some((channel) => channel > 0)) return [await basePass(baseFactors, false, true)];

  const emissiveImage = material.getEmissiveTexture();
  const emissiveMapping = emissiveImage ? mappingOf(material.getEmissiveTextureInfo()) : mapping;
  const isAligned = JSON.stringify(emissiveMapping) === JSON.stringify(mapping);
  // If the emission is everywhere at least as bright as the base colour, one pass at full brightness draws it.
  if (emissiveImage === image && isAligned && emissiveFactors.every((channel, i) => channel >= baseFactors[i])) {
    return [await basePass(emissiveFactors, true, false)];
  }
  const texture = await textureOf(emissiveImage, emissiveFactors, isAligned ? alpha.image : null);
  const look = { texture, glows: true, cutout: false, twoSided, blend: isBlended ? 'add' : 'lighten' } as const;
  return [await basePass(baseFactors, false, true), { look, mapping: emissiveMapping, takesVertexColor: false }];
}

function baseColorOf(material: Material): { image: GltfTexture | null; info: TextureInfo | null; factor: number[] } {
  const old = material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  if (old) return { image: old.getDiffuseTexture(), info: old.getDiffuseTextureInfo(), factor: old.getDiffuseFactor() };
  const [image, info] = [material.getBaseColorTexture(), material.getBaseColorTextureInfo()];
  return { image, info, factor: material.getBaseColorFactor() };
}

async function alphaRuleOf(material: Material, hasVertexAlpha: boolean, images: ModelImages): Promise<AlphaRule> {
  const mode = material.getAlphaMode();
  const base = baseColorOf(material);
  const { image, factor } = mode === 'OPAQUE' ? { image: null, factor: 1 } : { ...base, factor: base.factor[3] };
  const transmission = material.getExtension<Transmission>('KHR_materials_transmission')?.getTransmissionFactor() ?? 0;
  if (transmission > 0) return { image, factor: factor * (1 - transmission * (1 - GLASS_OPACITY)), cutoff: null };
  if (mode === 'MASK') return { image, factor, cutoff: material.getAlphaCutoff() };
  if (mode !== 'BLEND') return { image: null, factor: 1, cutoff: 0 };
  // Exporters often ask for blending where nothing is translucent, and solid triangles are much faster to draw.
  let hasHoles = false;
  for (const texel of (await images.decode(image)).pixels) {
    const alpha = (texel >>> 24) * factor;
    if (alpha <= ALPHA_TOLERANCE) hasHoles = true;
    else if (hasVertexAlpha || alpha < 255 - ALPHA_TOLERANCE) return { image, factor, cutoff: null };
  }
  return { image, factor, cutoff: hasHoles ? 0.5 : 0 };
}

function mappingOf(info: TextureInfo | null): UvMapping {
  const transform = info?.getExtension<Transform>('KHR_texture_transform');
  const [offsetS, offsetT] = transform?.getOffset() ?? [0, 0];
  const [scaleS, scaleT] = transform?.getScale() ?? [1, 1];
  const [cos, sin] = [Math.cos(transform?.getRotation() ?? 0), Math.sin(transform?.getRotation() ?? 0)];
  const matrix = [cos * scaleS, sin * scaleT, offsetS, -sin * scaleS, cos * scaleT, offsetT];
  return {
    set: transform?.getTexCoord() ?? info?.getTexCoord() ?? 0,
    matrix,
    wrap: [WRAP_MODES[info?.getWrapS() ?? 0] ?? 'repeat', WRAP_MODES[info?.getWrapT() ?? 0] ?? 'repeat'],
  };
}
