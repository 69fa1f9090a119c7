// Converts a glTF material to what the renderer supports: one texture, and flags for glow, cutout and two-sidedness.
import type { Material } from '@gltf-transform/core';
import { clamp } from '../../math/scalar.ts';
import type { MeshPart } from '../../world/mesh.ts';
import { HOLE_ALPHA, PLAIN_ALPHA, packRgba, type Texture } from '../../world/texture.ts';
import { decodePng } from '../png.ts';

/** The material fields of a `MeshPart`. `uvSet` is the n of the `TEXCOORD_n` attribute that its texture uses. */
export type PartMaterial = Pick<MeshPart, 'texture' | 'glows' | 'cutout' | 'twoSided'> & { uvSet: number };

const MAX_JPEG_MEGAPIXELS = 17;

/** Converts a material, and multiplies its base colour into the texture. A null material is plain white. */
export async function partMaterialOf(material: Material | null): Promise<PartMaterial> {
  const white: Texture = { width: 1, height: 1, pixels: Uint32Array.of(packRgba(255, 255, 255)) };
  if (!material) return { texture: white, glows: false, cutout: false, twoSided: false, uvSet: 0 };
  const base = material.getBaseColorTexture()?.getImage();
  const emissive = material.getEmissiveFactor();
  // A separate emissive texture is usually black over most of a model, so it must not make the whole part glow.
  const emissiveTexture = material.getEmissiveTexture();
  const isUniformEmission = !emissiveTexture || emissiveTexture === material.getBaseColorTexture();
  const glows = isUniformEmission && Math.max(...emissive) > 0;
  const cutout = material.getAlphaMode() !== 'OPAQUE';
  const factor = material.getBaseColorFactor();
  // glTF's colour factors are linear, but its images are sRGB.
  const [red, green, blue] = [0, 1, 2].map((i) => toSrgb(Math.max(factor[i], glows && !base ? emissive[i] : 0)));
  const image = base ? await decodeImage(base) : white;
  const pixels = image.pixels.map((texel): number => {
    const isHole = cutout && ((texel >>> 24) / 255) * factor[3] < material.getAlphaCutoff();
    return packRgba(
      Math.round((texel & 255) * red),
      Math.round(((texel >>> 8) & 255) * green),
      Math.round(((texel >>> 16) & 255) * blue),
      isHole ? HOLE_ALPHA : PLAIN_ALPHA,
    );
  });
  return {
    texture: { width: image.width, height: image.height, pixels },
    glows,
    cutout,
    twoSided: material.getDoubleSided(),
    uvSet: material.getBaseColorTextureInfo()?.getTexCoord() ?? 0,
  };
}

async function decodeImage(bytes: Uint8Array): Promise<Texture> {
  try {
    // A JPEG starts with the bytes FF D8.
    if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return decodePng(bytes);
    const { decode } = (await import('jpeg-js')).default;
    const { width, height, data } = decode(bytes, { useTArray: true, maxResolutionInMP: MAX_JPEG_MEGAPIXELS });
    return { width, height, pixels: new Uint32Array(data.buffer, data.byteOffset, width * height) };
  } catch (error) {
    throw new Error(`a texture in it is not a usable PNG or JPEG (${error instanceof Error ? error.message : error})`);
  }
}

function toSrgb(linear: number): number {
  return clamp(linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055, 0, 1);
}
