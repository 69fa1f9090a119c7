// Skeletal animation: samples a mesh's keyframes, cross-fades between two clips, and computes the joint matrices.

import { identity, type Mat4, multiply } from '../math/mat4.ts';
import { clamp, wrap } from '../math/scalar.ts';
import type { AnimationState, SceneObject } from '../scene/scene.ts';
import type { Mesh } from '../world/mesh.ts';

/** A joint's local transform is ten numbers: translation (3), rotation as an xyzw quaternion (4) and scale (3). */
const STRIDE = 10;
const OFFSETS = { translation: 0, rotation: 3, scale: 7 } as const;

/**
 * Reusable buffers for posing one mesh, shared by all objects that use the mesh. Each `Float64Array` holds the local
 * transform of every joint: at rest, in the current clip, and in the clip that is fading out.
 */
interface PoseBuffers {
  rest: Float64Array;
  restMatrices: Mat4[];
  current: Float64Array;
  fading: Float64Array;
  matrices: Mat4[];
}

const buffersByMesh = new WeakMap<Mesh, PoseBuffers>();

/**
 * Returns the joint-to-object matrix of each joint. The matrices are shared, and stay valid only until the same mesh is
 * posed again. A clip that the mesh does not have gives the rest pose.
 */
export function jointMatricesOf({ mesh, clip, fading }: Pick<SceneObject, 'mesh' | 'clip' | 'fading'>): Mat4[] {
  const buffers = buffersByMesh.get(mesh) ?? createPoseBuffers(mesh);
  if (!clip && !fading) return buffers.restMatrices;
  const { rest, current } = buffers;
  sampleClip(mesh, clip, rest, current);
  if (fading && fading.share > 0) {
    sampleClip(mesh, fading.clip, rest, buffers.fading);
    const weight = Math.min(fading.share, 1);
    for (let at = 0; at < current.length; at += STRIDE) {
      lerpVectors(current, at + OFFSETS.translation, buffers.fading, at + OFFSETS.translation, weight);
      slerpRotations(current, at + OFFSETS.rotation, buffers.fading, at + OFFSETS.rotation, weight);
      lerpVectors(current, at + OFFSETS.scale, buffers.fading, at + OFFSETS.scale, weight);
    }
  }
  return composeJointMatrices(mesh, current, buffers.matrices);
}

/**
 * Returns the joint-to-world matrix of the named joint in an object's current pose, or null if the mesh has no such
 * joint. Use it to attach one object to another. If `out` is given, the result is written to it.
 *
 * @example
 * ```ts
 * const hand = jointMatrix(guard, 'hand');
 * if (hand) scene.objects.push({ mesh: torchMesh, matrix: hand });
 * ```
 */
export function jointMatrix(object: SceneObject, name: string, out?: Mat4): Mat4 | null {
  const { joints } = object.mesh;
  for (let i = 0; i < joints.length; i++) {
    if (joints[i].name === name) return multiply(object.matrix, jointMatricesOf(object)[i], out);
  }
  return null;
}

function createPoseBuffers(mesh: Mesh): PoseBuffers {
  const rest = Float64Array.from(
    mesh.joints.flatMap((joint) => [...joint.translation, ...joint.rotation, ...joint.scale]),
  );
  const newMatrices = (): Mat4[] => mesh.joints.map(() => identity());
  const restMatrices = composeJointMatrices(mesh, rest, newMatrices());
  const buffers = { rest, restMatrices, current: rest.slice(), fading: rest.slice(), matrices: newMatrices() };
  buffersByMesh.set(mesh, buffers);
  return buffers;
}

