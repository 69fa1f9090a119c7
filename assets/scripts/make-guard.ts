// Builds the guard, and the weapons that the thief holds, in assets/models/.
import { writeFileSync } from 'node:fs';
import { guardAnimations } from './guard/animations.ts';
import { guardBody } from './guard/body.ts';
import { blackjack, bow } from './guard/held.ts';
import { encodeModel } from './mesh/glb.ts';

const models = { guard: { ...guardBody(), animations: guardAnimations() }, blackjack: blackjack(), bow: bow() };
for (const [name, model] of Object.entries(models)) {
  writeFileSync(new URL(`../models/${name}.glb`, import.meta.url), await encodeModel(model));
}
