// Converts the lighting of a whole .map: point lights, surface lights, the sun, sky light and minimum light. It reads
// the keys of Quake's and Half-Life's light tools. point-lights.ts converts each single light.
import { indexBoxes } from '../compile/box-index.ts';
import { formatColor } from '../level/color.ts';
import type { LevelJson, LightJson } from '../level/schema.ts';
import { boundsOf } from '../math/bounds.ts';
import { PLANE_EPSILON, uprightAxes } from '../math/plane.ts';
import { meanOf, polygonContains } from '../math/polygon.ts';
import { clamp, median } from '../math/scalar.ts';
import { add, addScaled, direction, distance, dot, RADIANS_PER_DEGREE, scale, type Vec3 } from '../math/vec3.ts';
import { colorOf, meanColorOf } from './colors.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import { type ConvexBrush, type ConvexBrushSide, isSegmentClear } from './convex-brush.ts';
import { classnameOf, type MapEntity, numberOf, originOf, roundDecimals, roundVector, vectorOf } from './map-file.ts';
import { emissionOf, isLightEntity, lightDirectionOf, lightSettingsOf, QUAKE_FULL_LIGHT } from './point-lights.ts';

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
/**
 * A `_surface` light becomes a grid of point lights over each face with its texture. These are their spacing and their
 * distance from the face, in metres, and their maximum number.
 */
const SURFACE_LIGHT_SPACING = 4;
const SURFACE_LIGHT_HEIGHT = 0.25;
const MAX_SURFACE_LIGHTS = 400;
/** How many of the nearest entities are tested for a line of sight to each of those point lights. */
const MAX_SIGHT_TESTS = 6;

type LightingJson = Pick<LevelJson, 'ambient' | 'sun' | 'lights'>;

/** Returns whether a light entity defines a sun, sky light or a surface light, and not a light at its own origin. */
export function isNonPointLight(entity: MapEntity): boolean {
  const isSky = classnameOf(entity) === 'light_environment' || Boolean(numberOf(entity, '_sun', '_sunlight2'));
  return isLightEntity(entity) && (isSky || Boolean(entity.keys.get('_surface')));
}

/**
 * Returns the level's `ambient`, `sun` and `lights`. For a map with no light at all it returns none of them, and the
 * map is drawn fully bright. `structural` lists the brushes that seal the map.
 */
export function lightingOf(conversion: MapConversion, brushes: ConvexBrush[], structural: ConvexBrush[]): LightingJson {
  const { entities, worldspawn } = conversion;
  const exposure = exposureOf(conversion);
  const bounces = Boolean(numberOf(worldspawn, '_bounce'));
  const gain = exposure * 2 * Math.abs(numberOf(worldspawn, '_range') || 0.5) * (bounces ? BOUNCE_GAIN : 1);
  const lights: LightJson[] = [];
  for (const entity of entities.filter(isLightEntity)) {
    const origin = originOf(entity);
    const positions = isNonPointLight(entity)
      ? surfaceLightPositions(entity, entities, brushes, structural)
      : origin
        ? [origin]
        : [];
    const settings = lightSettingsOf(conversion, entity, gain);
    if (positions.length > 1) {
      // Each switchable or flickering light costs a light map layer, and a pool of lava would need hundreds.
      delete settings.id;
      delete settings.flicker;
      if (settings.on === false) continue;
    }
    for (const at of positions) lights.push(recordSource(conversion, entity, { at, ...settings }));
  }
  const sun = sunOf(conversion, gain / QUAKE_FULL_LIGHT);
  const minLight = Math.max(numberOf(worldspawn, '_minlight', 'light', '_ambient') ?? 0, 0) / QUAKE_FULL_LIGHT;
  if (lights.length === 0 && !sun && minLight === 0) return {};

  const baseAmbient = exposure * (MIN_AMBIENT + (bounces ? BOUNCE_AMBIENT : 0));
  const tinted = scale(colorOf(worldspawn, '_minlight_color', '_mincolor', '_color'), minLight * gain);
  return { ambient: formatColor(add(tinted, [baseAmbient, baseAmbient, baseAmbient])), ...(sun && { sun }), lights };
}

/**
 * Returns the factor that brightens all the lights of a map with dark textures. Quake's textures are dark, and its
 * players make up for that by raising the gamma.
 */
