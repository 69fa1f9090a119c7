// A .map's light as a whole: its lamps, glowing surfaces, sun, sky light and least light.
import { indexBoxes } from '../compile/box-index.ts';
import { formatColor } from '../level/color.ts';
import type { LevelJson, LightJson } from '../level/schema.ts';
import { boundsOf } from '../math/bounds.ts';
import { ON_PLANE, uprightAxes } from '../math/plane.ts';
import { holdsPoint, meanOf } from '../math/polygon.ts';
import { clamp, median } from '../math/scalar.ts';
import { add, addScaled, direction, distance, dot, RADIANS_PER_DEGREE, scale, type Vec3 } from '../math/vec3.ts';
import { colorOf, meanColorOf } from './colors.ts';
import { type Conversion, from } from './conversion.ts';
import { aimOf, FULL_LIGHT, isLight, lampOf, powerOf } from './lights.ts';
import { classOf, type MapEntity, numberOf, originOf, tidy, tidyVector, vectorOf } from './map-file.ts';
import { isClearBetween, type Side, type Solid } from './solids.ts';

/** Shadows are never quite black: shapes can be made out in them. */
const LEAST_AMBIENT = 0.15;
/** What stands in for bounced light, in a map that asks for it. */
const BOUNCE_AMBIENT = 0.1;
const BOUNCE_GAIN = 1.15;
/** The mean brightness of textures that need no more light than the map gives, and the most that darker ones get. */
const USUAL_TEXTURE = 0.38;
const MOST_EXPOSURE = 1.8;
/** Quake's tools give walls half of a sun that is straight overhead, and Gloam none, so the sky takes this share. */
const OVERHEAD_SHARE = 0.5;
/** The lamps that a `_surface` light spreads over faces: their spacing and height in metres, and how many at most. */
const SURFACE_SPACING = 4;
const SURFACE_HEIGHT = 0.25;
const MAX_SURFACE_LAMPS = 400;
/** How many of the nearest entities are asked whether they can see such a lamp. */
const WITNESSES = 6;

type Lighting = Pick<LevelJson, 'ambient' | 'sun' | 'lights'>;

/** Whether a light entity stands for something other than a lamp at its own origin. */
export function isFarLight(entity: MapEntity): boolean {
  const isSky = classOf(entity) === 'light_environment' || Boolean(numberOf(entity, '_sun', '_sunlight2'));
  return isLight(entity) && (isSky || Boolean(entity.keys.get('_surface')));
}

/** Nothing for a map with no light at all, which is then drawn fully bright. `walls` are the solids that seal it. */
export function lightingOf(conversion: Conversion, solids: Solid[], walls: Solid[]): Lighting {
  const { entities, worldspawn } = conversion;
  const exposure = exposureOf(conversion);
  const bounces = Boolean(numberOf(worldspawn, '_bounce'));
  const gain = exposure * 2 * Math.abs(numberOf(worldspawn, '_range') || 0.5) * (bounces ? BOUNCE_GAIN : 1);
  const lights: LightJson[] = [];
  for (const entity of entities.filter(isLight)) {
    const origin = originOf(entity);
    const places = isFarLight(entity) ? surfacePlaces(entity, entities, solids, walls) : origin ? [origin] : [];
    const lamp = lampOf(conversion, entity, gain);
    if (places.length > 1) {
      // A lamp that can change costs a layer of light map, and a pool of lava would need hundreds.
      delete lamp.id;
      delete lamp.flicker;
      if (lamp.on === false) continue;
    }
    for (const at of places) lights.push(from(conversion, entity, { at, ...lamp }));
  }
  const sun = sunOf(conversion, gain / FULL_LIGHT);
  const least = Math.max(numberOf(worldspawn, '_minlight', 'light', '_ambient') ?? 0, 0) / FULL_LIGHT;
  if (lights.length === 0 && !sun && least === 0) return {};

  const fill = exposure * (LEAST_AMBIENT + (bounces ? BOUNCE_AMBIENT : 0));
  const tinted = scale(colorOf(worldspawn, '_minlight_color', '_mincolor', '_color'), least * gain);
  return { ambient: formatColor(add(tinted, [fill, fill, fill])), ...(sun && { sun }), lights };
}

/** Quake's textures are dark, and its players turn the gamma up. Here a map with such textures gets more light. */
function exposureOf({ materials }: Conversion): number {
  const brightnesses = [...materials.byName.values()].flatMap(({ image, json }): number[] =>
    image && json.glow !== true ? [Math.max(...meanColorOf(image))] : [],
  );
  return clamp(USUAL_TEXTURE / median(brightnesses) || 1, 1, MOST_EXPOSURE);
}

