// Generates the .glb files in assets/models/: the models named on the command line, or all of them.
import { writeFileSync } from 'node:fs';
import { guardAnimations } from './guard/animations.ts';
import { guardBody } from './guard/body.ts';
import { encodeModel, type ModelSource } from './mesh/glb.ts';
import { PROPS } from './props/index.ts';
import { selectByCommandLine } from './select-entries.ts';
import { blackjack } from './thief/blackjack.ts';
import { bow } from './thief/bow.ts';

const guard = (): ModelSource => ({ ...guardBody(), animations: guardAnimations() });

for (const [name, build] of selectByCommandLine({ ...PROPS, guard, blackjack, bow })) {
  writeFileSync(new URL(`../models/${name}.glb`, import.meta.url), await encodeModel(build()));
}
