// What is wrong with a file, and where.

/** The keys and indices that lead to a value in a level. */
export type JsonPath = (string | number)[];

/** The value in a level file that something came from. */
export interface JsonSource {
  file: string;
  path: JsonPath;
}

/** A place in a file. Lines and columns count from 1. */
export interface FileLocation {
  file: string;
  line: number;
  column: number;
}

/** A fault in a file. The message gives the cause and the cure. */
export interface Problem extends FileLocation {
  severity: 'error' | 'warning';
  message: string;
}

/** Takes a fault that was found after parsing; the loader knows which line a source is on. */
export type ReportProblem = (severity: Problem['severity'], source: JsonSource, message: string) => void;

/** Takes the name of the stage under way, and how much of the whole is done, from 0 to 1. */
export type Progress = (stage: string, fraction: number) => void;

/** `file:line:column: error: message`, as compilers print it. */
export function formatProblem({ file, line, column, severity, message }: Problem): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}

/** The source of a value inside another. */
export function within({ file, path }: JsonSource, ...steps: JsonPath): JsonSource {
  return { file, path: [...path, ...steps] };
}

/** The words of something that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
