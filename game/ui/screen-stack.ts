// The stack of screens over the 3D view. Only the top screen is shown, and Escape (or a gamepad's B) goes back.
import { element } from 'gloam/browser';
import { div, focusFirstControl, markInitialFocus, textButton } from './elements.ts';

export interface GameScreen {
  element: HTMLElement;
  /**
   * Handles Escape in place of going back. Returning false leaves the key to the engine, so that a gamepad's Start
   * resumes the game.
   */
  onEscape?(): boolean;
}

export class ScreenStack {
  readonly element = div('screens');
  private stack: { screen: GameScreen; opener: Element | null }[] = [];

  constructor() {
    document.addEventListener('keydown', (event: KeyboardEvent): void => {
      const { top } = this;
      if (event.code !== 'Escape' || event.defaultPrevented || !top || document.querySelector('dialog[open]')) return;
      if (!top.onEscape) this.back();
      else if (!top.onEscape()) return;
      event.preventDefault();
    });
  }

  get top(): GameScreen | undefined {
    return this.stack.at(-1)?.screen;
  }

  /** Replaces the whole stack with one screen, or empties it. */
  reset(screen?: GameScreen): void {
    this.stack = [];
    this.element.replaceChildren();
    if (screen) this.push(screen);
  }

  push(screen: GameScreen): void {
    this.stack.push({ screen, opener: document.activeElement });
    this.element.replaceChildren(screen.element);
    focusFirstControl(screen.element);
  }

  /** Closes the top screen and restores the focus. The bottom screen is never closed. */
  back(): void {
    if (this.stack.length < 2) return;
    const opener = this.stack.pop()?.opener;
    const { element: shown } = this.stack[this.stack.length - 1].screen;
    this.element.replaceChildren(shown);
    if (opener instanceof HTMLElement && shown.contains(opener)) opener.focus();
    else focusFirstControl(shown);
  }

  /**
   * Shows a modal dialog. With `confirmLabel`, it adds a button with that label, and resolves to whether it was chosen.
   */
  ask(heading: string, text: string, confirmLabel?: string): Promise<boolean> {
    return new Promise((resolve) => {
      const answer = (isYes: boolean): boolean => {
        this.back();
        resolve(isYes);
        return true;
      };
      const cancel = markInitialFocus(textButton(confirmLabel ? 'Cancel' : 'Close', () => answer(false)));
      const sheet = element(
        'section',
        { className: 'gloam-sheet question', role: 'alertdialog', ariaLabel: heading },
        element('h2', {}, heading),
        element('p', {}, text),
        div('actions', confirmLabel && textButton(confirmLabel, () => answer(true)), cancel),
      );
      this.push({ element: div('veil', sheet), onEscape: () => answer(false) });
    });
  }
}
