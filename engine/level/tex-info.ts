// Gives a face its material and its texture basis, from whatever part of them is written.

import { coordinateFault } from '../io/limits.ts';
import { type JsonSource, type Problem, type ReportProblem, within } from '../io/problems.ts';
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

/** The material of faces that have none, or an unknown one. */
const NO_MATERIAL = '(none)';
/** A texture's origin may be far outside the level, but not so far that s and t lose their fractions. */
const MAX_BASIS_COORDINATE = 1e9;

/** A level's materials, and where faults in their use go. */
export interface BuildContext {
  materials: Material[];
  /** The index of a material. One that is unknown, or not given, is reported and gets a placeholder. */
  indexOf(name: string | undefined, source: JsonSource): number;
  /** How grave bad geometry is: an imported map loads without it. */
  severity: Problem['severity'];
  report: ReportProblem;
  /** How many faults have been met so far. */
  problemCount: number;
}

/** `complete` is false if some materials could not be read, and then no name is called unknown. */
export function createFinishes(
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
  const context = { materials, indexOf: materialIndexOf, severity, report, problemCount: 0 };
  return context;
}

/**
 * The finish of a face whose plane faces open space. The face and `written` are in a space of their own, which `matrix`
 * puts in the world.
 */
export function finishOf(
  written: SurfaceJson,
  material: number,
  { plane, polygon }: { plane: Plane; polygon: Polygon },
  matrix: Mat4 | null,
  source: JsonSource,
  context: BuildContext,
): TexInfo {
  const [width, height] = context.materials[material].size;
  const upright = uprightBasis(plane, width, height);
  // What is only moved stays in step with the world, so that its texture carries on into its neighbours'.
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
    basis = projectBasis(
      {
        P,
        S: S ?? (T ? scale(cross(plane.normal, T), width / height) : upright.S),
        T: T ?? (S ? scale(cross(S, plane.normal), height / width) : upright.T),
      },
      plane,
    );
    const tooFar = coordinateFault([basis.P, basis.S, basis.T], MAX_BASIS_COORDINATE);
    if (tooFar || isDegenerate(basis)) {
      const advice = 'give them different directions that both run along the face';
      const message = tooFar
        ? `the basis ${tooFar}`
        : `S and T are parallel on this face, or one has no length in it; ${advice}`;
      context.report(context.severity, within(source, S ? 'S' : 'T'), message);
      basis = upright;
    }
  }
  if (written.fit) basis = fitBasis(basis, polygon, written.fit);
  return { material, basis: matrix ? transformBasis(matrix, basis) : basis, source };
}

/** The basis, stretched so that one repeat starts at the polygon's top left and spans it. */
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
