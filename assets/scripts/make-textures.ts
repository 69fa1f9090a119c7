// Paints assets/textures/: the textures named on the command line, or all of them.

import { writeFileSync } from 'node:fs';
import { develop, seedOf } from './paint/develop.ts';
import { encodePicture } from './paint/png.ts';
import { TEXTURES } from './textures/index.ts';

const wanted = process.argv.slice(2);
for (const [name, recipe] of Object.entries(TEXTURES)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  writeFileSync(new URL(`../textures/${name}.png`, import.meta.url), encodePicture(develop(recipe, seedOf(name))));
}
