// The game's rules. `gloam dev` and `gloam build` read them in Node to check the levels, so keep the page out of here.
import type { Rules } from 'gloam';
import { looting, treasure } from './treasure.ts';

export const rules: Rules = { entities: [treasure], systems: [looting] };