function exposureOf({ materials }: MapConversion): number {
  const brightnesses = [...materials.byName.values()].flatMap(({ image, json }): number[] =>
    image && json.glow !== true ? [Math.max(...meanColorOf(image))] : [],
  );
  return clamp(REFERENCE_BRIGHTNESS / median(brightnesses) || 1, 1, MAX_EXPOSURE);
}

/** Returns the sun and sky light, or undefined if there are none. `gain` converts a `light` value to an intensity. */
function sunOf({ entities, worldspawn }: MapConversion, gain: number): LevelJson['sun'] {
  const [yaw, pitch] = vectorOf(worldspawn, '_sun_mangle', '_sunlight_mangle', '_sun_angle') ?? [0, -90];
  let sunDirection = direction(yaw, pitch);
  let power = numberOf(worldspawn, '_sunlight', '_sun_light') ?? 0;
  let color = colorOf(worldspawn, '_sunlight_color', '_sun_color');
  let skyLight = scale(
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

/**
 * Returns the positions of the point lights that replace a `_surface` light. A light outside the map would be a leak,
 * so a position is kept only if an entity has a line of sight to it.
 */
function surfaceLightPositions(
  light: MapEntity,
  entities: MapEntity[],
  brushes: ConvexBrush[],
  structural: ConvexBrush[],
): Vec3[] {
  const texture = light.keys.get('_surface')?.toLowerCase();
  if (!texture) return [];
  const entityOrigins = entities
    .filter((entity): boolean => entity.brushes.length === 0 && !isNonPointLight(entity))
    .flatMap((entity): Vec3[] => [originOf(entity)].filter((origin) => origin !== undefined));
  const findStructuralNear = indexBoxes(structural.map(({ bounds }) => bounds));
  const isSeen = (at: Vec3): boolean =>
    nearestPoints(at, entityOrigins).some((entityOrigin): boolean => {
      const between = findStructuralNear(boundsOf([at, entityOrigin]), PLANE_EPSILON).map((index) => structural[index]);
      return isSegmentClear(between, entityOrigin, at);
    });

  const positions: Vec3[] = [];
  const sides = brushes.flatMap(({ sides }): ConvexBrushSide[] =>
    sides.filter(({ face }): boolean => face.texture === texture),
  );
  for (const at of sides.flatMap(gridPointsOver)) {
    if (positions.length === MAX_SURFACE_LIGHTS) break;
    if (positions.every((other): boolean => distance(other, at) > SURFACE_LIGHT_SPACING / 2) && isSeen(at))
      positions.push(at);
  }
  return positions;
}

/** Returns the `MAX_SIGHT_TESTS` points that are nearest to `at`, nearest first. */
function nearestPoints(at: Vec3, points: Vec3[]): Vec3[] {
  const nearest: Vec3[] = [];
  for (let i = 0; i < points.length; i++) {
    const range = distance(at, points[i]);
    let slot = nearest.length;
    while (slot > 0 && range < distance(at, nearest[slot - 1])) slot--;
    if (slot === MAX_SIGHT_TESTS) continue;
    nearest.splice(slot, 0, points[i]);
    if (nearest.length > MAX_SIGHT_TESTS) nearest.pop();
  }
  return nearest;
}

/** Returns a grid of points just in front of a face. If no grid point is on the face, its centre is used. */
function gridPointsOver({ plane, polygon }: ConvexBrushSide): Vec3[] {
  const { normal } = plane;
  const [right, down] = uprightAxes(normal);
  const { min, max } = boundsOf(polygon.map((corner): Vec3 => [dot(corner, right), dot(corner, down), 0]));
  const [across, along] = [0, 1].map((axis): number[] => {
    const size = max[axis] - min[axis];
    const count = Math.min(Math.ceil(size / SURFACE_LIGHT_SPACING), Math.sqrt(MAX_SURFACE_LIGHTS));
    return Array.from({ length: count }, (_, i): number => min[axis] + ((i + 0.5) * size) / count);
  });
  const points = across
    .flatMap((x): Vec3[] =>
      along.map((y): Vec3 => addScaled(addScaled(scale(normal, plane.distance), right, x), down, y)),
    )
    .filter((point): boolean => polygonContains(polygon, normal, point));
  return (points.length > 0 ? points : [meanOf(polygon)]).map(
    (point): Vec3 => roundVector(addScaled(point, normal, SURFACE_LIGHT_HEIGHT), 3),
  );
}
