// Draws the selection's outline, the markers and the handles. They are SVG, so they are sharp at any render resolution.

import type { DragHandle } from '../../../edit/handles.ts';
import {
  ancestryOf,
  convexPiecesOfBrush,
  type LevelObject,
  localToWorldOf,
  objectPositionOf,
} from '../../../edit/level-objects.ts';
import { isSourceWithin } from '../../../edit/pick.ts';
import { anchorBasisNear } from '../../../edit/texture-alignment.ts';
import { pointAt } from '../../../math/basis.ts';
import { transformDirection, transformPoint } from '../../../math/mat4.ts';
import { meanOf, type Polygon } from '../../../math/polygon.ts';
import { add, addScaled, direction, normalize, type Vec3 } from '../../../math/vec3.ts';
import type { WorldSelection } from '../editor-state.ts';
import type { Marker } from './picking.ts';
import type { Projection, ViewportPoint } from './projection.ts';

/** More outlines than this would slow the camera down, and could not be told apart. */
const MAX_OUTLINED_OBJECTS = 150;
const RING_SIDES = 48;
/** The radius in metres of a light whose JSON gives none. */
const DEFAULT_LIGHT_RADIUS = 8;

/** SVG path data, in pixels from the symbol's centre. */
const SHAPES = {
  arrow: 'M9 0L-6 6.5L-3 0L-6 -6.5Z',
  square: 'M-5.5 -5.5H5.5V5.5H-5.5Z',
  diamond: 'M0 -7L6 0L0 7L-6 0Z',
  rays: 'M0 -7V-10M0 7V10M7 0H10M-7 0H-10M5 5L7 7M-5 5L-7 7M5 -5L7 -7M-5 -5L-7 -7',
};

export function svgElement(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, `${value}`);
  node.append(...children);
  return node;
}

