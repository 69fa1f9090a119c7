// Draws a mesh with the same texture mapper as the walls. Each triangle has its own texture basis (P, S and T).

import { poseBounds } from '../../animation/mesh-bounds.ts';
import { sampleMorphWeights } from '../../animation/morph.ts';
import { jointMatricesOf } from '../../animation/pose.ts';
import { type Bounds, boundsOf, clearBounds, growToIncludeBox } from '../../math/bounds.ts';
import { identity, type Mat4, multiply } from '../../math/mat4.ts';
import { scratchVector, type Vec3 } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { SceneObject } from '../../scene/scene.ts';
import type { Color } from '../../world/world.ts';
import { defaultPaint, emptyBasis, setColor } from './paint-helpers.ts';
import type { Paint, PolygonPainter } from './polygon-painter.ts';
import { deformPart, type RenderMeshPart, renderMeshOf, sortFrontToBack } from './render-mesh.ts';
import { sampleKeyLight, shadeOf } from './shading.ts';
import { BASIS_SIZE, fitLinearFunction, PLANE_SIZE, writeTriangleBasis } from './triangles.ts';

/** A held object's 1/w is multiplied by this, which puts it in front of any wall that the eye can approach. */
const HELD_DEPTH_BIAS = 64;
/** Prevents z-fighting between a part and the emission that is drawn over it. */
const EMISSION_DEPTH_BIAS = 1.0001;
const REPEATING = ['repeat', 'repeat'] as const;

/** The light on an object, in world space: see `sampleKeyLight`. */
interface ObjectLight {
  readonly color: Color;
  readonly key: Vec3;
}

/** The eye and the key light direction in a part's own space, and the matrix from that space to clip space. */
interface PartView {
  readonly eye: Vec3;
  readonly key: Vec3;
  readonly toClip: Mat4;
}

/** The objects that `drawMesh` fills and passes to its steps. */
const scratch = {
  box: boundsOf([]),
  light: { color: scratchVector(), key: scratchVector() },
  view: { eye: scratchVector(), key: scratchVector(), toClip: identity() },
  jointToWorld: identity(),
  paint: defaultPaint('', 'solid'),
  colors: new Float64Array(12),
};
// Scratch space that is used within one step.
const samplePoint = scratchVector();
const vertices = new Float64Array(9);
const basis = emptyBasis();
const vertexValues = new Float64Array(3);

/** Draws an object's mesh, unless it is occluded. */
export function drawMesh(painter: PolygonPainter, object: SceneObject): void {
  const { box, light, view, jointToWorld, paint } = scratch;
  const renderMesh = renderMeshOf(object.mesh);
  const pose = jointMatricesOf(object);
  if (object.clip || object.fading) poseBounds(renderMesh.bounds, pose, object.matrix, box);
  else growToIncludeBox(clearBounds(box), object.matrix, renderMesh.bounds.rest);
  if (!object.held && !painter.isVisible(box)) return;
  sampleObjectLight(painter, object, box, light);
  paint.name = object.mesh.name;
  if (renderMesh.morphWeights.length > 0) sampleMorphWeights(object, renderMesh.morphWeights);
  for (let i = 0; i < renderMesh.parts.length; i++) {
    const renderPart = renderMesh.parts[i];
    const { skin, joint, texture, wrap, colors, blend, cutout, glows } = renderPart.part;
    const toWorld = skin ? object.matrix : multiply(object.matrix, pose[joint], jointToWorld);
    if (!writePartView(toWorld, painter.camera, light.key, view)) continue;
    if (renderPart.deforms) deformPart(renderPart, pose, renderMesh.morphWeights);
    paint.texture = texture;
    paint.wrap = wrap ?? REPEATING;
    paint.colors = colors ? scratch.colors : null;
    paint.blend = blend === 'alpha' ? 'translucent' : (blend ?? (cutout ? 'cutout' : 'solid'));
    paint.depthBias = (object.held ? HELD_DEPTH_BIAS : 1) * (blend && blend !== 'alpha' ? EMISSION_DEPTH_BIAS : 1);
    for (let channel = 0; channel < 3; channel++) {
      paint.tint[channel] = (glows ? 1 : light.color[channel]) + (object.glow ?? 0);
    }
    drawPart(painter, renderPart, view, paint, painter.light !== null && !glows);
  }
}

/** Samples the light at the centre of an object's box. Without illumination, it leaves `out.key` unchanged. */
function sampleObjectLight(
  { light: illumination, camera }: PolygonPainter,
  { held }: SceneObject,
  box: Bounds,
  out: ObjectLight,
): void {
  if (!illumination) {
    setColor(out.color, 1, 1, 1);
    return;
  }
  // A held object may be inside a wall, where there is no light, so its light is sampled at the eye.
  for (let axis = 0; axis < 3; axis++)
    samplePoint[axis] = held ? camera.eye[axis] : (box.min[axis] + box.max[axis]) / 2;
  sampleKeyLight(illumination, camera, samplePoint, out.color, out.key);
}

/**
 * Transforms the eye and the key direction into a part's own space, which is cheaper than transforming the part's
 * planes and normals to world space. Returns false if the part is scaled to nothing.
 */
