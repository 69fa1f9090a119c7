// Plays a plan a little at a time. Where a guard notices the thief, it rewinds, and has him wait at some earlier moment.
import { type Input, idleInput, type Simulation, type Snapshot, TICK, Transform, type World } from 'gloam';
import { tensionOf } from '../../guards/index.ts';
import { outcomeOf } from '../../mission/mission.ts';
import { createMission } from '../../rules.ts';
import { Pack } from '../../thief/pack.ts';
import type { Inputs } from './pilot.ts';
import type { Step } from './steps.ts';

/** A way to play the mission. */
export interface Plan {
  difficulty: number;
  outcome: 'won' | 'lost';
  /** The most that the guards may stir, as `tensionOf` rates it: 0 for not at all, and 3 to let them hunt. */
  tension: number;
  steps: (Step | Step[])[];
  /** The seconds that one step may take, waits included. */
  patience?: number;
}

/** A moment that play may go on from. */
interface Moment {
  state: Snapshot;
  step: number;
  /** The tick at which that step began, and the inputs since the moment before. */
  since: number;
  inputs: Input[];
  tried: number;
}

/** How a stretch of play ends: with the mission, with the step, with more to do, or badly. */
type Ending = 'ended' | 'done' | 'paused' | 'failed';

/** Ticks between the moments at which he may stop and wait. */
const SLICE = 120;
/** Ticks after which a step that cannot be broken off has failed. */
const LONGEST_WHOLE = 20 * 60;
const PATIENCE = 240;
/** Ticks that may be played in all, about two minutes of work. */
const BUDGET = 400_000;
/** Moments less than this many metres apart, at one time and with the same done, are taken to be one. */
const GRAIN = 1;

function* wait(): Inputs {
  while (true) yield { ...idleInput(), buttons: ['crouch'] };
}

function keyOf(sim: Simulation, step: number): string {
  const place = sim.player.need(Transform).at.map((metres) => Math.round(metres / GRAIN));
  return [step, sim.player.need(Pack).loot, Math.floor(sim.ticks / SLICE), ...place].join();
}

/** Plays for one slice, or if `isWhole` to the end, and says how that went. */
function attempt(sim: Simulation, plan: Plan, play: Inputs, isWhole: boolean): { inputs: Input[]; ending: Ending } {
  const inputs: Input[] = [];
  for (const input of play) {
    sim.tick(input);
    inputs.push(input);
    if (outcomeOf(sim) === plan.outcome) return { inputs, ending: 'ended' };
    const hasFailed = outcomeOf(sim) !== 'playing' || tensionOf(sim) > plan.tension || inputs.length > LONGEST_WHOLE;
    if (hasFailed) return { inputs, ending: 'failed' };
    if (!isWhole && inputs.length === SLICE) return { inputs, ending: 'paused' };
  }
  return { inputs, ending: 'done' };
}

function commonest(texts: string[]): string {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? '';
}

/** The inputs that carry out a plan. If there are none, it throws, and says how far it got. */
export function searchPlan(world: World, plan: Plan, seed: number): Input[] {
  const steps = plan.steps.flat();
  const sim = createMission(world, { difficulty: plan.difficulty, seed });
  const trail: Moment[] = [{ state: sim.snapshot(), step: 0, since: 0, inputs: [], tried: 0 }];
  const seen = new Set<string>();
  /** For each step that has been reached, the places where it was noticed or ran out of time. */
  const failures: string[][] = [[]];
  for (let played = 0; trail.length > 0 && played < BUDGET; ) {
    const moment = trail[trail.length - 1];
    // He goes on if he can, and otherwise waits.
    if (moment.tried === 2) {
      trail.pop();
      continue;
    }
    const step = steps[moment.step];
    const isWaiting = moment.tried++ === 1;
    if (isWaiting) sim.restore(moment.state);
    const { inputs, ending } = attempt(sim, plan, isWaiting ? wait() : step.play(sim), !isWaiting && !!step.isWhole);
    played += inputs.length;
    if (ending === 'ended') return [...trail.flatMap((each) => each.inputs), ...inputs];

    const next = moment.step + Number(ending === 'done');
    const since = ending === 'done' ? sim.ticks : moment.since;
    if (next === steps.length) {
      const { loot } = sim.player.need(Pack);
      throw new Error(`every step is done, with loot of ${loot}, but the mission is not ${plan.outcome}`);
    }
    failures[next] ??= [];
    if (ending === 'failed' || (sim.ticks - since) * TICK > (plan.patience ?? PATIENCE)) {
      if (!isWaiting) failures[next].push(sim.player.need(Transform).at.map(Math.round).join(', '));
    } else if (!seen.has(keyOf(sim, next))) {
      seen.add(keyOf(sim, next));
      trail.push({ state: sim.snapshot(), step: next, since, inputs, tried: 0 });
    }
  }
  const last = failures.length - 1;
  throw new Error(
    `the thief is stuck or noticed near [${commonest(failures[last])}], at the step "${steps[last].about}"`,
  );
}
