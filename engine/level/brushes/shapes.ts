// Builds the shapes that can fill a brush's box, such as wedges, stairs, arches and cylinders. Each is one or more
// convex pieces, and most are made by extruding a 2D outline along an axis.
import { type Bounds, centreOf } from '../../math/bounds.ts';
import type { Basis } from '../../math/mapping.ts';
import { flipPlane, PLANE_EPSILON, type Plane, planeAt, signedDistance } from '../../math/plane.ts';
import { areaVector, meanOf, type Polygon } from '../../math/polygon.ts';
import { mix } from '../../math/scalar.ts';
import { normalize, type Vec3, vec3 } from '../../math/vec3.ts';
import type { BrushJson } from '../schema.ts';

/** A key of a brush's `surfaces`. */
export type SideName = keyof NonNullable<BrushJson['surfaces']>;

/** A face of a convex piece, in the brush's local space. Its plane faces outward. */
export interface ShapeFace {
  plane: Plane;
  polygon: Polygon;
  /** The keys of `surfaces` that apply to this face, in order of priority. */
  names: readonly SideName[];
  /** The face's index in the brush's `faces`, if the brush has that field. */
  index?: number;
  /** For a face of a patch: the basis that its texture coordinates give, unless they are degenerate. */
  basis?: Basis;
  /** For a face of a patch, unless it is flat: the normal at each corner. */
  cornerNormals?: Vec3[];
}

/** A closed convex polyhedron, as a list of its faces. A patch is one such list too, though it is an open sheet. */
export type ConvexPiece = ShapeFace[];

type OutlinePoint = [u: number, v: number];

/** The approximate height of a step in metres, for stairs that do not set `steps`. */
const STEP_HEIGHT = 0.2;
const DEFAULT_SIDES = { prism: 8, cylinder: 12, cone: 12, arch: 8 };
const AXES = { x: 0, y: 1, z: 2 };
/** The keys of `surfaces` for a face, indexed by axis and then by direction (negative, positive). */
const SIDE_NAMES: SideName[][][] = [
  [
    ['west', 'sides'],
    ['east', 'sides'],
  ],
  [
    ['south', 'sides'],
    ['north', 'sides'],
  ],
  [['bottom'], ['top']],
];

/** Returns the pieces of a brush's `shape`. The box must have a volume greater than zero. */
export function shapePiecesOf(brush: BrushJson, box: Bounds): ConvexPiece[] {
  const { shape = 'box' } = brush;
  switch (shape) {
    case 'box':
      return [extrude(rectangle(box.min[0], box.min[1], box.max[0], box.max[1]), 2, box)];
    case 'wedge':
    case 'stairs':
      return slopePieces(brush, box);
    case 'gable':
    case 'arch':
      return [roofedPiece(brush, brush.axis === 'y' ? 1 : 0, box)];
    case 'vault': {
      const span = Math.min(box.max[0] - box.min[0], box.max[1] - box.min[1]);
      return [0, 1].map((axis) => roofedPiece({ ...brush, rise: brush.rise ?? defaultRise(brush, span) }, axis, box));
    }
    default:
      return [roundPiece(shape, Math.max(brush.sides ?? DEFAULT_SIDES[shape], 3), AXES[brush.axis ?? 'z'], box)];
  }
}

/** Returns the number of steps in a flight of stairs. */
export function stepCountOf(brush: BrushJson, { min, max }: Bounds): number {
  return brush.steps ?? Math.max(1, Math.round((max[2] - min[2]) / STEP_HEIGHT));
}

/**
 * Returns the keys of `surfaces` for a face with this normal. Any sloping face counts as a top or a bottom, and a
 * vertical face takes the nearest compass direction.
 */
export function sideNamesOf(normal: Vec3): readonly SideName[] {
  const axis = Math.abs(normal[2]) > 1e-3 ? 2 : Math.abs(normal[0]) >= Math.abs(normal[1]) ? 0 : 1;
  return SIDE_NAMES[axis][normal[axis] > 0 ? 1 : 0];
}

/** Builds a wedge, or stairs as a row of boxes that each stand on the floor. */
function slopePieces(brush: BrushJson, box: Bounds): ConvexPiece[] {
  const { toward = 'east' } = brush;
  const runAxis = toward === 'east' || toward === 'west' ? 0 : 1;
  const [lowEnd, highEnd] =
    toward === 'east' || toward === 'north'
      ? [box.min[runAxis], box.max[runAxis]]
      : [box.max[runAxis], box.min[runAxis]];
  const [floor, top] = [box.min[2], box.max[2]];
  if (brush.shape === 'wedge')
    return [
      extrude(
        [
          [lowEnd, floor],
          [highEnd, floor],
          [highEnd, top],
        ],
        1 - runAxis,
        box,
      ),
    ];
  const steps = stepCountOf(brush, box);
  const stepEdge = (from: number, to: number, step: number): number =>
    step === steps ? to : mix(from, to, step / steps);
  return Array.from({ length: steps }, (_, i) =>
    extrude(
      rectangle(stepEdge(lowEnd, highEnd, i), floor, stepEdge(lowEnd, highEnd, i + 1), stepEdge(floor, top, i + 1)),
      1 - runAxis,
      box,
    ),
  );
}

