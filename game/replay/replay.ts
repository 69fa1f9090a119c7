// The replay file format, and playback. A replay holds a game's seed and all its inputs. The inputs are run-length
// encoded, with one line for each run of identical ticks.
import { type Input, readJson, type Simulation, suggestName, TICK, type World, z } from 'gloam';
import { DIFFICULTIES, outcomeOf } from '../mission/mission.ts';
import { createMission } from '../rules.ts';
import { THIEF_ACTIONS } from '../thief/actions.ts';

export interface Replay {
  /** The level's path, relative to the replay's folder. */
  level: string;
  difficulty: number;
  seed: number;
  /** One input for each tick. */
  inputs: Input[];
}

const VERSION = 1;
const BUTTONS = ['run', 'sneak', 'crouch', 'jump', 'use', 'fly', ...Object.keys(THIEF_ACTIONS)];
const MAX_HOURS = 4;
const MAX_TICKS = Math.round((MAX_HOURS * 3600) / TICK);

const axisSchema = (name: string): z.ZodNumber => z.number(`${name} must be a number from -1 to 1`).min(-1).max(1);
const angleSchema = (name: string): z.ZodNumber =>
  z.number(`${name} must be a number of degrees from -1e6 to 1e6`).min(-1e6).max(1e6);
const buttonsSchema = z
  .string('buttons must be their names in one text, such as "run jump", or ""')
  .transform((text, context): string[] => {
    const names = text.split(/\s+/).filter(Boolean);
    const unknown = names.find((name) => !BUTTONS.includes(name));
    if (unknown)
      context.addIssue(`there is no button ${JSON.stringify(unknown)}; ${suggestName(unknown, BUTTONS, 'remove it')}`);
    return names;
  });
const runSchema = z.tuple(
  [
    z.int("a run's ticks must be a whole number, 1 or more").min(1),
    axisSchema('forward'),
    axisSchema('right'),
    angleSchema('turn'),
    angleSchema('tilt'),
    buttonsSchema,
  ],
  'a run must be [ticks, forward, right, turn, tilt, "buttons"]',
);
type InputRun = z.input<typeof runSchema>;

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
      .array(runSchema, '"inputs" must be a list of runs, each [ticks, forward, right, turn, tilt, "buttons"]')
      .refine(
        (runs) => runs.reduce((sum, [ticks]) => sum + ticks, 0) <= MAX_TICKS,
        `the replay is too long: the limit is ${MAX_HOURS} hours`,
      ),
  },
  'this is not a replay: one is an object with "version", "level", "difficulty", "seed" and "inputs"',
);

/** Returns the text of a replay file. Numbers are written without loss. */
export function encodeReplay({ level, difficulty, seed, inputs }: Replay): string {
  const runs: InputRun[] = [];
  for (const { forward, right, turn, tilt, buttons } of inputs) {
    const next: InputRun = [1, forward, right, turn, tilt, buttons.join(' ')];
    const last = runs.at(-1);
    if (last?.every((value, i) => i === 0 || value === next[i])) last[0]++;
    else runs.push(next);
  }
  const header = Object.entries({ version: VERSION, level, difficulty, seed });
  const fields = header.map(([name, value]) => `  "${name}": ${JSON.stringify(value)},\n`).join('');
  return `{\n${fields}  "inputs": [${runs.map((each) => `\n    ${JSON.stringify(each)}`).join(',')}\n  ]\n}\n`;
}

/** Parses a replay file. If it is invalid, throws an error of the form `file:line:column: error: cause`. */
export function decodeReplay(content: string | Uint8Array, file: string): Replay {
  const { level, difficulty, seed, inputs: runs } = readJson(content, file, schema);
  const inputs = runs.flatMap(([ticks, forward, right, turn, tilt, buttons]) =>
    new Array<Input>(ticks).fill({ forward, right, turn, tilt, buttons }),
  );
  return { level, difficulty, seed, inputs };
}

/** Plays a replay until its inputs run out or the mission ends. Returns the simulation in its final state. */
export function playReplay(world: World, replay: Omit<Replay, 'level'>): Simulation {
  const sim = createMission(world, replay);
  for (const input of replay.inputs) {
    if (outcomeOf(sim) !== 'playing') break;
    sim.tick(input);
  }
  return sim;
}
