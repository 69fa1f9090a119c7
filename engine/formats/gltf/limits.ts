// Keeps a small glTF file from expanding into more data than a machine can hold. An accessor needs no data, a mesh can
// be used any number of times, and compressed data can be of any size, so each of these is counted before it is built.
import type { GLTF } from '@gltf-transform/core';
import { MAX_FILE_BYTES, MAX_MODEL_ELEMENTS, MAX_MODEL_TEXELS } from '../../io/limits.ts';
import { dracoElementsOf } from './draco-header.ts';
import { ModelError } from './model-error.ts';

export const MESHOPT = 'EXT_meshopt_compression';
export const DRACO = 'KHR_draco_mesh_compression';

/** Counts something that a model uses, and throws once there is too much of it. */
export class Budget {
  private used = 0;
  private readonly limit: number;
  private readonly what: string;
  private readonly advice: string;

  constructor(limit: number, what: string, advice = 'simplify it, or split it into several models') {
    this.limit = limit;
    this.what = what;
    this.advice = advice;
  }

  spend(amount: number): void {
    if (typeof amount !== 'number' || !(amount >= 0))
      throw new Error('it is damaged: one of its counts or sizes is negative or not a number');
    this.used += amount;
    if (this.used <= this.limit) return;
    throw new ModelError(
      `it has more than ${this.limit.toLocaleString('en')} ${this.what}, which is the limit`,
      this.advice,
    );
  }
}

const elementBudget = (): Budget => new Budget(MAX_MODEL_ELEMENTS, 'elements of data');
/** For the data of the converted model, where a mesh or a keyframe counts each time that it is used. */
export const expansionBudget = (): Budget => new Budget(2 * MAX_MODEL_ELEMENTS, 'elements of data in all its copies');
export const byteBudget = (): Budget => new Budget(MAX_FILE_BYTES, 'bytes of unpacked data');
export const texelBudget = (): Budget => new Budget(MAX_MODEL_TEXELS, 'texels', 'scale its textures down');

/** Throws if the sizes that the JSON declares are too large. It is called before any other file is read. */
export function checkDeclaredSizes({ accessors = [], bufferViews = [], images = [] }: GLTF.IGLTF): void {
  const elements = elementBudget();
  for (const { count, sparse } of accessors) {
    elements.spend(count);
    elements.spend(sparse?.count ?? 0);
  }
  const bytes = byteBudget();
  for (const { extensions } of bufferViews) {
    const packed = extensions?.[MESHOPT] as { count: number; byteStride: number } | undefined;
    if (packed) bytes.spend(packed.count * packed.byteStride);
  }
  // The library copies an image's bytes, even if another image has the same ones.
  for (const { bufferView } of images) if (bufferView !== undefined) bytes.spend(bufferViews[bufferView].byteLength);
}

/** Throws if the Draco streams would decode to too much. The decoder goes by their headers, not by the accessors. */
export function checkDracoSizes({ meshes = [], bufferViews = [] }: GLTF.IGLTF, buffers: Uint8Array[]): void {
  const elements = elementBudget();
  for (const { extensions } of meshes.flatMap(({ primitives }) => primitives)) {
    const packed = extensions?.[DRACO] as { bufferView: number; attributes: object } | undefined;
    if (!packed) continue;
    const { buffer, byteOffset = 0, byteLength } = bufferViews[packed.bufferView];
    const stream = buffers[buffer].subarray(byteOffset, byteOffset + byteLength);
    elements.spend(dracoElementsOf(stream, Object.keys(packed.attributes).length));
  }
}
