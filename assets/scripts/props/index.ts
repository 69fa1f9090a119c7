// Every prop, by the name of its file.

import type { Prop } from './finishes.ts';
import { FURNITURE } from './furniture.ts';
import { LAMPS } from './lamps.ts';
import { ORNAMENTS } from './ornaments.ts';
import { VALUABLES } from './valuables.ts';

/** A prop's origin is at its base, or on the wall or ceiling that holds it. */
export const PROPS: Record<string, Prop> = { ...LAMPS, ...FURNITURE, ...ORNAMENTS, ...VALUABLES };
