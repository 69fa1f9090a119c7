// Checks a level before its prefabs and repeats are expanded. It counts what the expansion would create and compares
// the totals with the limits, so that a small file cannot ask for millions of brushes. The same pass finds invalid
// brush shapes, and unknown or recursive prefabs.

import {
  limitMessage,
  MAX_BRUSHES,
  MAX_ENTITIES,
  MAX_FACES,
  MAX_LIGHTS,
  MAX_PATCH_TRIANGLES,
  MAX_PREFAB_DEPTH,
} from '../io/limits.ts';
import { childSource, type JsonSource, type ReportProblem } from '../io/problems.ts';
import { quote, suggestName } from '../io/spelling.ts';
import type { Memo } from '../util/memo.ts';
import { countPatchTriangles, patchGridError } from './brushes/patch.ts';
import { materialsNamedBy } from './brushes/place-brush.ts';
import { shapeBrush } from './brushes/shape-brush.ts';
import type { ConvexPiece } from './brushes/shapes.ts';
import type { Library, Written } from './library.ts';
import { countCopies } from './placement.ts';
import type { BrushJson, ContentsJson } from './schema.ts';
import type { BuildContext } from './tex-info.ts';

/** The result of the check: which brushes can be placed. */
export interface ExpansionCheck {
  /** The convex pieces of each valid brush. A brush that places a prefab has an empty list. */
  pieces: Map<BrushJson, ConvexPiece[]>;
  /** False if any brush was rejected. */
  allValid: boolean;
}

const LIMITS = {
  brushes: MAX_BRUSHES,
  faces: MAX_FACES,
  lights: MAX_LIGHTS,
  entities: MAX_ENTITIES,
  prefabs: MAX_BRUSHES,
  'triangles of patches': MAX_PATCH_TRIANGLES,
};
type Counts = Partial<Record<keyof typeof LIMITS, number>>;

/**
 * Checks a level and the prefabs that it defines or uses, and reports the problems. Returns null if a limit is
 * exceeded.
 */
export function checkExpansion(
  level: Written<ContentsJson>,
  library: Library,
  context: BuildContext,
  memo: Memo,
): ExpansionCheck | null {
  const { report } = context;
  const result: ExpansionCheck = { pieces: new Map(), allValid: true };
  const prefabCounts = new Map<string, Counts>();
  let isPastLimit = false;

  // `chain` holds the names of the prefabs that enclose these contents, outermost first.
  function count({ json, source }: Written<ContentsJson>, chain: string[]): Counts {
    const total: Counts = {};
    const add = (perCopy: Counts, copies: number, where: JsonSource): void => {
      for (const key in perCopy) {
        const kind = key as keyof Counts;
        const sum = (total[kind] ?? 0) + (perCopy[kind] ?? 0) * copies;
        total[kind] = sum;
        if (sum <= LIMITS[kind] || isPastLimit) continue;
        isPastLimit = true;
        report(
          'error',
          where,
          `${limitMessage(`${kind} in the level`, LIMITS[kind])}, counting every prefab and repeat`,
        );
      }
    };
    // The triangles are counted before any patch here is tessellated, as a few control points can stand for thousands.
    json.brushes?.forEach(({ patch, repeat }, index) => {
      if (!patch || isPastLimit || patchGridError(patch)) return;
      const triangles = { 'triangles of patches': countPatchTriangles(patch) };
      add(triangles, countCopies(repeat), childSource(source, 'brushes', index));
    });
    json.brushes?.forEach((brush, index) => {
      const where = childSource(source, 'brushes', index);
      if (!isPastLimit) add(countBrush(brush, where, chain), countCopies(brush.repeat), where);
    });
    json.lights?.forEach((light, index) => {
      add({ lights: 1 }, countCopies(light.repeat), childSource(source, 'lights', index));
    });
    json.entities?.forEach(({ brushes, repeat }, index) => {
      const where = childSource(source, 'entities', index);
      const own = count({ json: { brushes }, source: where }, chain);
      add({ ...own, entities: (own.entities ?? 0) + 1 }, countCopies(repeat), where);
    });
    return total;
  }

  function countBrush(brush: BrushJson, source: JsonSource, chain: string[]): Counts {
    const pieces = shapeBrush({ json: brush, source }, context, memo);
    if (!pieces) {
      result.allValid = false;
      return {};
    }
    const name = brush.prefab;
    if (name === undefined) {
      result.pieces.set(brush, pieces);
      return { brushes: pieces.length, faces: pieces.reduce((sum, piece) => sum + piece.length, 0) };
    }
    const prefab = library.prefabs.get(name);
    const error = prefabError(name, chain);
    if (!prefab || error) {
      if (prefab || library.complete) report('error', childSource(source, 'prefab'), error);
      result.allValid = false;
      return {};
    }
    result.pieces.set(brush, pieces);
    const inner = prefabCounts.get(name) ?? count(prefab, [...chain, name]);
    prefabCounts.set(name, inner);
    return { ...inner, prefabs: (inner.prefabs ?? 0) + 1 };
  }

  // Returns the reason why a prefab cannot be placed here, or '' if it can.
  function prefabError(name: string, chain: string[]): string {
    if (!library.prefabs.has(name)) {
      return `unknown prefab ${quote(name)}; ${suggestName(name, library.prefabs.keys(), 'add it to "prefabs"')}`;
    }
    if (chain.includes(name)) {
      return `prefab ${quote(name)} holds itself (${[...chain.slice(chain.indexOf(name)), name].join(' → ')}); remove one use`;
    }
    return chain.length >= MAX_PREFAB_DEPTH ? limitMessage('prefabs within prefabs', MAX_PREFAB_DEPTH) : '';
  }

  count(level, []);
  const placed = new Set(prefabCounts.keys());
  // A file's own prefabs are checked even if it does not place them, so that a library file can be checked by itself.
  for (const [name, prefab] of library.prefabs) {
    if (prefab.source.file !== level.source.file || placed.has(name)) continue;
    if (!prefabCounts.has(name)) prefabCounts.set(name, count(prefab, [name]));
    if (library.complete) warnAboutUnknownMaterials(prefab, library, report);
  }
  return isPastLimit ? null : result;
}

/**
 * Warns about unknown materials in a prefab that is never placed. They are not errors, because the brush that places
 * the prefab may replace them with `swap`.
 */
function warnAboutUnknownMaterials(
  { json, source }: Written<ContentsJson>,
  library: Library,
  report: ReportProblem,
): void {
  json.brushes?.forEach((brush, index) => {
    for (const named of materialsNamedBy({ json: brush, source: childSource(source, 'brushes', index) })) {
      if (library.materials.has(named.json)) continue;
      const advice = suggestName(named.json, library.materials.keys(), 'add it to "materials"');
      report('warning', named.source, `unknown material ${quote(named.json)}; ${advice}`);
    }
  });
  json.entities?.forEach(({ brushes }, index) => {
    warnAboutUnknownMaterials({ json: { brushes }, source: childSource(source, 'entities', index) }, library, report);
  });
}
