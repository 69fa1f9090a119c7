// Draws the selection, the markers and the handles over the picture, as SVG, which stays sharp at any resolution.
import { anchoredNear } from '../../../edit/align.ts';
import type { Handle } from '../../../edit/handles.ts';
import { isWithin } from '../../../edit/pick.ts';
import { lineageOf, matrixOf, placeOf, shapeOfBrush, type Thing } from '../../../edit/survey.ts';
import { pointAt } from '../../../math/basis.ts';
import { transformDirection, transformPoint } from '../../../math/mat4.ts';
import { meanOf, type Polygon } from '../../../math/polygon.ts';
import { add, addScaled, direction, normalize, type Vec3 } from '../../../math/vec3.ts';
import type { Selection } from '../editor-state.ts';
import type { Marker } from './picking.ts';
import type { Pixel, Projection } from './projection.ts';

/** More outlines than this would slow flight, and could not be told apart. */
const MOST_OUTLINED = 150;
const RING_SIDES = 48;
const DEFAULT_RADIUS = 8;

const SHAPES = {
  arrow: 'M9 0L-6 6.5L-3 0L-6 -6.5Z',
  square: 'M-5.5 -5.5H5.5V5.5H-5.5Z',
  diamond: 'M0 -7L6 0L0 7L-6 0Z',
  rays: 'M0 -7V-10M0 7V10M7 0H10M-7 0H-10M5 5L7 7M-5 5L-7 7M5 -5L7 -7M-5 -5L-7 -7',
};

export function svg(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

const spell = (pixels: Pixel[]): string =>
  pixels.map(([x, y], i) => `${i ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
const movedTo = ([x, y]: Pixel): string => `translate(${x} ${y})`;

/** The edges of some polygons. */
function wires(lens: Projection, polygons: Polygon[], className: string): SVGElement {
  const edges = polygons.flatMap((polygon) =>
    polygon.map((corner, index) => spell(lens.segmentOf(corner, polygon[(index + 1) % polygon.length]) ?? [])),
  );
  return svg('path', { class: className, d: edges.join('') });
}

function polygonsOf(thing: Thing): Polygon[] {
  if (thing.kind === 'brush') {
    const matrix = matrixOf(thing);
    return shapeOfBrush(thing.json).flatMap((piece) =>
      piece.map(({ polygon }) => polygon.map((corner) => transformPoint(matrix, corner))),
    );
  }
  if (thing.kind !== 'entity' || thing.json.brushes) return [];
  // A pointer on the ground, which shows the way that it faces.
  const at = placeOf(thing);
  const toward = (degrees: number, metres: number): Vec3 =>
    addScaled(at, transformDirection(thing.outer, direction((thing.json.yaw ?? 0) + degrees)), metres);
  return [[toward(0, 0.6), toward(135, 0.45), toward(180, 0.15), toward(-135, 0.45)]];
}

/** The rings at which a light has faded out, and the line of a spot light. */
function reachOf(light: Thing): Polygon[] {
  if (light.kind !== 'light') return [];
  const at = placeOf(light);
  const { radius = DEFAULT_RADIUS, direction: beam } = light.json;
  const ring = Array.from({ length: RING_SIDES }, (_, side) => direction((side * 360) / RING_SIDES));
  const rings = [ring, ring.map(([x, y]): Vec3 => [x, 0, y]), ring.map(([x, y]): Vec3 => [0, x, y])];
  const line: Polygon[] = beam ? [[[0, 0, 0], normalize(transformDirection(light.outer, beam))]] : [];
  return [...rings, ...line].map((polygon) => polygon.map((way) => addScaled(at, way, radius)));
}

/** The thing and its parts, and faintly the other copies that an edit would change too. */
export function drawSelection(
  lens: Projection,
  { thing, faces, face, point }: Selection,
  things: Thing[],
  showsRepeat: boolean,
): SVGElement[] {
  const parts = things.filter((each) => each.key.startsWith(thing.key) && lineageOf(each).includes(thing));
  const copies = things.filter(
    (each) => each !== thing && isWithin(each.source, thing.source) && isWithin(thing.source, each.source),
  );
  const outline =
    thing.kind === 'cell' ? faces.map(({ polygon }) => polygon) : parts.slice(0, MOST_OUTLINED).flatMap(polygonsOf);
  const drawn = [
    wires(lens, [...copies.slice(0, MOST_OUTLINED).flatMap(polygonsOf), ...reachOf(thing)], 'gloam-faint'),
    wires(lens, outline, 'gloam-halo'),
    wires(lens, outline, 'gloam-outline'),
  ];
  if (!face) return drawn;
  if (!showsRepeat) return [...drawn, svg('path', { class: 'gloam-face', d: spell(lens.outlineOf(face.polygon)) })];
  const basis = anchoredNear(face.basis, point ?? meanOf(face.polygon));
  const repeat = [basis.P, add(basis.P, basis.S), pointAt(basis, 1, 1), add(basis.P, basis.T)];
  return [
    ...drawn,
    wires(lens, [face.polygon], 'gloam-edge'),
    ...['gloam-halo', 'gloam-repeat'].map((look) => wires(lens, [repeat], look)),
  ];
}

export function drawMarker({ thing, pixel, isNear }: Marker): SVGElement {
  const place = { class: 'gloam-marker', 'data-near': `${isNear}`, transform: movedTo(pixel) };
  if (thing.kind !== 'light') {
    const name = thing.kind === 'entity' ? thing.json.type : '';
    return svg('g', place, svg('path', { d: SHAPES.diamond, fill: '#8fd6c4' }), svg('text', { y: -11 }, name));
  }
  const color = thing.json.color ?? '#fff';
  return svg(
    'g',
    place,
    svg('path', { class: 'gloam-rays', d: SHAPES.rays, stroke: color }),
    svg('circle', { r: 4.5, fill: color }),
  );
}

/** Its shaft, which goes under all the grips, and its grip. The grip is larger than it looks. */
export function drawHandle(lens: Projection, { name, at, from }: Handle): { shaft: SVGElement[]; grip: SVGElement[] } {
  const pixel = lens.pixelOf(at);
  const line = from && lens.segmentOf(from, at);
  const d = spell(line ?? []);
  const shaft = line
    ? [svg('path', { class: 'gloam-halo', d }), svg('path', { class: 'gloam-shaft', 'data-name': name, d })]
    : [];
  if (!pixel) return { shaft, grip: [] };
  const degrees = line ? (Math.atan2(pixel[1] - line[0][1], pixel[0] - line[0][0]) * 180) / Math.PI : 0;
  const look = 'PST'.includes(name)
    ? [svg('circle', { r: 10 }), svg('text', { y: 4.5 }, name)]
    : name === 'xy'
      ? [svg('circle', { r: 6 })]
      : [svg('path', { d: line ? SHAPES.arrow : SHAPES.square, transform: `rotate(${degrees})` })];
  const attributes = { class: 'gloam-handle', 'data-name': name, transform: movedTo(pixel) };
  return { shaft, grip: [svg('g', attributes, svg('circle', { class: 'gloam-reach', r: 13 }), ...look)] };
}
