// Imports a game's rules in Node, so that its entity types can be used to validate levels and to generate the schema.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Rules } from '../../ecs/core/simulation.ts';
import { messageOf } from '../../io/problems.ts';
import { printMessage } from '../terminal.ts';

export const RULES_FILE = 'game/rules.ts';

/**
 * Returns the `rules` that game/rules.ts exports, or null if the file or the export is missing, or if it fails to load.
 */
export async function loadGameRules(root: string): Promise<Rules | null> {
  const path = join(root, RULES_FILE);
  if (!existsSync(path)) return null;
  try {
    const { runnerImport } = await import('vite');
    // In the engine's repository, `gloam` resolves to source files, and Node cannot load ecsy's source without vite.
    const resolve = { tsconfigPaths: true, noExternal: ['ecsy'] };
    const { module } = await runnerImport<{ rules?: Rules }>(path, { root, logLevel: 'silent', resolve });
    return module.rules ?? null;
  } catch (error) {
    const cause = messageOf(error).split('\n')[0];
    printMessage(`${RULES_FILE}:1:1: warning: this does not load in Node, so its entity types are left out: ${cause}`);
    return null;
  }
}
