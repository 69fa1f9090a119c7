// Morph target animation: samples a mesh's morph weights, and adds the weighted targets to a part's vertices.

import type { AnimationState, SceneObject } from '../scene/scene.ts';
import type { Mesh, MeshPart } from '../world/mesh.ts';
import { clipTimeOf, keyframeBefore } from './pose.ts';

/** The least and the greatest value that a mesh's animations give each of its morph weights. Both include 0. */
export interface MorphRanges {
  min: Float64Array;
  max: Float64Array;
}

export function morphWeightCountOf({ parts }: Mesh): number {
  const targets = parts.flatMap(({ morphTargets = [] }) => morphTargets);
  return targets.reduce((most, { weight }) => Math.max(most, weight + 1), 0);
}

export function morphRangesOf(mesh: Mesh): MorphRanges {
  const count = morphWeightCountOf(mesh);
  const [min, max] = [new Float64Array(count), new Float64Array(count)];
  for (const { weight, values } of Object.values(mesh.animations).flatMap(({ morphTracks = [] }) => morphTracks)) {
    for (const value of values) {
      min[weight] = Math.min(min[weight], value);
      max[weight] = Math.max(max[weight], value);
    }
  }
  return { min, max };
}

/** Sets `out` to an object's morph weights, cross-faded like its joints. */
export function sampleMorphWeights({ mesh, clip, fading }: SceneObject, out: Float64Array): void {
  out.fill(0);
  const share = fading && fading.share > 0 ? Math.min(fading.share, 1) : 0;
  if (clip) addClipWeights(mesh, clip, 1 - share, out);
  if (fading && share > 0) addClipWeights(mesh, fading.clip, share, out);
}

function addClipWeights({ animations }: Mesh, clip: AnimationState, share: number, out: Float64Array): void {
  if (!Object.hasOwn(animations, clip.name)) return;
  const { duration, morphTracks } = animations[clip.name];
  const time = clipTimeOf(clip, duration);
  for (let i = 0; morphTracks && i < morphTracks.length; i++) {
    const { weight, stepped, times, values } = morphTracks[i];
    const key = keyframeBefore(times, time);
    let value = values[key];
    if (!stepped && key + 1 < times.length && time > times[key])
      value += ((values[key + 1] - value) * (time - times[key])) / (times[key + 1] - times[key]);
    out[weight] += value * share;
  }
}

/** Writes a part's positions and normals, moved by its morph targets. The normals are not normalised. */
export function morphVertices(
  { positions, normals, morphTargets }: MeshPart,
  weights: Float64Array,
  outPositions: Float32Array,
  outNormals: Float32Array,
): void {
  outPositions.set(positions);
  outNormals.set(normals);
  for (let index = 0; morphTargets && index < morphTargets.length; index++) {
    const target = morphTargets[index];
    const weight = weights[target.weight];
    if (weight === 0) continue;
    for (let i = 0; i < positions.length; i++) outPositions[i] += weight * target.positions[i];
    if (target.normals) for (let i = 0; i < normals.length; i++) outNormals[i] += weight * target.normals[i];
  }
}
