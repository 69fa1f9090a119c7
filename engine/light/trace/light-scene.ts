// Prepares a world for lighting: ray tracers for its occluders, doors and sky, and a list of its lights. `lightSceneOf`
// builds the scene once for each world.

import { type Bounds, boundsOf, padBounds, unionOf } from '../../math/bounds.ts';
import { signedDistance } from '../../math/plane.ts';
import { addScaled, distance, dot, normalize, scale, type Vec3 } from '../../math/vec3.ts';
import type { Color, Sun, Surface, World } from '../../world/world.ts';
import { type SpotCone, spotConeOf } from '../falloff.ts';
import { createRay, RAY_LIMIT, setRayBetween } from './polygon-pack.ts';
import { NO_HIT, RayTracer } from './ray-tracer.ts';

/** The parts of a world that its light depends on. */
export type LitWorld = Pick<World, 'surfaces' | 'materials' | 'lights' | 'sun' | 'ambient' | 'bodies' | 'entities'>;

/** A level's `Light`, prepared for ray tracing and moved out into open space. */
export interface SceneLight {
  /** Its index in `World.lights`. */
  index: number;
  at: Vec3;
  /** Its colour times its intensity. */
  color: Color;
  radius: number;
  size: number;
  cone: SpotCone | null;
  /** Whether it has a light style, that is, it flickers or switches. Such a light is baked into its own layer. */
  hasStyle: boolean;
  /** Contains the whole source, whose radius is `size`. */
  bounds: Bounds;
}

/** The input of the baker and the point sampler. */
export interface LightScene {
  world: LitWorld;
  /** The fixed surfaces that cast shadows. */
  occluders: RayTracer;
  /**
   * The occluders that do not cut away the surfaces that they stand on, so that samples may lie inside them. See
   * `isDecor`.
   */
  decor: RayTracer;
  /** The doors, in their closed positions. */
  doors: RayTracer;
  sky: RayTracer;
  /** The lights that can shine. Those with no intensity, or that are off and cannot be switched on, are left out. */
  lights: SceneLight[];
  ambient: Color;
  /** Null if the level has no sun, or no sky surface for it to shine through. */
  sun: Sun | null;
  /** A ray of this many metres, from anywhere in the level, ends outside the level. */
  farDistance: number;
}

/** How a surface affects light: as an occluder, as a door (an occluder while closed), as sky, or not at all. */
export const SURFACE_ROLES = ['blocks', 'door', 'sky', 'none'] as const;
export type SurfaceRole = (typeof SURFACE_ROLES)[number];

/** `pushOutOfSolid` does not move a point that is more than this many metres inside solid. */
export const MAX_SOLID_DEPTH = 0.5;
/** A point in a corner can be behind as many as three surfaces. */
const MAX_PUSHES = 3;
/** `pushOutOfSolid` neither moves a point nor casts a ray further than this many metres. */
export const MAX_PUSH_DISTANCE = MAX_PUSHES * MAX_SOLID_DEPTH + 0.1;
/** A light is kept this many metres from any surface, because it would not light a surface that it lay on. */
const LIGHT_CLEARANCE = 0.04;
/** The six axis directions, tilted a little so that they do not run along walls and edges. */
const SEARCH_DIRECTIONS: Vec3[] = (
  [
    [1, 0.021, 0.013],
    [0.017, 1, 0.023],
    [0.019, 0.011, 1],
  ] as Vec3[]
).flatMap((direction) => [normalize(direction), normalize(scale(direction, -1))]);
/** Search rays start this many metres behind the point, so that they hit a surface that the point lies on. */
const SEARCH_START_OFFSET = 1e-3;
/** Two hits count as one if they are closer than this fraction of the ray's length. */
const SAME_HIT_MARGIN = 1e-6;

const scenes = new WeakMap<LitWorld, LightScene>();
const ray = createRay();

/** Returns a world's light scene, which is built on first use and cached. */
export function lightSceneOf(world: LitWorld): LightScene {
  return scenes.get(world) ?? buildLightScene(world);
}

