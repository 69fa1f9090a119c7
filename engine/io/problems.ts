// Errors and warnings about a level's files, and the types that say where in a file each one is.

/** The object keys and array indices that lead to a value in a JSON file, such as `['brushes', 3, 'material']`. */
export type JsonPath = (string | number)[];

/**
 * Identifies the value in a level file from which something was made. `LoadResult.locate` converts it to a line and
 * column.
 */
export interface JsonSource {
  file: string;
  path: JsonPath;
}

/** A position in a text file. Lines and columns count from 1. */
export interface FileLocation {
  file: string;
  line: number;
  column: number;
}

/** An error or warning about a file, with its position. */
export interface Problem extends FileLocation {
  /** An error prevents the level from loading, and a warning does not. */
  severity: 'error' | 'warning';
  /** Says what is wrong and how to fix it. */
  message: string;
}

/** A callback that receives a problem found after parsing. The loader converts `source` to a line and column. */
export type ReportProblem = (severity: Problem['severity'], source: JsonSource, message: string) => void;

/** A callback that receives the name of the current stage, and the fraction of the whole task that is done (0 to 1). */
export type ReportProgress = (stage: string, fraction: number) => void;

/** Formats a problem as `file:line:column: severity: message`, as compilers do. */
export function formatProblem({ file, line, column, severity, message }: Problem): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}

/** Returns the source of a nested value, by appending keys and indices to the path of its parent. */
export function childSource({ file, path }: JsonSource, ...steps: JsonPath): JsonSource {
  return { file, path: [...path, ...steps] };
}

/** Returns the message of a caught value, which need not be an `Error`. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
