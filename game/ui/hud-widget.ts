// HUD widgets and gauges. They receive a value in every frame, but change the DOM only when the value has changed.
import { div } from './elements.ts';

/** A gauge's level is rounded to this many steps, which limits style changes. */
const GAUGE_STEPS = 50;

export type WidgetContent = (Node | string | null | false)[];

/** An element that is rendered again only when its value changes. It is hidden while it is empty. */
export class HudWidget<Value> {
  readonly element: HTMLElement;
  private lastSignature = '';

  constructor(
    className: string,
    private readonly render: (value: Value) => WidgetContent,
  ) {
    this.element = div(className);
  }

  /**
   * Shows a value. Pass the names of any keys that it displays as `keyNames`, so that rebinding a key renders it again.
   */
  show(value: Value, keyNames = ''): void {
    const signature = JSON.stringify(value) + keyNames;
    if (signature === this.lastSignature) return;
    this.lastSignature = signature;
    const content = this.render(value).filter((child) => child !== null && child !== false);
    this.element.replaceChildren(...content);
    this.element.hidden = content.length === 0;
  }
}

/** Sets a gauge's `--level` CSS property, from 0 to 1. hud.css draws the gauge from it. Null hides the gauge. */
export function setGauge(gauge: HTMLElement, level: number | null): void {
  const text = level === null ? '' : `${Math.round(level * GAUGE_STEPS) / GAUGE_STEPS}`;
  if (gauge.style.getPropertyValue('--level') !== text) gauge.style.setProperty('--level', text);
  gauge.toggleAttribute('hidden', level === null);
}
