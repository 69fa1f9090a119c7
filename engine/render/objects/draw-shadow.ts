// Contact shadows, also called blob shadows: a soft decal that is projected straight down onto the floors near an
// object's feet. It follows steps and slopes, and stops at a ledge.

import {
  type Bounds,
  boundsOf,
  clearBounds,
  growToIncludeBox,
  maxSignedDistance,
  minSignedDistance,
  overlaps,
} from '../../math/bounds.ts';
import type { Basis } from '../../math/mapping.ts';
import { type Plane, planeAt } from '../../math/plane.ts';
import { shadowImage } from '../../scene/effect-images.ts';
import type { Scene, SceneObject } from '../../scene/scene.ts';
import { type BspTree, type DetailNode, type Facet, isOpaque, NO_CELL } from '../../world/world.ts';
import { clipToPlane } from '../visibility/polygon-clip.ts';
import { defaultPaint, emptyBasis } from './paint-helpers.ts';
import type { Paint, PolygonPainter } from './polygon-painter.ts';

/** How far below and above an object's feet a floor receives its shadow, in metres. */
const RANGE_BELOW = 0.7;
const RANGE_ABOVE = 0.25;
/** A surface whose normal has a smaller z is too steep to be a floor. */
const MIN_FLOOR_NORMAL_Z = 0.5;
const DECAL_DEPTH_BIAS = 1.002;
/** A facet with more vertices than this gets no shadow. */
const MAX_FLOOR_VERTICES = 60;

/** One object's shadow. */
interface ShadowDecal {
  /** The space in which floors receive the shadow. */
  readonly box: Bounds;
  /** `projectOntoFloor` sets the basis and the paint's opacity for each floor. */
  readonly basis: Basis;
  readonly paint: Paint;
}

// Scratch space. Clipping to a square adds at most four vertices, and `clipToPlane` needs room for one more.
const scratchDecal: ShadowDecal = {
  box: boundsOf([]),
  basis: emptyBasis(),
  paint: defaultPaint('shadow', 'alpha', DECAL_DEPTH_BIAS),
};
const bodyBox = boundsOf([]);
const bodyTop = planeAt([0, 0, 0], [0, 0, 1]);
const floorVertices = new Float64Array((MAX_FLOOR_VERTICES + 5) * 3);
const clippedVertices = floorVertices.slice();
const boxSide = new Float64Array(4);

/** Draws an object's shadow, if it has one. */
export function drawShadow(painter: PolygonPainter, scene: Scene, { matrix, shadow }: SceneObject): void {
  if (!shadow) return;
  const decal = scratchDecal;
  const { box, paint } = decal;
  for (let axis = 0; axis < 3; axis++) {
    box.min[axis] = matrix[12 + axis] - (axis < 2 ? shadow : RANGE_BELOW);
    box.max[axis] = matrix[12 + axis] + (axis < 2 ? shadow : RANGE_ABOVE);
  }
  if (!painter.isVisible(box)) return;
  paint.texture = shadowImage();
  drawOnCells(painter, decal, painter.world.tree);
  for (let body = 0; body < scene.bodies.length; body++) {
    const pose = scene.bodies[body];
    if (pose)
      drawOnBody(
        painter,
        decal,
        growToIncludeBox(clearBounds(bodyBox), pose.matrix, painter.world.bodies[body].bounds),
      );
  }
}

/**
 * Draws the shadow in each cell that its box touches. It recurses through the BSP tree, because a list of the cells
 * would be allocated in every frame.
 */
function drawOnCells(painter: PolygonPainter, decal: ShadowDecal, tree: BspTree): void {
  if (typeof tree !== 'number') {
    if (maxSignedDistance(tree.plane, decal.box) >= 0) drawOnCells(painter, decal, tree.front);
    if (minSignedDistance(tree.plane, decal.box) <= 0) drawOnCells(painter, decal, tree.back);
  } else if (tree !== NO_CELL) {
    drawOnFacets(painter, decal, painter.world.cells[tree].walls);
    drawOnDetail(painter, decal, painter.world.cells[tree].detail);
  }
}

function drawOnDetail(painter: PolygonPainter, decal: ShadowDecal, node: DetailNode | null): void {
  if (!node || !overlaps(node.bounds, decal.box)) return;
  drawOnFacets(painter, decal, node.facets);
  drawOnDetail(painter, decal, node.front);
  drawOnDetail(painter, decal, node.back);
}

function drawOnFacets(painter: PolygonPainter, decal: ShadowDecal, facets: Facet[]): void {
  const { surfaces, materials } = painter.world;
  for (let i = 0; i < facets.length; i++) {
    const { polygon, surface } = facets[i];
    const { plane, material } = surfaces[surface];
    if (plane.normal[2] < MIN_FLOOR_NORMAL_Z || polygon.length > MAX_FLOOR_VERTICES) continue;
    if (!isOpaque(materials[material]) || materials[material].sky || !projectOntoFloor(decal, plane)) continue;
    for (let vertex = 0; vertex < polygon.length; vertex++) {
      for (let axis = 0; axis < 3; axis++) floorVertices[vertex * 3 + axis] = polygon[vertex][axis];
    }
    paintWithinBox(painter, decal, floorVertices, polygon.length);
  }
}

/** Draws the shadow on a moving body, such as a lift. The top of the body's box is used as its floor. */
function drawOnBody(painter: PolygonPainter, decal: ShadowDecal, bounds: Bounds): void {
  const { min, max } = bounds;
  bodyTop.distance = max[2];
  if (!overlaps(bounds, decal.box) || !projectOntoFloor(decal, bodyTop)) return;
  for (let vertex = 0; vertex < 4; vertex++) {
    floorVertices[vertex * 3] = vertex === 1 || vertex === 2 ? max[0] : min[0];
    floorVertices[vertex * 3 + 1] = vertex >= 2 ? max[1] : min[1];
    floorVertices[vertex * 3 + 2] = max[2];
  }
  paintWithinBox(painter, decal, floorVertices, 4);
}

/**
 * Sets the decal's basis to lie on a floor, and fades the decal the lower that floor is. Returns false if the floor is
 * above or below the box.
 */
function projectOntoFloor({ box, basis, paint }: ShadowDecal, { normal, distance }: Plane): boolean {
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
  paint.opacity = Math.min(1, (height - box.min[2]) / RANGE_BELOW);
  return height > box.min[2] && height < box.max[2];
}

/** Clips a floor polygon to the four upright sides of the shadow's box, in place, and paints the result. */
function paintWithinBox(
  painter: PolygonPainter,
  { box, basis, paint }: ShadowDecal,
  vertices: Float64Array,
  vertexCount: number,
): void {
  let count = vertexCount;
  for (let axis = 0; axis < 2; axis++) {
    boxSide[1 - axis] = 0;
    boxSide[axis] = 1;
    boxSide[3] = -box.min[axis];
    count = clipToPlane(vertices, count, boxSide, clippedVertices);
    if (count < 3) return;
    boxSide[axis] = -1;
    boxSide[3] = box.max[axis];
    count = clipToPlane(clippedVertices, count, boxSide, vertices);
    if (count < 3) return;
  }
  painter.paint(vertices, count, basis, painter.camera.worldToClip, paint);
}
