// The layout that the title menu and the pause menu share: a column of entries on the left, and the open page beside
// it.
import { element } from 'gloam/browser';
import { div, focusFirstControl, textButton } from './elements.ts';
import type { GameScreen } from './screen-stack.ts';

/** An entry either runs an action or opens a page. A `minor` entry has smaller text. */
export type GameMenuEntry = { label: string; minor?: boolean } & ({ act(): void } | { page(): HTMLElement });

export interface GameMenuOptions {
  /**
   * The title menu consumes all input. The pause menu lets a click on the view, or a gamepad's Start, resume the game.
   */
  kind: 'title' | 'pause';
  heading: string;
  subheading: string;
  entries: GameMenuEntry[];
  /** An element that is shown while no page is open. */
  aside?: HTMLElement;
}

export interface GameMenu extends GameScreen {
  /** The label of the open page, or null. */
  readonly page: string | null;
  /** Opens the page with this label. Null closes the open page. */
  open(label: string | null): void;
}

export function createGameMenu({ kind, heading, subheading, entries, aside }: GameMenuOptions): GameMenu {
  let current: string | null = null;
  const sheet = element('section', { className: 'gloam-sheet', hidden: true });
  const buttons = entries.map((entry) => {
    const choose = (): void => ('act' in entry ? entry.act() : open(entry.label === current ? null : entry.label));
    const control = textButton(entry.label, choose, entry.minor ? 'minor' : '');
    control.onpointermove = (): void => control.focus({ preventScroll: true });
    return control;
  });

  function open(label: string | null): void {
    buttons[entries.findIndex((entry) => entry.label === (label ?? current))]?.focus();
    const entry = entries.find((each) => each.label === label);
    const page = entry && 'page' in entry ? entry.page() : null;
    current = page && label;
    for (const [index, each] of entries.entries()) {
      if ('page' in each) buttons[index].ariaExpanded = `${each.label === current}`;
    }
    if (aside) aside.hidden = page !== null;
    sheet.hidden = page === null;
    sheet.ariaLabel = current;
    sheet.replaceChildren(
      ...(page ? [element('h2', {}, current), page, textButton('Back', () => open(null), 'back')] : []),
    );
    focusFirstControl(sheet);
  }

  const nav = element('nav', {}, element('h1', {}, heading), element('p', {}, subheading), ...buttons);
  return {
    element: div(`gloam-layer gloam-menu ${kind}`, aside, nav, sheet),
    get page(): string | null {
      return current;
    },
    open,
    onEscape(): boolean {
      if (current === null) return kind === 'title';
      open(null);
      return true;
    },
  };
}
