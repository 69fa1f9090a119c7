// The blackjack.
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
import { above } from '../bearings.ts';
import { Guard, makeNoise, strikeGuard } from '../guards/index.ts';
import { Hands } from './hands.ts';

/** Seconds into the animation. */
const BLOW = 0.27;
const SWING = 0.6;
/** From the eye to a guard's neck. It is long enough to catch one who is walking away. */
const REACH = 2;
const NECK_HEIGHT = 1.4;
/** The cosine of the widest angle off the aim at which a guard is struck. */
const ARC = 0.7;
const WALL_REACH = 1.2;
const THUD_RANGE = 9;

function neckOf(guard: Actor): Vec3 {
  return above(guard.need(Transform).at, NECK_HEIGHT);
}

function strike(sim: Simulation): void {
  const { eye, yaw, pitch } = sim.view();
  const aim = direction(yaw, pitch);
  const isInReach = (guard: Actor): boolean => {
    const neck = neckOf(guard);
    if (guard.need(Guard).state === 'down' || distance(eye, neck) > REACH) return false;
    // A crouching thief need not look up.
    const [x, y] = subtract(neck, eye);
    return dot(normalize([x, y, 0]), direction(yaw)) >= ARC && !sim.castRay(eye, neck, 'use');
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
  const wall = sim.castRay(eye, addScaled(eye, aim, WALL_REACH), 'use');
  if (!wall) return;
  const at = addScaled(wall.point, wall.normal, 0.2);
  sim.emit('blackjack-hit', sim.player, { at });
  makeNoise(sim, sim.player, THUD_RANGE, at);
}

/** One tick with the blackjack raised. */
export function wieldBlackjack(sim: Simulation): void {
  const { action, seconds, eager } = sim.player.need(Hands);
  if (eager) {
    sim.player.set(Hands, { action: 'swing', seconds: 0, eager: false });
    sim.emit('blackjack-swing', sim.player);
  } else if (action === 'swing' && seconds >= SWING) sim.player.set(Hands, { action: 'idle', seconds: 0 });
  else if (action === 'swing' && seconds >= BLOW && seconds - TICK < BLOW) strike(sim);
}
