// `npm run record [NAME...]`: plays the manor level by each named plan, and writes the replays to test/replays.
import { readFile, writeFile } from 'node:fs/promises';
import { formatProblem, loadLevel, type World } from 'gloam';
import { outcomeOf } from '../../mission/mission.ts';
import { encodeReplay, playReplay } from '../replay.ts';
import { PLANS } from './plans.ts';
import { searchPlan } from './search.ts';

const LEVEL = 'levels/manor.json';
const FOLDER = 'test/replays';
const SEED = 1;

async function record(world: World, name: string): Promise<void> {
  const plan = PLANS[name];
  const inputs = searchPlan(world, plan, SEED);
  const replay = { level: `../../${LEVEL}`, difficulty: plan.difficulty, seed: SEED, inputs };
  const sim = playReplay(world, replay);
  if (outcomeOf(sim) !== plan.outcome) throw new Error('it ends otherwise with no rewinds, so some state is not saved');
  await writeFile(`${FOLDER}/${name}.json`, encodeReplay(replay));
  console.log(`${FOLDER}/${name}.json: ${plan.outcome} after ${Math.round(sim.seconds)} s`);
}

async function recordAll(names: string[]): Promise<number> {
  if (!names.every((name) => Object.hasOwn(PLANS, name))) {
    console.error(`Usage: npm run record -- [${Object.keys(PLANS).join('] [')}]`);
    return 2;
  }
  const { world, problems } = await loadLevel(LEVEL, { read: (path) => readFile(path).catch(() => null) });
  for (const problem of problems) console.error(formatProblem(problem));
  if (!world) return 1;
  let status = 0;
  for (const name of names) {
    await record(world, name).catch((error: Error): void => {
      console.error(`${name}: ${error.message}. Mend the level, or the plan in game/replay/record/plans.ts.`);
      status = 1;
    });
  }
  return status;
}

const names = process.argv.slice(2);
process.exitCode = await recordAll(names.length > 0 ? names : Object.keys(PLANS));
