// The parser for .map files. It accepts standard and Valve 220 faces in any mixture, with or without Quake 2's flags.
// After most syntax errors it continues on the next line, so that one run reports them all.
import { limitMessage, MAX_BRUSH_FACES, MAX_BRUSHES, MAX_ENTITIES } from '../io/limits.ts';
import { dualOf } from '../math/basis.ts';
import { dot, scale, subtract, type Vec3, vec3 } from '../math/vec3.ts';
import type { MapBrush, MapEntity, MapFace, MapPosition, ReportMapProblem } from './map-file.ts';
import { END_OF_TEXT, MapScanner, MapSyntaxError } from './scanner.ts';

/** Parsing stops after this many errors, since later errors are probably caused by the earlier ones. */
const MAX_SYNTAX_ERRORS = 20;
/** The QuArK editor puts a face's three points this many texels apart. */
const QUARK_TEXELS = 128;

interface ParserState {
  scanner: MapScanner;
  report: ReportMapProblem;
  errorCount: number;
  brushCount: number;
}

/** A syntax error from which the parser cannot recover. */
class FatalSyntaxError extends MapSyntaxError {}

/** Parses a .map whose lines end in `\n`. Returns its entities, or null if any error was reported. */
export function parseMap(text: string, report: ReportMapProblem): MapEntity[] | null {
  const scanner = new MapScanner(text);
  const state: ParserState = { scanner, report, errorCount: 0, brushCount: 0 };
  const entities: MapEntity[] = [];
  try {
    while (scanner.peek() !== END_OF_TEXT) {
      const position = scanner.position();
      if (!scanner.accept('{')) {
        const advice = entities.length > 0 ? 'look for a "}" too many above' : 'is this a Quake-style .map file?';
        throw new FatalSyntaxError(
          position,
          `${scanner.unexpectedTokenError('"{" to start an entity').message}; ${advice}`,
        );
      }
      if (entities.length === MAX_ENTITIES)
        throw new FatalSyntaxError(position, limitMessage('entities in a level', MAX_ENTITIES));
      entities.push(readEntity(state, position));
    }
  } catch (error) {
    if (!(error instanceof MapSyntaxError)) throw error;
    report('error', error.position, error.message);
    return null;
  }
  return state.errorCount > 0 ? null : entities;
}

function readEntity(state: ParserState, start: MapPosition): MapEntity {
  const { scanner } = state;
  const entity: MapEntity = { line: start.line, column: start.column, keys: new Map(), brushes: [] };
  while (!acceptClosingBrace(scanner, 'entity', start)) {
    const position = scanner.position();
    try {
      if (scanner.accept('{')) {
        if (++state.brushCount > MAX_BRUSHES)
          throw new FatalSyntaxError(position, limitMessage('brushes in a level', MAX_BRUSHES));
        const brush = readBrush(state, position, start);
        if (brush) entity.brushes.push(brush);
      } else if (scanner.startsWith('"')) {
        const key = scanner.readKey();
        entity.keys.set(key, scanner.readValue(key));
      } else
        throw scanner.unexpectedTokenError('a "key" "value" pair, a brush in braces, or the "}" that ends the entity');
    } catch (error) {
      recover(state, error);
    }
  }
  return entity;
}

/** Reads a brush after its opening brace. Returns null, with a warning, for a Quake 3 patch or brush primitive. */
function readBrush(state: ParserState, start: MapPosition, entity: MapPosition): MapBrush | null {
  const { scanner } = state;
  const brush: MapBrush = { line: start.line, column: start.column, faces: [] };
  scanner.peek();
  if (scanner.startsWith('"')) {
    throw new FatalSyntaxError(
      start,
      `an entity starts inside the one on line ${entity.line}; add the "}" that ends that one`,
    );
  }
  if (scanner.startsWith('patchDef') || scanner.startsWith('brushDef')) {
    const kind = scanner.readWord();
    state.report('warning', start, `a ${kind} is left out: only brushes in standard or Valve 220 format are read`);
    skipBlock(scanner, start);
    return null;
  }
  while (!acceptClosingBrace(scanner, 'brush', start)) {
    if (scanner.startsWith('{')) {
      throw new FatalSyntaxError(
        scanner.position(),
        `braces are nested too deeply; end the brush on line ${start.line} with "}"`,
      );
    }
    if (brush.faces.length === MAX_BRUSH_FACES)
      throw new FatalSyntaxError(start, limitMessage('faces on a brush', MAX_BRUSH_FACES));
    try {
      if (!scanner.startsWith('('))
        throw scanner.unexpectedTokenError('"(" to start a face, or the "}" that ends the brush');
      brush.faces.push(readFace(scanner));
    } catch (error) {
      recover(state, error);
    }
  }
  return brush;
}

/** Consumes a closing brace if one comes next, and returns whether it did. Throws at the end of the file. */
function acceptClosingBrace(scanner: MapScanner, blockName: string, start: MapPosition): boolean {
  if (scanner.peek() !== END_OF_TEXT) return scanner.accept('}');
  const advice = 'save it again, or add the missing "}"';
  throw new FatalSyntaxError(
    scanner.position(),
    `the file is cut off inside the ${blockName} that starts on line ${start.line}; ${advice}`,
  );
}

function skipBlock(scanner: MapScanner, start: MapPosition): void {
  for (let depth = 1; depth > 0; ) {
    if (acceptClosingBrace(scanner, 'brush', start)) depth--;
    else if (scanner.readWord() === '{') depth++;
  }
}

/** Reports a recoverable syntax error, and skips the rest of the line. Any other error is thrown again. */
function recover(state: ParserState, error: unknown): void {
  if (!(error instanceof MapSyntaxError) || error instanceof FatalSyntaxError) throw error;
  const { scanner } = state;
  // If the file ends on this line, the truncation is the real error, and the caller reports it next.
  if (!scanner.isTruncated()) {
    if (++state.errorCount === MAX_SYNTAX_ERRORS) throw new FatalSyntaxError(error.position, error.message);
    state.report('error', error.position, error.message);
  }
  scanner.skipLine();
}

function readFace(scanner: MapScanner): MapFace {
  const { line, column } = scanner.position();
  const points: MapFace['points'] = [readPoint(scanner), readPoint(scanner), readPoint(scanner)];
  const spelling = scanner.readWord();
  const texture = spelling.toLowerCase();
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
  const face: MapFace = { line, column, points, texture, axes, shift, rotation, scale, contents: 0, flags: 0 };
  if (spelling !== texture) face.spelling = spelling;
  if (scanner.hasNumber()) {
    const first = scanner.readNumber('for the content flags');
    // Hexen 2 maps have a single number here, which is ignored.
    if (scanner.hasNumber()) {
      face.contents = first;
      face.flags = scanner.readNumber('for the surface flags');
    }
    while (scanner.hasNumber()) scanner.readNumber('at the end of a face');
  }
  if (!axes && scanner.startsWith('//TX1')) applyQuarkProjection(face, points[2], points[1]);
  else if (!axes && scanner.startsWith('//TX2')) applyQuarkProjection(face, points[1], points[2]);
  return face;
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

function readPoint(scanner: MapScanner): Vec3 {
  scanner.expect('(', "to start one of a face's three points");
  const point = readVector(scanner, 'in a point');
  scanner.expect(')', 'after the three numbers of a point');
  return point;
}

function readVector(scanner: MapScanner, context: string): Vec3 {
  return vec3(scanner.readNumber(context), scanner.readNumber(context), scanner.readNumber(context));
}
