// Collects the problems of one load, from every stage and file, and finds the line and column of each.

import { type FileLocation, formatProblem, type JsonSource, type Problem, type ReportProblem } from '../io/problems.ts';
import type { LevelDocument } from '../level/document.ts';

/** The most problems of each severity that are listed. The rest are replaced by one message with their count. */
const MAX_PROBLEMS = 500;

/** The problems of one load. */
export interface ProblemLog {
  /** The level files that have been read, by path. */
  documents: Map<string, LevelDocument>;
  locate(source: JsonSource): FileLocation;
  report: ReportProblem;
  add(problems: Problem[]): void;
  hasErrors(): boolean;
  /** Returns the problems without duplicates, sorted by file and then by line. */
  list(): Problem[];
}

export function createProblemLog(): ProblemLog {
  const documents = new Map<string, LevelDocument>();
  const found = { error: new Map<string, Problem>(), warning: new Map<string, Problem>() };
  const locate = ({ file, path }: JsonSource): FileLocation =>
    documents.get(file)?.locate(path) ?? { file, line: 1, column: 1 };
  const add = (problems: Problem[]): void => {
    // Keying by text removes duplicates: each face of a brush and each instance of a prefab reports the same problem.
    for (const problem of problems) found[problem.severity].set(formatProblem(problem), problem);
  };
  const list = (): Problem[] => {
    const files = [...documents.keys()];
    const byLocation = (a: Problem, b: Problem): number =>
      files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column;
    const kept = Object.values(found).flatMap((problems) => {
      const all = [...problems.values()].sort(byLocation);
      if (all.length <= MAX_PROBLEMS + 1) return all;
      const next = all[MAX_PROBLEMS];
      const message = `${all.length - MAX_PROBLEMS} more ${next.severity}s are not shown; mend those above to see them`;
      return [...all.slice(0, MAX_PROBLEMS), { ...next, message }];
    });
    return kept.sort(byLocation);
  };
  return {
    documents,
    locate,
    report: (severity, source, message) => add([{ ...locate(source), severity, message }]),
    add,
    hasErrors: () => found.error.size > 0,
    list,
  };
}
