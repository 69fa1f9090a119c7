// Parts of the HUD that are told what to show in every frame, and touch the page only when that has changed.
import { box } from './parts.ts';

/** Gauges move in steps of one part in this many. */
const GAUGE_STEPS = 50;

export type Content = (Node | string | null | false)[];

/** An element that is filled again only when what it shows has changed. It is hidden while it is empty. */
export class Readout<Value> {
  readonly element: HTMLElement;
  private shown = '';

  constructor(
    className: string,
    private readonly render: (value: Value) => Content,
  ) {
    this.element = box(className);
  }

  /** `keyNames` are those that it spells out, so that it is filled again when a key is changed. */
  show(value: Value, keyNames = ''): void {
    const signature = JSON.stringify(value) + keyNames;
    if (signature === this.shown) return;
    this.shown = signature;
    const content = this.render(value).filter((child) => child !== null && child !== false);
    this.element.replaceChildren(...content);
    this.element.hidden = content.length === 0;
  }
}

/** Sets an element's `--level`, from which its style draws it. Null hides it. */
export function setGauge(gauge: HTMLElement, level: number | null): void {
  const text = level === null ? '' : `${Math.round(level * GAUGE_STEPS) / GAUGE_STEPS}`;
  if (gauge.style.getPropertyValue('--level') !== text) gauge.style.setProperty('--level', text);
  gauge.toggleAttribute('hidden', level === null);
}
