// A game's own entity types, read in Node so that its levels can be checked and described without a page.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Rules } from '../../ecs/core/simulation.ts';
import { messageOf } from '../../io/problems.ts';
import { say } from '../terminal.ts';

const RULES_FILE = 'game/rules.ts';

/** The `rules` that game/rules.ts exports, or null if there are none to be had. */
export async function rulesOf(root: string): Promise<Rules | null> {
  const path = join(root, RULES_FILE);
  if (!existsSync(path)) return null;
  try {
    const { runnerImport } = await import('vite');
    // In the engine's own checkout, `gloam` is its source, and Node cannot load ecsy's source by itself.
    const resolve = { tsconfigPaths: true, noExternal: ['ecsy'] };
    const { module } = await runnerImport<{ rules?: Rules }>(path, { root, logLevel: 'silent', resolve });
    return module.rules ?? null;
  } catch (thrown) {
    const cause = messageOf(thrown).split('\n')[0];
    say(`${RULES_FILE}:1:1: warning: this does not load in Node, so its entity types are left out: ${cause}`);
    return null;
  }
}
