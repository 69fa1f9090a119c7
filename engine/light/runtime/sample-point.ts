// Samples the light at a point in open space, with the same lights, attenuation and shadows as the light maps. It casts
// its own rays, so it needs no bake. Gameplay (`brightnessAt`) and the light probes use it.

import type { Vec3 } from '../../math/vec3.ts';
import { type Color, isLit, type Light, type World } from '../../world/world.ts';
import { advanceUntilWall } from '../bake/samples.ts';
import { seesSky, skyDirections } from '../bake/skylight.ts';
import { coneAttenuation, falloff, lumaOf, type MovingLight, type SpotCone } from '../falloff.ts';
import {
  type DoorShutFraction,
  doorOnRay,
  doorTransmission,
  doorTransmissions,
  NO_DOOR,
  transmissionAlong,
} from '../trace/doors.ts';
import { type LightScene, lightSceneOf, pushOutOfSolid, type SceneLight } from '../trace/light-scene.ts';
import { createRay, RAY_LIMIT, setRayBetween } from '../trace/polygon-pack.ts';

/** Whether each light is on, by id. A light with no entry keeps its initial state. */
export type LightSwitches = Pick<ReadonlyMap<string, boolean>, 'get'>;

/** Receives each source that lights a point. */
export interface LightSink {
  /**
   * `light` is null for the sun, the sky and the ambient light. `door` is the body index of the door that the light
   * passes through, or `NO_DOOR`.
   */
  receive(light: SceneLight | null, door: number, color: Color, incoming: IncomingLight): void;
}

/**
 * Four numbers. The first three are the direction to a source: a unit vector for a light or the sun, shorter for the
 * sky, and zero for ambient light. The last, at `FRACTION`, is the fraction of the source's light that arrives.
 */
export type IncomingLight = Float64Array;
export const FRACTION = 3;

/** Shadow rays start at these offsets from the point, in metres, which makes shadows soft like the light maps'. */
const ORIGIN_OFFSETS: Vec3[] = [
  [0.12, 0.04, 0],
  [-0.12, -0.04, 0],
  [0.04, -0.12, 0],
  [-0.04, 0.12, 0],
];
const SKY_RAYS = 24;
/** A point on a floor or wall is sampled this many metres in front of it. */
const CLEARANCE = 0.01;

const ray = createRay();
const origins = new Float64Array(ORIGIN_OFFSETS.length * 3);
const incoming: IncomingLight = new Float64Array(4);

/**
 * Returns the brightness at a point: 0 in the dark, and 1 where a surface that faced the light would show its texture
 * unchanged. It ignores flicker, and the same arguments always return the same result.
 */
export function brightnessAt(
  world: World,
  point: Vec3,
  switches?: LightSwitches,
  shutFraction?: DoorShutFraction,
  moving: readonly MovingLight[] = [],
): number {
  if (!isLit(world)) return 1;
  const scene = lightSceneOf(world);
  const at = pushOutOfSolid(scene.occluders, point, CLEARANCE);
  let sum = 0;
  sampleLightAt(scene, at, {
    receive(light: SceneLight | null, door: number, color: Color, received: IncomingLight): void {
      if (light && !isLightOn(world.lights[light.index], switches)) return;
      sum += lumaOf(color) * received[FRACTION] * doorTransmission(world, door, shutFraction);
    },
  });
  if (moving.length === 0) return Math.max(0, sum);
  const doors = doorTransmissions(world, shutFraction);
  for (const light of moving)
    sum += lumaOf(light.color) * light.intensity * sampleMovingLight(scene, light, at, doors)[FRACTION];
  return Math.max(0, sum);
}

export function isLightOn({ id, on }: Light, switches: LightSwitches | undefined): boolean {
  return (id === undefined ? undefined : switches?.get(id)) ?? on;
}

/** Passes every source that reaches a point to `sink`, including lights that are switched off. */
export function sampleLightAt(scene: LightScene, point: Vec3, sink: LightSink): void {
  const { occluders, lights, sun } = scene;
  for (let origin = 0; origin < ORIGIN_OFFSETS.length; origin++) {
    for (let axis = 0; axis < 3; axis++) {
      ray[axis] = point[axis];
      ray[axis + 3] = ORIGIN_OFFSETS[origin][axis];
    }
    advanceUntilWall(occluders, ray, origins, origin * 3);
  }
  incoming.fill(0)[FRACTION] = 1;
  sink.receive(null, NO_DOOR, scene.ambient, incoming);
  for (let i = 0; i < lights.length; i++) {
    const light = lights[i];
    if (!sampleUnshadowed(light, light.cone, point)) continue;
    let clearRays = 0;
    for (let origin = 0; origin < origins.length; origin += 3) {
      for (let axis = 0; axis < 3; axis++) {
        ray[axis] = origins[origin + axis];
        ray[axis + 3] = light.at[axis] - ray[axis];
      }
      ray[RAY_LIMIT] = 1;
      if (!occluders.blocks(ray)) clearRays++;
    }
    incoming[FRACTION] *= clearRays / ORIGIN_OFFSETS.length;
    if (clearRays > 0)
      sink.receive(light, doorOnRay(scene, setRayBetween(ray, point, light.at)), light.color, incoming);
  }
  if (!sun) return;
  let sunRays = 0;
  let door = NO_DOOR;
  for (let origin = 0; origin < origins.length; origin += 3) {
    for (let axis = 0; axis < 3; axis++) ray[axis] = origins[origin + axis];
    if (!seesSky(scene, ray, sun.toward)) continue;
    if (sunRays++ === 0) door = doorOnRay(scene, ray);
  }
  incoming.set(sun.toward);
  incoming[FRACTION] = (sun.intensity * sunRays) / ORIGIN_OFFSETS.length;
  sink.receive(null, door, sun.color, incoming);
  if (lumaOf(sun.skyLight) === 0) return;
  const directions = skyDirections(SKY_RAYS);
  let skyRays = 0;
  ray.set(point);
  for (let i = 0; i < directions.length; i++) if (seesSky(scene, ray, directions[i])) skyRays++;
  incoming.fill(0)[2] = 0.5;
  incoming[FRACTION] = skyRays / SKY_RAYS;
  sink.receive(null, NO_DOOR, sun.skyLight, incoming);
}

/**
 * Returns the light that reaches a point from a moving light. `doors` is as `doorTransmissions` returns it. The next
 * sample overwrites the returned array.
 */
export function sampleMovingLight(
  scene: LightScene,
  light: MovingLight,
  point: Vec3,
  doors: Float64Array,
): IncomingLight {
  if (!sampleUnshadowed(light, null, point)) return incoming;
  incoming[FRACTION] *= scene.occluders.blocks(setRayBetween(ray, point, light.at))
    ? 0
    : transmissionAlong(scene, ray, doors);
  return incoming;
}

/** Sets `incoming` as if nothing cast a shadow, and returns whether any light arrives. */
function sampleUnshadowed({ at, radius }: SceneLight | MovingLight, cone: SpotCone | null, point: Vec3): boolean {
  const x = at[0] - point[0];
  const y = at[1] - point[1];
  const z = at[2] - point[2];
  const distance = Math.sqrt(x * x + y * y + z * z) + 1e-9;
  incoming[0] = x / distance;
  incoming[1] = y / distance;
  incoming[2] = z / distance;
  incoming[FRACTION] =
    falloff(distance / radius) * (cone ? coneAttenuation(cone, -x / distance, -y / distance, -z / distance) : 1);
  return incoming[FRACTION] > 0;
}
