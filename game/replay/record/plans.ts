// The plans for the replays in test/replays, by file name. Each is a route through the manor level.
import type { RecordingPlan } from './search.ts';
import { awaitOpen, goTo, headStraightTo, lootArea, pullLever, solveDial, standStill } from './steps.ts';

const OPEN_THE_SAFE = [...solveDial('dial'), awaitOpen('safe')];
const LEAVE_BY_THE_BALCONY = [
  goTo([-20.2, -3.8, 4.4]),
  headStraightTo([-20.2, -2, 3]),
  headStraightTo([-23.4, -1.3, 0], 'crouch'),
  goTo('exit'),
];

export const PLANS: Record<string, RecordingPlan> = {
  // Enters by the kitchen door, and never makes a guard suspicious.
  ghost: {
    difficulty: 1,
    outcome: 'won',
    maxAlertStage: 0,
    steps: [
      lootArea('Lane'),
      goTo([21, -8, 0]),
      lootArea('Kitchen', 'Gold goblet'),
      lootArea('Dining room'),
      lootArea('Guardroom'),
      pullLever('levers', 0),
      lootArea('Chapel'),
      lootArea("Lady's room"),
      lootArea('Study'),
      OPEN_THE_SAFE,
      lootArea('Strongroom'),
      lootArea('Music room'),
      LEAVE_BY_THE_BALCONY,
    ],
  },
  // Climbs over the potting shed to the balcony, and leaves the same way.
  balcony: {
    difficulty: 0,
    outcome: 'won',
    maxAlertStage: 1,
    steps: [
      goTo([-24, -1.3, 0]),
      headStraightTo([-22.4, -1.3, 3]),
      goTo([-20.2, -2.3, 3]),
      headStraightTo([-20.2, -3.8, 4.4], 'jump'),
      lootArea("Lady's room"),
      pullLever('levers', 0),
      lootArea('Study'),
      OPEN_THE_SAFE,
      lootArea('Strongroom'),
      LEAVE_BY_THE_BALCONY,
    ],
  },
  // Walks up the lane to the gate, and stands under its torch until the guards kill the thief.
  caught: { difficulty: 1, outcome: 'lost', maxAlertStage: 3, steps: [goTo([2.4, -29.6, 0]), standStill()] },
};
