// The ways through the manor that test/replays holds, by the names of their files.
import type { Plan } from './search.ts';
import { awaitOpen, dial, go, head, pull, rob, standStill } from './steps.ts';

const OPEN_THE_SAFE = [...dial('dial'), awaitOpen('safe')];
const LEAVE_BY_THE_BALCONY = [
  go([-20.2, -3.8, 4.4]),
  head([-20.2, -2, 3]),
  head([-23.4, -1.3, 0], 'crouch'),
  go('exit'),
];

export const PLANS: Record<string, Plan> = {
  // In by the kitchen door, and no guard so much as turns his head.
  ghost: {
    difficulty: 1,
    outcome: 'won',
    tension: 0,
    steps: [
      rob('Lane'),
      go([21, -8, 0]),
      rob('Kitchen', 'Gold goblet'),
      rob('Dining room'),
      rob('Guardroom'),
      pull('levers', 0),
      rob('Chapel'),
      rob("Lady's room"),
      rob('Study'),
      OPEN_THE_SAFE,
      rob('Strongroom'),
      rob('Music room'),
      LEAVE_BY_THE_BALCONY,
    ],
  },
  // Over the potting shed to the balcony, and back the same way.
  balcony: {
    difficulty: 0,
    outcome: 'won',
    tension: 1,
    steps: [
      go([-24, -1.3, 0]),
      head([-22.4, -1.3, 3]),
      go([-20.2, -2.3, 3]),
      head([-20.2, -3.8, 4.4], 'jump'),
      rob("Lady's room"),
      pull('levers', 0),
      rob('Study'),
      OPEN_THE_SAFE,
      rob('Strongroom'),
      LEAVE_BY_THE_BALCONY,
    ],
  },
  // Up the middle of the lane to the gate, to stand under its torch.
  caught: { difficulty: 1, outcome: 'lost', tension: 3, steps: [go([2.4, -29.6, 0]), standStill()] },
};
