// Generates the texture that is drawn in place of a missing image.
import { hash } from '../math/scalar.ts';
import { packRgba, type Texture } from '../world/texture.ts';

const SIZE = 64;
const BLOCK_WIDTH = 32;
const BLOCK_HEIGHT = 16;

/**
 * Returns a pattern of plain stone blocks, with a tint that depends on `name`. A map without textures then still shows
 * its shape, and its materials can be told apart.
 */
export function placeholderTexture(name: string): Texture {
  let seed = 0;
  for (let i = 0; i < name.length; i++) seed = (Math.imul(seed, 31) + name.charCodeAt(i)) | 0;
  const grey = 118 + 36 * hash(seed);
  const warmth = 30 * hash(seed, 1) - 10;
  const green = 12 * hash(seed, 2) - 6;
  const pixels = new Uint32Array(SIZE * SIZE).map((_, index) => {
    const y = Math.floor(index / SIZE);
    const blockRow = Math.floor(y / BLOCK_HEIGHT);
    const x = (index + (blockRow % 2) * (BLOCK_WIDTH / 2)) % SIZE;
    const edge = (position: number, size: number): number =>
      position % size === size - 1 ? -0.26 : position % size === 0 ? 0.08 : 0;
    const edgeShade = edge(x, BLOCK_WIDTH) || edge(y, BLOCK_HEIGHT);
    const shade = 0.92 + edgeShade + 0.1 * hash(Math.floor(x / BLOCK_WIDTH), blockRow) + 0.06 * hash(index, 3);
    return packRgba(
      Math.round((grey + warmth) * shade),
      Math.round((grey + green) * shade),
      Math.round((grey - warmth) * shade),
    );
  });
  return { width: SIZE, height: SIZE, pixels };
}
