// A world as light sees it: what casts shadows, where the sky is, and where the lamps stand.

import { type Bounds, boundsOf, padBounds, unionOf } from '../../math/bounds.ts';
import { heightAbove } from '../../math/plane.ts';
import { addScaled, distance, dot, normalize, scale, type Vec3 } from '../../math/vec3.ts';
import type { Color, Sun, Surface, World } from '../../world/world.ts';
import { type Cone, coneOf } from '../falloff.ts';
import { aim, createRay, RAY_LIMIT } from './polygon-pack.ts';
import { NO_HIT, Tracer } from './ray-tracer.ts';

/** The parts of a world that its light depends on. */
export type LitWorld = Pick<World, 'surfaces' | 'materials' | 'lights' | 'sun' | 'ambient' | 'bodies' | 'entities'>;

/** A light that can shine, in open space. */
export interface Lamp {
  /** Its index in `World.lights`. */
  light: number;
  at: Vec3;
  /** Its colour times its intensity. */
  color: Color;
  radius: number;
  size: number;
  cone: Cone | null;
  /** Whether it flickers or switches, and so is baked apart from the rest. */
  varies: boolean;
  /** Holds all of the source. */
  bounds: Bounds;
}

/** What the baker and the meter work from. */
export interface LightScene {
  world: LitWorld;
  blockers: Tracer;
  /** The blockers that one can walk through. They do not cut away what they stand on, so samples may be inside them. */
  decor: Tracer;
  /** Doors as they stand when shut. */
  doors: Tracer;
  sky: Tracer;
  lamps: Lamp[];
  ambient: Color;
  /** Null too where there is no sky for it to shine through. */
  sun: Sun | null;
  /** A ray of this length from anywhere in the level reaches past all of it. */
  span: number;
}

/** What a surface does to light that meets it. */
export const ROLES = ['blocks', 'door', 'sky', 'none'] as const;
export type Role = (typeof ROLES)[number];

/** A point deeper than this in solid stays there. */
export const MAX_BURIAL = 0.5;
/** A point in a corner has up to three surfaces to leave. */
const ESCAPES = 3;
/** `standClear` neither moves a point nor looks further than this. */
export const MAX_ESCAPE = ESCAPES * MAX_BURIAL + 0.1;
/** A lamp is kept this far from any surface, which it would otherwise not light. */
const LAMP_CLEARANCE = 0.04;
/** The six axes, turned a little so that they do not run along walls and edges. */
const FEELERS: Vec3[] = (
  [
    [1, 0.021, 0.013],
    [0.017, 1, 0.023],
    [0.019, 0.011, 1],
  ] as Vec3[]
).flatMap((way) => [normalize(way), normalize(scale(way, -1))]);
/** Feelers start this far behind the point, so that they notice a surface that it lies on. */
const FEELER_BACKSET = 1e-3;

const stages = new WeakMap<LitWorld, LightScene>();
const ray = createRay();

/** Made once for each world. */
export function lightSceneOf(world: LitWorld): LightScene {
  return stages.get(world) ?? buildStage(world);
}

function buildStage(world: LitWorld): LightScene {
  const { surfaces, materials, lights } = world;
  const byRole: Record<Role, Surface[]> = { blocks: [], door: [], sky: [], none: [] };
  for (const surface of surfaces) byRole[roleOf(world, surface)].push(surface);
  const blockers = new Tracer(byRole.blocks, materials);
  const isDecor = ({ backing, material }: Surface): boolean => backing === 'air' && !materials[material].cutout;
  const decor = new Tracer(byRole.blocks.filter(isDecor), materials);
  const sky = new Tracer(byRole.sky, materials);
  const lamps = lights.flatMap((light, index): Lamp[] => {
    if ((!light.on && light.id === undefined) || light.intensity === 0) return [];
    const at = standClear(blockers, light.at, LAMP_CLEARANCE);
    return [
      {
        light: index,
        at,
        color: scale(light.color, light.intensity),
        radius: light.radius,
        size: light.size,
        cone: coneOf(light),
        varies: light.id !== undefined || light.flicker > 0,
        bounds: padBounds(boundsOf([at]), light.size),
      },
    ];
  });
  const others = [...byRole.door, ...byRole.sky, ...byRole.none];
  const whole = unionOf([blockers.bounds, boundsOf(others.flatMap(({ polygons }) => polygons.flat()))]);
  const stage: LightScene = {
    world,
    blockers,
    decor,
    doors: new Tracer(byRole.door, materials),
    sky,
    lamps,
    ambient: world.ambient ?? [0, 0, 0],
    sun: sky.isEmpty ? null : world.sun,
    // A power of two, so that rays meet the very same points when an edit changes it.
    span: 2 ** Math.ceil(Math.log2(distance(whole.min, whole.max) + 8)),
  };
  stages.set(world, stage);
  return stage;
}

/** Bodies move, so but for doors they cast no shadow. */
export function roleOf({ materials, bodies, entities }: LitWorld, { material, body }: Surface): Role {
  const { sky, invisible, opacity } = materials[material];
  if (invisible || (opacity < 1 && !sky)) return 'none';
  if (body >= 0) return entities[bodies[body].entity].type === 'door' ? 'door' : 'none';
  return sky ? 'sky' : 'blocks';
}

/**
 * The point itself, or one `clearance` in front of the surfaces that it touches or lies a little behind.
 * With `floor`, the normal of a surface that it lies on, it is not moved down through that.
 */
export function standClear(blockers: Tracer, point: Vec3, clearance: number, floor?: Vec3): Vec3 {
  let at = point;
  for (let tries = 0; tries < ESCAPES; tries++) {
    let nearest: Surface | null = null;
    let nearestHeight = Infinity;
    for (const way of FEELERS) {
      const hit = blockers.firstHit(aim(ray, addScaled(at, way, -FEELER_BACKSET), addScaled(at, way, MAX_BURIAL)));
      if (hit === NO_HIT) continue;
      const surface = blockers.pack.surfaces[hit];
      if (floor && dot(floor, surface.plane.normal) < -1e-3) continue;
      const height = heightAbove(surface.plane, at);
      const isGlancing = Math.abs(dot(way, surface.plane.normal)) < 0.3 && ray[RAY_LIMIT] * MAX_BURIAL > clearance;
      if (height > clearance * 0.99 || isGlancing || Math.abs(height) >= Math.abs(nearestHeight)) continue;
      nearest = surface;
      nearestHeight = height;
    }
    if (!nearest) break;
    at = addScaled(at, nearest.plane.normal, clearance - nearestHeight);
  }
  return at;
}
