// A column of entries down the left, and the page that one of them opens: the form of the title and of the pause menu.
import { element } from 'gloam/browser';
import { box, button, focusWithin } from './parts.ts';
import type { Screen } from './screens.ts';

/** An entry does something, or opens a page. A minor one is set smaller. */
export type Entry = { label: string; minor?: boolean } & ({ act(): void } | { page(): HTMLElement });

export interface MenuPlan {
  /** The title is a screen of its own. The pause menu lets a click through to the picture, and a pad's Start, to resume. */
  kind: 'title' | 'pause';
  heading: string;
  subheading: string;
  entries: Entry[];
  /** Shown while no page is open. */
  aside?: HTMLElement;
}

export interface Menu extends Screen {
  /** The label of the page that is open. */
  readonly page: string | null;
  open(label: string | null): void;
}

export function createMenu({ kind, heading, subheading, entries, aside }: MenuPlan): Menu {
  let current: string | null = null;
  const sheet = element('section', { className: 'gloam-sheet', hidden: true });
  const buttons = entries.map((entry) => {
    const choose = (): void => ('act' in entry ? entry.act() : open(entry.label === current ? null : entry.label));
    const made = button(entry.label, choose, entry.minor ? 'minor' : '');
    made.onpointermove = (): void => made.focus({ preventScroll: true });
    return made;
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
      ...(page ? [element('h2', {}, current), page, button('Back', () => open(null), 'back')] : []),
    );
    focusWithin(sheet);
  }

  const nav = element('nav', {}, element('h1', {}, heading), element('p', {}, subheading), ...buttons);
  return {
    element: box(`gloam-layer gloam-menu ${kind}`, aside, nav, sheet),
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
