// Encodes a model as binary glTF (.glb). A model is a tree of rigid nodes, with one texture and optional animations.

import { type Accessor, Document, type Material, type Node, type Primitive, WebIO } from '@gltf-transform/core';
import type { Geometry, ModelVector } from './geometry.ts';

/** One rigid part of a model. Its geometry is relative to its own origin, which is the joint that it rotates around. */
export interface ModelNode {
  name: string;
  /** The position of the node's origin, relative to its parent. */
  at?: ModelVector;
  /** Opaque faces that are lit normally. */
  shape?: Geometry;
  /** Emissive faces, which are drawn at full brightness. */
  glowing?: Geometry;
  /** Alpha-tested faces, for textures with transparent areas. */
  cutOut?: Geometry;
  children?: readonly ModelNode[];
}

/**
 * The linearly interpolated keyframes of one node. A rotation is a quaternion (x, y, z, w), and a translation replaces
 * the node's `at`.
 */
export interface KeyframeTrack {
  /** The name of the node. */
  part: string;
  path: 'rotation' | 'translation';
  /** The time of each keyframe, in seconds. */
  times: readonly number[];
  values: readonly (readonly number[])[];
}

/** The contents of one .glb file. */
export interface ModelSource {
  png: Uint8Array;
  root: ModelNode;
  animations?: Record<string, readonly KeyframeTrack[]>;
}

/** The fields of `ModelNode` that hold geometry. They are also the names of the materials in the file. */
const MATERIAL_KINDS = ['shape', 'glowing', 'cutOut'] as const;
type MaterialKind = (typeof MATERIAL_KINDS)[number];

function createAccessor(
  document: Document,
  type: 'SCALAR' | 'VEC2' | 'VEC3' | 'VEC4',
  values: readonly number[],
): Accessor {
  const [buffer] = document.getRoot().listBuffers();
  return document.createAccessor().setType(type).setArray(new Float32Array(values)).setBuffer(buffer);
}

/** Returns the document's material of this kind, and creates it on first use. */
function materialFor(document: Document, kind: MaterialKind): Material {
  const existing = document
    .getRoot()
    .listMaterials()
    .find((candidate) => candidate.getName() === kind);
  if (existing) return existing;
  const [texture] = document.getRoot().listTextures();
  const material = document.createMaterial(kind).setBaseColorTexture(texture).setMetallicFactor(0);
  if (kind === 'glowing') material.setEmissiveFactor([1, 1, 1]).setEmissiveTexture(texture);
  return kind === 'cutOut' ? material.setAlphaMode('MASK') : material;
}

/** Triangulates each face as a fan, and returns an indexed primitive. */
function createPrimitive(document: Document, shape: Geometry): Primitive {
  const indexByVertex = new Map<string, number>();
  const vertices: number[][] = [];
  const indices = shape
    .flatMap((face) => face.slice(2).flatMap((vertex, i) => [face[0], face[i + 1], vertex]))
    .map(({ position, normal, uv }) => {
      // Rounding welds equal vertices, and makes the file independent of the maths library. `+ 0` turns -0 into 0.
      const vertex = [...position, ...normal, ...uv].map((value) => Math.round(value * 2 ** 14) / 2 ** 14 + 0);
      const index = indexByVertex.get(vertex.join()) ?? vertices.push(vertex) - 1;
      indexByVertex.set(vertex.join(), index);
      return index;
    });
  const columns = (from: number, to: number): number[] => vertices.flatMap((vertex) => vertex.slice(from, to));
  return document
    .createPrimitive()
    .setIndices(createAccessor(document, 'SCALAR', []).setArray(new Uint16Array(indices)))
    .setAttribute('POSITION', createAccessor(document, 'VEC3', columns(0, 3)))
    .setAttribute('NORMAL', createAccessor(document, 'VEC3', columns(3, 6)))
    .setAttribute('TEXCOORD_0', createAccessor(document, 'VEC2', columns(6, 8)));
}

function createNode(document: Document, part: ModelNode): Node {
  const node = document.createNode(part.name).setTranslation([...(part.at ?? [0, 0, 0])]);
  for (const kind of MATERIAL_KINDS) {
    const shape = part[kind];
    if (!shape) continue;
    const mesh = node.getMesh() ?? document.createMesh(part.name);
    node.setMesh(mesh.addPrimitive(createPrimitive(document, shape).setMaterial(materialFor(document, kind))));
  }
  for (const child of part.children ?? []) node.addChild(createNode(document, child));
  return node;
}

function addAnimation(document: Document, name: string, tracks: readonly KeyframeTrack[]): void {
  const animation = document.createAnimation(name);
  for (const { part, path, times, values } of tracks) {
    const target = document
      .getRoot()
      .listNodes()
      .find((candidate) => candidate.getName() === part);
    if (!target) throw new Error(`The animation "${name}" moves "${part}", but the model has no such part.`);
    const sampler = document
      .createAnimationSampler()
      .setInput(createAccessor(document, 'SCALAR', times))
      .setOutput(createAccessor(document, path === 'rotation' ? 'VEC4' : 'VEC3', values.flat()));
    const channel = document.createAnimationChannel().setTargetNode(target).setTargetPath(path).setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel);
  }
}

/** Returns the bytes of the model's .glb file. Throws if an animation names a node that does not exist. */
export function encodeModel(model: ModelSource): Promise<Uint8Array> {
  const document = new Document();
  document.createBuffer();
  document.createTexture('atlas').setImage(model.png).setMimeType('image/png');
  document.getRoot().setDefaultScene(document.createScene().addChild(createNode(document, model.root)));
  for (const [name, tracks] of Object.entries(model.animations ?? {})) addAnimation(document, name, tracks);
  return new WebIO().writeBinary(document);
}
