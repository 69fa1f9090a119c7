// Converts a glTF model to a `Mesh`. The glTF library is loaded on first use, so a game without models does not
// download it.
import type { Accessor, Animation, Document, Node, Primitive, Skin } from '@gltf-transform/core';
import type { Vec3 } from '../../math/vec3.ts';
import type { AnimationTrack, Joint, Mesh, MeshPart } from '../../world/mesh.ts';
import { openGltf } from './container.ts';
import { type PartMaterial, partMaterialOf } from './material.ts';

// glTF's primitive modes. The lower numbers are points and lines, which are skipped.
const TRIANGLES = 4;
const TRIANGLE_STRIP = 5;
const TRIANGLE_FAN = 6;

/**
 * The glTF index of each of the engine's x, y, z and w. In glTF, Y is up and a model faces +Z, so the engine's x, y, z
 * are glTF's z, x, y. This is a rotation and not a reflection, so triangles keep their winding.
 */
const GLTF_AXES = [2, 0, 1, 3];

/**
 * Reads a `.glb` file, or a `.gltf` file with embedded data. It fetches nothing. If the file cannot be used, it throws
 * an `Error` that names the model, and says what is wrong and how to fix it.
 */
export async function readMesh(bytes: Uint8Array, name: string): Promise<Mesh> {
  try {
    return await meshOf(await openGltf(bytes), name);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new Error(`the model "${name}" cannot be read: ${cause}; export it again as one uncompressed .glb file`);
  }
}

async function meshOf(document: Document, name: string): Promise<Mesh> {
  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes()[0];
  const sceneNodes = new Set(scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode()));
  // A skin's joints may be outside the scene, so every node hierarchy is kept. The loop is a breadth-first traversal,
  // because iterating over a `Set` also visits the items that are added during the loop.
  const nodes = new Set(root.listNodes().filter((node) => !node.getParentNode()));
  for (const node of nodes) {
    for (const child of node.listChildren()) {
      nodes.add(child);
      if (sceneNodes.has(node)) sceneNodes.add(child);
    }
  }
  const jointIndices = new Map([...nodes].map((node, index): [Node, number] => [node, index]));
  const partMaterials = new Map<unknown, PartMaterial>();
  const parts: MeshPart[] = [];
  for (const [node, joint] of jointIndices) {
    for (const primitive of (sceneNodes.has(node) && node.getMesh()?.listPrimitives()) || []) {
      if (primitive.getMode() < TRIANGLES) continue;
      const material = primitive.getMaterial();
      const partMaterial = partMaterials.get(material) ?? (await partMaterialOf(material));
      partMaterials.set(material, partMaterial);
      parts.push(partOf(primitive, joint, partMaterial, node.getSkin(), jointIndices));
    }
  }
  if (!parts.some((part) => part.indices.length > 0)) throw new Error('it has no triangles');
  return {
    name,
    joints: [...nodes].map((node) => jointOf(node, jointIndices)),
    parts,
    animations: Object.fromEntries(
      root
        .listAnimations()
        .map((clip, index) => [clip.getName() || `animation${index}`, animationOf(clip, jointIndices)]),
    ),
  };
}

function jointOf(node: Node, jointIndices: Map<Node, number>): Joint {
  const toEngineAxes = (v: number[]): Vec3 => [v[2], v[0], v[1]];
  const [translation, rotation, scale] = [node.getTranslation(), node.getRotation(), node.getScale()];
  if (
    rotation.length !== 4 ||
    ![...toEngineAxes(translation), ...rotation, ...toEngineAxes(scale)].every(Number.isFinite)
  ) {
    throw new Error(`the node "${node.getName()}" has a transform that is not made of numbers`);
  }
  return {
    name: node.getName(),
    parent: jointIndices.get(node.getParentNode() as Node) ?? -1,
    translation: toEngineAxes(translation),
    rotation: [...toEngineAxes(rotation), rotation[3]],
    scale: toEngineAxes(scale),
  };
}

function partOf(
  primitive: Primitive,
  joint: number,
  { uvSet, ...partMaterial }: PartMaterial,
  skin: Skin | null,
  jointIndices: Map<Node, number>,
): MeshPart {
  const count = primitive.getAttribute('POSITION')?.getCount() ?? 0;
  const attribute = (semantic: string, size: number): Float32Array | null => {
    const accessor = primitive.getAttribute(semantic);
    return accessor && floatsOf(accessor, size, count, semantic);
  };
  const positions = convertAxes(attribute('POSITION', 3) ?? new Float32Array(0), 3);
  const part: MeshPart = {
    joint,
    positions,
    // A zero normal selects flat shading, which glTF requires for a mesh without normals.
    normals: convertAxes(attribute('NORMAL', 3) ?? new Float32Array(count * 3), 3),
    uvs: attribute(`TEXCOORD_${uvSet}`, 2) ?? new Float32Array(count * 2),
    indices: trianglesOf(primitive, count),
    ...partMaterial,
  };
  const influences = attribute('JOINTS_0', 4);
  const weights = attribute('WEIGHTS_0', 4);
  if (skin && influences && weights) part.skin = skinOf(skin, Uint16Array.from(influences), weights, jointIndices);
  return part;
}

