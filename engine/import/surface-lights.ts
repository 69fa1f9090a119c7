// Converts faces that emit light to point lights just in front of them: Quake 2's faces with the LIGHT flag, and the
// faces that a light with the `_surface` key names. The lights are `optional`, because a face may look out of the map.
import { indexBoxes } from '../compile/box-index.ts';
import { formatColor } from '../level/color.ts';
import type { LightJson } from '../level/schema.ts';
import { falloff } from '../light/falloff.ts';
import { boundsOf } from '../math/bounds.ts';
import { PLANE_EPSILON, uprightAxes } from '../math/plane.ts';
import { areaOf, meanOf, polygonContains } from '../math/polygon.ts';
import { encloses } from '../math/polyhedron.ts';
import { clamp } from '../math/scalar.ts';
import { addScaled, distance, dot, scale, type Vec3 } from '../math/vec3.ts';
import { type ClassifiedBrush, isObstacle } from './classify-brushes.ts';
import { colorOf, meanColorOf } from './colors.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import type { ConvexBrushSide } from './convex-brush.ts';
import {
  classnameOf,
  isWorldClass,
  type MapEntity,
  type MapSurface,
  numberOf,
  roundDecimals,
  roundVector,
  UNITS_PER_METRE,
  vectorOf,
} from './map-file.ts';
import { type LightSettings, MAX_LIGHT_RADIUS, QUAKE_FULL_LIGHT } from './point-lights.ts';
import { isSkySurface, SURFACE_FLAGS } from './texture-names.ts';

/** The copies of a `_surface` light: their spacing and their distance from the face in metres, and their most. */
const COPY_SPACING = 4;
const COPY_HEIGHT = 0.25;
export const MAX_COPIES = 600;
/** The same for the lights of all the faces with the LIGHT flag. Past the limit, neighbouring lights are merged. */
const EMITTER_SPACING = 2;
const EMITTER_HEIGHT = 0.0625;
const MAX_EMITTERS = 2000;
const MAX_GRID_SIDE = 20;
/** In Quake 2, a small face adds this much `light` value, times its value and its area, over the distance squared. */
const EMISSION_SCALE = 0.4;
/** The cone of a face's light, in degrees. It is wider than a hemisphere because its outer part fades. */
const EMITTER_CONE = 220;
/**
 * Gloam's falloff ends at a radius, and the inverse square does not. The radius is where the true `light` value falls
 * to `FAINTEST_LIGHT`, and the two curves are made to agree at `MATCH_FRACTION` of it. The faint light of many faces
 * adds up, so the radius is at least `MIN_EMITTER_RADIUS` metres.
 */
const FAINTEST_LIGHT = 20;
const MATCH_FRACTION = 0.4;
const MIN_EMITTER_RADIUS = 8;
/** The lights in one plane add up to at most this intensity. Quake 2 clips brighter light, and Gloam would show it. */
const MAX_PLANE_INTENSITY = 1.25;

/** A face, and the entity that it belongs to. */
interface OwnedSide extends ConvexBrushSide {
  entity: MapEntity;
}

/** A part of a face that emits light. `power` is its `light` value at a distance of one metre. */
interface Emitter {
  at: Vec3;
  side: OwnedSide;
  color: string;
  power: number;
}

/** The faces of a map that may emit light, and a test for points that a solid covers. */
export interface LightSurfaces {
  sides: OwnedSide[];
  isCovered(point: Vec3): boolean;
}

export function lightSurfacesOf(entities: MapEntity[], brushes: ClassifiedBrush[]): LightSurfaces {
  const visible = brushes.filter(({ materialOverride }): boolean => !materialOverride);
  const textures = new Set(entities.map(surfaceTextureOf));
  const mayEmit = ({ face }: ConvexBrushSide): boolean => emits(face) || textures.has(face.texture);
  const sides = visible.flatMap(
    ({ convex, entity }) => convex?.sides.filter(mayEmit).map((side) => ({ ...side, entity })) ?? [],
  );
  // Most maps have no such face, and need no index of their solids.
  if (sides.length === 0) return { sides, isCovered: (): boolean => false };
  const solids = visible.flatMap((brush) =>
    brush.convex && isObstacle(brush) && isWorldClass(classnameOf(brush.entity)) ? [brush.convex] : [],
  );
  const findNear = indexBoxes(solids.map(({ bounds }) => bounds));
  return {
    sides,
    isCovered: (point): boolean =>
      findNear({ min: point, max: point }, PLANE_EPSILON).some((index) => encloses(solids[index].planes, point, 0)),
  };
}

