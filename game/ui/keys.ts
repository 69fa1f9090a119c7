// The keys that the menus add, and text that names keys as the player has bound them.
import { type Action, element, type GameHandle, keyName } from 'gloam/browser';

const group = 'The job';

export const MENU_ACTIONS: Record<string, Action> = {
  map: { label: 'Map', keys: ['KeyM', 'Pad8'], group, tool: true },
  objectives: { label: 'Objectives (hold)', keys: ['Tab', 'KeyJ'], group },
  quickSave: { label: 'Quick save', keys: ['F5'], group, tool: true },
  quickLoad: { label: 'Quick load', keys: ['F9'], group, tool: true },
};

const isPad = (key: string): boolean => key.startsWith('Pad');

export class KeyNames {
  private isPadInUse = false;

  constructor(private readonly game: GameHandle) {
    const note = ({ code }: KeyboardEvent): void => {
      // The engine sends a pad's Start as an Escape of its own making.
      if (code !== 'Escape') this.isPadInUse = isPad(code);
    };
    window.addEventListener('keydown', note, true);
  }

  /** The name of an action's first key, on the device that is in use if it has one there. */
  of(action: string): string {
    const keys = this.game.keysOf(action);
    const key = keys.find((each) => isPad(each) === this.isPadInUse) ?? keys[0];
    return key ? keyName(key) : 'no key';
  }

  /** That key, drawn as its cap. */
  cap(action: string): HTMLElement {
    return element('kbd', {}, this.of(action));
  }

  /** Text in which `{use}` and the like have become key caps. */
  spell(text: string): (Node | string)[] {
    return text.split(/\{(\w+)\}/).map((part, index) => {
      if (index % 2 === 0) return part;
      return Object.hasOwn(this.game.actions, part) ? this.cap(part) : `{${part}}`;
    });
  }
}
