// Lets the arrow keys and a gamepad operate any menu, the engine's or a game's.

const CONTROL_SELECTOR = 'button:enabled, input:enabled, select:enabled, summary, a[href]';

/** Moves the focus to the next (1) or previous (-1) visible control. */
function moveFocus(root: HTMLElement, step: number): void {
  const controls = [
    ...(root.querySelector('dialog[open]') ?? root).querySelectorAll<HTMLElement>(CONTROL_SELECTOR),
  ].filter((control) => control.offsetParent && !control.closest('[inert]'));
  const index = controls.indexOf(document.activeElement as HTMLElement);
  const next = index < 0 ? controls[0] : controls.at((index + step) % controls.length);
  next?.focus({ focusVisible: true } as FocusOptions);
}

/** Changes the focused slider or drop-down list by one step. */
function adjustFocusedControl(step: number): void {
  const control = document.activeElement;
  if (control instanceof HTMLSelectElement) {
    control.selectedIndex = (control.selectedIndex + step + control.length) % control.length;
  } else if (control instanceof HTMLInputElement && control.type === 'range') control.stepUp(step);
  else return;
  for (const name of ['input', 'change']) control.dispatchEvent(new Event(name, { bubbles: true }));
}

/** Applies a key or gamepad button to the menu, and returns whether it was used. `Pad12` to `Pad15` are the D-pad. */
export function navigateMenu(root: HTMLElement, key: string): boolean {
  const focused = document.activeElement;
  if (key === 'ArrowUp' || key === 'Pad12') moveFocus(root, -1);
  else if (key === 'ArrowDown' || key === 'Pad13') moveFocus(root, 1);
  else if (key === 'Pad14' || key === 'Pad15') adjustFocusedControl(key === 'Pad14' ? -1 : 1);
  else if ((key === 'ArrowLeft' || key === 'ArrowRight') && focused instanceof HTMLSelectElement) {
    adjustFocusedControl(key === 'ArrowLeft' ? -1 : 1);
  } else if (key === 'Pad0' && focused instanceof HTMLElement) focused.click();
  else return false;
  return true;
}
