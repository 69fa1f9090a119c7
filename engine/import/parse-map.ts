// The grammar of a .map: standard and Valve 220 faces, in any mixture, with or without Quake 2's flags.
import { MAX_BRUSH_FACES, MAX_BRUSHES, MAX_ENTITIES, pastLimit } from '../io/limits.ts';
import { dualOf } from '../math/basis.ts';
import { dot, scale, subtract, type Vec3, vec3 } from '../math/vec3.ts';
import type { Complain, MapBrush, MapEntity, MapFace, Spot } from './map-file.ts';
import { END, Mistake, Scanner } from './scanner.ts';

/** After this many mistakes, the rest are likely to be echoes of them. */
const MAX_MISTAKES = 20;
/** QuArK puts a face's three points this many texels apart. */
const QUARK_TEXELS = 128;

interface Parse {
  scanner: Scanner;
  complain: Complain;
  mistakes: number;
  brushes: number;
}

/** A mistake after which nothing more can be read. */
class Fatal extends Mistake {}

/** The entities of a .map whose lines end in `\n`, or null if its syntax is wrong. */
export function parseMap(text: string, complain: Complain): MapEntity[] | null {
  const scanner = new Scanner(text);
  const parse: Parse = { scanner, complain, mistakes: 0, brushes: 0 };
  const entities: MapEntity[] = [];
  try {
    while (scanner.peek() !== END) {
      const spot = scanner.spot();
      if (!scanner.take('{')) {
        const cure = entities.length > 0 ? 'look for a "}" too many above' : 'is this a Quake-style .map file?';
        throw new Fatal(spot, `${scanner.unexpected('"{" to start an entity').message}; ${cure}`);
      }
      if (entities.length === MAX_ENTITIES) throw new Fatal(spot, pastLimit('entities in a level', MAX_ENTITIES));
      entities.push(readEntity(parse, spot));
    }
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    complain('error', error.spot, error.message);
    return null;
  }
  return parse.mistakes > 0 ? null : entities;
}

function readEntity(parse: Parse, start: Spot): MapEntity {
  const { scanner } = parse;
  const entity: MapEntity = { line: start.line, column: start.column, keys: new Map(), brushes: [] };
  while (!isClosed(scanner, 'entity', start)) {
    const spot = scanner.spot();
    try {
      if (scanner.take('{')) {
        if (++parse.brushes > MAX_BRUSHES) throw new Fatal(spot, pastLimit('brushes in a level', MAX_BRUSHES));
        const brush = readBrush(parse, spot, start);
        if (brush) entity.brushes.push(brush);
      } else if (scanner.startsWith('"')) {
        const key = scanner.key();
        entity.keys.set(key, scanner.value(key));
      } else throw scanner.unexpected('a "key" "value" pair, a brush in braces, or the "}" that ends the entity');
    } catch (error) {
      recover(parse, error);
    }
  }
  return entity;
}

function readBrush(parse: Parse, start: Spot, entity: Spot): MapBrush | null {
  const { scanner } = parse;
  const brush: MapBrush = { line: start.line, column: start.column, faces: [] };
  scanner.peek();
  if (scanner.startsWith('"')) {
    throw new Fatal(start, `an entity starts inside the one on line ${entity.line}; add the "}" that ends that one`);
  }
  if (scanner.startsWith('patchDef') || scanner.startsWith('brushDef')) {
    const kind = scanner.word();
    parse.complain('warning', start, `a ${kind} is left out: only brushes in standard or Valve 220 format are read`);
    skipBlock(scanner, start);
    return null;
  }
  while (!isClosed(scanner, 'brush', start)) {
    if (scanner.startsWith('{')) {
      throw new Fatal(scanner.spot(), `braces are nested too deeply; end the brush on line ${start.line} with "}"`);
    }
    if (brush.faces.length === MAX_BRUSH_FACES) throw new Fatal(start, pastLimit('faces on a brush', MAX_BRUSH_FACES));
    try {
      if (!scanner.startsWith('(')) throw scanner.unexpected('"(" to start a face, or the "}" that ends the brush');
      brush.faces.push(readFace(scanner));
    } catch (error) {
      recover(parse, error);
    }
  }
  return brush;
}

