// Draws a mesh with the same mapper as the walls: each triangle has a P, S and T of its own.

import { poseBounds } from '../../animation/mesh-bounds.ts';
import { jointMatricesOf } from '../../animation/pose.ts';
import { boundsOf, clearBounds, growToHoldBox } from '../../math/bounds.ts';
import { identity, type Mat4, multiply } from '../../math/mat4.ts';
import { scratchVector, type Vec3 } from '../../math/vec3.ts';
import type { SceneObject } from '../../scene/scene.ts';
import type { Painter } from './painter.ts';
import { blankBasis, blankPaint, setColor } from './paints.ts';
import { bendSkin, type RenderMeshPart, renderMeshOf, sortFromEye } from './render-mesh.ts';
import { lightAndKey, shadeOf } from './shading.ts';
import { BASIS_SIZE, FIT_SIZE, PLANE_SIZE, writeBasis } from './triangles.ts';

/** A held thing counts as this many times nearer than it is, which puts it before any wall that the eye can reach. */
const HELD_DEPTH_BIAS = 64;

const box = boundsOf([]);
const centre = scratchVector();
const light = scratchVector();
const key = scratchVector();
const localEye = scratchVector();
const localKey = scratchVector();
const jointToWorld = identity();
const toClip = identity();
const corners = new Float64Array(9);
const shades = new Float64Array(3);
const basis = blankBasis();
const paint = blankPaint('', 'solid');

/** Draws an object, if the portal walk reached any of it. */
export function drawMesh(painter: Painter, object: SceneObject): void {
  const model = renderMeshOf(object.mesh);
  const pose = jointMatricesOf(object);
  if (object.clip || object.fading) poseBounds(model.bounds, pose, object.matrix, box);
  else growToHoldBox(clearBounds(box), object.matrix, model.bounds.rest);
  if (!object.held && !painter.sees(box)) return;
  gatherLight(painter, object);
  paint.name = object.mesh.name;
  paint.wraps = true;
  paint.depthBias = object.held ? HELD_DEPTH_BIAS : 1;
  for (let i = 0; i < model.pieces.length; i++) {
    const piece = model.pieces[i];
    const { skin, joint, texture, cutout, glows } = piece.part;
    const toWorld = skin ? object.matrix : multiply(object.matrix, pose[joint], jointToWorld);
    if (!enterSpace(toWorld, painter.camera.eye)) continue;
    multiply(painter.camera.worldToClip, toWorld, toClip);
    bendSkin(piece, pose);
    paint.texture = texture;
    paint.blend = cutout ? 'cutout' : 'solid';
    for (let channel = 0; channel < 3; channel++) {
      paint.tint[channel] = (glows ? 1 : light[channel]) + (object.glow ?? 0);
    }
    drawPiece(painter, piece, painter.light !== null && !glows);
  }
}

/** Sets `light` and `key` for the object in `box`. */
function gatherLight({ light: illumination, camera }: Painter, { held }: SceneObject): void {
  if (!illumination) {
    setColor(light, 1, 1, 1);
    return;
  }
  // A held thing may be inside a wall, where there is no light; the eye never is.
  for (let axis = 0; axis < 3; axis++) centre[axis] = held ? camera.eye[axis] : (box.min[axis] + box.max[axis]) / 2;
  lightAndKey(illumination, camera, centre, light, key);
}

/**
 * Takes the eye and the key into a part's own space, which is cheaper than taking its planes and normals out. False if
 * the part is scaled to nothing.
 */
function enterSpace(m: Mat4, eye: Vec3): boolean {
  let volume = 0;
  for (let axis = 0; axis < 3; axis++) {
    // A row of the inverse is the cross product of the other two columns, over the determinant.
    const a = ((axis + 1) % 3) * 4;
    const b = ((axis + 2) % 3) * 4;
    const x = m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1];
    const y = m[a + 2] * m[b] - m[a] * m[b + 2];
    const z = m[a] * m[b + 1] - m[a + 1] * m[b];
    volume = x * m[axis * 4] + y * m[axis * 4 + 1] + z * m[axis * 4 + 2];
    localEye[axis] = (x * (eye[0] - m[12]) + y * (eye[1] - m[13]) + z * (eye[2] - m[14])) / volume;
    localKey[axis] = (x * key[0] + y * key[1] + z * key[2]) / volume;
  }
  const before = key[0] * key[0] + key[1] * key[1] + key[2] * key[2];
  const after = localKey[0] * localKey[0] + localKey[1] * localKey[1] + localKey[2] * localKey[2];
  const rescale = after > 0 ? Math.sqrt(before / after) : 0;
  for (let axis = 0; axis < 3; axis++) localKey[axis] *= rescale;
  return Math.abs(volume) > 0;
}

function drawPiece(painter: Painter, piece: RenderMeshPart, isShaded: boolean): void {
  const { positions, planes, bases, fits } = piece;
  const { indices, twoSided, skin, cutout } = piece.part;
  const { P, S, T } = basis;
  const eyeX = localEye[0];
  const eyeY = localEye[1];
  const eyeZ = localEye[2];
  if (!isShaded) setColor(paint.shade, 1, 0, 0);
  const order = cutout ? sortFromEye(piece, localEye) : piece.order;
  for (let k = 0; k < order.length; k++) {
    const triangle = order[k];
    const plane = triangle * PLANE_SIZE;
    const height = planes[plane] * eyeX + planes[plane + 1] * eyeY + planes[plane + 2] * eyeZ - planes[plane + 3];
    if (!(height > 0 || (twoSided && height < 0))) continue;
    if (skin) writeBasis(positions, indices, fits, triangle, bases);
    for (let i = 0, at = triangle * BASIS_SIZE; i < 3; i++, at++) {
      const vertex = indices[triangle * 3 + i] * 3;
      corners[i * 3] = positions[vertex];
      corners[i * 3 + 1] = positions[vertex + 1];
      corners[i * 3 + 2] = positions[vertex + 2];
      P[i] = bases[at];
      S[i] = bases[at + 3];
      T[i] = bases[at + 6];
    }
    if (isShaded) shadeTriangle(piece, triangle, height > 0);
    // The back faces are gone, and under a mirroring matrix the front ones run clockwise.
    painter.paint(corners, 3, basis, toClip, paint, true);
  }
}

/** Lights the three corners, and fits `paint.shade` through them. */
function shadeTriangle({ part, normals, planes, fits }: RenderMeshPart, triangle: number, isFront: boolean): void {
  const x = localKey[0];
  const y = localKey[1];
  const z = localKey[2];
  const plane = triangle * PLANE_SIZE;
  for (let i = 0; i < 3; i++) {
    const at = part.indices[triangle * 3 + i] * 3;
    let facing = normals[at] * x + normals[at + 1] * y + normals[at + 2] * z;
    const isFlat = facing === 0 && normals[at] === 0 && normals[at + 1] === 0 && normals[at + 2] === 0;
    if (isFlat) facing = planes[plane] * x + planes[plane + 1] * y + planes[plane + 2] * z;
    shades[i] = shadeOf(isFront ? facing : -facing);
  }
  const fit = triangle * FIT_SIZE;
  const { shade } = paint;
  shade[1] = (shades[1] - shades[0]) * fits[fit + 2] + (shades[2] - shades[0]) * fits[fit + 3];
  shade[2] = (shades[1] - shades[0]) * fits[fit + 4] + (shades[2] - shades[0]) * fits[fit + 5];
  shade[0] = shades[0] - fits[fit] * shade[1] - fits[fit + 1] * shade[2];
}
