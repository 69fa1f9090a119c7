// The briefing screen: the story, the choice of difficulty, and the objectives at that difficulty.
import type { World } from 'gloam';
import { element } from 'gloam/browser';
import { briefingOf, DIFFICULTIES } from '../mission/mission.ts';
import { objectiveTextsFor } from '../mission/objectives.ts';
import { div, markInitialFocus, objectiveList, textButton } from './elements.ts';
import type { GameFlowApi } from './game-flow-api.ts';
import type { GameScreen } from './screen-stack.ts';

export function briefingScreen(flow: GameFlowApi, world: World, initialDifficulty: number): GameScreen {
  const { title, text } = briefingOf(world) ?? { title: world.name, text: [] };
  let difficulty = initialDifficulty;
  const details = div('terms');
  const choices = DIFFICULTIES.map(({ name }, index) => textButton(name, () => choose(index)));

  function choose(chosen: number): void {
    difficulty = chosen;
    for (const [index, choice] of choices.entries()) choice.ariaCurrent = `${index === chosen}`;
    details.replaceChildren(
      element('p', { className: 'gloam-note' }, DIFFICULTIES[chosen].about),
      element('h3', {}, 'Objectives'),
      objectiveList(objectiveTextsFor(world, chosen).map((objective) => ({ text: objective, state: 'open' }))),
    );
  }

  choose(initialDifficulty);
  const story = element(
    'article',
    { className: 'paper story' },
    element('h1', {}, title),
    ...text.map((paragraph) => element('p', {}, paragraph)),
  );
  const options = element(
    'section',
    { className: 'gloam-sheet plan' },
    element('h3', {}, 'Difficulty'),
    div('tabs', ...choices),
    details,
    div(
      'actions',
      markInitialFocus(textButton('Begin', () => flow.begin(difficulty), 'chief')),
      textButton('Back', () => flow.screens.back()),
    ),
  );
  return { element: div('veil briefing', story, options) };
}
