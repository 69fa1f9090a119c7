// Test levels made of boxes, and a reference ray marcher for them that shares no code with the level compiler or the
// texture mapper.

import { add, addScaled, cross, direction, dot, length, scale, subtract, type Vec3 } from '../../engine/math/vec3.ts';
import type { Renderer } from '../../engine/render/renderer.ts';
import type { View } from '../../engine/scene/scene.ts';
import { packRgba, type Texture } from '../../engine/world/texture.ts';
import { worldOf } from './worlds.ts';

export interface TexInfo {
  material: string;
  P: Vec3;
  S: Vec3;
  T: Vec3;
}

/** A box brush. `finishes` has the material and texture basis of each face: west, east, south, north, bottom, top. */
export interface Box {
  op: 'air' | 'solid';
  min: Vec3;
  max: Vec3;
  finishes: TexInfo[];
  detail?: boolean;
}

/** The axes and origin of the boxes' local space, in world coordinates. */
export interface Pose {
  axes: Vec3[];
  origin: Vec3;
}

export const UPRIGHT: Pose = poseOf(0, 0, [0, 0, 0]);

export function poseOf(yaw: number, pitch: number, origin: Vec3): Pose {
  const x = direction(yaw, pitch);
  const y: Vec3 = yaw === 0 ? [0, 1, 0] : direction(yaw + 90);
  return { axes: [x, y, cross(x, y)], origin };
}

const turn = ({ axes }: Pose, v: Vec3) => addScaled(addScaled(scale(axes[0], v[0]), axes[1], v[1]), axes[2], v[2]);
const unturn = ({ axes }: Pose, v: Vec3) => axes.map((axis) => dot(axis, v)) as Vec3;
export const place = (pose: Pose, point: Vec3) => add(turn(pose, point), pose.origin);

/**
 * Test textures, with sizes that are powers of two and sizes that are not. A texel's red and green are its column and
 * row, and its blue identifies the texture.
 */
const IMAGES: Record<string, Texture> = Object.fromEntries(
  [
    [64, 64],
    [48, 37],
    [192, 128],
    [5, 3],
  ].map(([width, height], index) => [
    `m${index}`,
    {
      width,
      height,
      pixels: new Uint32Array(width * height).map((_, i) =>
        packRgba(i % width, Math.floor(i / width), 60 * index + 10),
      ),
    },
  ]),
);

/** Returns a box whose faces have random materials and skewed, shifted texture bases. About half are mirrored. */
export function boxOf(op: Box['op'], min: Vec3, max: Vec3, random: () => number): Box {
  const finishes = Array.from({ length: 6 }, (_, face): TexInfo => {
    const inPlane = (angle: number, size: number): Vec3 => {
      const v: Vec3 = [0, 0, 0];
      v[((face >> 1) + 1) % 3] = Math.cos(angle) * size;
      v[((face >> 1) + 2) % 3] = Math.sin(angle) * size;
      return v;
    };
    const angle = random() * 7;
    const skew = (0.6 + random() * 1.9) * (random() < 0.5 ? 1 : -1);
    return {
      material: `m${Math.floor(random() * 4)}`,
      P: add(face & 1 ? max : min, inPlane(random() * 7, random() * 3)),
      S: inPlane(angle, 1 + random() * 2),
      T: inPlane(angle + skew, 1 + random() * 2),
    };
  });
  return { op, min, max, finishes };
}

export function worldOfBoxes(boxes: Box[], pose = UPRIGHT, more: object = {}) {
  const brushes = boxes.map(({ op, min, max, finishes, detail }) => ({
    op,
    detail,
    faces: finishes.map(({ material, P, S, T }, face) => ({
      normal: scale(pose.axes[face >> 1], face & 1 ? 1 : -1),
      at: place(pose, face & 1 ? max : min),
      material,
      P: place(pose, P),
      S: turn(pose, S),
      T: turn(pose, T),
    })),
  }));
  const materials = Object.fromEntries(Object.keys(IMAGES).map((name) => [name, { texture: `${name}.png` }]));
  const files = Object.fromEntries(Object.entries(IMAGES).map(([name, image]) => [`${name}.png`, image]));
  return worldOf({ materials, brushes, ...more }, files);
}

const holds = ({ min, max }: Box, p: Vec3) => p.every((value, axis) => value > min[axis] && value < max[axis]);

export const isOpen = (boxes: Box[], point: Vec3) => boxes.findLast((box) => holds(box, point))?.op === 'air';

/** Returns the index of the last box that changed the medium (air or solid) at a point, or -1 if no box did. */
function lastChange(boxes: Box[], point: Vec3): number {
  let medium = 'solid';
  let last = -1;
  boxes.forEach((box, index) => {
    if (box.op !== medium && holds(box, point)) [medium, last] = [box.op, index];
  });
  return last;
}

/**
 * Steps a ray from plane to plane until it enters solid, and returns the hit. `eye` and `ray` are in the boxes' local
 * space.
 */
