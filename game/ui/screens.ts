// The stack of screens over the picture. Only the top one shows, and Escape (or a pad's B) goes back.
import { element } from 'gloam/browser';
import { box, button, first, focusWithin } from './parts.ts';

export interface Screen {
  element: HTMLElement;
  /** Takes the place of going back. It returns false to leave the key to the engine, for which a pad's Start resumes. */
  onEscape?(): boolean;
}

export class Screens {
  readonly element = box('screens');
  private stack: { screen: Screen; opener: Element | null }[] = [];

  constructor() {
    document.addEventListener('keydown', (event: KeyboardEvent): void => {
      const { top } = this;
      if (event.code !== 'Escape' || event.defaultPrevented || !top || document.querySelector('dialog[open]')) return;
      if (!top.onEscape) this.back();
      else if (!top.onEscape()) return;
      event.preventDefault();
    });
  }

  get top(): Screen | undefined {
    return this.stack.at(-1)?.screen;
  }

  /** Shows this screen alone, or none. */
  reset(screen?: Screen): void {
    this.stack = [];
    this.element.replaceChildren();
    if (screen) this.push(screen);
  }

  push(screen: Screen): void {
    this.stack.push({ screen, opener: document.activeElement });
    this.element.replaceChildren(screen.element);
    focusWithin(screen.element);
  }

  /** The first screen has nothing behind it, and stays. */
  back(): void {
    if (this.stack.length < 2) return;
    const opener = this.stack.pop()?.opener;
    const { element: shown } = this.stack[this.stack.length - 1].screen;
    this.element.replaceChildren(shown);
    if (opener instanceof HTMLElement && shown.contains(opener)) opener.focus();
    else focusWithin(shown);
  }

  /** Says something that must be read. With `consent`, the label of a button, it resolves to whether that was chosen. */
  ask(heading: string, text: string, consent?: string): Promise<boolean> {
    return new Promise((resolve) => {
      const answer = (isYes: boolean): boolean => {
        this.back();
        resolve(isYes);
        return true;
      };
      const refusal = first(button(consent ? 'Cancel' : 'Close', () => answer(false)));
      const sheet = element(
        'section',
        { className: 'gloam-sheet question', role: 'alertdialog', ariaLabel: heading },
        element('h2', {}, heading),
        element('p', {}, text),
        box('actions', consent && button(consent, () => answer(true)), refusal),
      );
      this.push({ element: box('veil', sheet), onEscape: () => answer(false) });
    });
  }
}
