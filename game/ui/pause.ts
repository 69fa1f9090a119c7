// The pause menu. It is also the click-to-play prompt when a level has just opened.
import { benchmarkPanel, controlsPanel, element, openPanel, overlayPanel, settingsPanel } from 'gloam/browser';
import { briefingOf } from '../mission/mission.ts';
import { objectiveStatesOf } from '../mission/objectives.ts';
import { div, objectiveList } from './elements.ts';
import { DEMO_LEVELS, type GameFlowApi, MANOR_PATH } from './game-flow-api.ts';
import { createGameMenu, type GameMenu, type GameMenuEntry } from './menu.ts';
import { savesPage } from './saves-page.ts';

const LEVELS = { 'The manor': MANOR_PATH, ...DEMO_LEVELS, 'Two rooms': 'levels/two-rooms.json' };

export function pauseMenu(flow: GameFlowApi): GameMenu {
  const { game, keys } = flow;
  const sim = game.simulation;
  const mission = sim && briefingOf(sim.world);
  const hasBegun = sim !== null && sim.ticks > 0;
  const saves: GameMenuEntry = { label: 'Saves', page: () => savesPage(flow) };
  const tools: GameMenuEntry[] = [
    { label: 'Overlays', page: () => overlayPanel(game) },
    { label: 'Levels', page: () => openPanel(game, LEVELS) },
    { label: 'Benchmark', page: () => benchmarkPanel(game) },
    { label: 'Level editor', act: () => flow.edit() },
  ];
  const entries: GameMenuEntry[] = [
    ...(sim ? [{ label: hasBegun ? 'Resume' : 'Play', act: () => game.resume() }] : []),
    ...(mission ? [{ label: 'Map', act: () => flow.showMap() }, saves] : []),
    { label: 'Controls', page: () => controlsPanel(game) },
    { label: 'Settings', page: () => settingsPanel(game) },
    ...(mission ? [{ label: 'Start again', act: () => flow.showBriefing() }] : [...tools, saves]),
    { label: 'Quit to the title', act: () => flow.showTitle() },
    ...(mission ? tools.map((tool) => ({ ...tool, minor: true })) : []),
  ];
  const hints = ['{forward} {left} {back} {right} move', '{controls} all controls'];
  hints.push(...(mission ? ['{map} map', '{quickSave} quick save'] : ['{nextOverlay} overlays']));
  const aside = div(
    'gloam-layer',
    mission && div('errand paper', element('h2', {}, 'Objectives'), objectiveList(objectiveStatesOf(sim))),
    sim &&
      element(
        'p',
        { className: 'gloam-invitation' },
        element('strong', {}, 'Click to play'),
        ...hints.map((hint) => element('span', {}, ...keys.withKeyCaps(hint))),
      ),
  );
  return createGameMenu({ kind: 'pause', heading: 'Gloam', subheading: sim?.world.name ?? '', entries, aside });
}
