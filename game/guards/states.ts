// The guards' finite state machine, with one update function for each state. Transitions that a stimulus causes are in
// alert.ts.
import {
  type Actor,
  addScaled,
  animate,
  CharacterController,
  direction,
  distance,
  Model,
  type Simulation,
  TICK,
  Transform,
  type Vec3,
} from 'gloam';
import { angleFromFacing, horizontalDistance, pointAbove, turnToward } from '../geometry.ts';
import {
  ALERT_SEARCH,
  ALERT_SUSPICIOUS,
  enterState,
  isReadyToSearch,
  MIN_CLARITY_TO_RECOGNISE,
  startSearch,
} from './alert.ts';
import {
  Guard,
  type GuardAi,
  GuardBlackboard,
  type GuardState,
  guardEyeOf,
  isHunting,
  NavAgent,
} from './components.ts';
import { guardSkillOf } from './difficulty.ts';
import { shutDoorsBehind } from './doors.ts';
import { followPath, setDestination, turnToFace, updateStuckRecovery } from './navigation.ts';
import { THIEF_ID } from './noise.ts';
import { sayLine } from './speech.ts';

/** Runs one tick of a state. Returns the name of the animation to play if the guard is standing still. */
type StateUpdate = (sim: Simulation, guard: Actor, ai: GuardAi) => string;

/** The alert level falls by this much per second, after `ALERT_DECAY_DELAY` seconds without a stimulus. */
const ALERT_DECAY_RATE = 0.08;
const ALERT_DECAY_DELAY = 1.5;
/** Seconds without a stimulus after which a suspicious guard returns to his patrol. */
const SUSPICION_TIMEOUT = 4;
/** Seconds without a stimulus after which a chase becomes a search. */
const CHASE_TIMEOUT = 8;
/** For this long after he loses sight of the thief, a chasing guard still knows the thief's position. */
const TRACKING_SECONDS = 0.8;
/** How long a guard stands and shouts before he starts to chase. */
const CALL_SECONDS = 0.7;
/** The minimum seconds between shouts in a chase. */
const SHOUT_INTERVAL = 6;
/** How long he looks around at each search point. */
const LOOK_AROUND_SECONDS = 2.8;
/** The minimum seconds between lines in a search. */
const SEARCH_LINE_INTERVAL = 8;
/** After this many seconds of silence, a patrolling guard may say an idle line. */
const IDLE_LINE_MIN_DELAY = 25;
/** The mean of the random extra delay before that line, in seconds. */
const IDLE_LINE_MEAN_DELAY = 20;
/** A guard searches within this many metres of the last stimulus. He sneaks when he is this near to a search point. */
const SEARCH_RADIUS = 6;
/**
 * A guard requests a new path when he is more than this many metres from his route stop, or when his goal is that far
 * from the last stimulus.
 */
const REPATH_DISTANCE = 1.2;
/** If a route stop is unreachable, he moves on to the next stop only at this interval, to limit path searches. */
const RETRY_TICKS = 60;
/** A guard starts an attack within this many metres of the thief. */
const ATTACK_RANGE = 1.45;
/** The attack hits within this many metres, and within `SWORD_HALF_ANGLE` degrees of his facing direction. */
const SWORD_RANGE = 1.9;
const SWORD_HALF_ANGLE = 50;
/** Seconds into an attack at which the swing is heard, the sword hits, the animation ends, and the next can start. */
const ATTACK_TIMES = { swing: 0.3, hit: 0.5, end: 1, repeat: 1.4 };
/** For each pace, the animation and the speed in metres per second at which its feet do not slide. */
const MOVE_ANIMATIONS = { sneak: ['search', 0.7], walk: ['walk', 1.2], run: ['run', 3.6] } as const;

