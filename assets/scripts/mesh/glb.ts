// Writes a model, a tree of rigid parts with one texture and any animations, as binary glTF.

import { type Accessor, Document, type Material, type Node, type Primitive, WebIO } from '@gltf-transform/core';
import type { Point, Shape } from './geometry.ts';

/** One node of a model. Its shapes are measured from its own origin, which is its joint. */
export interface Part {
  name: string;
  /** Where its origin lies in its parent. */
  at?: Point;
  shape?: Shape;
  /** Faces that are drawn fully bright. */
  glowing?: Shape;
  /** Faces whose texture has holes. */
  cutOut?: Shape;
  children?: readonly Part[];
}

/** Linear keys for one part. A rotation is a quaternion (x, y, z, w); a translation replaces the part's `at`. */
export interface Track {
  part: string;
  path: 'rotation' | 'translation';
  times: readonly number[];
  values: readonly (readonly number[])[];
}

/** Everything that goes into one file. */
export interface Model {
  png: Uint8Array;
  root: Part;
  animations?: Record<string, readonly Track[]>;
}

const FINISHES = ['shape', 'glowing', 'cutOut'] as const;
type Finish = (typeof FINISHES)[number];

function accessor(document: Document, type: 'SCALAR' | 'VEC2' | 'VEC3' | 'VEC4', values: readonly number[]): Accessor {
  const [buffer] = document.getRoot().listBuffers();
  return document.createAccessor().setType(type).setArray(new Float32Array(values)).setBuffer(buffer);
}

function material(document: Document, finish: Finish): Material {
  const existing = document
    .getRoot()
    .listMaterials()
    .find((candidate) => candidate.getName() === finish);
  if (existing) return existing;
  const [texture] = document.getRoot().listTextures();
  const made = document.createMaterial(finish).setBaseColorTexture(texture).setMetallicFactor(0);
  if (finish === 'glowing') made.setEmissiveFactor([1, 1, 1]).setEmissiveTexture(texture);
  return finish === 'cutOut' ? made.setAlphaMode('MASK') : made;
}

function primitive(document: Document, shape: Shape): Primitive {
  const numbered = new Map<string, number>();
  const vertices: number[][] = [];
  const indices = shape
    .flatMap((corners) => corners.slice(2).flatMap((corner, i) => [corners[0], corners[i + 1], corner]))
    .map(({ position, normal, uv }) => {
      // Rounding welds equal corners, and keeps the file the same whichever maths library made it.
      const vertex = [...position, ...normal, ...uv].map((value) => Math.round(value * 2 ** 14) / 2 ** 14 + 0);
      const index = numbered.get(vertex.join()) ?? vertices.push(vertex) - 1;
      numbered.set(vertex.join(), index);
      return index;
    });
  const columns = (from: number, to: number): number[] => vertices.flatMap((vertex) => vertex.slice(from, to));
  return document
    .createPrimitive()
    .setIndices(accessor(document, 'SCALAR', []).setArray(new Uint16Array(indices)))
    .setAttribute('POSITION', accessor(document, 'VEC3', columns(0, 3)))
    .setAttribute('NORMAL', accessor(document, 'VEC3', columns(3, 6)))
    .setAttribute('TEXCOORD_0', accessor(document, 'VEC2', columns(6, 8)));
}

function node(document: Document, part: Part): Node {
  const made = document.createNode(part.name).setTranslation([...(part.at ?? [0, 0, 0])]);
  for (const finish of FINISHES) {
    const shape = part[finish];
    if (!shape) continue;
    const mesh = made.getMesh() ?? document.createMesh(part.name);
    made.setMesh(mesh.addPrimitive(primitive(document, shape).setMaterial(material(document, finish))));
  }
  for (const child of part.children ?? []) made.addChild(node(document, child));
  return made;
}

function animate(document: Document, name: string, tracks: readonly Track[]): void {
  const animation = document.createAnimation(name);
  for (const { part, path, times, values } of tracks) {
    const target = document
      .getRoot()
      .listNodes()
      .find((candidate) => candidate.getName() === part);
    if (!target) throw new Error(`The animation "${name}" moves "${part}", but the model has no such part.`);
    const sampler = document
      .createAnimationSampler()
      .setInput(accessor(document, 'SCALAR', times))
      .setOutput(accessor(document, path === 'rotation' ? 'VEC4' : 'VEC3', values.flat()));
    const channel = document.createAnimationChannel().setTargetNode(target).setTargetPath(path).setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel);
  }
}

/** The bytes of the model's .glb file. */
export function encodeModel(model: Model): Promise<Uint8Array> {
  const document = new Document();
  document.createBuffer();
  document.createTexture('atlas').setImage(model.png).setMimeType('image/png');
  document.getRoot().setDefaultScene(document.createScene().addChild(node(document, model.root)));
  for (const [name, tracks] of Object.entries(model.animations ?? {})) animate(document, name, tracks);
  return new WebIO().writeBinary(document);
}
