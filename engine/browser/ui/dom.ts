// Builds elements. Strings always become text, so nothing in a level can become markup.

export type ElementChild = Node | string | null | false | undefined;

/** An element with these properties (`className`, `onclick` and so on) and children. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: ElementChild[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export function button(label: string, onclick: () => void, className = ''): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick }, label);
}

export function swatch(color: string | undefined): HTMLElement {
  const made = element('i', { className: 'gloam-swatch' });
  made.style.background = color ?? 'none';
  return made;
}

/** Whether keys belong to the element, as they do to a text field. */
export function takesText(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement)
    return !['range', 'checkbox', 'radio', 'button', 'file'].includes(target.type);
  return target instanceof HTMLTextAreaElement || (target instanceof HTMLElement && target.isContentEditable);
}

/** A table of labelled values. */
export function figures(rows: { label: string; value: string; color?: string }[]): HTMLElement {
  const cells = rows.flatMap(({ label, value, color }) => {
    const term = element('dt', {}, label);
    term.style.color = color ?? '';
    return [term, element('dd', {}, value)];
  });
  return element('dl', { className: 'gloam-figures' }, ...cells);
}
