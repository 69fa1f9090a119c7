// The parser for .map files. It reads entities, brushes and patches, whose notations may be mixed in one file.
// After most syntax errors it continues on the next line, so that one run reports them all.
import { limitMessage, MAX_BRUSH_FACES, MAX_BRUSHES, MAX_ENTITIES } from '../io/limits.ts';
import { translation } from '../math/mat4.ts';
import {
  classnameOf,
  type MapBrush,
  type MapEntity,
  type MapFace,
  type MapPosition,
  type ReportMapProblem,
  surfacesOf,
  vectorOf,
} from './map-file.ts';
import { readFace, readPlaneFace, readPrimitiveFace } from './parse-face.ts';
import { readPatch } from './parse-patch.ts';
import { END_OF_TEXT, MapScanner, MapSyntaxError } from './scanner.ts';
import { transformGeometry } from './transform-geometry.ts';

/** Parsing stops after this many errors, since later errors are probably caused by the earlier ones. */
const MAX_SYNTAX_ERRORS = 20;
/** Matches the word that starts a brush or patch in the later formats, such as `brushDef`. */
const PRIMITIVE_KEYWORD = /[a-z]+Def[a-z]*\d?|(mesh|curve)\b/iy;
const DOOM_3_HEADER = /Version[ \t]+\d+/y;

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
  const isDoom3 = scanner.acceptMatch(DOOM_3_HEADER) !== null;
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
  if (state.errorCount > 0) return null;
  return isDoom3 ? entities.map(fromDoom3) : entities;
}

/** In Doom 3's format, a texture's name includes `textures/`, and an entity's brushes are relative to its origin. */
function fromDoom3(entity: MapEntity): MapEntity {
  for (const surface of surfacesOf(entity)) {
    surface.texture = surface.texture.replace(/^textures\//, '');
    surface.spelling &&= surface.spelling.replace(/^textures\//i, '');
  }
  const origin = classnameOf(entity) !== 'worldspawn' && vectorOf(entity, 'origin');
  return origin ? { ...entity, brushes: transformGeometry(entity, translation(origin)).brushes } : entity;
}

function readEntity(state: ParserState, start: MapPosition): MapEntity {
  const { scanner } = state;
  const entity: MapEntity = { line: start.line, column: start.column, keys: new Map(), brushes: [], patches: [] };
  while (!acceptClosingBrace(scanner, 'entity', start)) {
    const position = scanner.position();
    try {
      if (scanner.accept('{')) {
        if (++state.brushCount > MAX_BRUSHES)
          throw new FatalSyntaxError(position, limitMessage('brushes in a level', MAX_BRUSHES));
        readPrimitive(state, position, entity);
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

/** Reads a brush or a patch after its opening brace, and adds it to the entity. */
function readPrimitive(state: ParserState, start: MapPosition, entity: MapEntity): void {
  const { scanner } = state;
  scanner.peek();
  if (scanner.startsWith('"')) {
    throw new FatalSyntaxError(
      start,
      `an entity starts inside the one on line ${entity.line}; add the "}" that ends that one`,
    );
  }
  const keyword = scanner.acceptMatch(PRIMITIVE_KEYWORD);
  if (keyword === null) entity.brushes.push(readBrush(state, start, readFace));
  else if (/^(brushDef3?|patchDef[23])$/i.test(keyword)) readKeywordBlock(state, start, entity, keyword.toLowerCase());
  else {
    const advice = 'make it again from brushes or patches';
    state.report('warning', start, `Gloam does not read a ${keyword.slice(0, 40)}, so it is left out; ${advice}`);
    skipBlock(scanner, start);
  }
}

/** Reads the inner braces that follow a keyword, and the brace that closes the outer ones. */
function readKeywordBlock(state: ParserState, start: MapPosition, entity: MapEntity, keyword: string): void {
  const { scanner } = state;
  const blockName = keyword.startsWith('patch') ? 'patch' : 'brush';
  const closeBlock = (): void => {
    // Q3Radiant keeps the name of a group here, as a key and a value.
    while (scanner.peek() !== END_OF_TEXT && scanner.startsWith('"')) scanner.readValue(scanner.readKey());
    scanner.expect('}', `to end the ${blockName} that starts on line ${start.line}`);
  };
  try {
    scanner.expect('{', `to start the inside of the ${blockName}`);
    if (blockName === 'patch') {
      entity.patches.push(readPatch(scanner, start, keyword === 'patchdef3'));
      closeBlock();
    } else entity.brushes.push(readBrush(state, start, keyword === 'brushdef3' ? readPlaneFace : readPrimitiveFace));
    closeBlock();
  } catch (error) {
    if (!(error instanceof MapSyntaxError) || error instanceof FatalSyntaxError) throw error;
    // These blocks span many lines, so the next line is no place to continue.
    throw scanner.isTruncated()
      ? cutOffError(scanner, blockName, start)
      : new FatalSyntaxError(error.position, error.message);
  }
}

/** Reads a brush's faces, and the brace that follows them. */
function readBrush(state: ParserState, start: MapPosition, readOneFace: (scanner: MapScanner) => MapFace): MapBrush {
  const { scanner } = state;
  const brush: MapBrush = { line: start.line, column: start.column, faces: [] };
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
      brush.faces.push(readOneFace(scanner));
    } catch (error) {
      recover(state, error);
    }
  }
  return brush;
}

/** Consumes a closing brace if one comes next, and returns whether it did. Throws at the end of the file. */
function acceptClosingBrace(scanner: MapScanner, blockName: string, start: MapPosition): boolean {
  if (scanner.peek() !== END_OF_TEXT) return scanner.accept('}');
  throw cutOffError(scanner, blockName, start);
}

function cutOffError(scanner: MapScanner, blockName: string, start: MapPosition): FatalSyntaxError {
  const advice = 'save it again, or add the missing "}"';
  return new FatalSyntaxError(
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
