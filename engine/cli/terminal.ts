// Standard error: messages, and a line of progress while it is a terminal.
import { formatProblem, type Problem } from '../io/problems.ts';

/** Work that ends sooner than this many milliseconds shows no progress. */
const QUIET_TIME = 200;
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

let shown = '';

/** Shows how far a stage has got, from 0 to 1, until the next message or `clearProgress`. */
export function showProgress(stage: string, fraction: number): void {
  if (!process.stderr.isTTY || performance.now() < QUIET_TIME) return;
  const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  const line = `[${bar}] ${Math.round(fraction * 100)}% ${stage}`;
  if (line !== shown) process.stderr.write(CLEAR_LINE + line);
  shown = line;
}

export function clearProgress(): void {
  if (shown !== '') process.stderr.write(CLEAR_LINE);
  shown = '';
}

export function say(message: string): void {
  clearProgress();
  process.stderr.write(`${message}\n`);
}

/** One line each. Names from a file may hold anything, so control characters are kept from the terminal. */
export function printProblems(problems: Problem[]): void {
  clearProgress();
  for (const problem of problems) say(formatProblem(problem).replace(/\p{Cc}/gu, '?'));
}
