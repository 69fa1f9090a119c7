import { describe, expect, it } from 'vitest';
import { CharacterController } from '../../engine/index.ts';
import { strikeGuard } from '../../game/guards/index.ts';
import { areasOf } from '../../game/mission/areas.ts';
import { briefingOf, outcomeOf } from '../../game/mission/mission.ts';
import { objectiveStatesOf, objectiveTextsFor } from '../../game/mission/objectives.ts';
import { statisticsOf } from '../../game/mission/statistics.ts';
import { createMission } from '../../game/rules.ts';
import { rambler } from '../support/play.ts';
import { door, levelWith, play } from './playing.ts';

const HEIST = [
  { type: 'mission', title: 'A job', briefing: ['Go in.', 'Come out.'], loot: [100, 150, 150], arrows: [6, 4, 2] },
  { type: 'exit', at: [0, 0, 0], size: [2, 2, 3] },
  { type: 'loot', model: 'goblet.glb', at: [5, 0, 1], name: 'The Cup', value: 100, prize: true },
  { type: 'loot', model: 'goblet.glb', at: [5, 1, 1], value: 50 },
  { type: 'secret', name: 'Nook', at: [-6, 0, 0] },
];
const guards = [-8, -6, -4].map((x, i) => ({ type: 'guard', id: `g${i}`, model: 'guard.glb', at: [x, 9, 0], yaw: 90 }));

describe('a mission', () => {
  it('asks for more as it gets harder', async () => {
    const world = await levelWith([...HEIST, ...guards]);
    expect(briefingOf(world)).toEqual({ title: 'A job', text: ['Go in.', 'Come out.'] });
    expect(objectiveTextsFor(world, 0)).toEqual([
      'Steal the Cup.',
      'Take loot worth 100 in all.',
      'Get out, and away.',
    ]);
    expect(objectiveTextsFor(world, 2).slice(2, 4)).toEqual(['Find a secret.', 'Knock out no more than 2 guards.']);
    expect(() => createMission(world, { difficulty: 3 })).toThrow('no difficulty 3');
  });

  it.each([
    [0, 6, 'won'],
    [1, 4, 'playing'],
  ])('at difficulty %d gives %d arrows, and with the prize alone is %s', async (difficulty, arrows, outcome) => {
    const { sim, hold, use, look, hud, said } = await play(HEIST, [], { difficulty });
    expect([hud().arrows, said()]).toEqual([arrows, []]);
    hold(70, '', { forward: 1 });
    use([5, 0, 1.1]);
    expect(said()).toContain('Done: Steal the Cup.');
    expect(outcomeOf(sim)).toBe('playing');
    look([0, 0, 1.6]);
    hold(80, '', { forward: 1 });
    expect(outcomeOf(sim)).toBe(outcome);
    expect(said().includes('Not yet. Take loot worth 150 in all.')).toBe(outcome === 'playing');
  });

  it('is won once, and its clock stops', async () => {
    const { sim, hold, use, look, count } = await play(HEIST);
    hold(75, '', { forward: 1 });
    use([5, 0, 1.1]);
    use([5, 1, 1.1]);
    expect(objectiveStatesOf(sim).map(({ state }) => state)).toEqual(['done', 'done', 'open']);
    look([0, 0, 1.6]);
    hold(300, '', { forward: 1 });
    expect([count('objective'), count('won')]).toEqual([2, 1]);
    const statistics = statisticsOf(sim);
    expect(statistics).toMatchObject({
      outcome: 'won',
      loot: 150,
      lootTotal: 150,
      secrets: 0,
      secretsTotal: 1,
      rank: 'Ghost',
    });
    expect(statistics.seconds).toBeLessThan(3);
  });

  it('at its hardest is lost at the third knockout', async () => {
    const { sim, meddle, hold, actor } = await play([...HEIST, ...guards], [], { difficulty: 2 });
    const outcomes = guards.map(({ id }) => {
      meddle(() => strikeGuard(sim, actor(id)));
      hold(1);
      return outcomeOf(sim);
    });
    expect(outcomes).toEqual(['playing', 'playing', 'lost']);
    expect(objectiveStatesOf(sim)[3].state).toBe('failed');
  });

  it('allows no flying', async () => {
    const { sim, tap } = await play(HEIST);
    tap('fly');
    expect(sim.player.need(CharacterController).mode).toBe('walk');
  });
});

