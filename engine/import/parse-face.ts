// Parses one face of a brush, in each of the notations that editors write: standard, Valve 220, QuArK's, and the brush
// primitives of Quake 3 (`brushDef`) and Doom 3 (`brushDef3`).
import { dualOf } from '../math/basis.ts';
import { addScaled, cross, dot, length, normalize, scale, subtract, type Vec3, vec3 } from '../math/vec3.ts';
import { type MapFace, type MapSurface, rawNormalOf } from './map-file.ts';
import type { MapScanner } from './scanner.ts';
import type { TextureProjection } from './texture-projection.ts';

/** The QuArK editor puts a face's three points this many texels apart. */
const QUARK_TEXELS = 128;
/** In a brush primitive's normal, Radiant takes a smaller component to be 0. That decides the axes of a floor. */
const PRIMITIVE_NORMAL_EPSILON = 1e-6;
/** The three points that stand for a plane equation are this many map units apart. */
const PLANE_POINT_SPACING = 64;

/** Reads a face in the standard or Valve 220 format. */
export function readFace(scanner: MapScanner): MapFace {
  const { line, column } = scanner.position();
  const points = readPoints(scanner);
  const surface = readTextureName(scanner);
  const shift: MapFace['shift'] = [0, 0];
  let axes: MapFace['axes'] = null;
  if (scanner.accept('[')) {
    const U = readVector(scanner, 'in a texture axis');
    shift[0] = scanner.readNumber('in a texture axis');
    scanner.expect(']', 'after the four numbers of a texture axis');
    scanner.expect('[', 'to start the second texture axis');
    axes = [U, readVector(scanner, 'in a texture axis')];
    shift[1] = scanner.readNumber('in a texture axis');
    scanner.expect(']', 'after the four numbers of a texture axis');
  } else {
    shift[0] = scanner.readNumber("for the texture's shift");
    shift[1] = scanner.readNumber("for the texture's shift");
  }
  const rotation = scanner.readNumber("for the texture's rotation");
  const scale: MapFace['scale'] = [
    scanner.readNumber("for the texture's scale"),
    scanner.readNumber("for the texture's scale"),
  ];
  const face: MapFace = { line, column, points, axes, shift, rotation, scale, ...surface };
  readFlags(scanner, face);
  if (!axes && scanner.startsWith('//TX1')) applyQuarkProjection(face, points[2], points[1]);
  else if (!axes && scanner.startsWith('//TX2')) applyQuarkProjection(face, points[1], points[2]);
  return face;
}

/** Reads a face of a `brushDef`: three points, a texture matrix, and the texture's name. */
export function readPrimitiveFace(scanner: MapScanner): MapFace {
  return finishPrimitiveFace(scanner, readPoints);
}

/** Reads a face of a `brushDef3`, which has a plane equation in place of the three points. */
export function readPlaneFace(scanner: MapScanner): MapFace {
  return finishPrimitiveFace(scanner, readPlaneAsPoints);
}

/** Reads a texture's name, and returns a surface with no flags. */
export function readTextureName(scanner: MapScanner): Omit<MapSurface, 'line' | 'column'> {
  const spelling = scanner.readWord();
  const texture = spelling.toLowerCase();
  const surface = { texture, hasFlags: false, contents: 0, flags: 0, value: 0 };
  return spelling === texture ? surface : { ...surface, spelling };
}

function finishPrimitiveFace(scanner: MapScanner, readPlane: (scanner: MapScanner) => MapFace['points']): MapFace {
  const { line, column } = scanner.position();
  const points = readPlane(scanner);
  const projection = readTextureMatrix(scanner, normalize(rawNormalOf(points)));
  const face: MapFace = { line, column, points, ...projection, ...readTextureName(scanner) };
  readFlags(scanner, face);
  return face;
}

/** Reads the numbers that may end a face: Quake 2's content flags, surface flags and value. */
function readFlags(scanner: MapScanner, face: MapFace): void {
  if (!scanner.hasNumber()) return;
  const first = scanner.readNumber('for the content flags');
  // Hexen 2 maps have a single number here, which is ignored.
  if (!scanner.hasNumber()) return;
  face.hasFlags = true;
  face.contents = first;
  face.flags = scanner.readNumber('for the surface flags');
  if (scanner.hasNumber()) face.value = scanner.readNumber("for the surface's value") || 0;
  while (scanner.hasNumber()) scanner.readNumber('at the end of a face');
}

/** Reads the two rows of the matrix that maps a point's coordinates along `primitiveAxesOf` to s and t. */
function readTextureMatrix(scanner: MapScanner, normal: Vec3): TextureProjection {
  scanner.expect('(', "to start a face's texture matrix");
  const rows = [0, 1].map((): Vec3 => {
    scanner.expect('(', 'to start a row of the texture matrix');
    const row = readVector(scanner, 'in the texture matrix');
    scanner.expect(')', 'after the three numbers of a row of the texture matrix');
    return row;
  });
  scanner.expect(')', 'after the two rows of the texture matrix');
  const [right, down] = primitiveAxesOf(normal);
  const [U, V] = rows.map(([x, y]): Vec3 => addScaled(scale(right, x), down, y));
  return { axes: [U, V], shift: [rows[0][2], rows[1][2]], rotation: 0, scale: [1, 1], isInRepeats: true };
}

/** Returns the axes of a brush primitive's face: the first is level, and the second runs down the slope. */
function primitiveAxesOf(normal: Vec3): [right: Vec3, down: Vec3] {
  const [x, y] = normal.map((part): number => (Math.abs(part) < PRIMITIVE_NORMAL_EPSILON ? 0 : part));
  const right = x === 0 && y === 0 ? vec3(0, 1, 0) : normalize(vec3(-y, x, 0));
  return [right, cross(right, normal)];
}

/** Reads the plane `ax + by + cz + d = 0`, and returns three points in it. */
function readPlaneAsPoints(scanner: MapScanner): MapFace['points'] {
  scanner.expect('(', "to start a face's plane");
  const written = readVector(scanner, 'in a plane');
  const distance = -scanner.readNumber('in a plane') / length(written);
  scanner.expect(')', 'after the four numbers of a plane');
  const normal = normalize(written);
  const [right, down] = primitiveAxesOf(normal);
  const corner = scale(normal, distance);
  return [addScaled(corner, down, PLANE_POINT_SPACING), corner, addScaled(corner, right, PLANE_POINT_SPACING)];
}

/**
 * Sets a face's texture axes from its three points, for faces that QuArK marks with `//TX1` or `//TX2`. The first point
 * is the texture's origin, and the other two lie to the right of it and above it.
 */
function applyQuarkProjection(face: MapFace, right: Vec3, above: Vec3): void {
  const [corner] = face.points;
  const [U, V] = dualOf(
    scale(subtract(right, corner), 1 / QUARK_TEXELS),
    scale(subtract(corner, above), 1 / QUARK_TEXELS),
  );
  face.axes = [U, V];
  face.shift = [-dot(U, corner), -dot(V, corner)];
  face.scale = [1, 1];
}

function readPoints(scanner: MapScanner): MapFace['points'] {
  return [readPoint(scanner), readPoint(scanner), readPoint(scanner)];
}

function readPoint(scanner: MapScanner): Vec3 {
  scanner.expect('(', "to start one of a face's three points");
  const point = readVector(scanner, 'in a point');
  scanner.expect(')', 'after the three numbers of a point');
  return point;
}

function readVector(scanner: MapScanner, context: string): Vec3 {
  return vec3(scanner.readNumber(context), scanner.readNumber(context), scanner.readNumber(context));
}
