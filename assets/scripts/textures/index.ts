// Collects the recipes of all the textures in assets/textures/.

import type { TextureRecipe } from '../paint/render-texture.ts';
import { FABRICS } from './fabrics.ts';
import { GARDEN } from './garden.ts';
import { HOUSEHOLD } from './household.ts';
import { MASONRY } from './masonry.ts';
import { METALWORK } from './metalwork.ts';
import { PICTURES } from './pictures.ts';
import { TRIMS } from './trims.ts';
import { WINDOWS } from './windows.ts';
import { WOODWORK } from './woodwork.ts';

/** Each key is a file's name, and also its seed. All textures are painted at 64 texels per metre. */
export const TEXTURES: Record<string, TextureRecipe> = {
  ...MASONRY,
  ...WOODWORK,
  ...TRIMS,
  ...FABRICS,
  ...METALWORK,
  ...WINDOWS,
  ...GARDEN,
  ...PICTURES,
  ...HOUSEHOLD,
};
