// Converts glTF animations to tracks of linear or stepped keyframes, for joints and for morph weights.
import type { Animation, AnimationSampler, Node } from '@gltf-transform/core';
import type { AnimationTrack, Mesh, MorphTrack } from '../../world/mesh.ts';
import { convertAxes, floatsOf } from './accessors.ts';
import type { Budget } from './limits.ts';
import type { NodeMorphs } from './morphs.ts';

type Keyframes = Pick<AnimationTrack, 'stepped' | 'times' | 'values'>;

/** Each interval of a spline becomes this many linear ones. */
const SPLINE_STEPS = 8;

/** Returns a model's animations by name. Of several with one name, the last keeps it and the others get a number. */
export function animationsOf(
  animations: Animation[],
  jointIndices: Map<Node, number>,
  morphs: Map<Node, NodeMorphs>,
  budget: Budget,
): Mesh['animations'] {
  const names = animations.map((animation, index) => animation.getName() || `animation${index}`);
  const lastIndices = new Map(names.map((name, index) => [name, index]));
  return Object.fromEntries(
    names.map((name, index) => [
      lastIndices.get(name) === index ? name : `${name}.${index}`,
      animationOf(animations[index], jointIndices, morphs, budget),
    ]),
  );
}

function animationOf(
  animation: Animation,
  jointIndices: Map<Node, number>,
  morphs: Map<Node, NodeMorphs>,
  budget: Budget,
): Mesh['animations'][string] {
  const tracks: AnimationTrack[] = [];
  const morphTracks: MorphTrack[] = [];
  const label = `the animation "${animation.getName()}"`;
  for (const channel of animation.listChannels()) {
    const node = channel.getTargetNode() as Node;
    const joint = jointIndices.get(node);
    const property = channel.getTargetPath();
    const sampler = channel.getSampler();
    if (joint === undefined || !sampler) continue;
    if (property === 'translation' || property === 'rotation' || property === 'scale') {
      const size = property === 'rotation' ? 4 : 3;
      const keys = keyframesOf(sampler, size, 1, label, budget);
      if (keys) tracks.push({ joint, property, ...keys, values: convertAxes(keys.values, size) });
    } else if (property === 'weights') {
      const { rest = [], firstWeight = null } = morphs.get(node) ?? {};
      const keys = rest.length > 0 && keyframesOf(sampler, 1, rest.length, label, budget);
      if (!keys || firstWeight === null) continue;
      for (const [target, restWeight] of rest.entries()) {
        const values = keys.times.map((_, key) => keys.values[key * rest.length + target] - restWeight);
        morphTracks.push({ ...keys, weight: firstWeight + target, values });
      }
    }
  }
  const duration = [...tracks, ...morphTracks].reduce((end, { times }) => Math.max(end, times[times.length - 1]), 0);
  return { duration, tracks, ...(morphTracks.length > 0 && { morphTracks }) };
}

/** Reads a sampler that has `elements` elements of `size` numbers for each keyframe. Returns null if it is empty. */
function keyframesOf(
  sampler: AnimationSampler,
  size: number,
  elements: number,
  label: string,
  budget: Budget,
): Keyframes | null {
  const [input, output] = [sampler.getInput(), sampler.getOutput()];
  if (!input?.getCount() || !output) return null;
  const times = floatsOf(input, 1, input.getCount(), label, budget);
  if (times.some((time, i) => i > 0 && time < times[i - 1])) throw new Error(`time runs backward in ${label}`);
  const isSpline = sampler.getInterpolation() === 'CUBICSPLINE';
  const values = floatsOf(output, size, times.length * elements * (isSpline ? 3 : 1), label, budget);
  if (!isSpline) return { stepped: sampler.getInterpolation() === 'STEP', times, values };
  budget.spend(times.length * elements * SPLINE_STEPS);
  return flattenSpline(times, values, size * elements);
}

/**
 * Approximates a cubic Hermite spline with linear keyframes. Each of the spline's keys has an in-tangent, a value and
 * an out-tangent, each of `size` numbers.
 */
function flattenSpline(keyTimes: Float32Array, keys: Float32Array, size: number): Keyframes {
  const times = new Float32Array((keyTimes.length - 1) * SPLINE_STEPS + 1);
  const values = new Float32Array(times.length * size);
  for (let i = 0; i < times.length; i++) {
    const from = Math.floor(i / SPLINE_STEPS);
    const to = Math.min(from + 1, keyTimes.length - 1);
    const duration = keyTimes[to] - keyTimes[from];
    const u = (i % SPLINE_STEPS) / SPLINE_STEPS;
    times[i] = keyTimes[from] + duration * u;
    for (let axis = 0; axis < size; axis++) {
      const key = (index: number, slot: number): number => keys[(index * 3 + slot) * size + axis];
      const tangentTerm = duration * u * (1 - u) * ((1 - u) * key(from, 2) - u * key(to, 0));
      values[i * size + axis] = key(from, 1) + (key(to, 1) - key(from, 1)) * u * u * (3 - 2 * u) + tangentTerm;
    }
  }
  return { stepped: false, times, values };
}
