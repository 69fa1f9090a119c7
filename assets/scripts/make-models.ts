// Builds assets/models/: the models named on the command line, or all of them.
import { writeFileSync } from 'node:fs';
import { chosenFrom } from './chosen.ts';
import { guardAnimations } from './guard/animations.ts';
import { guardBody } from './guard/body.ts';
import { encodeModel, type Model } from './mesh/glb.ts';
import { PROPS } from './props/index.ts';
import { blackjack } from './thief/blackjack.ts';
import { bow } from './thief/bow.ts';

const guard = (): Model => ({ ...guardBody(), animations: guardAnimations() });

for (const [name, build] of chosenFrom({ ...PROPS, guard, blackjack, bow })) {
  writeFileSync(new URL(`../models/${name}.glb`, import.meta.url), await encodeModel(build()));
}
