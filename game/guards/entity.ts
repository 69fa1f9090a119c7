// The `guard` entity type, which places a guard in a level.
import { animate, CharacterController, defineEntity, isOpenAt, Model, Transform, z } from 'gloam';
import { pointAbove } from '../geometry.ts';
import { Guard, NavAgent, type RouteStop } from './components.ts';

/** In metres per second. The thief is faster than a guard, both walking and running. */
const SPEEDS = { sneak: 0.85, walk: 1.25, run: 4.2 };
/** Lower than the thief's step height, so that a crowd cannot push a guard up onto furniture. */
const STEP_HEIGHT = 0.36;
const SHADOW_RADIUS = 0.42;

const pointSchema = z.tuple([z.number(), z.number(), z.number()]);
const stopSchema = z.union([
  pointSchema,
  z.object({
    at: pointSchema.describe('The position on the floor.'),
    wait: z.number().min(0).default(0).describe('The seconds that the guard waits there.'),
    yaw: z.number().optional().describe('The direction that the guard faces while he waits, in degrees.'),
  }),
]);
const fields = z.object({
  name: z.string().default(Guard.defaults.name).describe('His name in subtitles.'),
  route: z
    .array(stopSchema)
    .default([])
    .describe('The stops that he patrols in a loop, in level coordinates. With none, he stands where he is placed.'),
  key: z.string().default('').describe('The name of a key on his belt.'),
  lantern: z.boolean().default(false).describe('Whether he carries a lantern.'),
  difficulty: z.int().min(0).max(2).default(0).describe('The lowest difficulty at which he appears.'),
});

function routeStopOf(written: z.output<typeof stopSchema>): RouteStop {
  return Array.isArray(written) ? { at: written, wait: 0, yaw: null } : { ...written, yaw: written.yaw ?? null };
}

export const guardType = defineEntity({
  name: 'guard',
  description: 'A guard, who walks a route or stands at a post. `at` is at his feet.',
  fields,
  spawn(actor, { route, difficulty, ...rest }): void {
    const { at, yaw } = actor.need(Transform);
    const stops = route.length > 0 ? route.map(routeStopOf) : [{ at, wait: 0, yaw }];
    actor.set(Guard, { ...rest, route: stops, leastDifficulty: difficulty });
    actor.set(NavAgent);
    actor.set(CharacterController, { speeds: SPEEDS, stepHeight: STEP_HEIGHT, climbs: false });
    animate(actor.set(Model, { shadow: SHADOW_RADIUS }), 'idle');
  },
  check(entity, world, report): void {
    const route = fields.parse(entity.fields).route.map(routeStopOf);
    for (const { at } of [entity, ...route]) {
      if (isOpenAt(world, pointAbove(at, 1))) continue;
      report(
        'warning',
        `this guard cannot stand at [${at.join(', ')}], which is inside a wall; move it into open space`,
      );
    }
  },
});
