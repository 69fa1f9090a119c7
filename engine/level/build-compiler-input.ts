// Builds the compiler's input from a validated level document, its library and its loaded materials.

import type { ReportProblem } from '../io/problems.ts';
import type { Memo } from '../util/memo.ts';
import type { Material } from '../world/world.ts';
import { readCells } from './cells/read-cells.ts';
import type { CompilerInput } from './compiler-input.ts';
import type { LevelDocument } from './document.ts';
import { environmentSettingsOf } from './environment.ts';
import { expandContents } from './expand.ts';
import type { Library } from './library.ts';
import { createBuildContext } from './tex-info.ts';

/**
 * Returns the compiler's input, with `meshes` still empty. Problems go to `report`. Returns null if they make the
 * geometry unusable, or different from what the author meant.
 */
export function buildCompilerInput(
  level: LevelDocument,
  library: Library,
  materials: Material[],
  report: ReportProblem,
  memo: Memo,
): CompilerInput | null {
  const { file, json } = level;
  const { fill = false } = json;
  const source = { file, path: [] };
  const context = createBuildContext(materials, library.complete, fill ? 'warning' : 'error', report);
  const contents = expandContents({ json, source }, library, context, memo);
  const cells = json.cells && readCells(json.cells, file, context);
  if (!contents || cells === null || !(contents.allValid || fill) || level.partial) return null;
  const { brushes, lights, entities, bodies } = contents;
  if (cells && brushes.length > 0) {
    report('error', { file, path: ['brushes'] }, 'a level has either "brushes" or "cells"; keep one of them');
    return null;
  }
  // A file with only materials and prefabs exists to be included by other levels, so it needs no open space.
  const isLibraryOnly = !json.brushes && !json.cells && !json.entities && (json.materials || json.prefabs);
  if (!isLibraryOnly && !cells?.length && brushes.every(({ op }) => op === 'solid')) {
    const advice = 'the world starts solid, so add a brush with "op": "air"';
    report('error', { file, path: [json.cells ? 'cells' : 'brushes'] }, `the level has no open space; ${advice}`);
    return null;
  }
  const geometry = cells ? { cells } : { brushes, fill };
  return {
    ...environmentSettingsOf(file, json),
    materials: context.materials,
    lights,
    entities,
    meshes: {},
    geometry,
    bodies,
  };
}