describe('zones', () => {
  it('give a hint and count a secret once each', async () => {
    const hint = { type: 'hint', at: [3, 0, 0], text: 'Hush.' };
    const { sim, hold, said, count } = await play([hint, { type: 'secret', name: 'Nook', at: [3, 0, 0] }]);
    hold(90, '', { forward: 1 });
    expect(said()).toEqual(['Hush.', 'A secret: Nook']);
    hold(240);
    hold(60, '', { forward: -1 });
    expect([said(), count('secret'), statisticsOf(sim).secrets]).toEqual([[], 1, 1]);
  });

  it('show the last two hints', async () => {
    const hints = ['One.', 'Two.', 'Three.'].map((text, i) => ({ type: 'hint', at: [2 + i, 0, 0], text }));
    const { hold, said } = await play(hints);
    hold(90, '', { forward: 1 });
    expect(said()).toEqual(['Two.', 'Three.']);
  });

  it('name the smallest area that the thief is in', async () => {
    const areas = [
      { type: 'area', name: 'Yard', ambience: 'outside', at: [0, 0, 0], size: [20, 20, 3] },
      { type: 'area', name: 'Shed', at: [5, 0, 0], size: [4, 2, 3] },
      { type: 'area', name: 'Loft', floor: 1, at: [5, 0, 3], size: [2, 2, 2] },
    ];
    const { sim, hold, hud } = await play(areas);
    expect(hud().area).toEqual({ name: 'Yard', ambience: 'outside', floor: 0 });
    hold(95, '', { forward: 1 });
    expect(areasOf(sim)).toMatchObject([
      { visited: true, current: false },
      { visited: true, current: true, min: [3, -1, 0], max: [7, 1, 3] },
      { visited: false, current: false },
    ]);
  });
});

describe('a level with no mission', () => {
  it('has no briefing or objectives, never ends, and allows flying', async () => {
    const { sim, world, tap, hud } = await play(HEIST.slice(1));
    tap('fly');
    expect([briefingOf(world), objectiveStatesOf(sim), outcomeOf(sim), hud().lootNeeded]).toEqual([
      null,
      [],
      'playing',
      0,
    ]);
    expect(sim.player.need(CharacterController).mode).toBe('fly');
  });
});

it('plays on alike from saves made in random play, and through edits of the level', async () => {
  const things = [
    door({ locked: true, pick: 0.3 }),
    ...[-1, 1].map((y) => ({ type: 'throwable', model: 'bottle.glb', at: [-1, y, 1] })),
    { type: 'book', at: [0, 2, 1.5], yaw: -90, size: [6, 3], pages: ['a', 'b', 'c'] },
    { type: 'dial', at: [0, -2, 1.5], yaw: 90, size: [4, 4], combination: [0, 0, 0], targets: ['door'] },
  ];
  const { sim, meddle, hold, count, hud } = await play([...things, guards[0]]);
  const worlds = [await levelWith([]), sim.world];
  const [walk, extra] = [rambler(5), rambler(6)];
  const names = { run: 'attack', jump: 'nextWeapon', crouch: 'leanLeft', use: 'use' } as Record<string, string>;
  for (let tick = 0; tick < 2400; tick++) {
    const { buttons, ...controls } = walk();
    if (tick % 45 === 0) meddle(() => sim.teleport(sim.player, [0, 0, 0], 2 * tick, 0));
    if (tick % 700 === 699) {
      for (const world of worlds) {
        meddle(() => sim.setWorld(world));
        hud();
        hold(1);
      }
    }
    hold(1, [...buttons, ...extra().buttons.map((name) => names[name])].join(' '), controls);
    hud();
  }
  expect(count('blackjack-swing') + count('bow')).toBeGreaterThan(3);
  expect(count('page') + count('dial-set')).toBeGreaterThan(0);
});