const updatePatrol: StateUpdate = (sim, guard, ai) => {
  const { at, wait, yaw } = ai.route[ai.stop];
  const transform = guard.need(Transform);
  const agent = guard.need(NavAgent);
  if (ai.silence > IDLE_LINE_MIN_DELAY && sim.random() < TICK / IDLE_LINE_MEAN_DELAY) sayLine(sim, guard, 'idle');
  if (!agent.goal) setDestination(guard, at);
  if (followPath(sim, guard, 'walk') === 'going') {
    ai.pause = wait;
    return 'idle';
  }
  if (yaw !== null) turnToward(transform, yaw, 120 * TICK);
  if (ai.pause > 0) return 'idle';
  if (!agent.arrives && sim.ticks % RETRY_TICKS !== 0) return 'idle';
  if (ai.route.length > 1 || distance(transform.at, at) > REPATH_DISTANCE) {
    ai.stop = (ai.stop + 1) % ai.route.length;
    setDestination(guard, ai.route[ai.stop].at);
  }
  return 'idle';
};

const updateSuspicious: StateUpdate = (sim, guard, ai) => {
  turnToFace(guard, ai.glance, 'sneak');
  // If he sees the thief clearly, he is about to shout, so he skips the search line.
  if (isReadyToSearch(guard)) startSearch(sim, guard, ai.sees > MIN_CLARITY_TO_RECOGNISE ? undefined : 'searching');
  else if (ai.sinceClue > SUSPICION_TIMEOUT) {
    ai.alarm = Math.min(ai.alarm, 0.8 * ALERT_SUSPICIOUS);
    enterState(sim, guard, 'patrol', 'dismissed');
  }
  return 'suspicious';
};

/**
 * Picks a random point that the thief may have gone to from `origin`. It takes the farther of two tries, each of which
 * stops short of any wall.
 */
function pickSearchPoint(sim: Simulation, origin: Vec3): Vec3 {
  const waist = pointAbove(origin, 1);
  const [first, second] = [0, 1].map((): Vec3 => {
    const heading = direction(360 * sim.random());
    const range = SEARCH_RADIUS * (0.4 + 0.6 * sim.random());
    return addScaled(
      origin,
      heading,
      Math.max((sim.castRay(waist, addScaled(waist, heading, range))?.distance ?? range) - 0.6, 0),
    );
  });
  return distance(first, origin) > distance(second, origin) ? first : second;
}

const updateSearch: StateUpdate = (sim, guard, ai) => {
  const { goal } = guard.need(NavAgent);
  const goalDistance = goal ? distance(guard.need(Transform).at, goal) : 0;
  ai.alarm = Math.max(ai.alarm, ALERT_SEARCH);
  ai.hurries &&= goalDistance > SEARCH_RADIUS / 2;
  if (ai.sees > 0 && goal && distance(goal, ai.clue) > REPATH_DISTANCE) setDestination(guard, ai.clue);
  if (followPath(sim, guard, ai.hurries ? 'run' : goalDistance > SEARCH_RADIUS ? 'walk' : 'sneak') === 'going') {
    ai.pause = LOOK_AROUND_SECONDS;
  } else if (ai.sinceClue < ALERT_DECAY_DELAY) turnToFace(guard, ai.glance);
  else if (ai.pause > 0) guard.need(Transform).yaw += 30 * TICK;
  else if (ai.places-- > 0) {
    if (ai.silence > SEARCH_LINE_INTERVAL) sayLine(sim, guard, 'stillSearching');
    setDestination(guard, pickSearchPoint(sim, ai.clue));
  } else {
    ai.alarm = 0;
    enterState(sim, guard, 'patrol', 'gaveUp');
  }
  return 'peer';
};

/**
 * Returns whether the thief is within `range` metres of a guard, at a similar height, and with nothing between them.
 */
function canHitThief(sim: Simulation, guard: Actor, range: number): boolean {
  const { at } = guard.need(Transform);
  const thief = sim.player.need(Transform).at;
  if (sim.level.need(GuardBlackboard).over || horizontalDistance(at, thief) > range || Math.abs(thief[2] - at[2]) > 1.5)
    return false;
  return !sim.castRay(guardEyeOf(guard), sim.view().eye);
}

