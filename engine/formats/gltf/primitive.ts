// Converts a glTF primitive to mesh parts: its triangles, texture coordinates, vertex colours and morph targets.
import type { Material, Node, Primitive, PrimitiveTarget } from '@gltf-transform/core';
import { clamp } from '../../math/scalar.ts';
import type { MeshPart, MorphTarget } from '../../world/mesh.ts';
import { convertAxes, floatsOf, toSrgb } from './accessors.ts';
import type { Budget } from './limits.ts';
import type { MaterialPass, PassesOf, UvMapping } from './material.ts';
import type { NodeMorphs } from './morphs.ts';
import { skinOf } from './skin.ts';

// glTF's primitive modes. The lower numbers are points and lines, which are skipped.
export const TRIANGLES = 4;
const TRIANGLE_STRIP = 5;
const TRIANGLE_FAN = 6;
/** What a part costs besides its vertices, in elements. */
export const PART_COST = 64;
/** With an alpha test, vertex alpha is made this much steeper, so that it falls from 1 to 0 just below the cutoff. */
const ALPHA_TEST_SLOPE = 256;

/** What all the primitives of one model share. */
export interface ModelContext {
  jointIndices: Map<Node, number>;
  passesOf: PassesOf;
  budget: Budget;
  /** The material of a primitive that has none. */
  defaultMaterial: Material;
}

/** Returns a part for each pass of a primitive's material. The parts share their geometry. */
export async function partsOf(
  primitive: Primitive,
  node: Node,
  morphs: NodeMorphs,
  context: ModelContext,
): Promise<MeshPart[]> {
  const { jointIndices, passesOf, budget } = context;
  const count = primitive.getAttribute('POSITION')?.getCount() ?? 0;
  const attribute = (
    semantic: string,
    size: number,
    owner: Primitive | PrimitiveTarget = primitive,
  ): Float32Array | null => {
    const accessor = owner.getAttribute(semantic);
    return accessor && floatsOf(accessor, size, count, semantic, budget);
  };
  const vectors = (semantic: string, owner: Primitive | PrimitiveTarget): Float32Array | undefined => {
    const values = attribute(semantic, 3, owner);
    return values ? convertAxes(values, 3) : undefined;
  };
  budget.spend(PART_COST);
  const positions = vectors('POSITION', primitive);
  if (!positions) return [];
  const normals = vectors('NORMAL', primitive);
  const morphTargets: MorphTarget[] = [];
  for (const [index, target] of primitive.listTargets().entries()) {
    const rest = morphs.rest[index] ?? 0;
    if (rest === 0 && morphs.firstWeight === null) continue;
    const offsets = { positions: vectors('POSITION', target), normals: normals && vectors('NORMAL', target) };
    addMorphOffsets(positions, offsets.positions, rest);
    if (normals) addMorphOffsets(normals, offsets.normals, rest);
    if (morphs.firstWeight === null || !(offsets.positions || offsets.normals)) continue;
    const weight = morphs.firstWeight + index;
    morphTargets.push({ ...offsets, weight, positions: offsets.positions ?? new Float32Array(count * 3) });
  }
  const skin = skinOf(node, (semantic) => attribute(semantic, 4), jointIndices, budget);
  const geometry = {
    joint: jointIndices.get(node) ?? 0,
    positions,
    // A zero normal selects flat shading, which glTF requires for a mesh without normals.
    normals: normals ?? new Float32Array(count * 3),
    indices: trianglesOf(primitive, count, budget),
    ...(skin && { skin }),
    ...(morphTargets.length > 0 && { morphTargets }),
  };

  const material = primitive.getMaterial() ?? context.defaultMaterial;
  const channels = primitive.getAttribute('COLOR_0')?.getElementSize() === 4 ? 4 : 3;
  const linearColors = attribute('COLOR_0', channels);
  const hasVertexAlpha = channels === 4 && Boolean(linearColors?.some((value, i) => i % 4 === 3 && value < 1));
  return (await passesOf(material, hasVertexAlpha)).map((pass): MeshPart => {
    const { set, wrap } = pass.mapping;
    const colors = linearColors && colorsOf(linearColors, channels, material, pass);
    return {
      ...geometry,
      ...pass.look,
      uvs: transformUvs(attribute(`TEXCOORD_${set}`, 2) ?? new Float32Array(count * 2), pass.mapping),
      ...(wrap.some((mode) => mode !== 'repeat') && { wrap }),
      ...(colors?.some((value) => value < 1) && { colors }),
    };
  });
}

function addMorphOffsets(values: Float32Array, offsets: Float32Array | undefined, weight: number): void {
  if (!offsets || weight === 0) return;
  for (let i = 0; i < values.length; i++) values[i] += offsets[i] * weight;
  if (!values.every(Number.isFinite)) throw new Error('a morph weight is too large');
}

/** Returns three vertex indices for each triangle. Strips and fans are converted to separate triangles. */
function trianglesOf(primitive: Primitive, vertexCount: number, budget: Budget): Uint32Array {
  budget.spend(primitive.getIndices()?.getCount() ?? 0);
  const order = Uint32Array.from(primitive.getIndices()?.getArray() ?? Array(vertexCount).keys());
  if (order.some((index) => index >= vertexCount)) throw new Error('a triangle uses a vertex that is not there');
  const mode = primitive.getMode();
  if (mode !== TRIANGLE_STRIP && mode !== TRIANGLE_FAN) return order.subarray(0, order.length - (order.length % 3));
  const indices: number[] = [];
  for (let i = 2; i < order.length; i++) {
    if (mode === TRIANGLE_FAN) indices.push(order[0], order[i - 1], order[i]);
    else indices.push(order[i - 2 + (i % 2)], order[i - 1 - (i % 2)], order[i]);
  }
  return Uint32Array.from(indices);
}

/** Applies a texture transform, in place. */
function transformUvs(uvs: Float32Array, { matrix: m }: UvMapping): Float32Array {
  for (let i = 0; i < uvs.length; i += 2) {
    const [u, v] = [uvs[i], uvs[i + 1]];
    uvs[i] = m[0] * u + m[1] * v + m[2];
    uvs[i + 1] = m[3] * u + m[4] * v + m[5];
  }
  if (!uvs.every(Number.isFinite)) throw new Error('a texture transform is too large, or is not made of numbers');
  return uvs;
}

/** Converts `COLOR_0`, which has three or four channels, to `MeshPart.colors`. */
function colorsOf(linear: Float32Array, channels: number, material: Material, pass: MaterialPass): Float32Array {
  const mode = material.getAlphaMode();
  const cutoff = material.getAlphaCutoff() / Math.max(material.getAlpha(), 1e-6);
  const colors = new Float32Array((linear.length / channels) * 4);
  for (let from = 0, to = 0; from < linear.length; from += channels, to += 4) {
    const alpha = channels === 3 || mode === 'OPAQUE' ? 1 : clamp(linear[from + 3], 0, 1);
    // Additive blending ignores alpha, so its colour is dimmed instead.
    const plain = pass.look.blend === 'add' ? alpha : 1;
    for (let i = 0; i < 3; i++) colors[to + i] = pass.takesVertexColor ? toSrgb(clamp(linear[from + i], 0, 1)) : plain;
    colors[to + 3] = mode === 'MASK' && channels === 4 ? 1 + (alpha - cutoff) * ALPHA_TEST_SLOPE : alpha;
  }
  return colors;
}
