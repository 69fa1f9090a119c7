// The progress bar, and the list of a load's errors and warnings.
import { formatProblem, type Problem } from '../../io/problems.ts';
import { button, element } from './dom.ts';

/** Showing more would stall the page, and nobody would read them all. */
const MAX_PROBLEMS_SHOWN = 200;

export interface ProgressBar {
  element: HTMLElement;
  show(text: string, fraction: number): void;
  hide(): void;
}

/** Creates a hidden progress bar. A quiet bar is small and sits in a corner, for work that continues during play. */
export function progressBar(isQuiet: boolean): ProgressBar {
  const label = element('p');
  const bar = element('progress', { max: 1 });
  const root = element('div', { className: 'gloam-sheet gloam-progress', hidden: true }, label, bar);
  root.dataset.quiet = `${isQuiet}`;
  return {
    element: root,
    show(text: string, fraction: number): void {
      root.hidden = false;
      label.textContent = bar.ariaLabel = text;
      bar.value = Number.isFinite(fraction) ? fraction : 0;
    },
    hide(): void {
      root.toggleAttribute('hidden', true);
    },
  };
}

export interface ProblemList {
  element: HTMLElement;
  /** Shows the problems, errors first, with `outcome` after their count. An empty list hides the element. */
  show(problems: Problem[], outcome?: string): void;
  /** Collapses the list to its count, unless it has errors. Errors stay visible until they are fixed or dismissed. */
  collapse(): void;
}

function countOf(problems: Problem[], severity: Problem['severity']): string[] {
  const count = problems.filter((problem) => problem.severity === severity).length;
  return count > 0 ? [`${count} ${severity}${count > 1 ? 's' : ''}`] : [];
}

export function problemList(): ProblemList {
  const root = element('details', { className: 'gloam-sheet gloam-problems', hidden: true, role: 'alert' });
  let hasErrors = false;

  function show(problems: Problem[], outcome?: string): void {
    const errors = problems.filter(({ severity }) => severity === 'error');
    const ordered = [...errors, ...problems.filter(({ severity }) => severity !== 'error')];
    const lines = ordered.slice(0, MAX_PROBLEMS_SHOWN).map((problem) => {
      const line = element('li', {}, formatProblem(problem));
      line.dataset.severity = problem.severity;
      return line;
    });
    if (ordered.length > lines.length) lines.push(element('li', {}, `and ${ordered.length - lines.length} more`));
    const counts = [...countOf(problems, 'error'), ...countOf(problems, 'warning')].join(' and ');
    const dismiss = button('Dismiss', () => show([]));
    root.replaceChildren(
      element('summary', {}, outcome ? `${counts}. ${outcome}` : counts),
      element('ul', {}, ...lines),
      element('div', { className: 'gloam-buttons' }, dismiss),
    );
    hasErrors = errors.length > 0;
    root.open = true;
    root.hidden = problems.length === 0;
    if (root.hidden) root.replaceChildren();
  }

  return {
    element: root,
    show,
    collapse(): void {
      if (!hasErrors) root.open = false;
    },
  };
}