/** `gain` turns a `light` value into an intensity. */
function sunOf({ entities, worldspawn }: Conversion, gain: number): LevelJson['sun'] {
  const [yaw, pitch] = vectorOf(worldspawn, '_sun_mangle', '_sunlight_mangle', '_sun_angle') ?? [0, -90];
  let aim = direction(yaw, pitch);
  let power = numberOf(worldspawn, '_sunlight', '_sun_light') ?? 0;
  let color = colorOf(worldspawn, '_sunlight_color', '_sun_color');
  let skyLight = scale(
    colorOf(worldspawn, '_sunlight2_color', '_sunlight_color2'),
    numberOf(worldspawn, '_sunlight2') ?? 0,
  );

  for (const entity of entities.filter(isLight)) {
    const own = powerOf(entity);
    if (numberOf(entity, '_sunlight2')) skyLight = addScaled(skyLight, own.color, own.power);
    else if (numberOf(entity, '_sun') || classOf(entity) === 'light_environment') {
      // Half-Life's is brighter for its number, and lights the whole sky as well.
      const strength = own.isHalfLife ? 2.5 * own.power : own.power;
      if (own.isHalfLife) skyLight = addScaled(skyLight, own.color, strength);
      if (strength > power) [aim, power, color] = [aimOf(entity, entities) ?? aim, strength, own.color];
    }
  }
  if (aim[2] < -0.9999 && power > 0) {
    skyLight = addScaled(skyLight, color, power * OVERHEAD_SHARE);
    power *= 1 - OVERHEAD_SHARE;
  }
  const hasSkyLight = Math.max(...skyLight) > 0;
  if (power <= 0 && !hasSkyLight) return undefined;
  return {
    yaw: tidy(Math.atan2(-aim[1], -aim[0]) / RADIANS_PER_DEGREE, 2),
    pitch: tidy(Math.atan2(-aim[2], Math.hypot(aim[0], aim[1])) / RADIANS_PER_DEGREE, 2),
    color: formatColor(color),
    intensity: tidy(Math.min(Math.max(power, 0) * gain, 8), 2),
    ...(hasSkyLight && { skyLight: formatColor(skyLight, gain) }),
  };
}

/** Where a `_surface` light's lamps go. One outside the map would be a leak, so an entity must be able to see each. */
function surfacePlaces(light: MapEntity, entities: MapEntity[], solids: Solid[], walls: Solid[]): Vec3[] {
  const texture = light.keys.get('_surface')?.toLowerCase();
  if (!texture) return [];
  const witnesses = entities
    .filter((entity): boolean => entity.brushes.length === 0 && !isFarLight(entity))
    .flatMap((entity): Vec3[] => [originOf(entity)].filter((origin) => origin !== undefined));
  const wallsNear = indexBoxes(walls.map(({ bounds }) => bounds));
  const isSeen = (at: Vec3): boolean =>
    nearestTo(at, witnesses).some((witness): boolean => {
      const between = wallsNear(boundsOf([at, witness]), ON_PLANE).map((wall) => walls[wall]);
      return isClearBetween(between, witness, at);
    });

  const places: Vec3[] = [];
  const sides = solids.flatMap(({ sides }): Side[] => sides.filter(({ face }): boolean => face.texture === texture));
  for (const at of sides.flatMap(gridOver)) {
    if (places.length === MAX_SURFACE_LAMPS) break;
    if (places.every((other): boolean => distance(other, at) > SURFACE_SPACING / 2) && isSeen(at)) places.push(at);
  }
  return places;
}

function nearestTo(at: Vec3, points: Vec3[]): Vec3[] {
  const nearest: Vec3[] = [];
  for (let i = 0; i < points.length; i++) {
    const range = distance(at, points[i]);
    let place = nearest.length;
    while (place > 0 && range < distance(at, nearest[place - 1])) place--;
    if (place === WITNESSES) continue;
    nearest.splice(place, 0, points[i]);
    if (nearest.length > WITNESSES) nearest.pop();
  }
  return nearest;
}

function gridOver({ plane, polygon }: Side): Vec3[] {
  const { normal } = plane;
  const [right, down] = uprightAxes(normal);
  const { min, max } = boundsOf(polygon.map((corner): Vec3 => [dot(corner, right), dot(corner, down), 0]));
  const [across, along] = [0, 1].map((axis): number[] => {
    const size = max[axis] - min[axis];
    const count = Math.min(Math.ceil(size / SURFACE_SPACING), Math.sqrt(MAX_SURFACE_LAMPS));
    return Array.from({ length: count }, (_, i): number => min[axis] + ((i + 0.5) * size) / count);
  });
  const points = across
    .flatMap((x): Vec3[] =>
      along.map((y): Vec3 => addScaled(addScaled(scale(normal, plane.distance), right, x), down, y)),
    )
    .filter((point): boolean => holdsPoint(polygon, normal, point));
  return (points.length > 0 ? points : [meanOf(polygon)]).map(
    (point): Vec3 => tidyVector(addScaled(point, normal, SURFACE_HEIGHT), 3),
  );
}
