// What the page and the loading worker say to each other.
import { type FileLocation, type JsonSource, messageOf, type Problem } from '../../io/problems.ts';
import type { World } from '../../world/world.ts';
import type { FileSet } from './dropped-files.ts';

export interface LoadRequest {
  /** The first of these that exists is the level. */
  paths: string[];
  /** The address that served paths are relative to. */
  base: string;
  /** The files that the level is among, if it is not served. */
  dropped?: FileSet;
  drafts?: Record<string, string>;
  changed?: string[];
}

export interface Loaded {
  path: string;
  world: World | null;
  problems: Problem[];
  files: string[];
}

/** `locate` asks where things are in the files of the last load. */
export type Question = { id: number } & ({ load: LoadRequest } | { locate: JsonSource[] });
export type Answer = { id: number } & ({ stage: string; fraction: number } | { result: Loaded | FileLocation[] });

/** A load that went wrong as a whole, at no line in particular. */
export function failedLoad(path: string, cause: unknown): Loaded {
  const message = messageOf(cause);
  return {
    path,
    world: null,
    files: [path],
    problems: [{ file: path, line: 1, column: 1, severity: 'error', message }],
  };
}
