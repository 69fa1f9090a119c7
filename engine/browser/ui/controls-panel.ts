// The menu panel that lists the controls and lets the player rebind them.
import type { GameHandle } from '../game.ts';
import { rebindKey } from '../input/actions.ts';
import { keyName } from '../input/key-names.ts';
import { button, element } from './dom.ts';

const HINT = 'The mouse or right stick looks, and Esc pauses. Choose a key to change it.';

/** Calls `done` with the next key, mouse button, wheel step or gamepad button, and hides it from other listeners. */
function captureNextKey(done: (key: string) => void): void {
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
  // A mouse button is captured at its click event, so that no click is left over to activate another control.
  for (const name of ['mousedown', 'contextmenu']) window.addEventListener(name, swallow, options);
  for (const name of ['click', 'auxclick'] as const) {
    window.addEventListener(name, (event) => finish(event, `Mouse${event.button}`), options);
  }
}

/** Creates a menu panel that lists every action with its keys. The player clicks a key to rebind it. */
export function controlsPanel(game: GameHandle): HTMLElement {
  const list = element('div');
  const hint = element('span', { className: 'gloam-note', role: 'status' }, HINT);

  function change(action: string, old: string | null, key: string): void {
    const isRemoval = key === 'Delete' || key === 'Backspace';
    const previousAction = Object.keys(game.actions).find((name) => name !== action && game.keysOf(name).includes(key));
    if (key !== 'Escape' && key !== '') {
      game.changeSettings({ keys: rebindKey(game.actions, game.settings.keys, action, old, isRemoval ? null : key) });
    }
    rebuildList();
    hint.textContent = previousAction
      ? `${keyName(key)} no longer does “${game.actions[previousAction].label}”.`
      : HINT;
    list.querySelector<HTMLElement>(`[data-action="${CSS.escape(action)}"] button`)?.focus();
  }

  function keyButton(action: string, key: string | null): HTMLElement {
    const listen = (): void => {
      control.textContent = '…';
      control.ariaPressed = 'true';
      hint.textContent = `Press the key for “${game.actions[action].label}”. Esc cancels, and Delete removes it.`;
      captureNextKey((pressed) => change(action, key, pressed));
    };
    const control = button(key ? keyName(key) : '+', listen, key ? 'gloam-key' : 'gloam-key gloam-key-add');
    control.ariaLabel = `${game.actions[action].label}: ${key ? keyName(key) : 'add a key'}`;
    return control;
  }

  function rebuildList(): void {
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

  rebuildList();
  const reset = button('Restore the defaults', (): void => {
    game.changeSettings({ keys: {} });
    rebuildList();
  });
  return element(
    'div',
    { className: 'gloam-controls' },
    list,
    element('div', { className: 'gloam-buttons' }, reset, hint),
  );
}
