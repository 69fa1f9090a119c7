// The pause menu, which is also the click-to-play prompt of a level that has just opened.
import { benchmarkPanel, controlsPanel, element, openPanel, overlayPanel, settingsPanel } from 'gloam/browser';
import { briefingOf } from '../mission/mission.ts';
import { objectivesOf } from '../mission/objectives.ts';
import { type Flow, MANOR, SHOWPIECES } from './flow.ts';
import { createMenu, type Entry, type Menu } from './menu.ts';
import { box, objectiveList } from './parts.ts';
import { savesPage } from './saves-page.ts';

const LEVELS = { 'The manor': MANOR, ...SHOWPIECES, 'Two rooms': 'levels/two-rooms.json' };

export function pauseMenu(flow: Flow): Menu {
  const { game, keys } = flow;
  const sim = game.simulation;
  const mission = sim && briefingOf(sim.world);
  const hasBegun = sim !== null && sim.ticks > 0;
  const saves: Entry = { label: 'Saves', page: () => savesPage(flow) };
  const tools: Entry[] = [
    { label: 'Overlays', page: () => overlayPanel(game) },
    { label: 'Levels', page: () => openPanel(game, LEVELS) },
    { label: 'Benchmark', page: () => benchmarkPanel(game) },
    { label: 'Level editor', act: () => flow.edit() },
  ];
  const entries: Entry[] = [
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
  const aside = box(
    'gloam-layer',
    mission && box('errand paper', element('h2', {}, 'Objectives'), objectiveList(objectivesOf(sim))),
    sim &&
      element(
        'p',
        { className: 'gloam-invitation' },
        element('strong', {}, 'Click to play'),
        ...hints.map((hint) => element('span', {}, ...keys.spell(hint))),
      ),
  );
  return createMenu({ kind: 'pause', heading: 'Gloam', subheading: sim?.world.name ?? '', entries, aside });
}
