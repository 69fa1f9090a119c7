// Parses the inside of a patch: Quake 3's `patchDef2`, or `patchDef3`, which also says how finely it is divided.
import { limitMessage, MAX_PATCH_SIDE, MAX_PATCH_SUBDIVISIONS } from '../io/limits.ts';
import { clamp } from '../math/scalar.ts';
import type { MapPatch, MapPosition } from './map-file.ts';
import { readTextureName } from './parse-face.ts';
import { type MapScanner, MapSyntaxError } from './scanner.ts';

type ControlPoint = MapPatch['points'][number][number];

/** Reads a patch's texture, size and control points. `start` is the position of its outer brace. */
export function readPatch(scanner: MapScanner, start: MapPosition, hasSubdivisions: boolean): MapPatch {
  const surface = readTextureName(scanner);
  scanner.expect('(', "to start the patch's size");
  const sizePosition = scanner.position();
  const readCount = (): number => scanner.readNumber("in the patch's size");
  const [rows, columns] = [readCount(), readCount()];
  if (rows > MAX_PATCH_SIDE || columns > MAX_PATCH_SIDE)
    throw new MapSyntaxError(sizePosition, limitMessage('control points along a side of a patch', MAX_PATCH_SIDE));
  if (![rows, columns].every((count): boolean => Number.isInteger(count) && count >= 0))
    throw new MapSyntaxError(sizePosition, "a patch's size must be two whole numbers; make the patch again");
  const steps = hasSubdivisions ? [readCount(), readCount()] : [];
  while (!scanner.accept(')')) readCount();

  const points = readList(scanner, rows, 'rows of control points', () =>
    readList(scanner, columns, 'control points in a row', () => readControlPoint(scanner)),
  );
  const patch: MapPatch = { line: start.line, column: start.column, ...surface, points };
  // An editor writes 0 for a patch that it divides by its curvature.
  if (steps[0] >= 1 && steps[1] >= 1) {
    const [down, across] = steps.map((count): number => clamp(Math.round(count), 1, MAX_PATCH_SUBDIVISIONS));
    patch.subdivisions = [down, across];
  }
  return patch;
}

/** Reads exactly `count` items between brackets. */
function readList<Item>(scanner: MapScanner, count: number, what: string, readItem: () => Item): Item[] {
  const mismatchError = (found: string): MapSyntaxError =>
    new MapSyntaxError(scanner.position(), `the patch's size says ${count} ${what}, but ${found}; correct the size`);
  scanner.expect('(', `to start the ${what}`);
  const items: Item[] = [];
  while (items.length < count) {
    if (scanner.accept(')')) throw mismatchError(`the list ends after ${items.length}`);
    items.push(readItem());
  }
  scanner.peek();
  if (scanner.startsWith('(')) throw mismatchError('there are more');
  scanner.expect(')', `after the ${what}`);
  return items;
}

function readControlPoint(scanner: MapScanner): ControlPoint {
  const read = (): number => scanner.readNumber('in a control point');
  scanner.expect('(', 'to start a control point');
  const point: ControlPoint = [read(), read(), read(), read(), read()];
  // Some editors add a colour, which only shaders use.
  while (scanner.hasNumber()) read();
  scanner.expect(')', 'after the five numbers of a control point');
  return point;
}
