// Works out a face's `TexInfo` (its material and texture basis) from the fields that the level gives, with defaults for
// the rest. It also defines `BuildContext`, which looks up materials and collects problems.

import { coordinateError } from '../io/limits.ts';
import { childSource, type JsonSource, type Problem, type ReportProblem } from '../io/problems.ts';
import { quote, suggestName } from '../io/spelling.ts';
import { coordinatesOf, isDegenerate, pointAt, projectBasis, transformBasis, uprightBasis } from '../math/basis.ts';
import type { Basis } from '../math/mapping.ts';
import { type Mat4, transformPlane } from '../math/mat4.ts';
import type { Plane } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import { cross, scale, subtract } from '../math/vec3.ts';
import type { Material } from '../world/world.ts';
import type { TexInfo } from './compiler-input.ts';
import { materialOf } from './materials.ts';
import { placeholderTexture } from './placeholder-texture.ts';
import { hasRotation } from './placement.ts';
import type { SurfaceJson } from './schema.ts';

/** The name of the placeholder material, for faces whose material is missing or unknown. */
const NO_MATERIAL = '(none)';
/** In metres. A texture's origin may be far outside the level, but not so far that s and t lose precision. */
const MAX_BASIS_COORDINATE = 1e9;

/** The state that is shared while a level's geometry is built: its materials, and the reporting of problems. */
export interface BuildContext {
  materials: Material[];
  /** Returns a material's index. For an unknown or missing name, it reports a problem and returns the placeholder's. */
  materialIndexOf(name: string | undefined, source: JsonSource): number;
  /** The severity of invalid geometry. In an imported map it is only a warning, and the map loads without that part. */
  severity: Problem['severity'];
  report: ReportProblem;
  /** Increases at every problem, even one that is not reported. Compare two readings to see if a step had a problem. */
  problemCount: number;
}

/**
 * Creates a `BuildContext`. `complete` is false if an included file could not be read, and unknown material names are
 * then not reported.
 */
export function createBuildContext(
  loaded: Material[],
  complete: boolean,
  severity: Problem['severity'],
  onProblem: ReportProblem,
): BuildContext {
  const report: ReportProblem = (...problem): void => {
    context.problemCount++;
    onProblem(...problem);
  };
  const materials = [...loaded];
  const indices = new Map(materials.map(({ name }, index) => [name, index]));
  const adviceByName = new Map<string, string>();
  let placeholderIndex = indices.get(NO_MATERIAL);
  const materialIndexOf = (name: string | undefined, source: JsonSource): number => {
    const index = name === undefined ? undefined : indices.get(name);
    if (index !== undefined) return index;
    if (name === undefined)
      report('warning', source, 'a face has no material, so a placeholder is drawn; add "material"');
    else if (complete) {
      const advice = adviceByName.get(name) ?? suggestName(name, indices.keys(), 'add it to "materials"');
      adviceByName.set(name, advice);
      report('error', source, `unknown material ${quote(name)}; ${advice}`);
    }
    context.problemCount++;
    placeholderIndex ??= materials.push(materialOf(NO_MATERIAL, {}, [placeholderTexture(NO_MATERIAL)])) - 1;
    return placeholderIndex;
  };
  const context = { materials, materialIndexOf: materialIndexOf, severity, report, problemCount: 0 };
  return context;
}

/**
 * Returns a face's `TexInfo` in world space. The face's plane must point into open space. The face and `written` are in
 * local space, and `matrix` transforms them to world space.
 */
export function texInfoOf(
  written: SurfaceJson,
  material: number,
  { plane, polygon }: { plane: Plane; polygon: Polygon },
  matrix: Mat4 | null,
  source: JsonSource,
  context: BuildContext,
): TexInfo {
  const [width, height] = context.materials[material].size;
  const upright = uprightBasis(plane, width, height);
  // If the face is moved but not rotated, its default texture stays aligned to the world, so that it continues
  // seamlessly onto neighbouring faces.
  if (matrix && !hasRotation(matrix)) {
    upright.P = subtract(uprightBasis(transformPlane(matrix, plane), width, height).P, [
      matrix[12],
      matrix[13],
      matrix[14],
    ]);
  }
  let basis = upright;
  if (written.P || written.S || written.T) {
    const { P = upright.P, S, T } = written;
    // If only one of S and T is given, the other is perpendicular to it and keeps the texture's aspect ratio.
    basis = projectBasis(
      {
        P,
        S: S ?? (T ? scale(cross(plane.normal, T), width / height) : upright.S),
        T: T ?? (S ? scale(cross(S, plane.normal), height / width) : upright.T),
      },
      plane,
    );
    const tooFar = coordinateError([basis.P, basis.S, basis.T], MAX_BASIS_COORDINATE);
    if (tooFar || isDegenerate(basis)) {
      const advice = 'give them different directions that both run along the face';
      const message = tooFar
        ? `the basis ${tooFar}`
        : `S and T are parallel on this face, or one has no length in it; ${advice}`;
      context.report(context.severity, childSource(source, S ? 'S' : 'T'), message);
      basis = upright;
    }
  }
  if (written.fit) basis = fitBasis(basis, polygon, written.fit);
  return { material, basis: matrix ? transformBasis(matrix, basis) : basis, source };
}

/**
 * Returns the basis scaled so that one repeat starts at the polygon's top left and covers it. With `width` or `height`,
 * only that dimension is fitted, and the aspect ratio is kept.
 */
function fitBasis(basis: Basis, polygon: Polygon, fit: true | 'width' | 'height'): Basis {
  const uvs = polygon.map((corner) => coordinatesOf(basis, corner));
  const [[left, across], [top, down]] = [0, 1].map((axis) => {
    const min = Math.min(...uvs.map((uv) => uv[axis]));
    return [min, Math.max(...uvs.map((uv) => uv[axis])) - min];
  });
  const result = {
    P: pointAt(basis, left, top),
    S: scale(basis.S, fit === 'height' ? down : across),
    T: scale(basis.T, fit === 'width' ? across : down),
  };
  return isDegenerate(result) ? basis : result;
}