function writePartView(toWorld: Mat4, { eye, worldToClip }: Camera, key: Vec3, out: PartView): boolean {
  const m = toWorld;
  const { eye: localEye, key: localKey } = out;
  let determinant = 0;
  for (let axis = 0; axis < 3; axis++) {
    // A row of the inverse matrix is the cross product of the other two columns, divided by the determinant.
    const a = ((axis + 1) % 3) * 4;
    const b = ((axis + 2) % 3) * 4;
    const x = m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1];
    const y = m[a + 2] * m[b] - m[a] * m[b + 2];
    const z = m[a] * m[b + 1] - m[a + 1] * m[b];
    determinant = x * m[axis * 4] + y * m[axis * 4 + 1] + z * m[axis * 4 + 2];
    localEye[axis] = (x * (eye[0] - m[12]) + y * (eye[1] - m[13]) + z * (eye[2] - m[14])) / determinant;
    localKey[axis] = (x * key[0] + y * key[1] + z * key[2]) / determinant;
  }
  // Undo the part's scale, so that the key direction keeps its length.
  const worldLengthSquared = key[0] * key[0] + key[1] * key[1] + key[2] * key[2];
  const localLengthSquared = localKey[0] * localKey[0] + localKey[1] * localKey[1] + localKey[2] * localKey[2];
  const rescale = localLengthSquared > 0 ? Math.sqrt(worldLengthSquared / localLengthSquared) : 0;
  for (let axis = 0; axis < 3; axis++) localKey[axis] *= rescale;
  multiply(worldToClip, toWorld, out.toClip);
  return Math.abs(determinant) > 0;
}

/** Paints a part's triangles, with back-face culling. It overwrites `paint.shade` and `paint.colors`. */
function drawPart(
  painter: PolygonPainter,
  renderPart: RenderMeshPart,
  view: PartView,
  paint: Paint,
  isShaded: boolean,
): void {
  const { positions, planes, bases, fits, deforms } = renderPart;
  const { indices, twoSided, colors, cutout } = renderPart.part;
  const { P, S, T } = basis;
  const eyeX = view.eye[0];
  const eyeY = view.eye[1];
  const eyeZ = view.eye[2];
  if (!isShaded) setColor(paint.shade, 1, 0, 0);
  const order = cutout ? sortFrontToBack(renderPart, view.eye) : renderPart.order;
  for (let k = 0; k < order.length; k++) {
    const triangle = order[k];
    const plane = triangle * PLANE_SIZE;
    const eyeDistance = planes[plane] * eyeX + planes[plane + 1] * eyeY + planes[plane + 2] * eyeZ - planes[plane + 3];
    if (!(eyeDistance > 0 || (twoSided && eyeDistance < 0))) continue;
    if (deforms) writeTriangleBasis(positions, indices, fits, triangle, bases);
    for (let i = 0, offset = triangle * BASIS_SIZE; i < 3; i++, offset++) {
      const vertex = indices[triangle * 3 + i] * 3;
      vertices[i * 3] = positions[vertex];
      vertices[i * 3 + 1] = positions[vertex + 1];
      vertices[i * 3 + 2] = positions[vertex + 2];
      P[i] = bases[offset];
      S[i] = bases[offset + 3];
      T[i] = bases[offset + 6];
    }
    if (isShaded) shadeTriangle(renderPart, triangle, eyeDistance > 0, view.key, paint.shade);
    if (colors && paint.colors) colorTriangle(renderPart, colors, triangle, paint.colors);
    // Paint it as two-sided: back faces are already culled, and under a mirroring matrix the front faces run clockwise.
    painter.paint(vertices, 3, basis, view.toClip, paint, true);
  }
}

/** Gouraud shading: shades the three vertices, and fits a linear function through them, as `Paint.shade` needs. */
function shadeTriangle(
  { part, normals, planes, fits }: RenderMeshPart,
  triangle: number,
  isFront: boolean,
  key: Vec3,
  outShade: Vec3,
): void {
  const x = key[0];
  const y = key[1];
  const z = key[2];
  const plane = triangle * PLANE_SIZE;
  for (let i = 0; i < 3; i++) {
    const offset = part.indices[triangle * 3 + i] * 3;
    let normalDotKey = normals[offset] * x + normals[offset + 1] * y + normals[offset + 2] * z;
    const isFlat =
      normalDotKey === 0 && normals[offset] === 0 && normals[offset + 1] === 0 && normals[offset + 2] === 0;
    if (isFlat) normalDotKey = planes[plane] * x + planes[plane + 1] * y + planes[plane + 2] * z;
    vertexValues[i] = shadeOf(isFront ? normalDotKey : -normalDotKey);
  }
  fitLinearFunction(fits, triangle, vertexValues, outShade, 0);
}

/** Fits linear functions through the colours of a triangle's vertices, as `Paint.colors` needs. */
function colorTriangle(
  { part, fits }: RenderMeshPart,
  colors: Float32Array,
  triangle: number,
  out: Float64Array,
): void {
  for (let channel = 0; channel < 4; channel++) {
    for (let i = 0; i < 3; i++) {
      const value = colors[part.indices[triangle * 3 + i] * 4 + channel];
      vertexValues[i] = channel < 3 ? value * value : value;
    }
    fitLinearFunction(fits, triangle, vertexValues, out, channel * 3);
  }
}
