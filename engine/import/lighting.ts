// Converts the lighting of a whole .map: point lights, surface lights, the sun, sky light and minimum light. It reads
// the keys of Quake's and Half-Life's light tools. point-lights.ts converts each single light.
import { formatColor } from '../level/color.ts';
import type { LevelJson, LightJson } from '../level/schema.ts';
import { clamp, median } from '../math/scalar.ts';
import { addScaled, direction, RADIANS_PER_DEGREE, type Vec3 } from '../math/vec3.ts';
import type { ClassifiedBrush } from './classify-brushes.ts';
import { colorOf, meanColorOf } from './colors.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import { classnameOf, type MapEntity, numberOf, originOf, roundDecimals, vectorOf } from './map-file.ts';
import { worldMinLightOf } from './min-light.ts';
import { emissionOf, isLightEntity, lightDirectionOf, lightSettingsOf, QUAKE_FULL_LIGHT } from './point-lights.ts';
import {
  copiesOfSurfaceLight,
  type LightSurfaces,
  lightSurfacesOf,
  lightsOfFlaggedFaces,
  MAX_COPIES,
  skyLightOfFlaggedFaces,
} from './surface-lights.ts';

/** The ambient light that every lit map gets, so that shapes stay visible in shadow. */
const MIN_AMBIENT = 0.15;
/** The extra ambient light and the gain that approximate bounced light, in a map that sets `_bounce`. */
const BOUNCE_AMBIENT = 0.1;
const BOUNCE_GAIN = 1.15;
/** A map whose textures are darker than this, from 0 to 1, gets more light, by a factor of up to `MAX_EXPOSURE`. */
const REFERENCE_BRIGHTNESS = 0.38;
const MAX_EXPOSURE = 1.8;
/**
 * The fraction of a vertical sun that is turned into sky light. Quake's tools give walls half the light of such a sun,
 * and Gloam would give them none.
 */
const OVERHEAD_SKY_FRACTION = 0.5;

type LightingJson = Pick<LevelJson, 'ambient' | 'sun' | 'lights'>;

/** Returns whether a light entity defines a sun, sky light or a surface light, and not a light at its own origin. */
export function isNonPointLight(entity: MapEntity): boolean {
  const isSky = classnameOf(entity) === 'light_environment' || Boolean(numberOf(entity, '_sun', '_sunlight2'));
  return isLightEntity(entity) && (isSky || Boolean(entity.keys.get('_surface')));
}

/**
 * Returns the level's `ambient`, `sun` and `lights`, and sets the `minLight` of the materials. For a map with no light
 * at all it does neither, and the map is drawn fully bright.
 */
export function lightingOf(conversion: MapConversion, brushes: ClassifiedBrush[]): LightingJson {
  const { entities, worldspawn, dialect, materials } = conversion;
  const exposure = exposureOf(conversion);
  // Quake 2's compiler bounces light unless it is told not to.
  const bounces = Boolean(numberOf(worldspawn, '_bounce') ?? dialect === 'quake2');
  const gain = exposure * 2 * Math.abs(numberOf(worldspawn, '_range') || 0.5) * (bounces ? BOUNCE_GAIN : 1);
  const surfaces = lightSurfacesOf(entities, brushes);
  const lights = [
    ...entities.filter(isLightEntity).flatMap((entity) => lightsOfEntity(conversion, entity, surfaces, gain)),
    ...lightsOfFlaggedFaces(conversion, surfaces, gain),
  ];
  const sun = sunOf(conversion, skyLightOfFlaggedFaces(conversion, surfaces), gain / QUAKE_FULL_LIGHT);
  const minLight = worldMinLightOf(conversion);
  if (lights.length === 0 && !sun && !minLight.some(Boolean)) return {};

  const base = exposure * (MIN_AMBIENT + (bounces ? BOUNCE_AMBIENT : 0));
  const withBase = (least: Vec3): string => formatColor(addScaled([base, base, base], least, gain));
  for (const { json, minLight } of materials.byName.values()) if (minLight) json.minLight = withBase(minLight);
  return { ambient: withBase(minLight), ...(sun && { sun }), lights };
}