/** Returns three vertex indices for each triangle. Strips and fans are converted to separate triangles. */
function trianglesOf(primitive: Primitive, vertexCount: number): Uint32Array {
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

function skinOf(
  skin: Skin,
  influences: Uint16Array,
  weights: Float32Array,
  jointIndices: Map<Node, number>,
): MeshPart['skin'] {
  const joints = skin.listJoints().map((node) => jointIndices.get(node) ?? -1);
  if (joints.includes(-1)) throw new Error('a joint is its own ancestor');
  // Normalise each vertex's four weights to a sum of 1. A vertex with no weight follows its first joint.
  for (let at = 0; at < weights.length; at += 4) {
    const sum = weights[at] + weights[at + 1] + weights[at + 2] + weights[at + 3];
    for (let i = at; i < at + 4; i++) {
      weights[i] = sum > 0 ? weights[i] / sum : Number(i === at);
      if (weights[i] === 0) influences[i] = 0;
      if (influences[i] >= joints.length) throw new Error('a vertex follows a joint that its skin does not have');
    }
  }
  const accessor = skin.getInverseBindMatrices();
  const fileMatrices = accessor && floatsOf(accessor, 16, joints.length, 'the inverse bind matrices');
  const inverseBinds = new Float32Array(joints.length * 16).map((_, i): number => {
    const [column, row] = [(i >> 2) & 3, i & 3];
    return fileMatrices ? fileMatrices[(i & ~15) + GLTF_AXES[column] * 4 + GLTF_AXES[row]] : Number(column === row);
  });
  return { joints, inverseBinds, influences, weights };
}

function animationOf(animation: Animation, jointIndices: Map<Node, number>): Mesh['animations'][string] {
  const tracks: AnimationTrack[] = [];
  for (const channel of animation.listChannels()) {
    const joint = jointIndices.get(channel.getTargetNode() as Node);
    const property = channel.getTargetPath();
    const sampler = channel.getSampler();
    const [input, output] = [sampler?.getInput(), sampler?.getOutput()];
    if (property !== 'translation' && property !== 'rotation' && property !== 'scale') continue;
    if (joint === undefined || !sampler || !input?.getCount() || !output) continue;
    const label = `the animation "${animation.getName()}"`;
    const size = property === 'rotation' ? 4 : 3;
    const isSpline = sampler.getInterpolation() === 'CUBICSPLINE';
    const times = floatsOf(input, 1, input.getCount(), label);
    if (times.some((time, i) => i > 0 && time < times[i - 1])) throw new Error(`time runs backward in ${label}`);
    const values = convertAxes(floatsOf(output, size, times.length * (isSpline ? 3 : 1), label), size);
    const keys = isSpline ? flattenSpline(times, values, size) : { times, values };
    tracks.push({ joint, property, stepped: sampler.getInterpolation() === 'STEP', ...keys });
  }
  return { duration: tracks.reduce((end, { times }) => Math.max(end, times[times.length - 1]), 0), tracks };
}

/**
 * Approximates a cubic Hermite spline with linear keyframes. Each of the spline's keys has an in-tangent, a value and
 * an out-tangent, each of `size` numbers.
 */
function flattenSpline(
  keyTimes: Float32Array,
  keys: Float32Array,
  size: number,
): Pick<AnimationTrack, 'times' | 'values'> {
  const steps = 8;
  const times = new Float32Array((keyTimes.length - 1) * steps + 1);
  const values = new Float32Array(times.length * size);
  for (let i = 0; i < times.length; i++) {
    const from = Math.floor(i / steps);
    const to = Math.min(from + 1, keyTimes.length - 1);
    const duration = keyTimes[to] - keyTimes[from];
    const u = (i % steps) / steps;
    times[i] = keyTimes[from] + duration * u;
    for (let axis = 0; axis < size; axis++) {
      const key = (index: number, slot: number): number => keys[(index * 3 + slot) * size + axis];
      const tangentTerm = duration * u * (1 - u) * ((1 - u) * key(from, 2) - u * key(to, 0));
      values[i * size + axis] = key(from, 1) + (key(to, 1) - key(from, 1)) * u * u * (3 - 2 * u) + tangentTerm;
    }
  }
  return { times, values };
}

/**
 * Returns the first `count` elements of an accessor, with normalised integers converted to fractions. `size` is the
 * number of components in an element, and `label` names the data in error messages.
 */
function floatsOf(accessor: Accessor, size: number, count: number, label: string): Float32Array {
  if (accessor.getElementSize() !== size || accessor.getCount() < count)
    throw new Error(`${label} has too little data`);
  const floats = new Float32Array(count * size);
  const element: number[] = [];
  for (let i = 0; i < count; i++) floats.set(accessor.getElement(i, element), i * size);
  if (!floats.every(Number.isFinite)) throw new Error(`${label} holds a value that is not a number`);
  return floats;
}

/** Converts vectors (`size` 3) or quaternions (`size` 4) from glTF's axes to the engine's, in place. */
function convertAxes(values: Float32Array, size: number): Float32Array {
  for (let i = 0; i < values.length; i += size) values.set([values[i + 2], values[i], values[i + 1]], i);
  return values;
}
