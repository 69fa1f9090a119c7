// Small DOM helpers that several screens use.
import { type ElementChild, element } from 'gloam/browser';

export function div(className: string, ...children: ElementChild[]): HTMLElement {
  return element('div', { className }, ...children);
}

export function textButton(label: string, onclick: () => void, className = ''): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick }, label);
}

/** Marks the control that gets the focus when its screen or page opens, and returns it. */
export function markInitialFocus<Control extends HTMLElement>(control: Control): Control {
  control.dataset.first = '';
  return control;
}

/** Focuses the marked or pressed control within `root`, or else its first control. */
export function focusFirstControl(root: HTMLElement): void {
  const marked = root.querySelector<HTMLElement>('[data-first], [aria-pressed="true"]');
  (marked ?? root.querySelector<HTMLElement>('button:enabled, select, input:not([hidden])'))?.focus();
}

export function svgNode(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, `${value}`);
  node.append(...children);
  return node;
}

export function objectiveList(objectives: { text: string; state: string }[]): HTMLElement {
  const items = objectives.map(({ text, state }) =>
    element('li', { className: state }, element('i', { role: 'img', ariaLabel: state }), text),
  );
  return element('ul', { className: 'objectives' }, ...items);
}
