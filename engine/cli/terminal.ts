// Writes messages to standard error, and a progress bar if standard error is a terminal.
import { formatProblem, type Problem } from '../io/problems.ts';

/** No progress is shown until the process has run for this long, so that quick commands show none. */
const PROGRESS_DELAY_MS = 200;
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

let shownLine = '';

/** Shows the progress of a step, from 0 to 1. The bar stays until the next message or `clearProgress`. */
export function showProgress(step: string, fraction: number): void {
  if (!process.stderr.isTTY || performance.now() < PROGRESS_DELAY_MS) return;
  const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  const line = `[${bar}] ${Math.round(fraction * 100)}% ${step}`;
  if (line !== shownLine) process.stderr.write(CLEAR_LINE + line);
  shownLine = line;
}

export function clearProgress(): void {
  if (shownLine !== '') process.stderr.write(CLEAR_LINE);
  shownLine = '';
}

export function printMessage(message: string): void {
  clearProgress();
  process.stderr.write(`${message}\n`);
}

/**
 * Prints one line for each problem. Control characters are replaced, because names from a file may contain anything.
 */
export function printProblems(problems: Problem[]): void {
  clearProgress();
  for (const problem of problems) printMessage(formatProblem(problem).replace(/\p{Cc}/gu, '?'));
}
