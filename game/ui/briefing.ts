// The briefing: the story, the choice of difficulty, and the objectives that follow from it.
import type { World } from 'gloam';
import { element } from 'gloam/browser';
import { briefingOf, DIFFICULTIES } from '../mission/mission.ts';
import { objectivesFor } from '../mission/objectives.ts';
import type { Flow } from './flow.ts';
import { box, button, first, objectiveList } from './parts.ts';
import type { Screen } from './screens.ts';

export function briefingScreen(flow: Flow, world: World, usual: number): Screen {
  const { title, text } = briefingOf(world) ?? { title: world.name, text: [] };
  let difficulty = usual;
  const terms = box('terms');
  const choices = DIFFICULTIES.map(({ name }, index) => button(name, () => choose(index)));

  function choose(chosen: number): void {
    difficulty = chosen;
    for (const [index, choice] of choices.entries()) choice.ariaCurrent = `${index === chosen}`;
    terms.replaceChildren(
      element('p', { className: 'gloam-note' }, DIFFICULTIES[chosen].about),
      element('h3', {}, 'Objectives'),
      objectiveList(objectivesFor(world, chosen).map((objective) => ({ text: objective, state: 'open' }))),
    );
  }

  choose(usual);
  const story = element(
    'article',
    { className: 'paper story' },
    element('h1', {}, title),
    ...text.map((paragraph) => element('p', {}, paragraph)),
  );
  const plan = element(
    'section',
    { className: 'gloam-sheet plan' },
    element('h3', {}, 'Difficulty'),
    box('tabs', ...choices),
    terms,
    box(
      'actions',
      first(button('Begin', () => flow.begin(difficulty), 'chief')),
      button('Back', () => flow.screens.back()),
    ),
  );
  return { element: box('veil briefing', story, plan) };
}