/** Sets `locals` to every joint's local transform at the clip's time. Values that have no track keep the rest pose. */
function sampleClip(mesh: Mesh, clip: AnimationState | undefined, rest: Float64Array, locals: Float64Array): void {
  locals.set(rest);
  if (!clip || !Object.hasOwn(mesh.animations, clip.name)) return;
  const { duration, tracks } = mesh.animations[clip.name];
  const time = clipTimeOf(clip, duration);
  for (let i = 0; i < tracks.length; i++) {
    const { joint, property, stepped, times, values } = tracks[i];
    const key = keyframeBefore(times, time);
    const size = property === 'rotation' ? 4 : 3;
    const at = joint * STRIDE + (size === 4 ? OFFSETS.rotation : property === 'scale' ? OFFSETS.scale : 0);
    for (let axis = 0; axis < size; axis++) locals[at + axis] = values[key * size + axis];
    if (stepped || key + 1 === times.length || time <= times[key]) continue;
    const fraction = (time - times[key]) / (times[key + 1] - times[key]);
    if (size === 4) slerpRotations(locals, at, values, (key + 1) * size, fraction);
    else lerpVectors(locals, at, values, (key + 1) * size, fraction);
  }
}

/** Returns the time at which to sample a clip's tracks. */
export function clipTimeOf({ loops, seconds }: AnimationState, duration: number): number {
  return loops && duration > 0 ? wrap(seconds, duration) : seconds;
}

/** Returns the index of the last keyframe at or before `time`, or 0 if there is none. It is a binary search. */
export function keyframeBefore(times: Float32Array, time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Moves the vector at `a[at]` toward the vector at `b[from]` by `fraction`, in place. */
function lerpVectors(a: Float64Array, at: number, b: ArrayLike<number>, from: number, fraction: number): void {
  for (let i = 0; i < 3; i++) a[at + i] += (b[from + i] - a[at + i]) * fraction;
}

/**
 * Spherical linear interpolation (slerp) of the quaternion at `a[at]` toward the quaternion at `b[from]`, in place and
 * along the shorter arc.
 */
function slerpRotations(a: Float64Array, at: number, b: ArrayLike<number>, from: number, fraction: number): void {
  const dot = a[at] * b[from] + a[at + 1] * b[from + 1] + a[at + 2] * b[from + 2] + a[at + 3] * b[from + 3];
  let weightA = 1 - fraction;
  let weightB = fraction;
  // Within a few degrees, linear interpolation is accurate enough, and slerp would divide by nearly zero.
  if (Math.abs(dot) < 0.999) {
    const angle = Math.acos(clamp(Math.abs(dot), 0, 1));
    const sin = Math.sqrt(1 - dot * dot);
    weightA = Math.sin(weightA * angle) / sin;
    weightB = Math.sin(weightB * angle) / sin;
  }
  if (dot < 0) weightB = -weightB;
  for (let i = 0; i < 4; i++) a[at + i] = a[at + i] * weightA + b[from + i] * weightB;
}

/** Converts local transforms to joint-to-object matrices. Each joint must come after its parent. */
function composeJointMatrices({ joints }: Mesh, locals: Float64Array, matrices: Mat4[]): Mat4[] {
  for (let joint = 0; joint < joints.length; joint++) {
    const at = joint * STRIDE;
    const m = matrices[joint];
    const x = locals[at + 3];
    const y = locals[at + 4];
    const z = locals[at + 5];
    const w = locals[at + 6];
    // Dividing by the squared length gives a pure rotation, even if the quaternion is not normalised.
    const factor = 2 / (x * x + y * y + z * z + w * w || 1);
    m[0] = (1 - factor * (y * y + z * z)) * locals[at + 7];
    m[1] = factor * (x * y + z * w) * locals[at + 7];
    m[2] = factor * (x * z - y * w) * locals[at + 7];
    m[4] = factor * (x * y - z * w) * locals[at + 8];
    m[5] = (1 - factor * (x * x + z * z)) * locals[at + 8];
    m[6] = factor * (y * z + x * w) * locals[at + 8];
    m[8] = factor * (x * z + y * w) * locals[at + 9];
    m[9] = factor * (y * z - x * w) * locals[at + 9];
    m[10] = (1 - factor * (x * x + y * y)) * locals[at + 9];
    m[12] = locals[at];
    m[13] = locals[at + 1];
    m[14] = locals[at + 2];
    if (joints[joint].parent >= 0) multiply(matrices[joints[joint].parent], m, m);
  }
  return matrices;
}
