// A sketch of one floor: in pencil where the thief has only been told of it, and in ink where he has been.
import { type Simulation, Transform, type Vec3 } from 'gloam';
import type { areasOf } from '../mission/areas.ts';
import { type Line, type Point, planOf } from './floor-plan.ts';
import { svg } from './parts.ts';

export type Area = Pick<ReturnType<typeof areasOf>[number], 'name' | 'floor' | 'min' | 'max' | 'visited' | 'current'>;

/** How far the pen wanders, and how often it may change course, in metres. */
const WOBBLE = 0.07;
const STROKE = 1.2;
const BORDER = 2;
/** Labels are set at this size and then shrunk, since WebKitGTK puts letters a whole unit apart. */
const TYPE_SIZE = 40;

/** A point on the page, where north is up. The wobble depends on the place alone, so that lines still meet. */
function pen([x, y]: Point): string {
  const across = Math.sin(y * 1.3 + x * 0.4) + Math.sin(y * 0.37 + 2);
  const down = Math.sin(x * 1.1 - y * 0.5) + Math.sin(x * 0.43 + 1);
  return `${(x + WOBBLE * across).toFixed(2)} ${(WOBBLE * down - y).toFixed(2)}`;
}

function stroke([a, b]: Line): string {
  const count = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / STROKE);
  const along = (_: unknown, i: number): string =>
    pen([a[0] + ((b[0] - a[0]) * i) / count, a[1] + ((b[1] - a[1]) * i) / count]);
  return `M${Array.from({ length: count + 1 }, along).join('L')}`;
}

const outline = (points: Point[]): string => `M${points.map(pen).join('L')}Z`;

function sketch(sim: Simulation, area: Area): SVGElement {
  const { walls, doors, steps, water } = planOf(sim.world, area);
  const [[left, bottom], [right, top]] = [area.min, area.max];
  const corners: Point[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  const paths = {
    wash: area.name ? outline(corners) : '',
    water: water.map(outline).join(''),
    steps: steps.map(stroke).join(''),
    doors: doors.map(stroke).join(''),
    walls: walls.map(stroke).join(''),
  };
  return svg(
    'g',
    { class: stateOf(area) },
    ...Object.entries(paths).map(([name, d]) => svg('path', { class: name, d })),
  );
}

function stateOf({ current, visited }: Area): string {
  return current ? 'seen here' : visited ? 'seen' : 'unseen';
}

/** An area's name, a word to a line if it would not fit, and turned if the area is a narrow one that runs north. */
function label(area: Area, size: number): SVGElement {
  const { name, min, max } = area;
  const [width, depth] = [max[0] - min[0], max[1] - min[1]];
  const isTurned = width < size * 3 && depth > width;
  const lines = name.length * size * 0.45 > (isTurned ? depth : width) ? name.split(' ') : [name];
  const spans = lines.map((line, index) =>
    svg('tspan', { x: 0, y: (index + 0.8 - lines.length / 2) * TYPE_SIZE }, line),
  );
  const place = `translate(${min[0] + width / 2} ${-min[1] - depth / 2})`;
  const transform = `${place} rotate(${isTurned ? -90 : -2}) scale(${size / TYPE_SIZE})`;
  return svg('text', { class: stateOf(area), transform, 'font-size': TYPE_SIZE }, ...spans);
}

/** With `isHere`, the thief is marked on it. */
export function drawFloor(sim: Simulation, areas: Area[], isHere: boolean): SVGElement {
  const [left, bottom] = [0, 1].map((axis) => Math.min(...areas.map(({ min }) => min[axis])) - BORDER);
  const [right, top] = [0, 1].map((axis) => Math.max(...areas.map(({ max }) => max[axis])) + BORDER);
  const size = Math.max((right - left) / 50, (top - bottom) / 32);
  const { at, yaw } = sim.player.need(Transform);
  const isOnSheet = ([x, y]: Vec3): boolean => x > left && x < right && y > bottom && y < top;
  const exits = sim.world.entities.filter(
    (exit) => exit.type === 'exit' && isOnSheet(exit.at) && areas.some(({ min }) => Math.abs(min[2] - exit.at[2]) < 1),
  );
  const mark = (name: string, [x, y]: Vec3, turn: number, d: string): SVGElement =>
    svg('path', { class: name, d, transform: `translate(${x} ${-y}) rotate(${-turn}) scale(${size})` });
  const ordered = [...areas].sort((a, b) => Number(a.visited) - Number(b.visited));
  const drawing = svg(
    'svg',
    { viewBox: `${left} ${-top} ${right - left} ${top - bottom}`, role: 'img', 'aria-label': 'A plan of this floor' },
    ...ordered.map((area) => sketch(sim, area)),
    ...ordered.map((area) => label(area, size)),
    ...exits.map((exit) => mark('way-out', exit.at, 8, 'M-.6-.6L.6.6M.6-.6L-.6.6')),
  );
  if (isHere) drawing.append(mark('thief', at, yaw, 'M.9 0L-.6.55L-.25 0L-.6-.55Z'));
  return drawing;
}