function isClosed(scanner: Scanner, what: string, start: Spot): boolean {
  if (scanner.peek() !== END) return scanner.take('}');
  const cure = 'save it again, or add the missing "}"';
  throw new Fatal(scanner.spot(), `the file is cut off inside the ${what} that starts on line ${start.line}; ${cure}`);
}

function skipBlock(scanner: Scanner, start: Spot): void {
  for (let depth = 1; depth > 0; ) {
    if (isClosed(scanner, 'brush', start)) depth--;
    else if (scanner.word() === '{') depth++;
  }
}

/** Reports a mistake and moves to the next line, so that one run finds them all. */
function recover(parse: Parse, error: unknown): void {
  if (!(error instanceof Mistake) || error instanceof Fatal) throw error;
  const { scanner } = parse;
  // In a line that was cut short, the cut is the mistake, and the caller finds it next.
  if (!scanner.isCutOff()) {
    if (++parse.mistakes === MAX_MISTAKES) throw new Fatal(error.spot, error.message);
    parse.complain('error', error.spot, error.message);
  }
  scanner.skipLine();
}

function readFace(scanner: Scanner): MapFace {
  const { line, column } = scanner.spot();
  const points: MapFace['points'] = [readPoint(scanner), readPoint(scanner), readPoint(scanner)];
  const texture = scanner.word().toLowerCase();
  const shift: MapFace['shift'] = [0, 0];
  let axes: MapFace['axes'] = null;
  if (scanner.take('[')) {
    const U = readVector(scanner, 'in a texture axis');
    shift[0] = scanner.number('in a texture axis');
    scanner.expect(']', 'after the four numbers of a texture axis');
    scanner.expect('[', 'to start the second texture axis');
    axes = [U, readVector(scanner, 'in a texture axis')];
    shift[1] = scanner.number('in a texture axis');
    scanner.expect(']', 'after the four numbers of a texture axis');
  } else {
    shift[0] = scanner.number("for the texture's shift");
    shift[1] = scanner.number("for the texture's shift");
  }
  const rotation = scanner.number("for the texture's rotation");
  const scale: MapFace['scale'] = [
    scanner.number("for the texture's scale"),
    scanner.number("for the texture's scale"),
  ];
  const face: MapFace = { line, column, points, texture, axes, shift, rotation, scale, contents: 0, flags: 0 };
  if (scanner.hasNumber()) {
    const first = scanner.number('for the content flags');
    // Hexen 2 has one number here, which means nothing.
    if (scanner.hasNumber()) {
      face.contents = first;
      face.flags = scanner.number('for the surface flags');
    }
    while (scanner.hasNumber()) scanner.number('at the end of a face');
  }
  if (!axes && scanner.startsWith('//TX1')) mapByPoints(face, points[2], points[1]);
  else if (!axes && scanner.startsWith('//TX2')) mapByPoints(face, points[1], points[2]);
  return face;
}

/** QuArK's exact mapping: the first point is the texture's corner, and the others lie to its right and above it. */
function mapByPoints(face: MapFace, right: Vec3, above: Vec3): void {
  const [corner] = face.points;
  const [U, V] = dualOf(
    scale(subtract(right, corner), 1 / QUARK_TEXELS),
    scale(subtract(corner, above), 1 / QUARK_TEXELS),
  );
  face.axes = [U, V];
  face.shift = [-dot(U, corner), -dot(V, corner)];
  face.scale = [1, 1];
}

function readPoint(scanner: Scanner): Vec3 {
  scanner.expect('(', "to start one of a face's three points");
  const point = readVector(scanner, 'in a point');
  scanner.expect(')', 'after the three numbers of a point');
  return point;
}

function readVector(scanner: Scanner, what: string): Vec3 {
  return vec3(scanner.number(what), scanner.number(what), scanner.number(what));
}
