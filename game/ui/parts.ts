// Small pieces that several screens are built from.
import { element } from 'gloam/browser';

type Child = Node | string | null | false | undefined;

export function box(className: string, ...children: Child[]): HTMLElement {
  return element('div', { className }, ...children);
}

export function button(label: string, onclick: () => void, className = ''): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick }, label);
}

/** The control that has the focus when its screen or page opens. */
export function first<Control extends HTMLElement>(control: Control): Control {
  control.dataset.first = '';
  return control;
}

export function focusWithin(root: HTMLElement): void {
  const marked = root.querySelector<HTMLElement>('[data-first], [aria-pressed="true"]');
  (marked ?? root.querySelector<HTMLElement>('button:enabled, select, input:not([hidden])'))?.focus();
}

export function svg(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

export function objectiveList(objectives: { text: string; state: string }[]): HTMLElement {
  const items = objectives.map(({ text, state }) =>
    element('li', { className: state }, element('i', { role: 'img', ariaLabel: state }), text),
  );
  return element('ul', { className: 'objectives' }, ...items);
}