function surfaceTextureOf(light: MapEntity): string | undefined {
  return light.keys.get('_surface')?.toLowerCase();
}

/** Returns the copies of a `_surface` light, over each face with its texture. `settings` are those of the light. */
export function copiesOfSurfaceLight(light: MapEntity, settings: LightSettings, surfaces: LightSurfaces): LightJson[] {
  const texture = surfaceTextureOf(light);
  const group = numberOf(light, '_surflight_group');
  const height = Math.max((numberOf(light, '_surface_offset') ?? 0) / UNITS_PER_METRE, COPY_HEIGHT);
  const copies: LightJson[] = [];
  for (const side of surfaces.sides) {
    if (side.face.texture !== texture || (group && numberOf(side.entity, '_surflight_group') !== group)) continue;
    const spot = numberOf(light, '_surface_spotlight') && {
      direction: roundVector(side.plane.normal, 4),
      angle: clamp(numberOf(light, 'angle') || 40, 1, 360),
    };
    for (const at of gridPointsOver(side, COPY_SPACING, height)) {
      if (copies.length === MAX_COPIES) return copies;
      const isCrowded = copies.some((other): boolean => distance(other.at, at) <= COPY_SPACING / 2);
      if (!isCrowded && !surfaces.isCovered(at)) copies.push({ at, ...settings, ...(spot || {}), optional: true });
    }
  }
  return copies;
}

/** Returns the lights of the faces with the LIGHT flag, other than sky. `gain` multiplies their intensity. */
export function lightsOfFlaggedFaces(conversion: MapConversion, surfaces: LightSurfaces, gain: number): LightJson[] {
  const strength = EMISSION_SCALE * (numberOf(conversion.worldspawn, '_surflightscale') ?? 1);
  let emitters = surfaces.sides
    .filter(({ face }): boolean => emits(face) && !isSkySurface(face) && strength > 0)
    .flatMap((side): Emitter[] => {
      const points = gridPointsOver(side, EMITTER_SPACING, EMITTER_HEIGHT);
      const power = (strength * side.face.value * areaOf(side.polygon)) / points.length;
      const color = formatColor(emittedColorOf(conversion, side));
      return points.filter((at): boolean => !surfaces.isCovered(at)).map((at) => ({ at, side, color, power }));
    });
  for (let size = EMITTER_SPACING; emitters.length > MAX_EMITTERS; size *= 2) emitters = mergeEmitters(emitters, size);

  const planes = new Map<string, LightJson[]>();
  for (const { at, side, color, power } of emitters) {
    const { normal } = side.plane;
    const radius = clamp(Math.sqrt(power / FAINTEST_LIGHT), MIN_EMITTER_RADIUS, MAX_LIGHT_RADIUS);
    const intensity = power / (MATCH_FRACTION * radius) ** 2 / falloff(MATCH_FRACTION) / QUAKE_FULL_LIGHT;
    const cone = { direction: roundVector(normal, 4), angle: EMITTER_CONE };
    const light = { at, color, radius: roundDecimals(radius, 2), intensity: Math.min(intensity, MAX_PLANE_INTENSITY) };
    const key = `${cone.direction} ${roundDecimals(side.plane.distance, 2)}`;
    if (!planes.has(key)) planes.set(key, []);
    planes.get(key)?.push(recordSource(conversion, side.face, { ...light, ...cone, optional: true }));
  }
  return [...planes.values()].flatMap((lights): LightJson[] => limitOverlap(lights, gain));
}

