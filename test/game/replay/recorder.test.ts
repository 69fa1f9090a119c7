import { describe, expect, it } from 'vitest';
import { statisticsOf } from '../../../game/mission/statistics.ts';
import { searchPlan } from '../../../game/replay/record/search.ts';
import { goTo } from '../../../game/replay/record/steps.ts';
import { playReplay } from '../../../game/replay/replay.ts';
import { air } from '../../support/brushes.ts';
import { worldOf } from '../../support/worlds.ts';
import { DARK, LIT } from '../guards/test-levels.ts';

describe('the recorder', () => {
  // A guard watches a lit junction of two passages for a while, and then walks away.
  const crossing = (wait: number, light: object) =>
    worldOf({
      ...light,
      brushes: [air([0, 0, 0], [20, 2, 3]), air([9, 2, 0], [11, 30, 3])],
      entities: [
        { type: 'mission', loot: [0, 0, 0] },
        { type: 'player', at: [1, 1, 0] },
        { type: 'exit', id: 'exit', at: [19, 1, 0], size: [2, 2, 3] },
        {
          type: 'guard',
          at: [10, 7.6, 0],
          yaw: -90,
          route: [
            { at: [10, 7, 0], yaw: -90, wait },
            { at: [10, 29, 0], wait: 99 },
          ],
        },
      ],
    });
  const plan = { difficulty: 1, outcome: 'won' as const, maxAlertStage: 0, steps: [goTo('exit')] };

  it('waits for a guard to go only where it must', async () => {
    expect(searchPlan(await crossing(20, DARK), plan, 1).length / 60).toBeLessThan(12);
    const lit = await crossing(20, LIT);
    const inputs = searchPlan(lit, plan, 1);
    expect(inputs.length / 60).toBeGreaterThan(20);
    expect(statisticsOf(playReplay(lit, { difficulty: 1, seed: 1, inputs }))).toMatchObject({
      outcome: 'won',
      suspicions: 0,
    });
  });

  it('names the step that it cannot get past', async () => {
    const lit = await crossing(9999, LIT);
    expect(() => searchPlan(lit, { ...plan, maxStepSeconds: 20 }, 1)).toThrow(
      /near \[(9|10|11), 1, 0\], at the step "go to exit"/,
    );
  });
});
