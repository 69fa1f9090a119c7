// The game's rules. `gloam dev` and `gloam build` read them in Node to check the levels, so keep the page out of here.
import type { Game } from 'gloam';
import { looting, treasure } from './treasure.ts';

export const rules: Game = { entities: [treasure], systems: [looting] };
