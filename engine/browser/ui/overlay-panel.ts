// The menu panel that lists the debug overlays, and the legend of the overlay that is shown.
import type { Overlay } from '../../debug/overlay.ts';
import type { GameHandle } from '../game.ts';
import { button, element, swatch } from './dom.ts';

/** Creates a menu panel with a button that selects each debug overlay. */
export function overlayPanel(game: GameHandle): HTMLElement {
  const names = [null, ...Object.keys(game.overlays)];
  const buttons = names.map((name) => button(name ? game.overlays[name].title : 'None', () => game.showOverlay(name)));
  const panel = element('div', { className: 'gloam-choices' }, ...buttons);
  const markCurrent = (): void => {
    for (const [index, name] of names.entries()) buttons[index].ariaPressed = `${name === game.overlay}`;
  };
  markCurrent();
  const removeHook = game.on('overlay', (): void => (panel.isConnected ? markCurrent() : removeHook()));
  return panel;
}

export function legendOf({ title, about, legend }: Overlay): HTMLElement[] {
  const entries = legend.map(({ color, text }) => element('li', {}, swatch(color), element('span', {}, text)));
  return [element('h2', {}, title), element('p', {}, about), element('ul', {}, ...entries)];
}
