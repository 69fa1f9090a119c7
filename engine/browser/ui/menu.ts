// The pause menu, which is also the click-to-play prompt. It stays at one side, so that changed settings can be seen.
import type { GameHandle } from '../game.ts';
import { keyName } from '../input/key-names.ts';
import { button, element } from './dom.ts';

export interface EngineMenu {
  element: HTMLElement;
  /** Pauses the game and opens the page with this title. If that page is already open, it resumes the game. */
  toggle(title: string): void;
}

function keyHints(game: GameHandle): HTMLElement[] {
  const hints: [string, string[]][] = [
    ['move', ['forward', 'left', 'back', 'right']],
    ['all controls', ['controls']],
    ['overlays', ['nextOverlay']],
  ];
  return hints.flatMap(([text, actions]) => {
    const keys = actions.flatMap((action) => game.keysOf(action).slice(0, 1));
    const keyLabels = keys.flatMap((key) => [element('kbd', {}, keyName(key)), ' ']);
    return keys.length > 0 ? element('span', {}, ...keyLabels, text) : [];
  });
}

/** Creates the pause menu. `pages` maps each page's title to a function that builds its contents. */
export function createEngineMenu(game: GameHandle, name: string, pages: Record<string, () => HTMLElement>): EngineMenu {
  let current: string | null = null;
  const play = button('Play', () => game.resume());
  const entries = new Map(
    Object.keys(pages).map((title) => [title, button(title, () => show(title === current ? null : title))]),
  );
  const levelName = element('p');
  const sheet = element('section', { className: 'gloam-sheet' });
  const playPrompt = element('p', { className: 'gloam-invitation' });
  const edit = 'editor' in game.actions && button('Edit the level', () => game.edit());
  const nav = element('nav', {}, element('h1', {}, name), levelName, play, ...entries.values(), edit);
  const root = element('div', { className: 'gloam-layer gloam-menu' }, playPrompt, nav, sheet);

  function show(title: string | null): void {
    (entries.get(title ?? current ?? '') ?? play).focus();
    current = title;
    for (const [each, entry] of entries) entry.ariaExpanded = `${each === title}`;
    sheet.hidden = title === null;
    sheet.ariaLabel = title;
    sheet.replaceChildren(...(title === null ? [] : [element('h2', {}, title), pages[title]()]));
    if (title !== null) sheet.querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
    if (title !== null && !sheet.contains(document.activeElement)) {
      sheet.querySelector<HTMLElement>('button, select, input')?.focus();
    }
    playPrompt.hidden = title !== null || !game.level;
    playPrompt.replaceChildren(element('strong', {}, 'Click to play'), ...keyHints(game));
  }

  function reset(): void {
    root.hidden = !game.paused;
    levelName.textContent = game.level?.world.name ?? '';
    current = null;
    if (game.paused) show(null);
    else sheet.replaceChildren();
  }

  game.on('pause', (paused: boolean): void => {
    if (paused && game.level) play.textContent = 'Resume';
    reset();
  });
  game.on('start', reset);
  document.addEventListener('keydown', (event: KeyboardEvent): void => {
    if (event.code !== 'Escape' || current === null || !game.paused) return;
    event.preventDefault();
    show(null);
  });
  queueMicrotask(reset);

  return {
    element: root,
    toggle(title: string): void {
      if (game.paused && current === title) game.resume();
      else {
        game.pause();
        show(title);
      }
    },
  };
}
