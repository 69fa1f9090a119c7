// Paints assets/textures/: the textures named on the command line, or all of them.
import { writeFileSync } from 'node:fs';
import { chosenFrom } from './chosen.ts';
import { develop } from './paint/develop.ts';
import { encodePicture } from './paint/png.ts';
import { seedOf } from './seed.ts';
import { TEXTURES } from './textures/index.ts';

for (const [name, recipe] of chosenFrom(TEXTURES)) {
  writeFileSync(new URL(`../textures/${name}.png`, import.meta.url), encodePicture(develop(recipe, seedOf(name))));
}
