// `gloam trenchbroom`: writes the TrenchBroom editor's configuration for the game in the working folder.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Rules } from '../ecs/core/simulation.ts';
import { TOOL_COLORS, toolTextureOf } from '../edit/tool-textures.ts';
import { namesLeftOutOfFgd, trenchBroomFilesOf } from '../edit/trenchbroom.ts';
import { formatList } from '../io/spelling.ts';
import { badValueError, EXIT_BAD_INPUT, EXIT_OK, ExitError, parseCommand } from './command.ts';
import { type OutputFile, writeOutputs } from './outputs.ts';
import { printMessage } from './terminal.ts';
import { titleOf, wordsOf } from './title.ts';
import { loadGameRules, RULES_FILE } from './vite/rules.ts';
import { encodePng } from './write-png.ts';

const FLAGS = {
  output: { short: 'o', value: 'DIR', about: 'The folder to write; by default trenchbroom/' },
  name: { value: 'NAME', about: "The game's name in TrenchBroom; by default from package.json" },
} as const;

export async function run(args: string[]): Promise<number> {
  const about = "Writes TrenchBroom's game configuration, entity definitions and tool textures for this folder's game.";
  const { flags } = parseCommand({ name: 'trenchbroom', about, flags: FLAGS }, args);
  const { output = 'trenchbroom', name = defaultName() } = flags;
  if (name.trim() === '') throw badValueError('name', name, 'a name that is not empty');
  const rules = await loadGameRules(process.cwd());
  if (!rules && existsSync(RULES_FILE)) {
    throw new ExitError(EXIT_BAD_INPUT, `${RULES_FILE} must load in Node and export "rules", so nothing was written`);
  }
  if (!rules) printMessage(`gloam: warning: there is no ${RULES_FILE} here, so only the engine's types are written`);
  const leftOut = namesLeftOutOfFgd(rules ?? {});
  if (leftOut.length > 0) {
    const advice = 'use only letters, digits, "_" and "-"';
    printMessage(`${RULES_FILE}:1:1: warning: an FGD file cannot name ${formatList(leftOut, 'or')}; ${advice}`);
  }
  writeOutputs(trenchBroomOutputsOf(rules ?? {}, name, output), []);
  console.log(
    `${output}: copy this folder into TrenchBroom's "games" folder, and set the game path to ${process.cwd()}`,
  );
  return EXIT_OK;
}

/** Returns the files of a game's configuration. TrenchBroom adds the configuration's assets/ to the game's own. */
export function trenchBroomOutputsOf(rules: Rules, name: string, folder: string): OutputFile[] {
  return [
    ...Object.keys(TOOL_COLORS).map((tool) => ({
      path: join(folder, `assets/textures/tools/${tool}.png`),
      content: encodePng(toolTextureOf(tool)),
    })),
    ...Object.entries(trenchBroomFilesOf(rules, name)).map(([file, content]) => ({
      path: join(folder, file),
      content,
    })),
  ];
}

/** Returns the name of the package, or else of the folder, as a title. */
function defaultName(): string {
  let name = basename(process.cwd());
  try {
    name = basename(JSON.parse(readFileSync('package.json', 'utf8')).name);
  } catch {
    // A game needs no package.json.
  }
  return titleOf(wordsOf(name));
}
