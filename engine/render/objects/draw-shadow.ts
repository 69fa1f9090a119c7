// Contact shadows: a soft blot, dropped straight down onto the floors near an object's feet. It follows steps and
// slopes, and stops at a ledge.

import {
  type Bounds,
  boundsOf,
  clearBounds,
  growToHoldBox,
  highestAbove,
  lowestAbove,
  overlaps,
} from '../../math/bounds.ts';
import { type Plane, planeAt } from '../../math/plane.ts';
import { shadowImage } from '../../scene/effect-images.ts';
import type { Scene, SceneObject } from '../../scene/scene.ts';
import { type BspTree, type DetailNode, type Facet, isOpaque, NO_CELL } from '../../world/world.ts';
import type { Painter } from './painter.ts';
import { blankBasis, blankPaint } from './paints.ts';

/** How far below and above the feet a floor is darkened, in metres. */
const DROP = 0.7;
const RISE = 0.25;
/** The least upward part of a floor's normal. */
const FLOOR_SLOPE = 0.5;
const DECAL_DEPTH_BIAS = 1.002;
/** Clipping to a square adds four corners at most. */
const MAX_FLOOR_CORNERS = 60;

const box = boundsOf([]);
const bodyBox = boundsOf([]);
const deck = planeAt([0, 0, 0], [0, 0, 1]);
const corners = new Float64Array((MAX_FLOOR_CORNERS + 4) * 3);
const spare = corners.slice();
const basis = blankBasis();
const paint = blankPaint('shadow', 'alpha', DECAL_DEPTH_BIAS);

/** Draws an object's shadow, if it has one. */
export function drawShadow(painter: Painter, scene: Scene, { matrix, shadow }: SceneObject): void {
  if (!shadow) return;
  for (let axis = 0; axis < 3; axis++) {
    box.min[axis] = matrix[12 + axis] - (axis < 2 ? shadow : DROP);
    box.max[axis] = matrix[12 + axis] + (axis < 2 ? shadow : RISE);
  }
  if (!painter.sees(box)) return;
  paint.texture = shadowImage();
  shadeCells(painter, painter.world.tree);
  for (let body = 0; body < scene.bodies.length; body++) {
    const pose = scene.bodies[body];
    if (pose) shadeLift(painter, growToHoldBox(clearBounds(bodyBox), pose.matrix, painter.world.bodies[body].bounds));
  }
}

/** Visits the cells that the box touches with no list of them, which would be garbage in every frame. */
function shadeCells(painter: Painter, tree: BspTree): void {
  if (typeof tree !== 'number') {
    if (highestAbove(tree.plane, box) >= 0) shadeCells(painter, tree.front);
    if (lowestAbove(tree.plane, box) <= 0) shadeCells(painter, tree.back);
  } else if (tree !== NO_CELL) {
    shadeFacets(painter, painter.world.cells[tree].walls);
    shadeDetail(painter, painter.world.cells[tree].detail);
  }
}

function shadeDetail(painter: Painter, node: DetailNode | null): void {
  if (!node || !overlaps(node.bounds, box)) return;
  shadeFacets(painter, node.facets);
  shadeDetail(painter, node.front);
  shadeDetail(painter, node.back);
}

function shadeFacets(painter: Painter, facets: Facet[]): void {
  const { surfaces, materials } = painter.world;
  for (let i = 0; i < facets.length; i++) {
    const { polygon, surface } = facets[i];
    const { plane, material } = surfaces[surface];
    if (plane.normal[2] < FLOOR_SLOPE || polygon.length > MAX_FLOOR_CORNERS) continue;
    if (!isOpaque(materials[material]) || materials[material].sky || !castOnto(plane)) continue;
    for (let at = 0; at < polygon.length; at++) {
      for (let axis = 0; axis < 3; axis++) corners[at * 3 + axis] = polygon[at][axis];
    }
    paintWithinBox(painter, polygon.length);
  }
}

/** The top of a body that the object stands on is taken to be level. */
function shadeLift(painter: Painter, { min, max }: Bounds): void {
  deck.distance = max[2];
  if (!overlaps(bodyBox, box) || !castOnto(deck)) return;
  for (let at = 0; at < 4; at++) {
    corners[at * 3] = at === 1 || at === 2 ? max[0] : min[0];
    corners[at * 3 + 1] = at >= 2 ? max[1] : min[1];
    corners[at * 3 + 2] = max[2];
  }
  paintWithinBox(painter, 4);
}

/** Lays the blot's basis on a floor, fainter the further down that is. False if it is out of reach. */
function castOnto({ normal, distance }: Plane): boolean {
  const { P, S, T } = basis;
  const side = box.max[0] - box.min[0];
  P[0] = box.min[0];
  P[1] = box.min[1];
  P[2] = (distance - normal[0] * P[0] - normal[1] * P[1]) / normal[2];
  S[0] = T[1] = side;
  S[1] = T[0] = 0;
  S[2] = (-side * normal[0]) / normal[2];
  T[2] = (-side * normal[1]) / normal[2];
  const height = P[2] + (S[2] + T[2]) / 2;
  paint.opacity = Math.min(1, (height - box.min[2]) / DROP);
  return height > box.min[2] && height < box.max[2];
}

function paintWithinBox(painter: Painter, cornerCount: number): void {
  let count = cornerCount;
  for (let axis = 0; axis < 2; axis++) count = clip(spare, clip(corners, count, axis, 1, spare), axis, -1, corners);
  if (count >= 3) painter.paint(corners, count, basis, painter.camera.worldToClip, paint);
}

/** Keeps the part of a polygon inside one side of the box: its lower on that axis for 1, and its upper for -1. */
function clip(from: Float64Array, count: number, axis: number, sign: number, to: Float64Array): number {
  const limit = sign > 0 ? box.min[axis] : box.max[axis];
  let written = 0;
  for (let b = 0, a = count * 3 - 3; b < count * 3; a = b, b += 3) {
    const depthA = (from[a + axis] - limit) * sign;
    const depthB = (from[b + axis] - limit) * sign;
    if (depthA * depthB < 0) {
      for (let i = 0; i < 3; i++)
        to[written++] = from[a + i] + ((from[b + i] - from[a + i]) * depthA) / (depthA - depthB);
    }
    if (depthB >= 0) for (let i = 0; i < 3; i++) to[written++] = from[b + i];
  }
  return written / 3;
}
