// The title screen.
import { controlsPanel, openPanel, settingsPanel } from 'gloam/browser';
import { type Flow, SHOWPIECES } from './flow.ts';
import { createMenu, type Entry, type Menu } from './menu.ts';
import { savesPage } from './saves-page.ts';

export function titleMenu(flow: Flow): Menu {
  const { game, keeper } = flow;
  const newest = keeper.shelf.newest();
  const entries: Entry[] = [
    ...(newest ? [{ label: 'Continue', act: () => flow.load(keeper.shelf.newest() ?? newest) }] : []),
    { label: 'New game', act: () => flow.showBriefing() },
    { label: 'Load', page: () => savesPage(flow) },
    { label: 'Settings', page: () => settingsPanel(game) },
    { label: 'Controls', page: () => controlsPanel(game) },
    ...Object.entries(SHOWPIECES).map(([label, path]) => ({ label, minor: true, act: () => game.load(path) })),
    { label: 'Your own map', minor: true, page: () => openPanel(game) },
    { label: 'Level editor', minor: true, act: () => flow.edit() },
  ];
  return createMenu({ kind: 'title', heading: 'Gloam', subheading: 'A night’s work at Harrowmere Manor', entries });
}
