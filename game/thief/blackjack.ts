// The blackjack: the timing of its swing, and its hit test against guards and walls.
import {
  type Actor,
  addScaled,
  direction,
  distance,
  dot,
  normalize,
  type Simulation,
  subtract,
  TICK,
  Transform,
  type Vec3,
} from 'gloam';
import { pointAbove } from '../geometry.ts';
import { Guard, makeNoise, strikeGuard } from '../guards/index.ts';
import { Hands } from './hands.ts';

/** The time in the swing animation at which the hit is tested. */
const HIT_SECONDS = 0.27;
const SWING_SECONDS = 0.6;
/** In metres, from the thief's eye to a guard's neck. It is long enough to hit a guard who is walking away. */
const GUARD_HIT_RANGE = 2;
const NECK_HEIGHT = 1.4;
/** The cosine of the largest horizontal angle between the aim and a guard who can be hit. */
const MIN_AIM_COSINE = 0.7;
const WALL_HIT_RANGE = 1.2;
const WALL_NOISE_RANGE = 9;

function neckOf(guard: Actor): Vec3 {
  return pointAbove(guard.need(Transform).at, NECK_HEIGHT);
}

function resolveHit(sim: Simulation): void {
  const { eye, yaw, pitch } = sim.view();
  const aim = direction(yaw, pitch);
  const isInReach = (guard: Actor): boolean => {
    const neck = neckOf(guard);
    if (guard.need(Guard).state === 'down' || distance(eye, neck) > GUARD_HIT_RANGE) return false;
    // Only the horizontal angle counts, so that a crouching thief does not need to look up.
    const [x, y] = subtract(neck, eye);
    return dot(normalize([x, y, 0]), direction(yaw)) >= MIN_AIM_COSINE && !sim.castRay(eye, neck, 'use');
  };
  const [victim] = sim
    .query(Guard)
    .filter(isInReach)
    .sort((a, b) => distance(eye, neckOf(a)) - distance(eye, neckOf(b)));
  if (victim) {
    sim.emit('blackjack-hit', sim.player, { at: neckOf(victim), target: victim.id });
    strikeGuard(sim, victim);
    return;
  }
  const wall = sim.castRay(eye, addScaled(eye, aim, WALL_HIT_RANGE), 'use');
  if (!wall) return;
  const at = addScaled(wall.point, wall.normal, 0.2);
  sim.emit('blackjack-hit', sim.player, { at });
  makeNoise(sim, sim.player, WALL_NOISE_RANGE, at);
}

/** Runs one tick while the blackjack is raised. */
export function updateBlackjack(sim: Simulation): void {
  const { action, seconds, eager } = sim.player.need(Hands);
  if (eager) {
    sim.player.set(Hands, { action: 'swing', seconds: 0, eager: false });
    sim.emit('blackjack-swing', sim.player);
  } else if (action === 'swing' && seconds >= SWING_SECONDS) sim.player.set(Hands, { action: 'idle', seconds: 0 });
  else if (action === 'swing' && seconds >= HIT_SECONDS && seconds - TICK < HIT_SECONDS) resolveHit(sim);
}
