// Collects the builders of all the props in assets/models/.

import { FURNITURE } from './furniture.ts';
import { ITEMS } from './items.ts';
import { LAMPS } from './lamps.ts';
import { ORNAMENTS } from './ornaments.ts';
import type { PropBuilder } from './static-prop.ts';

/** Each key is a file's name. A prop's origin is at its base, or on the wall or ceiling that holds it. */
export const PROPS: Record<string, PropBuilder> = { ...LAMPS, ...FURNITURE, ...ORNAMENTS, ...ITEMS };
