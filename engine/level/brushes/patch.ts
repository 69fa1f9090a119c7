// Tessellates a patch: a grid of biquadratic Bézier surfaces, as in Quake 3. The result is flat faces, each with the
// texture basis that matches the patch's texture coordinates at its corners.

import { dualOf, isDegenerate } from '../../math/basis.ts';
import { type Basis, basisFromUVs, type Vec2 } from '../../math/mapping.ts';
import { type Mat4, transformPoint } from '../../math/mat4.ts';
import { flipPlane, PLANE_EPSILON } from '../../math/plane.ts';
import { approximateWidthOf, areaOf, areaVector, planeOf } from '../../math/polygon.ts';
import { clamp, mix } from '../../math/scalar.ts';
import { dot, normalize, scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import type { PatchJson } from '../schema.ts';
import type { ShapeFace } from './shapes.ts';
import { cornerNormalsOf } from './smooth-normals.ts';

/** A control point or a vertex: x, y, z, s and t. */
type PatchPoint = readonly number[];
type Grid = readonly (readonly PatchPoint[])[];

/** The faces stay within this many metres of the curved surface, and within this many repeats of its texture. */
const POSITION_TOLERANCE = 1 / 32;
const TEXTURE_TOLERANCE = 1 / 32;
/** Four vertices make one face, and not two triangles, if their texture is affine to within this many repeats. */
const AFFINE_TOLERANCE = 1e-3;
/** The most steps for one Bézier curve, and the most quadrilaterals for one patch. A larger patch gets fewer steps. */
const MAX_STEPS = 16;
const MAX_QUADS = 4096;
/** In metres. A narrower triangle is left out. Such triangles appear where control points coincide, as at a tip. */
const MIN_FACE_WIDTH = 1e-4;

/** The number of steps for each Bézier curve that runs down the rows, and for each that runs across the columns. */
interface StepCounts {
  down: number[];
  across: number[];
}

/** Returns what is wrong with the shape of a patch's grid, as a message without a subject, or null if it is valid. */
export function patchGridError({ points }: PatchJson): string | null {
  if (points.some((row) => row.length !== points[0].length))
    return 'has rows of different lengths; give every row the same number of control points';
  const [rows, columns] = [points.length, points[0]?.length ?? 0];
  if ([rows, columns].every((count) => count >= 3 && count % 2 === 1)) return null;
  return `has ${rows} × ${columns} control points; it needs an odd number each way, and at least 3`;
}

/** Returns an upper bound on the triangles of one side of a patch, without tessellating it. The grid must be valid. */
export function countPatchTriangles(patch: PatchJson): number {
  return 2 * quadCountOf(stepCountsOf(patch));
}

/**
 * Returns the faces of both sides of a patch. The back is as solid and visible as the front, because the tests for open
 * space take any point that sees the back of a face to be inside a wall. The grid must be valid.
 */
export function patchFacesOf(patch: PatchJson): ShapeFace[] {
  const { down, across } = stepCountsOf(patch);
  const columns = transpose(patch.points.map((row) => sampleCurves(row, across)));
  const vertices = columns.map((column) => sampleCurves(column, down));
  if (!patch.subdivisions) snapBorders(vertices, patch.points, { down, across });
  const fronts = quadsOf(vertices).flatMap(facesOfQuad);
  return cornerNormalsOf(fronts).flatMap((cornerNormals, index): ShapeFace[] => {
    const front = { ...fronts[index], cornerNormals };
    const back = {
      plane: flipPlane(front.plane),
      polygon: front.polygon.toReversed(),
      cornerNormals: cornerNormals?.map((normal) => scale(normal, -1)).reverse(),
    };
    return [front, { ...front, ...back }];
  });
}

/** Returns a patch with its control points transformed. Their texture coordinates stay the same. */
export function transformPatch<Patch extends PatchJson>(matrix: Mat4, patch: Patch): Patch {
  const points = patch.points.map((row) =>
    row.map((point) => [...transformPoint(matrix, positionOf(point)), point[3], point[4]]),
  );
  return { ...patch, points };
}

export function positionOf(point: PatchPoint): Vec3 {
  return vec3(point[0], point[1], point[2]);
}

function transpose(grid: Grid): PatchPoint[][] {
  return grid[0].map((_, column) => grid.map((row) => row[column]));
}

function blend(a: PatchPoint, b: PatchPoint, fraction: number): PatchPoint {
  return a.map((value, i) => (value === b[i] ? value : mix(value, b[i], fraction)));
}

/** Returns the four corners of each square of a grid, in order around the square. */
function quadsOf(grid: Grid): PatchPoint[][] {
  return grid.slice(1).flatMap((row, y) => row.slice(1).map((point, x) => [grid[y][x], grid[y][x + 1], point, row[x]]));
}

function quadCountOf({ down, across }: StepCounts): number {
  const sum = (steps: number[]): number => steps.reduce((total, count) => total + count);
  return sum(down) * sum(across);
}

/** Chooses the steps for each curve. Parallel curves take the same number, so that the vertices form a grid. */
function stepCountsOf({ points, subdivisions }: PatchJson): StepCounts {
  const [down, across] = [transpose(points), points].map((lines, axis) =>
    Array.from(
      { length: (lines[0].length - 1) / 2 },
      (_, curve) => subdivisions?.[axis] ?? Math.max(...lines.map((line) => stepsForCurve(line, curve, true))),
    ),
  );
  if (!subdivisions) addStepsForTwist(points, { down, across });
  let steps = { down, across };
  for (let most = Math.max(...down, ...across); most > 1 && quadCountOf(steps) > MAX_QUADS; ) {
    most = Math.ceil(most / 2);
    const limit = (count: number): number => Math.min(count, most);
    steps = { down: down.map(limit), across: across.map(limit) };
  }
  return steps;
}

/**
 * Returns the steps that one curve of a line of control points needs. The count is a power of two, so that a coarser
 * division of the same curve shares its vertices.
 */
function stepsForCurve(line: readonly PatchPoint[], curve: number, includesTexture: boolean): number {
  const [start, middle, end] = line.slice(2 * curve);
  // A quadratic curve strays from its chord by a quarter of its second difference, and n steps divide that by n².
  const [x, y, z, s, t] = start.map((value, i) => (value - 2 * middle[i] + end[i]) / 4);
  const textureError = includesTexture ? Math.hypot(s, t) / TEXTURE_TOLERANCE : 0;
  const error = Math.max(Math.hypot(x, y, z) / POSITION_TOLERANCE, textureError);
  return clamp(2 ** Math.ceil(Math.log2(error) / 2) || 1, 1, MAX_STEPS);
}

/** Adds steps where the surface or its texture is twisted. Even straight curves then need dividing, as on a saddle. */
function addStepsForTwist(points: Grid, { down, across }: StepCounts): void {
  const width = points[0].length - 1;
  quadsOf(points).forEach((quad, index) => {
    const [row, column] = [Math.floor(index / width / 2), Math.floor((index % width) / 2)];
    const { position, texture } = twistOf(quad);
    const needed = Math.min(Math.max(position / POSITION_TOLERANCE, texture / TEXTURE_TOLERANCE), MAX_STEPS ** 2);
    while (down[row] * across[column] < needed) {
      if (down[row] < across[column]) down[row] *= 2;
      else across[column] *= 2;
    }
  });
}

/**
 * Measures how far four points are from making one flat face with an affine texture: the distance in metres, and the
 * difference in repeats, between one corner and the value that the largest triangle of the others predicts for it.
 */
function twistOf(quad: PatchPoint[]): { position: number; texture: number } {
  const triangles = quad.map((_, left) => quad.filter((_, i) => i !== left));
  const areas = triangles.map((triangle) => areaOf(triangle.map(positionOf)));
  const left = areas.indexOf(Math.max(...areas));
  if (!(areas[left] > MIN_FACE_WIDTH ** 2)) return { position: 0, texture: 0 };
  const [a, b, c] = triangles[left];
  const [first, second, offset] = [b, c, quad[left]].map((point) => subtract(positionOf(point), positionOf(a)));
  const [u, v] = dualOf(first, second).map((dual) => dot(dual, offset));
  const [x, y, z, s, t] = quad[left].map((value, i) => value - a[i] - u * (b[i] - a[i]) - v * (c[i] - a[i]));
  return { position: Math.hypot(x, y, z), texture: Math.hypot(s, t) };
}

/** Evaluates the curves of a line of control points by de Casteljau's algorithm, each in its own number of steps. */
function sampleCurves(line: readonly PatchPoint[], steps: number[]): PatchPoint[] {
  const samples = steps.flatMap((count, curve) => {
    const [start, middle, end] = line.slice(2 * curve);
    return Array.from({ length: count }, (_, step) =>
      blend(blend(start, middle, step / count), blend(middle, end, step / count), step / count),
    );
  });
  return [...samples, line[line.length - 1]];
}

/**
 * Moves each vertex of the patch's border onto the division that the border's own curve needs. Two patches that share a
 * curve then meet without a crack, however finely each is divided. `vertices` is indexed by column and then by row.
 */
function snapBorders(vertices: PatchPoint[][], points: Grid, { down, across }: StepCounts): void {
  const columns = transpose(points);
  for (const end of [0, -1]) {
    const column = vertices.at(end) ?? [];
    column.splice(0, column.length, ...snappedBorder(column, columns.at(end) ?? [], down));
    const row = vertices.map((each) => each.at(end) ?? []);
    snappedBorder(row, points.at(end) ?? [], across).forEach((vertex, i) => {
      vertices[i].splice(end, 1, vertex);
    });
  }
}

function snappedBorder(border: PatchPoint[], line: readonly PatchPoint[], steps: number[]): PatchPoint[] {
  const snapped = [...border];
  let start = 0;
  steps.forEach((count, curve) => {
    const stride = Math.max(1, count / stepsForCurve(line, curve, false));
    for (let from = start; from < start + count; from += stride) {
      for (let i = 1; i < stride; i++) {
        const [x, y, z] = blend(border[from], border[from + stride], i / stride);
        const [, , , s, t] = border[from + i];
        snapped[from + i] = [x, y, z, s, t];
      }
    }
    start += count;
  });
  return snapped;
}

/** Returns a quadrilateral as one face if that is exact, and otherwise as two triangles. */
function facesOfQuad(quad: PatchPoint[]): ShapeFace[] {
  const [a, b, c, d] = quad;
  const normal = normalize(areaVector(quad.map(positionOf)));
  const turnsOutward = (triangle: PatchPoint[]): boolean =>
    hasWidth(triangle) && dot(areaVector(triangle.map(positionOf)), normal) > 0;
  const [first, second] = [
    [
      [a, b, c],
      [a, c, d],
    ],
    [
      [b, c, d],
      [b, d, a],
    ],
  ];
  const [isFirstInside, isSecondInside] = [first, second].map((halves) => halves.every(turnsOutward));
  const { position, texture } = twistOf(quad);
  if (isFirstInside && isSecondInside && position < PLANE_EPSILON / 2 && texture < AFFINE_TOLERANCE)
    return [faceOf(quad)];
  // Only one diagonal of a concave quadrilateral lies inside it.
  return (isSecondInside && !isFirstInside ? second : first).filter(hasWidth).map(faceOf);
}

function hasWidth(triangle: PatchPoint[]): boolean {
  return approximateWidthOf(triangle.map(positionOf)) > MIN_FACE_WIDTH;
}

function faceOf(corners: PatchPoint[]): ShapeFace {
  const polygon = corners.map(positionOf);
  return { plane: planeOf(polygon), polygon, names: [], basis: basisOf(corners) };
}

/** Returns the basis that gives three corners their s and t, or undefined if those lie on one line of the texture. */
function basisOf([a, b, c]: PatchPoint[]): Basis | undefined {
  const textureArea = (b[3] - a[3]) * (c[4] - a[4]) - (c[3] - a[3]) * (b[4] - a[4]);
  if (!(Math.abs(textureArea) > 1e-9)) return undefined;
  // Counting from the repeat that contains the first vertex keeps P near the face.
  const uvOf = ([, , , s, t]: PatchPoint): Vec2 => [s - Math.floor(a[3]), t - Math.floor(a[4])];
  const basis = basisFromUVs([positionOf(a), positionOf(b), positionOf(c)], [uvOf(a), uvOf(b), uvOf(c)]);
  return basis && !isDegenerate(basis) ? basis : undefined;
}
