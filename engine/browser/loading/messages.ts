// The messages between the page and the loading worker.
import { type FileLocation, type JsonSource, messageOf, type Problem } from '../../io/problems.ts';
import type { World } from '../../world/world.ts';
import type { FileSet } from './dropped-files.ts';

export interface LoadRequest {
  /** The candidate paths of the level. The first that exists is loaded. */
  paths: string[];
  /** The URL that paths on the server are relative to. */
  base: string;
  /** The dropped or picked files to read the level from. Without them, it is read from the server. */
  dropped?: FileSet;
  /** The files that a build made the level from, if it is a .map. */
  shipped?: string[];
  /** This field and `changed` mean the same as in `GameLoadOptions`. */
  drafts?: Record<string, string>;
  changed?: string[];
  /** The names of the game's own entity types. */
  entityTypes?: string[];
}

export interface LoadOutcome {
  path: string;
  world: World | null;
  problems: Problem[];
  files: string[];
}

/** A request to load a level, or to locate sources in the files of the last load. */
export type CompilerRequest = { id: number } & ({ load: LoadRequest } | { locate: JsonSource[] });
/** A progress report for the request with this `id`, or its result. */
export type CompilerResponse = { id: number } & (
  | { step: string; fraction: number }
  | { result: LoadOutcome | FileLocation[] }
);

/** Returns the outcome of a load that failed as a whole. Its one error is placed at the start of the file. */
export function failedLoad(path: string, cause: unknown): LoadOutcome {
  const message = messageOf(cause);
  return {
    path,
    world: null,
    files: [path],
    problems: [{ file: path, line: 1, column: 1, severity: 'error', message }],
  };
}
