// The title menu.
import { controlsPanel, openPanel, settingsPanel } from 'gloam/browser';
import { DEMO_LEVELS, type GameFlowApi } from './game-flow-api.ts';
import { createGameMenu, type GameMenu, type GameMenuEntry } from './menu.ts';
import { savesPage } from './saves-page.ts';

export function titleMenu(flow: GameFlowApi): GameMenu {
  const { game, saves } = flow;
  const newest = saves.store.newest();
  const entries: GameMenuEntry[] = [
    ...(newest ? [{ label: 'Continue', act: () => flow.load(saves.store.newest() ?? newest) }] : []),
    { label: 'New game', act: () => flow.showBriefing() },
    { label: 'Load', page: () => savesPage(flow) },
    { label: 'Settings', page: () => settingsPanel(game) },
    { label: 'Controls', page: () => controlsPanel(game) },
    ...Object.entries(DEMO_LEVELS).map(([label, path]) => ({ label, minor: true, act: () => game.load(path) })),
    { label: 'Your own map', minor: true, page: () => openPanel(game) },
    { label: 'Level editor', minor: true, act: () => flow.edit() },
  ];
  return createGameMenu({ kind: 'title', heading: 'Gloam', subheading: 'A night’s work at Harrowmere Manor', entries });
}
