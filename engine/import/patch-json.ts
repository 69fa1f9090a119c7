// Checks a .map's patch, and converts it to the `patch` of a level's brush.
import { coordinateError, MAX_COORDINATE } from '../io/limits.ts';
import { patchGridError, positionOf } from '../level/brushes/patch.ts';
import type { PatchJson } from '../level/schema.ts';
import { AIR_MARGIN } from './convex-brush.ts';
import { type MapPatch, type ReportMapProblem, roundDecimals, UNITS_PER_METRE } from './map-file.ts';

/** The decimal places that s and t keep. That is a hundredth of a texel of the largest texture. */
const TEXTURE_DECIMALS = 6;
/** Editors keep control points in single precision. A coordinate this near to a whole map unit is set to it. */
const GRID_EPSILON = 1e-3;

/** Returns a patch in metres. If it is invalid or too far away, this reports a problem and returns null. */
export function patchJsonOf(patch: MapPatch, report: ReportMapProblem): PatchJson | null {
  const isNumeric = patch.points.flat(2).every(Number.isFinite);
  const invalid = isNumeric ? patchGridError(patch)?.split(';')[0] : 'has a control point that is not a number';
  if (invalid) {
    report('warning', patch, `this patch ${invalid}, so it is left out; delete it or make it again`);
    return null;
  }
  const points = patch.points.map((row) =>
    row.map(([x, y, z, s, t]): (typeof row)[number] => [
      metresOf(x),
      metresOf(y),
      metresOf(z),
      roundDecimals(s, TEXTURE_DECIMALS),
      roundDecimals(t, TEXTURE_DECIMALS),
    ]),
  );
  const tooFar = coordinateError(points.flat().map(positionOf), MAX_COORDINATE - AIR_MARGIN);
  if (tooFar) report('error', patch, `this patch ${tooFar}`);
  return tooFar ? null : { points, ...(patch.subdivisions && { subdivisions: patch.subdivisions }) };
}

function metresOf(units: number): number {
  const whole = Math.round(units);
  return roundDecimals((Math.abs(units - whole) < GRID_EPSILON ? whole : units) / UNITS_PER_METRE);
}
