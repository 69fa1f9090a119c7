// The light at a point in open space, from the same lamps, falloff and shadows as the light maps. It needs no bake.

import type { Vec3 } from '../../math/vec3.ts';
import { type Color, isLit, type Light, type World } from '../../world/world.ts';
import { walk } from '../bake/samples.ts';
import { domeOf, seesSky } from '../bake/skylight.ts';
import { type Cone, coneShare, falloff, lumaOf, type MovingLight } from '../falloff.ts';
import { doorAcross, gapOf, NO_DOOR, type Shutness } from '../trace/doors.ts';
import { type Lamp, type LightScene, lightSceneOf, standClear } from '../trace/light-scene.ts';
import { aim, createRay, RAY_LIMIT } from '../trace/polygon-pack.ts';

/** Which lights are on, by id. A light that is left out is as the level has it. */
export type Switches = Pick<ReadonlyMap<string, boolean>, 'get'>;

/** Is told of each source that lights a point: its colour, the way to it, and the share of it that arrives. */
export interface LightSink {
  /** `lamp` is null for the sun, the sky and the ambient light. `door` is the one that it comes through, if any. */
  receive(lamp: Lamp | null, door: number, color: Color, arrival: Arrival): void;
}

/** A unit vector toward a source, or zeros for light from all round, and then the share of its light that arrives. */
export type Arrival = Float64Array;
export const SHARE = 3;

/** Shadows are tested from spots this far to each side of the point, which softens them as the light maps' are. */
const SPOT_STEPS: Vec3[] = [
  [0.12, 0.04, 0],
  [-0.12, -0.04, 0],
  [0.04, -0.12, 0],
  [-0.04, 0.12, 0],
];
const SKY_RAYS = 24;
/** A point on a floor or wall is measured this far from it. */
const CLEARANCE = 0.01;

const ray = createRay();
const spots = new Float64Array(SPOT_STEPS.length * 3);
const arrival: Arrival = new Float64Array(4);

/**
 * How bright a point is: 0 in the dark, and 1 where a surface that faced the light would have its texture's own
 * brightness. It leaves flicker out, and the same arguments always give the same answer.
 */
export function brightnessAt(
  world: World,
  point: Vec3,
  switches?: Switches,
  shutness?: Shutness,
  moving: readonly MovingLight[] = [],
): number {
  if (!isLit(world)) return 1;
  const stage = lightSceneOf(world);
  const at = standClear(stage.blockers, point, CLEARANCE);
  let sum = 0;
  measure(stage, at, {
    receive(lamp: Lamp | null, door: number, color: Color, arrived: Arrival): void {
      if (lamp && !isOn(world.lights[lamp.light], switches)) return;
      sum += lumaOf(color) * arrived[SHARE] * gapOf(world, door, shutness);
    },
  });
  for (const light of moving) sum += lumaOf(light.color) * light.intensity * arrivalOf(stage, light, at)[SHARE];
  return Math.max(0, sum);
}

export function isOn({ id, on }: Light, switches: Switches | undefined): boolean {
  return (id === undefined ? undefined : switches?.get(id)) ?? on;
}

/** Tells `sink` of every source that reaches a point, whether it is switched on or not. */
export function measure(stage: LightScene, point: Vec3, sink: LightSink): void {
  const { blockers, lamps, sun } = stage;
  for (let spot = 0; spot < SPOT_STEPS.length; spot++) {
    for (let axis = 0; axis < 3; axis++) {
      ray[axis] = point[axis];
      ray[axis + 3] = SPOT_STEPS[spot][axis];
    }
    walk(blockers, ray, spots, spot * 3);
  }
  arrival.fill(0)[SHARE] = 1;
  sink.receive(null, NO_DOOR, stage.ambient, arrival);
  for (let i = 0; i < lamps.length; i++) {
    const lamp = lamps[i];
    if (!reaches(lamp, lamp.cone, point)) continue;
    let clear = 0;
    for (let spot = 0; spot < spots.length; spot += 3) {
      for (let axis = 0; axis < 3; axis++) {
        ray[axis] = spots[spot + axis];
        ray[axis + 3] = lamp.at[axis] - ray[axis];
      }
      ray[RAY_LIMIT] = 1;
      if (!blockers.blocks(ray)) clear++;
    }
    arrival[SHARE] *= clear / SPOT_STEPS.length;
    if (clear > 0) sink.receive(lamp, doorAcross(stage, aim(ray, point, lamp.at)), lamp.color, arrival);
  }
  if (!sun) return;
  let sunny = 0;
  let door = NO_DOOR;
  for (let spot = 0; spot < spots.length; spot += 3) {
    for (let axis = 0; axis < 3; axis++) ray[axis] = spots[spot + axis];
    if (!seesSky(stage, ray, sun.toward)) continue;
    if (sunny++ === 0) door = doorAcross(stage, ray);
  }
  arrival.set(sun.toward);
  arrival[SHARE] = (sun.intensity * sunny) / SPOT_STEPS.length;
  sink.receive(null, door, sun.color, arrival);
  if (lumaOf(sun.skyLight) === 0) return;
  const dome = domeOf(SKY_RAYS);
  let open = 0;
  ray.set(point);
  for (let i = 0; i < dome.length; i++) if (seesSky(stage, ray, dome[i])) open++;
  arrival.fill(0)[2] = 0.5;
  arrival[SHARE] = open / SKY_RAYS;
  sink.receive(null, NO_DOOR, sun.skyLight, arrival);
}

/** How a moving light arrives at a point. The result is good until the next measurement. */
export function arrivalOf({ blockers }: LightScene, light: MovingLight, point: Vec3): Arrival {
  if (reaches(light, null, point) && blockers.blocks(aim(ray, point, light.at))) arrival[SHARE] = 0;
  return arrival;
}

/** Sets `arrival` as if nothing cast a shadow, and says whether any light arrives. */
function reaches({ at, radius }: Lamp | MovingLight, cone: Cone | null, point: Vec3): boolean {
  const x = at[0] - point[0];
  const y = at[1] - point[1];
  const z = at[2] - point[2];
  const way = Math.sqrt(x * x + y * y + z * z) + 1e-9;
  arrival[0] = x / way;
  arrival[1] = y / way;
  arrival[2] = z / way;
  arrival[SHARE] = falloff(way / radius) * (cone ? coneShare(cone, -x / way, -y / way, -z / way) : 1);
  return arrival[SHARE] > 0;
}
