// Generates the .png files in assets/textures/: the textures named on the command line, or all of them.
import { writeFileSync } from 'node:fs';
import { encodeIndexedPng } from './paint/indexed-png.ts';
import { renderTexture } from './paint/render-texture.ts';
import { seedOf } from './seed.ts';
import { selectByCommandLine } from './select-entries.ts';
import { TEXTURES } from './textures/index.ts';

for (const [name, recipe] of selectByCommandLine(TEXTURES)) {
  writeFileSync(
    new URL(`../textures/${name}.png`, import.meta.url),
    encodeIndexedPng(renderTexture(recipe, seedOf(name))),
  );
}
