// Replays: all of a game's inputs, in a file that holds each run of equal ticks on one line.
import { type Input, readJson, type Simulation, suggestName, TICK, type World, z } from 'gloam';
import { DIFFICULTIES, outcomeOf } from '../mission/mission.ts';
import { createMission } from '../rules.ts';
import { ACTIONS } from '../thief/actions.ts';

export interface Replay {
  /** The level's path, from the replay's folder. */
  level: string;
  difficulty: number;
  seed: number;
  /** One for each tick. */
  inputs: Input[];
}

const VERSION = 1;
const BUTTONS = ['run', 'sneak', 'crouch', 'jump', 'use', 'fly', ...Object.keys(ACTIONS)];
const MOST_HOURS = 4;
const MOST_TICKS = Math.round((MOST_HOURS * 3600) / TICK);

const stick = (name: string): z.ZodNumber => z.number(`${name} must be a number from -1 to 1`).min(-1).max(1);
const angle = (name: string): z.ZodNumber =>
  z.number(`${name} must be a number of degrees from -1e6 to 1e6`).min(-1e6).max(1e6);
const buttons = z
  .string('buttons must be their names in one text, such as "run jump", or ""')
  .transform((text, context): string[] => {
    const names = text.split(/\s+/).filter(Boolean);
    const stray = names.find((name) => !BUTTONS.includes(name));
    if (stray)
      context.addIssue(`there is no button ${JSON.stringify(stray)}; ${suggestName(stray, BUTTONS, 'remove it')}`);
    return names;
  });
const run = z.tuple(
  [
    z.int("a run's ticks must be a whole number, 1 or more").min(1),
    stick('forward'),
    stick('right'),
    angle('turn'),
    angle('tilt'),
    buttons,
  ],
  'a run must be [ticks, forward, right, turn, tilt, "buttons"]',
);
type Run = z.input<typeof run>;

const schema = z.object(
  {
    version: z.literal(
      VERSION,
      `"version" must be ${VERSION}: this is no replay, or is from a later version of the game`,
    ),
    level: z.string('"level" must be the path of the level, from the folder of this file').min(1),
    difficulty: z
      .int('"difficulty" must be 0, 1 or 2')
      .min(0)
      .max(DIFFICULTIES.length - 1),
    seed: z.int('"seed" must be a whole number'),
    inputs: z
      .array(run, '"inputs" must be a list of runs, each [ticks, forward, right, turn, tilt, "buttons"]')
      .refine(
        (runs) => runs.reduce((sum, [ticks]) => sum + ticks, 0) <= MOST_TICKS,
        `the replay is too long: the limit is ${MOST_HOURS} hours`,
      ),
  },
  'this is not a replay: one is an object with "version", "level", "difficulty", "seed" and "inputs"',
);

/** The text of a replay's file. Numbers are kept exactly. */
export function encodeReplay({ level, difficulty, seed, inputs }: Replay): string {
  const runs: Run[] = [];
  for (const { forward, right, turn, tilt, buttons } of inputs) {
    const next: Run = [1, forward, right, turn, tilt, buttons.join(' ')];
    const last = runs.at(-1);
    if (last?.every((value, i) => i === 0 || value === next[i])) last[0]++;
    else runs.push(next);
  }
  const head = Object.entries({ version: VERSION, level, difficulty, seed });
  const fields = head.map(([name, value]) => `  "${name}": ${JSON.stringify(value)},\n`).join('');
  return `{\n${fields}  "inputs": [${runs.map((each) => `\n    ${JSON.stringify(each)}`).join(',')}\n  ]\n}\n`;
}

/** Reads a replay's file. If that is at fault, it throws `file:line:column: error: cause`. */
export function decodeReplay(content: string | Uint8Array, file: string): Replay {
  const { level, difficulty, seed, inputs: runs } = readJson(content, file, schema);
  const inputs = runs.flatMap(([ticks, forward, right, turn, tilt, buttons]) =>
    new Array<Input>(ticks).fill({ forward, right, turn, tilt, buttons }),
  );
  return { level, difficulty, seed, inputs };
}

/** Plays until the inputs run out, or the mission ends. */
export function playReplay(world: World, replay: Omit<Replay, 'level'>): Simulation {
  const sim = createMission(world, replay);
  for (const input of replay.inputs) {
    if (outcomeOf(sim) !== 'playing') break;
    sim.tick(input);
  }
  return sim;
}
