// Where a mesh's joints are at a moment of an animation, or of a cross-fade between two.

import { identity, type Mat4, multiply } from '../math/mat4.ts';
import { clamp, wrap } from '../math/scalar.ts';
import type { AnimationState, SceneObject } from '../scene/scene.ts';
import type { AnimationTrack, Mesh } from '../world/mesh.ts';

/** A joint's local transform is ten numbers: its translation, its rotation and its scale. */
const STRIDE = 10;
const OFFSETS = { translation: 0, rotation: 3, scale: 7 } as const;

/** Working space for posing one mesh, shared by all of its objects. */
interface Skeleton {
  rest: Float64Array;
  restMatrices: Mat4[];
  current: Float64Array;
  fading: Float64Array;
  matrices: Mat4[];
}

const skeletons = new WeakMap<Mesh, Skeleton>();

/**
 * The joint-to-object matrix of each joint. They hold until the same mesh is posed again. A clip that the mesh does not
 * have leaves it at rest.
 */
export function jointMatricesOf({ mesh, clip, fading }: Pick<SceneObject, 'mesh' | 'clip' | 'fading'>): Mat4[] {
  const skeleton = skeletons.get(mesh) ?? skeletonOf(mesh);
  if (!clip && !fading) return skeleton.restMatrices;
  const { rest, current } = skeleton;
  sampleClip(mesh, clip, rest, current);
  if (fading && fading.share > 0) {
    sampleClip(mesh, fading.clip, rest, skeleton.fading);
    const share = Math.min(fading.share, 1);
    for (let at = 0; at < current.length; at += STRIDE) {
      mixVectors(current, at + OFFSETS.translation, skeleton.fading, at + OFFSETS.translation, share);
      mixRotations(current, at + OFFSETS.rotation, skeleton.fading, at + OFFSETS.rotation, share);
      mixVectors(current, at + OFFSETS.scale, skeleton.fading, at + OFFSETS.scale, share);
    }
  }
  return compose(mesh, current, skeleton.matrices);
}

/** The joint-to-world matrix of an object's named joint, as for a torch in a hand; null if it has no such joint. */
export function jointMatrix(object: SceneObject, name: string, out?: Mat4): Mat4 | null {
  const { joints } = object.mesh;
  for (let i = 0; i < joints.length; i++) {
    if (joints[i].name === name) return multiply(object.matrix, jointMatricesOf(object)[i], out);
  }
  return null;
}

function skeletonOf(mesh: Mesh): Skeleton {
  const rest = Float64Array.from(
    mesh.joints.flatMap((joint) => [...joint.translation, ...joint.rotation, ...joint.scale]),
  );
  const blank = (): Mat4[] => mesh.joints.map(() => identity());
  const restMatrices = compose(mesh, rest, blank());
  const skeleton = { rest, restMatrices, current: rest.slice(), fading: rest.slice(), matrices: blank() };
  skeletons.set(mesh, skeleton);
  return skeleton;
}

function sampleClip(mesh: Mesh, clip: AnimationState | undefined, rest: Float64Array, locals: Float64Array): void {
  locals.set(rest);
  if (!clip || !Object.hasOwn(mesh.animations, clip.name)) return;
  const { duration, tracks } = mesh.animations[clip.name];
  const time = clip.loops && duration > 0 ? wrap(clip.seconds, duration) : clip.seconds;
  for (let i = 0; i < tracks.length; i++) {
    const { joint, property, stepped, times, values } = tracks[i];
    const key = keyBefore(tracks[i], time);
    const size = property === 'rotation' ? 4 : 3;
    const at = joint * STRIDE + (size === 4 ? OFFSETS.rotation : property === 'scale' ? OFFSETS.scale : 0);
    for (let axis = 0; axis < size; axis++) locals[at + axis] = values[key * size + axis];
    if (stepped || key + 1 === times.length || time <= times[key]) continue;
    const fraction = (time - times[key]) / (times[key + 1] - times[key]);
    if (size === 4) mixRotations(locals, at, values, (key + 1) * size, fraction);
    else mixVectors(locals, at, values, (key + 1) * size, fraction);
  }
}

/** The last key that is not after `time`, or else the first. */
function keyBefore({ times }: AnimationTrack, time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

function mixVectors(a: Float64Array, at: number, b: ArrayLike<number>, from: number, fraction: number): void {
  for (let i = 0; i < 3; i++) a[at + i] += (b[from + i] - a[at + i]) * fraction;
}

/** Turns a quaternion toward another at an even rate, the short way round. */
function mixRotations(a: Float64Array, at: number, b: ArrayLike<number>, from: number, fraction: number): void {
  const dot = a[at] * b[from] + a[at + 1] * b[from + 1] + a[at + 2] * b[from + 2] + a[at + 3] * b[from + 3];
  let keep = 1 - fraction;
  let take = fraction;
  // Over a few degrees the chord is as good as the arc, and the arc's formula would divide by nearly nothing.
  if (Math.abs(dot) < 0.999) {
    const angle = Math.acos(clamp(Math.abs(dot), 0, 1));
    const sin = Math.sqrt(1 - dot * dot);
    keep = Math.sin(keep * angle) / sin;
    take = Math.sin(take * angle) / sin;
  }
  if (dot < 0) take = -take;
  for (let i = 0; i < 4; i++) a[at + i] = a[at + i] * keep + b[from + i] * take;
}

function compose({ joints }: Mesh, locals: Float64Array, matrices: Mat4[]): Mat4[] {
  for (let joint = 0; joint < joints.length; joint++) {
    const at = joint * STRIDE;
    const m = matrices[joint];
    const x = locals[at + 3];
    const y = locals[at + 4];
    const z = locals[at + 5];
    const w = locals[at + 6];
    // Dividing by the squared length makes a pure turn of a quaternion of any length.
    const two = 2 / (x * x + y * y + z * z + w * w || 1);
    m[0] = (1 - two * (y * y + z * z)) * locals[at + 7];
    m[1] = two * (x * y + z * w) * locals[at + 7];
    m[2] = two * (x * z - y * w) * locals[at + 7];
    m[4] = two * (x * y - z * w) * locals[at + 8];
    m[5] = (1 - two * (x * x + z * z)) * locals[at + 8];
    m[6] = two * (y * z + x * w) * locals[at + 8];
    m[8] = two * (x * z + y * w) * locals[at + 9];
    m[9] = two * (y * z - x * w) * locals[at + 9];
    m[10] = (1 - two * (x * x + y * y)) * locals[at + 9];
    m[12] = locals[at];
    m[13] = locals[at + 1];
    m[14] = locals[at + 2];
    if (joints[joint].parent >= 0) multiply(matrices[joints[joint].parent], m, m);
  }
  return matrices;
}
