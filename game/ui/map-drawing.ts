// Draws the map of one floor as SVG, in a hand-drawn style. Visited areas look like ink, and the others like pencil.
import { type Simulation, Transform, type Vec3 } from 'gloam';
import type { areasOf } from '../mission/areas.ts';
import { svgNode } from './elements.ts';
import { areaPlanOf, type PlanLine, type PlanPoint } from './floor-plan.ts';

export type MapArea = Pick<
  ReturnType<typeof areasOf>[number],
  'name' | 'floor' | 'min' | 'max' | 'visited' | 'current'
>;

/** The amplitude of the lines' wobble, in metres. */
const WOBBLE = 0.07;
/** Lines are split into segments of at most this many metres, so that they can wobble. */
const SEGMENT_LENGTH = 1.2;
const BORDER = 2;
/** Labels are laid out at this size and then scaled down, because WebKitGTK rounds letter spacing to whole units. */
const FONT_SIZE = 40;

/** Returns a point's SVG coordinates, with north up. The wobble depends only on the position, so lines still meet. */
function wobblyPoint([x, y]: PlanPoint): string {
  const across = Math.sin(y * 1.3 + x * 0.4) + Math.sin(y * 0.37 + 2);
  const down = Math.sin(x * 1.1 - y * 0.5) + Math.sin(x * 0.43 + 1);
  return `${(x + WOBBLE * across).toFixed(2)} ${(WOBBLE * down - y).toFixed(2)}`;
}

function linePath([a, b]: PlanLine): string {
  const count = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / SEGMENT_LENGTH);
  const along = (_: unknown, i: number): string =>
    wobblyPoint([a[0] + ((b[0] - a[0]) * i) / count, a[1] + ((b[1] - a[1]) * i) / count]);
  return `M${Array.from({ length: count + 1 }, along).join('L')}`;
}

const polygonPath = (points: PlanPoint[]): string => `M${points.map(wobblyPoint).join('L')}Z`;

function drawArea(sim: Simulation, area: MapArea): SVGElement {
  const { walls, doors, steps, water } = areaPlanOf(sim.world, area);
  const [[left, bottom], [right, top]] = [area.min, area.max];
  const corners: PlanPoint[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  const paths = {
    wash: area.name ? polygonPath(corners) : '',
    water: water.map(polygonPath).join(''),
    steps: steps.map(linePath).join(''),
    doors: doors.map(linePath).join(''),
    walls: walls.map(linePath).join(''),
  };
  return svgNode(
    'g',
    { class: classNameOf(area) },
    ...Object.entries(paths).map(([name, d]) => svgNode('path', { class: name, d })),
  );
}

function classNameOf({ current, visited }: MapArea): string {
  return current ? 'seen here' : visited ? 'seen' : 'unseen';
}

/**
 * Draws an area's name. It has one word on each line if it is too long, and is rotated in a narrow north-south area.
 */
function drawLabel(area: MapArea, size: number): SVGElement {
  const { name, min, max } = area;
  const [width, depth] = [max[0] - min[0], max[1] - min[1]];
  const isTurned = width < size * 3 && depth > width;
  const lines = name.length * size * 0.45 > (isTurned ? depth : width) ? name.split(' ') : [name];
  const spans = lines.map((line, index) =>
    svgNode('tspan', { x: 0, y: (index + 0.8 - lines.length / 2) * FONT_SIZE }, line),
  );
  const translation = `translate(${min[0] + width / 2} ${-min[1] - depth / 2})`;
  const transform = `${translation} rotate(${isTurned ? -90 : -2}) scale(${size / FONT_SIZE})`;
  return svgNode('text', { class: classNameOf(area), transform, 'font-size': FONT_SIZE }, ...spans);
}

/** Draws the areas of one floor, with their exits. If `showsThief` is true, it marks the thief's position too. */
export function drawFloorMap(sim: Simulation, areas: MapArea[], showsThief: boolean): SVGElement {
  const [left, bottom] = [0, 1].map((axis) => Math.min(...areas.map(({ min }) => min[axis])) - BORDER);
  const [right, top] = [0, 1].map((axis) => Math.max(...areas.map(({ max }) => max[axis])) + BORDER);
  const size = Math.max((right - left) / 50, (top - bottom) / 32);
  const { at, yaw } = sim.player.need(Transform);
  const isOnSheet = ([x, y]: Vec3): boolean => x > left && x < right && y > bottom && y < top;
  const exits = sim.world.entities.filter(
    (exit) => exit.type === 'exit' && isOnSheet(exit.at) && areas.some(({ min }) => Math.abs(min[2] - exit.at[2]) < 1),
  );
  const mark = (name: string, [x, y]: Vec3, turn: number, d: string): SVGElement =>
    svgNode('path', { class: name, d, transform: `translate(${x} ${-y}) rotate(${-turn}) scale(${size})` });
  const ordered = [...areas].sort((a, b) => Number(a.visited) - Number(b.visited));
  const drawing = svgNode(
    'svg',
    { viewBox: `${left} ${-top} ${right - left} ${top - bottom}`, role: 'img', 'aria-label': 'A plan of this floor' },
    ...ordered.map((area) => drawArea(sim, area)),
    ...ordered.map((area) => drawLabel(area, size)),
    ...exits.map((exit) => mark('way-out', exit.at, 8, 'M-.6-.6L.6.6M.6-.6L-.6.6')),
  );
  if (showsThief) drawing.append(mark('thief', at, yaw, 'M.9 0L-.6.55L-.25 0L-.6-.55Z'));
  return drawing;
}