/** Builds a piece with vertical walls under a gable or an arch, extruded along `axis`. */
function roofedPiece(brush: BrushJson, axis: number, box: Bounds): ConvexPiece {
  const [left, right, floor, top] = [box.min[1 - axis], box.max[1 - axis], box.min[2], box.max[2]];
  const rise = brush.rise ?? (brush.shape === 'gable' ? Infinity : defaultRise(brush, right - left));
  const hasWalls = top - rise > floor + PLANE_EPSILON;
  const wallTop = hasWalls ? top - rise : floor;
  const curve = archCurve(brush.shape === 'gable' ? 2 : (brush.sides ?? DEFAULT_SIDES.arch), brush.pointed ?? false);
  const outline = curve.map(([u, v]): OutlinePoint => [snappedMix(left, right, u), snappedMix(wallTop, top, v)]);
  return extrude(hasWalls ? [[left, floor], ...outline, [right, floor]] : outline, axis, box);
}

/** Returns the height of a semicircular arch of this width, or of an equilateral Gothic arch if `pointed` is set. */
function defaultRise({ pointed }: BrushJson, span: number): number {
  return pointed ? (span * Math.sqrt(3)) / 2 : span / 2;
}

/**
 * Returns the outline of an arch that runs from (0, 0) up to v = 1 and down to (1, 0). A pointed arch is two circular
 * arcs, each centred on the base of the other.
 */
function archCurve(sides: number, pointed: boolean): OutlinePoint[] {
  const count = pointed ? sides + (sides % 2) : sides;
  const half = Array.from({ length: Math.floor(count / 2) + 1 }, (_, i): OutlinePoint => {
    const angle = ((pointed ? 2 / 3 : 1) * Math.PI * i) / count;
    return [2 * i === count ? 0.5 : (1 - Math.cos(angle)) * (pointed ? 1 : 0.5), Math.sin(angle)];
  });
  const peak = half[half.length - 1][1];
  const mirrored = half.filter(([u]) => u !== 0.5).map(([u, v]): OutlinePoint => [1 - u, v]);
  return [...half, ...mirrored.reverse()].map(([u, v]) => [u, v / peak]);
}

/** Builds a prism or cone whose base is a regular polygon, stretched to touch all four sides of the box. */
function roundPiece(shape: string, sides: number, axis: number, box: Bounds): ConvexPiece {
  const angles = Array.from({ length: sides }, (_, i) => ((2 * i + 1) / sides - 0.5) * Math.PI);
  const [us, vs] = [angles.map(Math.cos), angles.map(Math.sin)].map((values, which) => {
    const across = axesAcross(axis)[which];
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return values.map((value) => snappedMix(box.min[across], box.max[across], (value - low) / (high - low)));
  });
  const outline = us.map((u, i): OutlinePoint => [u, vs[i]]);
  const piece = shape === 'cone' ? coneOver(outline, axis, box) : extrude(outline, axis, box);
  for (const face of piece) {
    const { normal } = face.plane;
    if (Math.abs(normal[axis]) === 1) continue;
    // A face around the axis has its own name only if it is axis-aligned, or is the slope of an upright cone.
    const isNamed = (shape === 'cone' && axis === 2) || normal.some((component) => Math.abs(component) === 1);
    face.names = isNamed ? [face.names[0], 'sides'] : ['sides'];
  }
  return piece;
}

/**
 * Interpolates between two numbers, with the fraction rounded to a multiple of 2⁻⁴⁰. This makes mirrored corners agree,
 * and makes both ends exact.
 */
function snappedMix(from: number, to: number, fraction: number): number {
  const snapped = Math.round(fraction * 2 ** 40) / 2 ** 40;
  return snapped === 1 ? to : mix(from, to, snapped);
}

function rectangle(u0: number, v0: number, u1: number, v1: number): OutlinePoint[] {
  return [
    [u0, v0],
    [u1, v0],
    [u1, v1],
    [u0, v1],
  ];
}

/** Returns the world axes of u and v, for an outline that is extruded along `axis`. */
function axesAcross(axis: number): [number, number] {
  return [axis === 0 ? 1 : 0, axis === 2 ? 1 : 2];
}

/** Converts a 2D outline to a 3D polygon, at the coordinate `along` on `axis`. */
function outlineAt(outline: OutlinePoint[], axis: number, along: number): Polygon {
  return outline.map(([u, v]) => (axis === 0 ? vec3(along, u, v) : axis === 1 ? vec3(u, along, v) : vec3(u, v, along)));
}

function extrude(outline: OutlinePoint[], axis: number, box: Bounds): ConvexPiece {
  const near = outlineAt(outline, axis, box.min[axis]);
  const far = outlineAt(outline, axis, box.max[axis]);
  const walls = near.map((corner, i) => [corner, near[(i + 1) % near.length], far[(i + 1) % far.length], far[i]]);
  return pieceOf([near, far, ...walls], meanOf([...near, ...far]));
}

function coneOver(outline: OutlinePoint[], axis: number, box: Bounds): ConvexPiece {
  const base = outlineAt(outline, axis, box.min[axis]);
  const tip = centreOf(box);
  tip[axis] = box.max[axis];
  return pieceOf(
    [base, ...base.map((corner, i) => [corner, base[(i + 1) % base.length], tip])],
    meanOf([...base, tip]),
  );
}

/** Builds a piece from polygons of either winding, by making each one face away from the point `inside`. */
function pieceOf(polygons: Polygon[], inside: Vec3): ConvexPiece {
  return polygons.map((polygon): ShapeFace => {
    const found = planeAt(polygon[0], normalize(areaVector(polygon)));
    const isBackward = signedDistance(found, inside) > 0;
    const plane = isBackward ? flipPlane(found) : found;
    return { plane, polygon: isBackward ? polygon.toReversed() : polygon, names: sideNamesOf(plane.normal) };
  });
}