function lightsOfEntity(
  conversion: MapConversion,
  entity: MapEntity,
  surfaces: LightSurfaces,
  gain: number,
): LightJson[] {
  const at = originOf(entity);
  const settings = lightSettingsOf(conversion, entity, gain);
  if (!isNonPointLight(entity)) return at ? [recordSource(conversion, entity, { at, ...settings })] : [];
  if (!entity.keys.get('_surface')) return [];
  const copies = copiesOfSurfaceLight(entity, settings, surfaces);
  if (copies.length === MAX_COPIES)
    conversion.omissions.push({ name: `copies of a _surface light past the first ${MAX_COPIES}`, position: entity });
  if (copies.length > 1) {
    if (settings.on === false) return [];
    // Each flickering light costs a light map layer, and a pool of lava would need hundreds.
    for (const copy of copies) delete copy.flicker;
    if (settings.flicker) conversion.omissions.push({ name: 'the style of a _surface light', position: entity });
  }
  return copies.map((copy): LightJson => recordSource(conversion, entity, copy));
}

/**
 * Returns the factor that brightens all the lights of a map with dark textures. Quake's textures are dark, and its
 * players make up for that by raising the gamma.
 */
function exposureOf({ materials }: MapConversion): number {
  const images = [...materials.byName.values()].flatMap(({ image, json }) =>
    image && json.glow !== true ? [image] : [],
  );
  const brightnesses = [...new Set(images)].map((image): number => Math.max(...meanColorOf(image)));
  return clamp(REFERENCE_BRIGHTNESS / median(brightnesses) || 1, 1, MAX_EXPOSURE);
}

/**
 * Returns the sun and sky light, or undefined if there are none. `faceLight` is the light from the sky's own faces, and
 * `gain` converts a `light` value to an intensity.
 */
function sunOf({ entities, worldspawn, omissions }: MapConversion, faceLight: Vec3, gain: number): LevelJson['sun'] {
  const [yaw, pitch] = vectorOf(worldspawn, '_sun_mangle', '_sunlight_mangle', '_sun_angle') ?? [0, -90];
  let sunDirection = direction(yaw, pitch);
  let power = numberOf(worldspawn, '_sunlight', '_sun_light') ?? 0;
  let color = colorOf(worldspawn, '_sunlight_color', '_sun_color');
  let skyLight = addScaled(
    faceLight,
    colorOf(worldspawn, '_sunlight2_color', '_sunlight_color2'),
    numberOf(worldspawn, '_sunlight2') ?? 0,
  );

  for (const entity of entities.filter(isLightEntity)) {
    const emission = emissionOf(entity);
    if (numberOf(entity, '_sunlight2')) skyLight = addScaled(skyLight, emission.color, emission.power);
    else if (numberOf(entity, '_sun') || classnameOf(entity) === 'light_environment') {
      // Half-Life's sun is brighter than Quake's for the same value, and it adds sky light as well.
      const strength = emission.isHalfLife ? 2.5 * emission.power : emission.power;
      if (emission.isHalfLife) skyLight = addScaled(skyLight, emission.color, strength);
      if (strength > 0 && power > 0) omissions.push({ name: 'every sun but the brightest', position: entity });
      if (numberOf(entity, 'style')) omissions.push({ name: 'the style of a sun', position: entity });
      if (strength > power)
        [sunDirection, power, color] = [lightDirectionOf(entity, entities) ?? sunDirection, strength, emission.color];
    }
  }
  if (sunDirection[2] < -0.9999 && power > 0) {
    skyLight = addScaled(skyLight, color, power * OVERHEAD_SKY_FRACTION);
    power *= 1 - OVERHEAD_SKY_FRACTION;
  }
  const hasSkyLight = Math.max(...skyLight) > 0;
  if (power <= 0 && !hasSkyLight) return undefined;
  return {
    yaw: roundDecimals(Math.atan2(-sunDirection[1], -sunDirection[0]) / RADIANS_PER_DEGREE, 2),
    pitch: roundDecimals(
      Math.atan2(-sunDirection[2], Math.hypot(sunDirection[0], sunDirection[1])) / RADIANS_PER_DEGREE,
      2,
    ),
    color: formatColor(color),
    intensity: roundDecimals(Math.min(Math.max(power, 0) * gain, 8), 2),
    ...(hasSkyLight && { skyLight: formatColor(skyLight, gain) }),
  };
}