const updateChase: StateUpdate = (sim, guard, ai) => {
  const agent = guard.need(NavAgent);
  if (ai.cause === 'sight' && ai.sinceClue < TRACKING_SECONDS) ai.clue = [...sim.player.need(Transform).at];
  if (ai.elapsed < CALL_SECONDS) {
    turnToFace(guard, ai.clue, 'run');
    return 'call';
  }
  if (ai.sinceClue < TRACKING_SECONDS && canHitThief(sim, guard, ATTACK_RANGE)) {
    enterState(sim, guard, 'fight');
    return 'suspicious';
  }
  const repathDistance = 0.4 + 0.15 * distance(guard.need(Transform).at, ai.clue);
  if (!agent.goal || distance(agent.goal, ai.clue) > repathDistance) setDestination(guard, ai.clue);
  const hasArrived = followPath(sim, guard, 'run') === 'there';
  if (hasArrived) turnToFace(guard, ai.clue, 'run');
  if (ai.sees > 0 && ai.silence > SHOUT_INTERVAL) sayLine(sim, guard, hasArrived ? 'thwarted' : 'chasing');
  if (ai.sinceClue > (hasArrived ? 2 * TRACKING_SECONDS : CHASE_TIMEOUT)) startSearch(sim, guard, 'lost');
  return hasArrived && ai.silence < 1.2 ? 'call' : 'suspicious';
};

const updateFight: StateUpdate = (sim, guard, ai) => {
  const thief = sim.player.need(Transform).at;
  const before = ai.swing;
  const justReached = (seconds: number): boolean => before < seconds && ai.swing >= seconds;
  ai.swing = Math.max(before, 0) + TICK;
  // He cannot turn during the swing, so that a quick thief can dodge it.
  if (ai.swing < ATTACK_TIMES.swing || ai.swing > ATTACK_TIMES.end) turnToFace(guard, thief, 'run');
  if (justReached(ATTACK_TIMES.swing)) sim.emit('sword-swing', guard, { at: guardEyeOf(guard), sound: 'sword-swing' });
  if (
    justReached(ATTACK_TIMES.hit) &&
    canHitThief(sim, guard, SWORD_RANGE) &&
    angleFromFacing(guard.need(Transform), thief) < SWORD_HALF_ANGLE
  ) {
    const { damage: strength } = guardSkillOf(sim);
    sim.emit('guard-blow', guard, { at: sim.view().eye, target: THIEF_ID, strength, sound: 'sword-hit' });
  }
  if (ai.swing < ATTACK_TIMES.end) return 'attack';
  if (!canHitThief(sim, guard, ATTACK_RANGE)) {
    enterState(sim, guard, 'chase');
    ai.elapsed = CALL_SECONDS;
  } else if (ai.swing >= ATTACK_TIMES.repeat) ai.swing = -1;
  return 'suspicious';
};

const STATE_UPDATES: Record<Exclude<GuardState, 'down'>, StateUpdate> = {
  patrol: updatePatrol,
  suspicious: updateSuspicious,
  search: updateSearch,
  chase: updateChase,
  fight: updateFight,
};

/** Plays the animation for a guard's pace while he moves, and `standingClip` otherwise. */
function updateAnimation(guard: Actor, standingClip: string): void {
  const model = guard.need(Model);
  const { velocity, wish, pace } = guard.need(CharacterController);
  const [moveClip, clipSpeed] = MOVE_ANIMATIONS[pace];
  const isMoving = wish[0] !== 0 || wish[1] !== 0;
  animate(model, isMoving ? moveClip : standingClip, standingClip !== 'attack');
  model.speed = isMoving ? Math.max(Math.hypot(velocity[0], velocity[1]) / clipSpeed, 0.4) : 1;
}

/** Runs one tick of a guard's timers and state machine. It does nothing if he is knocked out. */
export function updateGuard(sim: Simulation, guard: Actor): void {
  const ai = guard.need(Guard);
  if (ai.state === 'down') return;
  ai.elapsed += TICK;
  ai.sinceClue += TICK;
  ai.silence += TICK;
  ai.pause = Math.max(ai.pause - TICK, 0);
  ai.wary = Math.max(ai.wary - TICK, 0);
  if (ai.sinceClue > ALERT_DECAY_DELAY && !isHunting(ai)) ai.alarm = Math.max(ai.alarm - ALERT_DECAY_RATE * TICK, 0);
  if (isHunting(ai)) guard.need(NavAgent).opened.length = 0;
  else shutDoorsBehind(sim, guard);
  updateStuckRecovery(sim, guard);
  updateAnimation(guard, STATE_UPDATES[ai.state](sim, guard, ai));
}
