// Small functions that build DOM elements. String children always become text, so a level cannot inject markup.

/** A child for `element`. A string becomes a text node. Null, false and undefined are skipped. */
export type ElementChild = Node | string | null | false | undefined;

/**
 * Creates a DOM element with the given properties (`className`, `onclick` and so on) and children.
 *
 * @example
 * ```ts
 * game.layer.append(element('button', { onclick: () => game.resume() }, 'Play'));
 * ```
 */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: ElementChild[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children.filter((child): child is Node | string => Boolean(child)));
  return created;
}

export function button(label: string, onclick: () => void, className = ''): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick }, label);
}

/** Creates a small square of a CSS colour, for a legend. Without a colour, the square is blank. */
export function swatch(color: string | undefined): HTMLElement {
  const created = element('i', { className: 'gloam-swatch' });
  created.style.background = color ?? 'none';
  return created;
}

/** Returns whether the target is a text field or another editable element, whose key presses must be left to it. */
export function acceptsTextInput(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement)
    return !['range', 'checkbox', 'radio', 'button', 'file'].includes(target.type);
  return target instanceof HTMLTextAreaElement || (target instanceof HTMLElement && target.isContentEditable);
}

/** Creates a two-column table of labels and values. */
export function valueTable(rows: { label: string; value: string; color?: string }[]): HTMLElement {
  const cells = rows.flatMap(({ label, value, color }) => {
    const term = element('dt', {}, label);
    term.style.color = color ?? '';
    return [term, element('dd', {}, value)];
  });
  return element('dl', { className: 'gloam-figures' }, ...cells);
}
