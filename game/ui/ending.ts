// The ending screen, for a mission that is won or lost, with its statistics.
import type { Simulation } from 'gloam';
import { element } from 'gloam/browser';
import { formatDuration } from '../format-duration.ts';
import { briefingOf, DIFFICULTIES } from '../mission/mission.ts';
import { objectiveStatesOf } from '../mission/objectives.ts';
import { statisticsOf } from '../mission/statistics.ts';
import { div, markInitialFocus, objectiveList, textButton } from './elements.ts';
import type { GameFlowApi } from './game-flow-api.ts';
import { savesPage } from './saves-page.ts';
import type { GameScreen } from './screen-stack.ts';

export function endingScreen(flow: GameFlowApi, sim: Simulation): GameScreen {
  const statistics = statisticsOf(sim);
  const isWon = statistics.outcome === 'won';
  const rows: [string, string | number][] = [
    ['Time', formatDuration(statistics.seconds)],
    ['Loot', `${statistics.loot} of ${statistics.lootTotal}`],
    ['Secrets', `${statistics.secrets} of ${statistics.secretsTotal}`],
    ['Pockets picked', statistics.pocketsPicked],
    ['Locks picked', statistics.locksPicked],
    ['Flames put out', statistics.torchesDoused],
    ['Times seen', statistics.sightings],
    ['Searches caused', statistics.searches],
    ['Suspicions raised', statistics.suspicions],
    ['Guards knocked out', statistics.knockouts],
    ['Bodies found', statistics.bodiesFound],
    ['Health lost', `${Math.round(statistics.damageTaken * 100)}%`],
  ];
  const figures = rows.map(([label, value]) => div('', element('dt', {}, label), element('dd', {}, `${value}`)));
  const lastSave = flow.saves.store.list().find(({ save }) => save?.level.path === flow.game.level?.path)?.save;
  const actions = [
    !isWon && lastSave && textButton('Load the last save', () => flow.load(lastSave)),
    textButton(isWon ? 'Play again' : 'Start again', () => flow.showBriefing()),
    lastSave && textButton('Saves', () => flow.screens.push(savesScreen(flow))),
    textButton('Quit to the title', () => flow.showTitle()),
  ].filter((action) => action instanceof HTMLElement);
  markInitialFocus(actions[0]).className = 'chief';
  const mission = [briefingOf(sim.world)?.title, DIFFICULTIES[statistics.difficulty].name].filter(Boolean).join(' · ');
  const sheet = element(
    'section',
    { className: 'paper ledger' },
    element('h2', {}, mission),
    objectiveList(objectiveStatesOf(sim)),
    element('dl', {}, ...figures),
    isWon && element('p', { className: 'rank' }, element('small', {}, 'They will call you'), statistics.rank),
  );
  const heading = element(
    'header',
    {},
    element('h1', {}, isWon ? 'Away with the prize' : 'The job is lost'),
    element('p', {}, isWon ? 'By morning you will be three parishes off.' : statistics.reason),
  );
  return { element: div(`veil ending ${statistics.outcome}`, heading, sheet, div('actions', ...actions)) };
}

function savesScreen(flow: GameFlowApi): GameScreen {
  const back = textButton('Back', () => flow.screens.back());
  const sheet = div('gloam-sheet', element('h2', {}, 'Saves'), savesPage(flow), div('actions', back));
  return { element: div('veil', sheet) };
}
