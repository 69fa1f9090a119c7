// Builds the props in assets/models/: those named on the command line, or all of them.

import { writeFileSync } from 'node:fs';
import { encodeModel } from './mesh/glb.ts';
import { PROPS } from './props/index.ts';

const wanted = process.argv.slice(2);
for (const [name, build] of Object.entries(PROPS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  writeFileSync(new URL(`../models/${name}.glb`, import.meta.url), await encodeModel(build()));
}
