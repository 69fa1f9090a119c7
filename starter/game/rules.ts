// The game's rules: its entity types and systems. When you write a new one, add it to the lists below.
// `gloam dev` and `gloam build` load this file in Node to check your levels. So this file, and the files that it
// imports, must not use the DOM or `gloam/browser`. That code belongs in main.ts.
import type { Rules } from 'gloam';
import { looting, treasure } from './treasure.ts';

export const rules: Rules = { entities: [treasure], systems: [looting] };
