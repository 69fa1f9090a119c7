// The list of controls, in which any key can be changed.
import type { GameHandle } from '../game.ts';
import { rebind } from '../input/actions.ts';
import { keyName } from '../input/key-names.ts';
import { button, element } from './dom.ts';

const HINT = 'The mouse or right stick looks, and Esc pauses. Choose a key to change it.';

/** Calls back with the next key, mouse button, wheel step or pad button, which nothing else gets to hear. */
function awaitKey(done: (key: string) => void): void {
  const listening = new AbortController();
  const options = { capture: true, passive: false, signal: listening.signal };
  const swallow = (event: Event): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  const finish = (event: Event, key: string): void => {
    swallow(event);
    listening.abort();
    done(key);
  };
  window.addEventListener('keydown', (event) => (event.repeat ? swallow(event) : finish(event, event.code)), options);
  window.addEventListener('wheel', (event) => finish(event, event.deltaY < 0 ? 'WheelUp' : 'WheelDown'), options);
  // A button counts as it comes up, so that no click is left over to press something else.
  for (const name of ['mousedown', 'contextmenu']) window.addEventListener(name, swallow, options);
  for (const name of ['click', 'auxclick'] as const) {
    window.addEventListener(name, (event) => finish(event, `Mouse${event.button}`), options);
  }
}

/** Every action with its keys. Choosing a key rebinds it. */
export function controlsPanel(game: GameHandle): HTMLElement {
  const list = element('div');
  const hint = element('span', { className: 'gloam-note', role: 'status' }, HINT);

  function change(action: string, old: string | null, key: string): void {
    const isRemoval = key === 'Delete' || key === 'Backspace';
    const loser = Object.keys(game.actions).find((name) => name !== action && game.keysOf(name).includes(key));
    if (key !== 'Escape' && key !== '') {
      game.changeSettings({ keys: rebind(game.actions, game.settings.keys, action, old, isRemoval ? null : key) });
    }
    fill();
    hint.textContent = loser ? `${keyName(key)} no longer does “${game.actions[loser].label}”.` : HINT;
    list.querySelector<HTMLElement>(`[data-action="${CSS.escape(action)}"] button`)?.focus();
  }

  function keyButton(action: string, key: string | null): HTMLElement {
    const listen = (): void => {
      made.textContent = '…';
      made.ariaPressed = 'true';
      hint.textContent = `Press the key for “${game.actions[action].label}”. Esc cancels, and Delete removes it.`;
      awaitKey((pressed) => change(action, key, pressed));
    };
    const made = button(key ? keyName(key) : '+', listen, key ? 'gloam-key' : 'gloam-key gloam-key-add');
    made.ariaLabel = `${game.actions[action].label}: ${key ? keyName(key) : 'add a key'}`;
    return made;
  }

  function fill(): void {
    const groups = new Map<string, HTMLElement>();
    for (const [action, { label, group = 'Game' }] of Object.entries(game.actions)) {
      const section = groups.get(group) ?? element('section', {}, element('h3', {}, group));
      const keys = [...game.keysOf(action), null].map((key) => keyButton(action, key));
      const row = element('div', { className: 'gloam-row' }, element('span', {}, label), ...keys);
      row.dataset.action = action;
      section.append(row);
      groups.set(group, section);
    }
    list.replaceChildren(...groups.values());
  }

  fill();
  const reset = button('Restore the defaults', (): void => {
    game.changeSettings({ keys: {} });
    fill();
  });
  return element(
    'div',
    { className: 'gloam-controls' },
    list,
    element('div', { className: 'gloam-buttons' }, reset, hint),
  );
}