/** Returns the `light` value, for each channel, that sky faces with the LIGHT flag give to open ground. */
export function skyLightOfFlaggedFaces(conversion: MapConversion, { sides }: LightSurfaces): Vec3 {
  const skies = sides.filter(({ face }): boolean => emits(face) && isSkySurface(face));
  if (skies.length === 0) return [0, 0, 0];
  const largest = skies.reduce((a, b): OwnedSide => (areaOf(b.polygon) > areaOf(a.polygon) ? b : a));
  // A surface that fills the whole hemisphere gives π times its emission.
  const power = Math.PI * EMISSION_SCALE * largest.face.value;
  const scaled = power * Math.max(numberOf(conversion.worldspawn, '_surflightskyscale') ?? 1, 0);
  return scale(emittedColorOf(conversion, largest), Math.min(scaled, QUAKE_FULL_LIGHT));
}

function emits({ flags, value }: MapSurface): boolean {
  return (flags & SURFACE_FLAGS.light) !== 0 && value > 0;
}

/** Returns the colour of a face's light: the mean colour of its texture, at full brightness. */
function emittedColorOf({ materials }: MapConversion, { face, entity }: OwnedSide): Vec3 {
  if (vectorOf(entity, '_surflight_color')) return colorOf(entity, '_surflight_color');
  const image = materials.found.get(face.texture)?.texture;
  const mean = image ? meanColorOf(image) : [0];
  const brightest = Math.max(...mean);
  return brightest > 0 ? scale(mean as Vec3, 1 / brightest) : [1, 1, 1];
}

/**
 * Merges the emitters in each cube of `size` metres into the strongest of them. Those that face different ways, or have
 * different colours, are kept apart for as long as the cubes are smaller than a light's reach.
 */
function mergeEmitters(emitters: Emitter[], size: number): Emitter[] {
  const merged = new Map<string, Emitter>();
  for (const emitter of emitters.toSorted((a, b): number => b.power - a.power)) {
    const { at, side, color, power } = emitter;
    const kind = size < MAX_LIGHT_RADIUS ? `${roundVector(side.plane.normal, 0)} ${color}` : '';
    const key = `${at.map((metres): number => Math.floor(metres / size))} ${kind}`;
    const strongest = merged.get(key);
    if (strongest) strongest.power += power;
    else merged.set(key, { ...emitter });
  }
  return [...merged.values()];
}

/** Dims the lights of one plane where together they would exceed `MAX_PLANE_INTENSITY`, and applies the gain. */
function limitOverlap(lights: LightJson[], gain: number): LightJson[] {
  const totals = lights.map(({ at }): number =>
    lights.reduce(
      (sum, { at: other, radius = 0, intensity = 0 }): number =>
        sum + intensity * falloff(distance(at, other) / radius),
      0,
    ),
  );
  lights.forEach((light, i): void => {
    const share = Math.min(1, MAX_PLANE_INTENSITY / totals[i]);
    light.intensity = roundDecimals(Math.min((light.intensity ?? 0) * share * gain, 8), 4);
  });
  return lights;
}

/** Returns a grid of points `height` metres in front of a face. If no grid point is on the face, its centre is used. */
function gridPointsOver({ plane, polygon }: ConvexBrushSide, spacing: number, height: number): Vec3[] {
  const { normal } = plane;
  const [right, down] = uprightAxes(normal);
  const { min, max } = boundsOf(polygon.map((corner): Vec3 => [dot(corner, right), dot(corner, down), 0]));
  const [across, along] = [0, 1].map((axis): number[] => {
    const size = max[axis] - min[axis];
    const count = Math.min(Math.ceil(size / spacing - PLANE_EPSILON), MAX_GRID_SIDE);
    return Array.from({ length: count }, (_, i): number => min[axis] + ((i + 0.5) * size) / count);
  });
  const points = across
    .flatMap((x): Vec3[] =>
      along.map((y): Vec3 => addScaled(addScaled(scale(normal, plane.distance), right, x), down, y)),
    )
    .filter((point): boolean => polygonContains(polygon, normal, point));
  return (points.length > 0 ? points : [meanOf(polygon)]).map(
    (point): Vec3 => roundVector(addScaled(point, normal, height), 3),
  );
}