const pathDataOf = (pixels: ViewportPoint[]): string =>
  pixels.map(([x, y], i) => `${i ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
const translationTo = ([x, y]: ViewportPoint): string => `translate(${x} ${y})`;

/** Returns one SVG path with all the edges of these polygons. */
function drawWireframe(projection: Projection, polygons: Polygon[], className: string): SVGElement {
  const edges = polygons.flatMap((polygon) =>
    polygon.map((corner, index) =>
      pathDataOf(projection.segmentOf(corner, polygon[(index + 1) % polygon.length]) ?? []),
    ),
  );
  return svgElement('path', { class: className, d: edges.join('') });
}

/** Returns the polygons that outline an object itself, without its children. */
function polygonsOf(object: LevelObject): Polygon[] {
  if (object.kind === 'brush') {
    const matrix = localToWorldOf(object);
    return convexPiecesOfBrush(object.json).flatMap((piece) =>
      piece.map(({ polygon }) => polygon.map((corner) => transformPoint(matrix, corner))),
    );
  }
  if (object.kind !== 'entity' || object.json.brushes) return [];
  // An entity without brushes gets a horizontal arrowhead, which shows the way that it faces.
  const at = objectPositionOf(object);
  const toward = (degrees: number, metres: number): Vec3 =>
    addScaled(at, transformDirection(object.parentToWorld, direction((object.json.yaw ?? 0) + degrees)), metres);
  return [[toward(0, 0.6), toward(135, 0.45), toward(180, 0.15), toward(-135, 0.45)]];
}

/** Returns three rings at a light's radius, and a line along a spotlight's direction. Other objects have none. */
function lightRangeOutlinesOf(light: LevelObject): Polygon[] {
  if (light.kind !== 'light') return [];
  const at = objectPositionOf(light);
  const { radius = DEFAULT_LIGHT_RADIUS, direction: beam } = light.json;
  const ring = Array.from({ length: RING_SIDES }, (_, side) => direction((side * 360) / RING_SIDES));
  const rings = [ring, ring.map(([x, y]): Vec3 => [x, 0, y]), ring.map(([x, y]): Vec3 => [0, x, y])];
  const line: Polygon[] = beam ? [[[0, 0, 0], normalize(transformDirection(light.parentToWorld, beam))]] : [];
  return [...rings, ...line].map((polygon) => polygon.map((unitVector) => addScaled(at, unitVector, radius)));
}

/**
 * Outlines the selected object and its children. Other copies of the same JSON, which an edit would also change, are
 * outlined faintly. With `showsRepeat`, one repeat of the selected face's texture is outlined too.
 */
export function drawSelection(
  projection: Projection,
  { object, faces, face, point }: WorldSelection,
  objects: LevelObject[],
  showsRepeat: boolean,
): SVGElement[] {
  const parts = objects.filter((each) => each.key.startsWith(object.key) && ancestryOf(each).includes(object));
  const copies = objects.filter(
    (each) =>
      each !== object && isSourceWithin(each.source, object.source) && isSourceWithin(object.source, each.source),
  );
  const outline =
    object.kind === 'cell'
      ? faces.map(({ polygon }) => polygon)
      : parts.slice(0, MAX_OUTLINED_OBJECTS).flatMap(polygonsOf);
  const drawn = [
    drawWireframe(
      projection,
      [...copies.slice(0, MAX_OUTLINED_OBJECTS).flatMap(polygonsOf), ...lightRangeOutlinesOf(object)],
      'gloam-faint',
    ),
    drawWireframe(projection, outline, 'gloam-halo'),
    drawWireframe(projection, outline, 'gloam-outline'),
  ];
  if (!face) return drawn;
  if (!showsRepeat)
    return [...drawn, svgElement('path', { class: 'gloam-face', d: pathDataOf(projection.outlineOf(face.polygon)) })];
  const basis = anchorBasisNear(face.basis, point ?? meanOf(face.polygon));
  const repeat = [basis.P, add(basis.P, basis.S), pointAt(basis, 1, 1), add(basis.P, basis.T)];
  return [
    ...drawn,
    drawWireframe(projection, [face.polygon], 'gloam-edge'),
    ...['gloam-halo', 'gloam-repeat'].map((className) => drawWireframe(projection, [repeat], className)),
  ];
}

export function drawMarker({ object, pixel, isNear }: Marker): SVGElement {
  const attributes = { class: 'gloam-marker', 'data-near': `${isNear}`, transform: translationTo(pixel) };
  if (object.kind !== 'light') {
    const name = object.kind === 'entity' ? object.json.type : '';
    return svgElement(
      'g',
      attributes,
      svgElement('path', { d: SHAPES.diamond, fill: '#8fd6c4' }),
      svgElement('text', { y: -11 }, name),
    );
  }
  const color = object.json.color ?? '#fff';
  return svgElement(
    'g',
    attributes,
    svgElement('path', { class: 'gloam-rays', d: SHAPES.rays, stroke: color }),
    svgElement('circle', { r: 4.5, fill: color }),
  );
}

/**
 * Returns a handle's shaft and its grip separately, so that all grips can be drawn above all shafts. The grip's
 * clickable area is larger than its symbol.
 */
export function drawHandle(
  projection: Projection,
  { name, at, from }: DragHandle,
): { shaft: SVGElement[]; grip: SVGElement[] } {
  const pixel = projection.pixelOf(at);
  const line = from && projection.segmentOf(from, at);
  const d = pathDataOf(line ?? []);
  const shaft = line
    ? [
        svgElement('path', { class: 'gloam-halo', d }),
        svgElement('path', { class: 'gloam-shaft', 'data-name': name, d }),
      ]
    : [];
  if (!pixel) return { shaft, grip: [] };
  const degrees = line ? (Math.atan2(pixel[1] - line[0][1], pixel[0] - line[0][0]) * 180) / Math.PI : 0;
  const symbol = 'PST'.includes(name)
    ? [svgElement('circle', { r: 10 }), svgElement('text', { y: 4.5 }, name)]
    : name === 'xy'
      ? [svgElement('circle', { r: 6 })]
      : [svgElement('path', { d: line ? SHAPES.arrow : SHAPES.square, transform: `rotate(${degrees})` })];
  const attributes = { class: 'gloam-handle', 'data-name': name, transform: translationTo(pixel) };
  return {
    shaft,
    grip: [svgElement('g', attributes, svgElement('circle', { class: 'gloam-reach', r: 13 }), ...symbol)],
  };
}
