// The ending, won or lost, with the night's statistics.
import type { Simulation } from 'gloam';
import { element } from 'gloam/browser';
import { clockTime } from '../clock-time.ts';
import { briefingOf, DIFFICULTIES } from '../mission/mission.ts';
import { objectivesOf } from '../mission/objectives.ts';
import { statisticsOf } from '../mission/statistics.ts';
import type { Flow } from './flow.ts';
import { box, button, first, objectiveList } from './parts.ts';
import { savesPage } from './saves-page.ts';
import type { Screen } from './screens.ts';

export function endingScreen(flow: Flow, sim: Simulation): Screen {
  const tally = statisticsOf(sim);
  const isWon = tally.outcome === 'won';
  const rows: [string, string | number][] = [
    ['Time', clockTime(tally.seconds)],
    ['Loot', `${tally.loot} of ${tally.lootTotal}`],
    ['Secrets', `${tally.secrets} of ${tally.secretsTotal}`],
    ['Pockets picked', tally.pocketsPicked],
    ['Locks picked', tally.locksPicked],
    ['Flames put out', tally.torchesDoused],
    ['Times seen', tally.sightings],
    ['Searches caused', tally.searches],
    ['Suspicions raised', tally.suspicions],
    ['Guards knocked out', tally.knockouts],
    ['Bodies found', tally.bodiesFound],
    ['Health lost', `${Math.round(tally.damageTaken * 100)}%`],
  ];
  const figures = rows.map(([label, value]) => box('', element('dt', {}, label), element('dd', {}, `${value}`)));
  const last = flow.keeper.shelf.list().find(({ save }) => save?.level.path === flow.game.level?.path)?.save;
  const actions = [
    !isWon && last && button('Load the last save', () => flow.load(last)),
    button(isWon ? 'Play again' : 'Start again', () => flow.showBriefing()),
    last && button('Saves', () => flow.screens.push(savesScreen(flow))),
    button('Quit to the title', () => flow.showTitle()),
  ].filter((action) => action instanceof HTMLElement);
  first(actions[0]).className = 'chief';
  const mission = [briefingOf(sim.world)?.title, DIFFICULTIES[tally.difficulty].name].filter(Boolean).join(' · ');
  const sheet = element(
    'section',
    { className: 'paper ledger' },
    element('h2', {}, mission),
    objectiveList(objectivesOf(sim)),
    element('dl', {}, ...figures),
    isWon && element('p', { className: 'rank' }, element('small', {}, 'They will call you'), tally.rank),
  );
  const heading = element(
    'header',
    {},
    element('h1', {}, isWon ? 'Away with the prize' : 'The job is lost'),
    element('p', {}, isWon ? 'By morning you will be three parishes off.' : tally.reason),
  );
  return { element: box(`veil ending ${tally.outcome}`, heading, sheet, box('actions', ...actions)) };
}

function savesScreen(flow: Flow): Screen {
  const back = button('Back', () => flow.screens.back());
  const sheet = box('gloam-sheet', element('h2', {}, 'Saves'), savesPage(flow), box('actions', back));
  return { element: box('veil', sheet) };
}
