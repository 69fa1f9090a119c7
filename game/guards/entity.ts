// The entity that places a guard in a level.
import { animate, CharacterController, defineEntity, isOpenAt, Model, Transform, z } from 'gloam';
import { above } from '../bearings.ts';
import { Errand, Guard, type Stop } from './guard.ts';

/** Metres a second. The thief walks faster than a guard does, and outruns one. */
const SPEEDS = { sneak: 0.85, walk: 1.25, run: 4.2 };
/** Less than the thief's, so that a crowd cannot shove him up onto the furniture. */
const STEP_HEIGHT = 0.36;
const SHADOW_RADIUS = 0.42;

const point = z.tuple([z.number(), z.number(), z.number()]);
const stop = z.union([
  point,
  z.object({
    at: point.describe('Where he stands.'),
    wait: z.number().min(0).default(0).describe('Seconds that he stands there.'),
    yaw: z.number().optional().describe('The way that he faces meanwhile.'),
  }),
]);
const fields = z.object({
  name: z.string().default(Guard.defaults.name).describe('What subtitles call him.'),
  route: z
    .array(stop)
    .default([])
    .describe("Places on the floor, in the level's axes, that he walks to in a loop. With none he stands at his post."),
  key: z.string().default('').describe('The name of a key on his belt.'),
  lantern: z.boolean().default(false).describe('He carries a light.'),
  difficulty: z.int().min(0).max(2).default(0).describe('The least difficulty at which he is there.'),
});

function stopOf(written: z.output<typeof stop>): Stop {
  return Array.isArray(written) ? { at: written, wait: 0, yaw: null } : { ...written, yaw: written.yaw ?? null };
}

export const guardType = defineEntity({
  name: 'guard',
  description: 'A guard, who walks a route or stands at a post. `at` is at his feet.',
  fields,
  spawn(actor, { route, difficulty, ...rest }): void {
    const { at, yaw } = actor.need(Transform);
    const stops = route.length > 0 ? route.map(stopOf) : [{ at, wait: 0, yaw }];
    actor.set(Guard, { ...rest, route: stops, leastDifficulty: difficulty });
    actor.set(Errand);
    actor.set(CharacterController, { speeds: SPEEDS, stepHeight: STEP_HEIGHT, climbs: false });
    animate(actor.set(Model, { shadow: SHADOW_RADIUS }), 'idle');
  },
  check(entity, world, report): void {
    const route = fields.parse(entity.fields).route.map(stopOf);
    for (const { at } of [entity, ...route]) {
      if (isOpenAt(world, above(at, 1))) continue;
      report(
        'warning',
        `this guard cannot stand at [${at.join(', ')}], which is inside a wall; move it into open space`,
      );
    }
  },
});
