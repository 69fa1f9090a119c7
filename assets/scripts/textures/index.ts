// Every texture's recipe, by the name of its file.

import type { Recipe } from '../paint/develop.ts';
import { FABRICS } from './fabrics.ts';
import { GARDEN } from './garden.ts';
import { GLAZING } from './glazing.ts';
import { HOUSEHOLD } from './household.ts';
import { IRONWORK } from './ironwork.ts';
import { JOINERY } from './joinery.ts';
import { MASONRY } from './masonry.ts';
import { PICTURES } from './pictures.ts';
import { TRIMS } from './trims.ts';

/** All of them are painted at 64 texels a metre. */
export const TEXTURES: Record<string, Recipe> = {
  ...MASONRY,
  ...JOINERY,
  ...TRIMS,
  ...FABRICS,
  ...IRONWORK,
  ...GLAZING,
  ...GARDEN,
  ...PICTURES,
  ...HOUSEHOLD,
};
