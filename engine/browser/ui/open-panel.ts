// The menu panel that opens a level, either from the game's list or with a file picker.
import type { GameHandle } from '../game.ts';
import { button, element } from './dom.ts';

/**
 * Creates a menu panel with a button to load each of `levels`, which maps titles to paths, and buttons to open the
 * user's own files or folder.
 */
export function openPanel(game: GameHandle, levels: Record<string, string> = {}): HTMLElement {
  function picker(label: string, webkitdirectory: boolean): HTMLElement {
    const input = element('input', { type: 'file', multiple: true, hidden: true, webkitdirectory });
    input.onchange = (): void => {
      if (input.files?.length) game.open([...input.files]);
      // Otherwise picking the same file again, after fixing it, would fire no `change` event.
      input.value = '';
    };
    return element(
      'span',
      {},
      button(label, () => input.click()),
      input,
    );
  }
  const choices = Object.entries(levels).map(([title, path]) => button(title, () => game.load(path)));
  return element(
    'div',
    { className: 'gloam-prose' },
    choices.length > 0 && element('div', { className: 'gloam-choices' }, ...choices),
    element('h3', {}, 'Your own'),
    element(
      'p',
      {},
      'Drop a .map or .json on this page, with its textures, WADs and palette, or a folder of them all.',
    ),
    element('div', { className: 'gloam-buttons' }, picker('Pick files', false), picker('Pick a folder', true)),
    element('p', { className: 'gloam-note' }, 'The files are read here, and are sent nowhere.'),
  );
}