function buildLightScene(world: LitWorld): LightScene {
  const { surfaces, materials, lights } = world;
  const byRole: Record<SurfaceRole, Surface[]> = { blocks: [], door: [], sky: [], none: [] };
  for (const surface of surfaces) byRole[surfaceRoleOf(world, surface)].push(surface);
  const occluders = new RayTracer(byRole.blocks, materials);
  const decor = new RayTracer(
    byRole.blocks.filter((surface) => isDecor(world, surface)),
    materials,
  );
  const sky = new RayTracer(byRole.sky, materials);
  const sceneLights = lights.flatMap((light, index): SceneLight[] => {
    if ((!light.on && light.id === undefined) || light.intensity === 0) return [];
    const at = pushOutOfSolid(occluders, light.at, LIGHT_CLEARANCE);
    return [
      {
        index,
        at,
        color: scale(light.color, light.intensity),
        radius: light.radius,
        size: light.size,
        cone: spotConeOf(light),
        hasStyle: light.id !== undefined || light.flicker > 0,
        bounds: padBounds(boundsOf([at]), light.size),
      },
    ];
  });
  const others = [...byRole.door, ...byRole.sky, ...byRole.none];
  const levelBounds = unionOf([occluders.bounds, boundsOf(others.flatMap(({ polygons }) => polygons.flat()))]);
  const scene: LightScene = {
    world,
    occluders,
    decor,
    doors: new RayTracer(byRole.door, materials),
    sky,
    lights: sceneLights,
    ambient: world.ambient ?? [0, 0, 0],
    sun: sky.isEmpty ? null : world.sun,
    // A power of two, so that rays hit exactly the same points even if an edit changes this length.
    farDistance: 2 ** Math.ceil(Math.log2(distance(levelBounds.min, levelBounds.max) + 8)),
  };
  scenes.set(world, scene);
  return scene;
}

/** Returns how a surface affects light. Bodies can move, so by default only those that are doors cast shadows. */
export function surfaceRoleOf({ materials, bodies, entities }: LitWorld, { material, body }: Surface): SurfaceRole {
  const { sky, invisible, opacity, shadow } = materials[material];
  if ((invisible && !shadow) || (!sky && (opacity < 1 || shadow === false))) return 'none';
  if (body >= 0 && entities[bodies[body].entity].type === 'door') return 'door';
  if (shadow) return 'blocks';
  if (body >= 0) return 'none';
  return sky ? 'sky' : 'blocks';
}

/** Returns whether an occluder was left out of the world's CSG: it does not collide, is invisible, or is a body's. */
export function isDecor(world: LitWorld, surface: Surface): boolean {
  const { cutout, invisible } = world.materials[surface.material];
  if (cutout || surfaceRoleOf(world, surface) !== 'blocks') return false;
  return surface.backing === 'air' || invisible || surface.body >= 0;
}

/**
 * Returns the surface that `ray` has just hit. If it hit the back of a two-sided sheet, such as a patch, this returns
 * the side that faces the ray, because no solid lies behind such a sheet.
 */
function facingSideOf(occluders: RayTracer, hit: number, direction: Vec3): Surface {
  const surface = occluders.pack.surfaces[hit];
  if (dot(surface.plane.normal, direction) < 0) return surface;
  const limit = ray[RAY_LIMIT];
  ray[RAY_LIMIT] += SAME_HIT_MARGIN;
  const front = occluders.firstFrontHit(ray);
  ray[RAY_LIMIT] = limit;
  if (front === NO_HIT) return surface;
  const other = occluders.pack.surfaces[front];
  const isOtherSide = other.material === surface.material && dot(other.plane.normal, surface.plane.normal) < -0.9999;
  return isOtherSide ? other : surface;
}

/**
 * Returns a point moved to `clearance` metres in front of the surfaces that it touches or lies a little behind, or the
 * same point if there are none. `floor` is the normal of a surface that the point lies on, if any: the point is not
 * moved down through that surface.
 */
export function pushOutOfSolid(occluders: RayTracer, point: Vec3, clearance: number, floor?: Vec3): Vec3 {
  let at = point;
  for (let tries = 0; tries < MAX_PUSHES; tries++) {
    let nearest: Surface | null = null;
    let nearestHeight = Infinity;
    for (const direction of SEARCH_DIRECTIONS) {
      const hit = occluders.firstHit(
        setRayBetween(ray, addScaled(at, direction, -SEARCH_START_OFFSET), addScaled(at, direction, MAX_SOLID_DEPTH)),
      );
      if (hit === NO_HIT) continue;
      const surface = facingSideOf(occluders, hit, direction);
      if (floor && dot(floor, surface.plane.normal) < -1e-3) continue;
      const height = signedDistance(surface.plane, at);
      const isGlancing =
        Math.abs(dot(direction, surface.plane.normal)) < 0.3 && ray[RAY_LIMIT] * MAX_SOLID_DEPTH > clearance;
      if (height > clearance * 0.99 || isGlancing || Math.abs(height) >= Math.abs(nearestHeight)) continue;
      nearest = surface;
      nearestHeight = height;
    }
    if (!nearest) break;
    at = addScaled(at, nearest.plane.normal, clearance - nearestHeight);
  }
  return at;
}