export function march(boxes: Box[], eye: Vec3, ray: Vec3) {
  const crossings: { along: number; axis: number }[] = [];
  for (const { min, max } of boxes) {
    for (let axis = 0; axis < 3; axis++) {
      for (const plane of [min[axis], max[axis]]) crossings.push({ along: (plane - eye[axis]) / ray[axis], axis });
    }
  }
  crossings.sort((a, b) => a.along - b.along);
  for (const { along, axis } of crossings) {
    if (!(along > 1e-9 && along < Infinity)) continue;
    const beyond = addScaled(eye, ray, along + 1e-7);
    if (isOpen(boxes, beyond)) continue;
    const point = addScaled(eye, ray, along);
    const owner = boxes[Math.max(lastChange(boxes, beyond), lastChange(boxes, addScaled(eye, ray, along - 1e-7)))];
    const texInfo = owner.finishes[axis * 2 + (Math.abs(point[axis] - owner.max[axis]) < 1e-6 ? 1 : 0)];
    const face = { ...texInfo, axis, at: point[axis] };
    const { s, t } = coordinatesOn(face, eye, ray);
    const { material } = face;
    return { depth: along, distance: along * length(ray), face, material, s, t, color: texelAt(material, s, t) };
  }
  throw new Error('The ray left the level.');
}

/** Returns the texture coordinates at which a ray meets the plane of a face. */
function coordinatesOn({ P, S, T, axis, at }, eye: Vec3, ray: Vec3) {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const d = subtract(addScaled(eye, ray, (at - eye[axis]) / ray[axis]), P);
  const area = S[u] * T[v] - S[v] * T[u];
  return { s: (d[u] * T[v] - d[v] * T[u]) / area, t: (S[u] * d[v] - S[v] * d[u]) / area };
}

function texelAt(material: string, s: number, t: number) {
  const { width, height, pixels } = IMAGES[material];
  return pixels[Math.floor((t - Math.floor(t)) * height) * width + Math.floor((s - Math.floor(s)) * width)];
}

/** Returns the ray through a pixel's centre, scaled to advance one metre along the view direction. */
export function rayOf({ yaw, pitch, fov }: View, width: number, height: number, x: number, y: number): Vec3 {
  const forward = direction(yaw, pitch);
  const right = direction(yaw - 90);
  const focal = width / 2 / Math.tan((fov * Math.PI) / 360);
  return addScaled(
    addScaled(forward, right, (x + 0.5 - width / 2) / focal),
    cross(right, forward),
    (height / 2 - y - 0.5) / focal,
  );
}

/**
 * A pixel is a tie, for which either neighbouring colour is correct, if its centre is within `EDGE_TIE` pixels of a
 * polygon's edge or within `TEXEL_TIE` texels of a texel's border.
 */
const EDGE_TIE = 1 / 32;
const TEXEL_TIE = 1 / 500;
const EDGE_OFFSETS = Array.from({ length: 17 }, (_, i) => (i / 8 - 1) * EDGE_TIE);

/** Returns whether a tie explains a pixel's colour. `rayAt` returns the ray at an offset from the pixel's centre. */
function isTie(boxes: Box[], eye: Vec3, rayAt: (dx: number, dy: number) => Vec3, color: number) {
  const explains = (dx: number, dy: number) => {
    const near = march(boxes, eye, rayAt(dx, dy));
    const { width, height } = IMAGES[near.material];
    // The polygon that drew the pixel extrapolates its texture to the pixel's centre, but clamps s or t at the edge of
    // its surface cache tile.
    const { s, t } = coordinatesOn(near.face, eye, rayAt(0, 0));
    const allS = [s - TEXEL_TIE / width, s + TEXEL_TIE / width, near.s];
    const allT = [t - TEXEL_TIE / height, t + TEXEL_TIE / height, near.t];
    return allS.some((s) => allT.some((t) => texelAt(near.material, s, t) === color));
  };
  return EDGE_OFFSETS.some((dx) => EDGE_OFFSETS.some((dy) => explains(dx, dy)));
}

/**
 * Draws a view whose eye is in the boxes' local space. Returns the fractions of pixels whose texel and depth match the
 * ray march. `wrongPixels()` lists the pixels with a wrong texel that no tie explains; it is slow if many differ.
 */
export function compare(renderer: Renderer, boxes: Box[], view: View, pose = UPRIGHT, step = 1) {
  const { width, height, pixels, depth, stats } = renderer.draw({ ...view, eye: place(pose, view.eye) });
  let [count, texels, depths] = [0, 0, 0];
  const misses = [];
  for (let i = 0; i < width * height; i += step, count++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    const rayAt = (dx: number, dy: number) => unturn(pose, rayOf(view, width, height, x + dx, y + dy));
    const hit = march(boxes, view.eye, rayAt(0, 0));
    if (pixels[i] === hit.color) texels++;
    else misses.push({ x, y, rayAt, color: pixels[i] });
    if (Math.abs(depth[i] * hit.depth - 1) < 1e-3) depths++;
  }
  const wrongPixels = () => misses.filter(({ rayAt, color }) => !isTie(boxes, view.eye, rayAt, color));
  return { texels: texels / count, depths: depths / count, wrongPixels, undrawn: stats.undrawn };
}

/** Two rooms and a passage, with a pillar, a beam and a step. */
export function house(random: () => number): Box[] {
  return [
    boxOf('air', [0, 0, 0], [8, 6, 4], random),
    boxOf('air', [8, 2, 0], [14, 4, 2.5], random),
    boxOf('air', [14, -3, -1], [30, 9, 5], random),
    boxOf('solid', [4, 1, 0], [4.6, 1.6, 4], random),
    boxOf('solid', [2, 0, 3.2], [2.4, 6, 3.6], random),
    boxOf('solid', [14, 1, -1], [15, 5, -0.5], random),
  ];
}
