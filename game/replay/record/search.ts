// Finds the inputs that carry out a plan, by depth-first search with backtracking. It plays a short slice at a time.
// When a guard notices the thief, it restores an earlier checkpoint and makes the thief wait there.
import { type Input, idleInput, type Simulation, type Snapshot, TICK, Transform, type World } from 'gloam';
import { highestAlertStage } from '../../guards/index.ts';
import { outcomeOf } from '../../mission/mission.ts';
import { createMission } from '../../rules.ts';
import { Inventory } from '../../thief/inventory.ts';
import type { InputSequence } from './bot.ts';
import type { PlanStep } from './steps.ts';

/** A sequence of steps to play, and the outcome that they must reach. */
export interface RecordingPlan {
  difficulty: number;
  outcome: 'won' | 'lost';
  /** The highest `highestAlertStage` allowed: 0 keeps every guard calm, and 3 lets them hunt. */
  maxAlertStage: number;
  steps: (PlanStep | PlanStep[])[];
  /** The time limit for one step, including waits. */
  maxStepSeconds?: number;
}

/** A saved state that the search can continue from. `step` is the index of the step in progress. */
interface Checkpoint {
  state: Snapshot;
  step: number;
  /** The tick at which that step began. */
  stepStartTick: number;
  /** The inputs since the previous checkpoint. */
  inputs: Input[];
  /** How many of the two choices have been tried: first to continue the step, and then to wait. */
  attempts: number;
}

/** `ended`: the mission ended as planned. `done`: the step is complete. `paused`: the slice ran out. */
type AttemptResult = 'ended' | 'done' | 'paused' | 'failed';

/** Ticks between checkpoints. */
const SLICE_TICKS = 120;
/** An atomic step fails if it takes more ticks than this. */
const MAX_ATOMIC_TICKS = 20 * 60;
const DEFAULT_MAX_STEP_SECONDS = 240;
/** The budget for the whole search, which is about two minutes of computing. */
const MAX_TOTAL_TICKS = 400_000;
/** Checkpoints are duplicates if they share a grid cell of this many metres, a time slice, a step and a loot total. */
const POSITION_GRID_SIZE = 1;

function* wait(): InputSequence {
  while (true) yield { ...idleInput(), buttons: ['crouch'] };
}

function visitedKeyOf(sim: Simulation, step: number): string {
  const gridCell = sim.player.need(Transform).at.map((metres) => Math.round(metres / POSITION_GRID_SIZE));
  return [step, sim.player.need(Inventory).loot, Math.floor(sim.ticks / SLICE_TICKS), ...gridCell].join();
}

/** Plays one slice, or the whole step if `isAtomic`. Returns the inputs played and the result. */
function attempt(
  sim: Simulation,
  plan: RecordingPlan,
  play: InputSequence,
  isAtomic: boolean,
): { inputs: Input[]; result: AttemptResult } {
  const inputs: Input[] = [];
  for (const input of play) {
    sim.tick(input);
    inputs.push(input);
    if (outcomeOf(sim) === plan.outcome) return { inputs, result: 'ended' };
    const hasFailed =
      outcomeOf(sim) !== 'playing' || highestAlertStage(sim) > plan.maxAlertStage || inputs.length > MAX_ATOMIC_TICKS;
    if (hasFailed) return { inputs, result: 'failed' };
    if (!isAtomic && inputs.length === SLICE_TICKS) return { inputs, result: 'paused' };
  }
  return { inputs, result: 'done' };
}

function mostFrequent(texts: string[]): string {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? '';
}

/** Returns the inputs that carry out a plan. If it finds none, it throws an error that says how far it got. */
export function searchPlan(world: World, plan: RecordingPlan, seed: number): Input[] {
  const steps = plan.steps.flat();
  const sim = createMission(world, { difficulty: plan.difficulty, seed });
  const stack: Checkpoint[] = [{ state: sim.snapshot(), step: 0, stepStartTick: 0, inputs: [], attempts: 0 }];
  const visited = new Set<string>();
  /** For each step reached, the positions at which the thief was noticed or ran out of time. */
  const failures: string[][] = [[]];
  for (let played = 0; stack.length > 0 && played < MAX_TOTAL_TICKS; ) {
    const checkpoint = stack[stack.length - 1];
    // Backtrack once both choices, continuing and waiting, have been tried.
    if (checkpoint.attempts === 2) {
      stack.pop();
      continue;
    }
    const step = steps[checkpoint.step];
    const isWaiting = checkpoint.attempts++ === 1;
    if (isWaiting) sim.restore(checkpoint.state);
    const { inputs, result } = attempt(sim, plan, isWaiting ? wait() : step.play(sim), !isWaiting && !!step.isAtomic);
    played += inputs.length;
    if (result === 'ended') return [...stack.flatMap((each) => each.inputs), ...inputs];

    const next = checkpoint.step + Number(result === 'done');
    const stepStartTick = result === 'done' ? sim.ticks : checkpoint.stepStartTick;
    if (next === steps.length) {
      const { loot } = sim.player.need(Inventory);
      throw new Error(`every step is done, with loot of ${loot}, but the mission is not ${plan.outcome}`);
    }
    failures[next] ??= [];
    if (result === 'failed' || (sim.ticks - stepStartTick) * TICK > (plan.maxStepSeconds ?? DEFAULT_MAX_STEP_SECONDS)) {
      if (!isWaiting) failures[next].push(sim.player.need(Transform).at.map(Math.round).join(', '));
    } else if (!visited.has(visitedKeyOf(sim, next))) {
      visited.add(visitedKeyOf(sim, next));
      stack.push({ state: sim.snapshot(), step: next, stepStartTick, inputs, attempts: 0 });
    }
  }
  const last = failures.length - 1;
  throw new Error(
    `the thief is stuck or noticed near [${mostFrequent(failures[last])}], at the step "${steps[last].description}"`,
  );
}
