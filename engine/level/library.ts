// Collects a level's library: the materials and prefabs that it defines, and those of the files that it includes.

import { limitMessage, MAX_PREFAB_DEPTH } from '../io/limits.ts';
import { baseNameOf, normalizePath, resolvePathFrom } from '../io/paths.ts';
import { type JsonSource, messageOf, type ReportProblem } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';
import type { LevelDocument } from './document.ts';
import type { ContentsJson, MaterialJson } from './schema.ts';

/** A JSON value as it is written in a level file, with its location. Paths in it are relative to `source.file`. */
export interface Written<Json> {
  json: Json;
  source: JsonSource;
}

/** Materials and prefabs by name. */
export interface Library {
  materials: Map<string, Written<MaterialJson>>;
  prefabs: Map<string, Written<ContentsJson>>;
  /**
   * False if an included file could not be read. Unknown names are then not reported, because that file may define
   * them.
   */
  complete: boolean;
}

/**
 * Opens an included file. Resolves to its document, to `missing` if there is no such file, or to null if the file is
 * unusable and the reason has already been reported.
 */
export type OpenDocument = (path: string) => Promise<LevelDocument | 'missing' | null>;

/**
 * Builds a level's library by following `include` recursively. When names collide, a file overrides the files that it
 * includes, and a later include overrides an earlier one.
 */
export async function gatherLibrary(level: LevelDocument, open: OpenDocument, report: ReportProblem): Promise<Library> {
  const gathered = new Map<string, Library>();

  // `chain` holds the paths of the files from the level down to this one, for detecting cycles.
  async function gather({ file, json }: LevelDocument, chain: string[]): Promise<Library> {
    const library: Library = { materials: new Map(), prefabs: new Map(), complete: true };
    for (const [index, written] of (json.include ?? []).entries()) {
      const other = await include(written, { file, path: ['include', index] }, chain);
      library.complete &&= other?.complete ?? false;
      for (const [name, material] of other?.materials ?? []) library.materials.set(name, material);
      for (const [name, prefab] of other?.prefabs ?? []) library.prefabs.set(name, prefab);
    }
    for (const [name, material] of Object.entries(json.materials ?? {})) {
      library.materials.set(name, { json: material, source: { file, path: ['materials', name] } });
    }
    for (const [name, prefab] of Object.entries(json.prefabs ?? {})) {
      library.prefabs.set(name, { json: prefab, source: { file, path: ['prefabs', name] } });
    }
    return library;
  }

  async function include(written: string, source: JsonSource, chain: string[]): Promise<Library | null> {
    const path = resolvePathFrom(source.file, written);
    try {
      if (chain.includes(path)) {
        const cycle = [...chain.slice(chain.indexOf(path)), path].map(baseNameOf).join(' → ');
        throw new Error(`the files include each other in a cycle (${cycle}); remove one of these includes`);
      }
      if (chain.length > MAX_PREFAB_DEPTH) throw new Error(limitMessage('includes within includes', MAX_PREFAB_DEPTH));
      const cached = gathered.get(path);
      if (cached) return cached;
      const document = await open(path);
      if (document === 'missing') throw new Error('there is no such file; the path is relative to this one');
      const library = document && (await gather(document, [...chain, path]));
      if (library) gathered.set(path, library);
      return library;
    } catch (thrown) {
      report('error', source, `cannot include ${quote(written)}: ${messageOf(thrown)}`);
      return null;
    }
  }

  return gather(level, [normalizePath(level.file)]);
}
