// Decodes a model's images, and multiplies them by their materials' factors.
import type { Texture as GltfTexture } from '@gltf-transform/core';
import { messageOf } from '../../io/problems.ts';
import { quote } from '../../io/spelling.ts';
import { HOLE_ALPHA, PLAIN_ALPHA, packRgba, type Texture } from '../../world/texture.ts';
import { FIRST_FRAME_ONLY } from '../decoded-image.ts';
import { decodeImage } from '../image.ts';
import { texelBudget } from './limits.ts';
import { ModelError } from './model-error.ts';
import type { ReadSideFile } from './side-files.ts';

/** How to make a part's texture. A null image is plain white. */
export interface TextureSpec {
  color: GltfTexture | null;
  /** sRGB factors for red, green and blue. They may be above 1. */
  factors: number[];
  /** The image that has the alpha, and its factor. The texture is as wide and as high as the larger of the two. */
  alpha: GltfTexture | null;
  alphaFactor: number;
  /** If set, an alpha below this is a hole and any other is opaque. */
  cutoff: number | null;
}

const WHITE: Texture = { width: 1, height: 1, pixels: Uint32Array.of(packRgba(255, 255, 255)) };

/** The images of one model. Each is decoded once, and materials with the same `TextureSpec` share a texture. */
export class ModelImages {
  /** A phrase for each kind of thing that the images hold and that is not drawn. */
  readonly ignored = new Set<string>();
  private readonly all: GltfTexture[];
  private readonly readSideFile: ReadSideFile;
  private readonly budget = texelBudget();
  private readonly decoded = new Map<GltfTexture, Texture>();
  private readonly textures = new Map<string, Texture>();

  constructor(all: GltfTexture[], readSideFile: ReadSideFile) {
    this.all = all;
    this.readSideFile = readSideFile;
  }

  async textureOf(spec: TextureSpec): Promise<Texture> {
    const [color, alpha] = [spec.color, spec.alpha].map((image) => image && this.all.indexOf(image));
    const key = JSON.stringify({ ...spec, color, alpha });
    const texture =
      this.textures.get(key) ?? this.combine(await this.decode(spec.color), await this.decode(spec.alpha), spec);
    this.textures.set(key, texture);
    return texture;
  }

  async decode(source: GltfTexture | null): Promise<Texture> {
    if (!source) return WHITE;
    const known = this.decoded.get(source);
    if (known) return known;
    const embedded = source.getImage();
    const { path, bytes } = embedded ? { path: null, bytes: embedded } : await this.readSideFile(source.getURI());
    const name = path ?? source.getName();
    const image = await decodeImage(bytes).catch((error: unknown): never => {
      const label = name ? quote(String(name)) : `number ${this.all.indexOf(source)}`;
      throw new ModelError(`its image ${label} cannot be used: ${messageOf(error)}`);
    });
    this.budget.spend(image.pixels.length);
    // The other warning is about an EXIF orientation, which glTF says to ignore.
    if (image.warnings?.includes(FIRST_FRAME_ONLY)) this.ignored.add('the later frames of animated images');
    this.decoded.set(source, image);
    return image;
  }

  private combine(color: Texture, alpha: Texture, { factors, alphaFactor, cutoff }: TextureSpec): Texture {
    const [width, height] = [Math.max(color.width, alpha.width), Math.max(color.height, alpha.height)];
    this.budget.spend(width * height);
    const [reds, greens, blues] = factors.map((factor) => tableOf((level) => Math.round(level * factor)));
    const alphas = tableOf((level): number => {
      if (cutoff === null) return Math.round(level * alphaFactor);
      return (level / 255) * alphaFactor < cutoff ? HOLE_ALPHA : PLAIN_ALPHA;
    });
    const texelOf = (image: Texture, x: number, y: number): number =>
      image.pixels[(((y * image.height) / height) | 0) * image.width + (((x * image.width) / width) | 0)];
    const pixels = new Uint32Array(width * height);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const texel = texelOf(color, x, y);
        const opacity = alphas[texelOf(alpha, x, y) >>> 24];
        pixels[at++] = packRgba(reds[texel & 255], greens[(texel >>> 8) & 255], blues[(texel >>> 16) & 255], opacity);
      }
    }
    return { width, height, pixels };
  }
}

/** Returns a function's results for the 256 levels of a channel, clamped to those levels. */
function tableOf(convert: (level: number) => number): Uint8ClampedArray {
  return new Uint8ClampedArray(256).map((_, level) => convert(level));
}
