// Reads the keys with which an entity changes how all of its faces look: transparency, shadows and minimum light.
import type { MapConversion } from './conversion.ts';
import { classnameOf, isWorldClass, type MapEntity, numberOf, vectorOf } from './map-file.ts';
import type { FaceStyle } from './materials.ts';
import { entityMinLightOf } from './min-light.ts';

/** The values of Half-Life's `rendermode`. */
export const RENDER_MODES = { normal: 0, color: 1, texture: 2, glow: 3, solid: 4, additive: 5 };
/** Gloam has no additive blending. A glowing surface of this opacity stands in for one at full strength. */
const ADDITIVE_OPACITY = 0.5;

export function entityStyleOf(conversion: MapConversion, entity: MapEntity): FaceStyle {
  // The worldspawn's keys apply to the whole map, and lighting.ts converts them.
  if (entity === conversion.worldspawn) return {};
  const excluded = [...entity.keys].filter(([key]): boolean => key.startsWith('_minlight_exclude'));
  return {
    ...(isGameEntity(classnameOf(entity)) && transparencyOf(entity)),
    shadow: shadowOf(entity),
    minLight: entityMinLightOf(conversion, entity),
    minLightExcludes: excluded.map(([, texture]): string => texture.trim().toLowerCase()),
  };
}

/** Returns whether a class reaches the game as an entity. A compiler merges the others into the world, without keys. */
export function isGameEntity(classname: string): boolean {
  return !isWorldClass(classname) || classname === 'func_water';
}

function transparencyOf(entity: MapEntity): FaceStyle {
  const mode = numberOf(entity, 'rendermode');
  const amount = (numberOf(entity, 'renderamt') ?? 255) / 255;
  switch (mode) {
    case RENDER_MODES.color:
      return { opacity: amount, fillColor: vectorOf(entity, 'rendercolor') ?? [0, 0, 0] };
    case RENDER_MODES.texture:
      return { opacity: amount };
    case RENDER_MODES.solid:
      // The holes come from the texture. Any amount but 0 draws the rest opaque.
      return { opacity: amount > 0 ? 1 : 0 };
    case RENDER_MODES.glow:
    case RENDER_MODES.additive:
      return { opacity: Math.min(amount, 1) * ADDITIVE_OPACITY, glows: true };
    default:
      // An `alpha` of 0 is Quake's default, and means opaque.
      return { opacity: numberOf(entity, 'alpha') || 1 };
  }
}

/** Returns whether the entity's brushes cast shadows, or undefined if they follow Gloam's rule. */
function shadowOf(entity: MapEntity): boolean | undefined {
  const setting = numberOf(entity, '_shadow', '_shadowworldonly', '_castshadows', '_cs') ?? 0;
  const isOpaqueToLight = setting > 0 || ((numberOf(entity, 'zhlt_lightflags') ?? 0) & 2) !== 0;
  if (isOpaqueToLight) return isWorldClass(classnameOf(entity)) ? undefined : true;
  const isOff = setting < 0 || numberOf(entity, '_castshadows', '_cs') === 0;
  return isOff || classnameOf(entity) === 'func_detail_illusionary' ? false : undefined;
}
