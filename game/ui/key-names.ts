// The input actions for the menus, and the display of the player's key bindings in text.
import { type Action, element, type GameHandle, keyName } from 'gloam/browser';

const group = 'The job';

export const MENU_ACTIONS: Record<string, Action> = {
  map: { label: 'Map', keys: ['KeyM', 'Pad8'], group, tool: true },
  objectives: { label: 'Objectives (hold)', keys: ['Tab', 'KeyJ'], group },
  quickSave: { label: 'Quick save', keys: ['F5'], group, tool: true },
  quickLoad: { label: 'Quick load', keys: ['F9'], group, tool: true },
};

const isPad = (key: string): boolean => key.startsWith('Pad');

/** Names the key that is bound to an action, for the device (keyboard or gamepad) that the player used last. */
export class KeyNames {
  private isPadInUse = false;

  constructor(private readonly game: GameHandle) {
    const trackDevice = ({ code }: KeyboardEvent): void => {
      // The engine sends a gamepad's Start button as a synthetic Escape, so Escape does not identify the device.
      if (code !== 'Escape') this.isPadInUse = isPad(code);
    };
    window.addEventListener('keydown', trackDevice, true);
  }

  /** Returns the name of an action's first key, preferring a key on the device in use. */
  of(action: string): string {
    const keys = this.game.keysOf(action);
    const key = keys.find((each) => isPad(each) === this.isPadInUse) ?? keys[0];
    return key ? keyName(key) : 'no key';
  }

  /** Returns an action's key as a `kbd` element. */
  keyCap(action: string): HTMLElement {
    return element('kbd', {}, this.of(action));
  }

  /** Splits a text into nodes, replacing each action name in braces, such as `{use}`, with its key cap. */
  withKeyCaps(text: string): (Node | string)[] {
    return text.split(/\{(\w+)\}/).map((part, index) => {
      if (index % 2 === 0) return part;
      return Object.hasOwn(this.game.actions, part) ? this.keyCap(part) : `{${part}}`;
    });
  }
}
