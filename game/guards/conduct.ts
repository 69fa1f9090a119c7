// What a guard does in each state, for one tick.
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
import { above, angleOff, levelDistance, turnToward } from '../bearings.ts';
import { enter, isReadyToSearch, RECOGNISABLE, SEARCHING, SUSPICIOUS, startSearch } from './alarm.ts';
import { skillOf } from './difficulty.ts';
import { shutDoorsBehind } from './doors.ts';
import { Errand, eyeOf, Guard, type GuardState, isHunting, type Mind, Watch } from './guard.ts';
import { THIEF } from './noise.ts';
import { say } from './speech.ts';
import { face, keepFree, sendTo, walkOn } from './walking.ts';

/** Does a tick's work, and names the animation for while he stands still. */
type Conduct = (sim: Simulation, guard: Actor, mind: Mind) => string;

/** Alarm lost in a second, once this many seconds have passed with no clue. */
const CALMING_RATE = 0.08;
const CALMING_DELAY = 1.5;
/** Seconds with no clue after which a doubt is dropped, and after which a chase becomes a search. */
const DOUBT_SECONDS = 4;
const TRAIL_SECONDS = 8;
/** For this many seconds after the thief slips from sight, a hunter can tell which way he went. */
const HUNCH_SECONDS = 0.8;
/** Seconds that he stands and shouts before he gives chase, and between shouts after that. */
const CALL_SECONDS = 0.7;
const SHOUT_EVERY = 6;
const PEER_SECONDS = 2.8;
const MUTTER_EVERY = 8;
/** Seconds of silence after which he may grumble, and how many more that takes on average. */
const GRUMBLE_AFTER = 25;
const GRUMBLE_WAIT = 20;
/** Metres from the last clue within which he searches, and from which he goes warily. */
const SEARCH_RADIUS = 6;
/** Metres by which a place must be off for him to set out for it again. */
const STRAYED = 1.2;
/** Where there is no way to a stop, he looks for one to the next only this often. */
const RETRY_TICKS = 60;
/** Metres at which he starts a blow, and to which it reaches. */
const STRIKE_FROM = 1.45;
const SWORD_REACH = 1.9;
const SWORD_ARC = 50;
/** Seconds into a blow at which the blade whistles, lands, is back on guard, and can come again. */
const BLOW = { whistle: 0.3, lands: 0.5, ends: 1, again: 1.4 };
/** Metres a second at which each gait's feet do not slide. */
const GAITS = { sneak: ['search', 0.7], walk: ['walk', 1.2], run: ['run', 3.6] } as const;

const patrol: Conduct = (sim, guard, mind) => {
  const { at, wait, yaw } = mind.route[mind.stop];
  const place = guard.need(Transform);
  const errand = guard.need(Errand);
  if (mind.silence > GRUMBLE_AFTER && sim.random() < TICK / GRUMBLE_WAIT) say(sim, guard, 'idle');
  if (!errand.goal) sendTo(guard, at);
  if (walkOn(sim, guard, 'walk') === 'going') {
    mind.pause = wait;
    return 'idle';
  }
  if (yaw !== null) turnToward(place, yaw, 120 * TICK);
  if (mind.pause > 0) return 'idle';
  if (!errand.arrives && sim.ticks % RETRY_TICKS !== 0) return 'idle';
  if (mind.route.length > 1 || distance(place.at, at) > STRAYED) {
    mind.stop = (mind.stop + 1) % mind.route.length;
    sendTo(guard, mind.route[mind.stop].at);
  }
  return 'idle';
};

const suspicious: Conduct = (sim, guard, mind) => {
  face(guard, mind.glance, 'sneak');
  // With the thief in view he is about to shout, so he saves his breath.
  if (isReadyToSearch(guard)) startSearch(sim, guard, mind.sees > RECOGNISABLE ? undefined : 'searching');
  else if (mind.sinceClue > DOUBT_SECONDS) {
    mind.alarm = Math.min(mind.alarm, 0.8 * SUSPICIOUS);
    enter(sim, guard, 'patrol', 'dismissed');
  }
  return 'suspicious';
};

/** Somewhere that the thief might have gone from a clue: the farther of two tries, and not through a wall. */
function placeToSearch(sim: Simulation, clue: Vec3): Vec3 {
  const waist = above(clue, 1);
  const [first, second] = [0, 1].map((): Vec3 => {
    const way = direction(360 * sim.random());
    const reach = SEARCH_RADIUS * (0.4 + 0.6 * sim.random());
    return addScaled(
      clue,
      way,
      Math.max((sim.castRay(waist, addScaled(waist, way, reach))?.distance ?? reach) - 0.6, 0),
    );
  });
  return distance(first, clue) > distance(second, clue) ? first : second;
}

const search: Conduct = (sim, guard, mind) => {
  const { goal } = guard.need(Errand);
  const gap = goal ? distance(guard.need(Transform).at, goal) : 0;
  mind.alarm = Math.max(mind.alarm, SEARCHING);
  mind.hurries &&= gap > SEARCH_RADIUS / 2;
  if (mind.sees > 0 && goal && distance(goal, mind.clue) > STRAYED) sendTo(guard, mind.clue);
  if (walkOn(sim, guard, mind.hurries ? 'run' : gap > SEARCH_RADIUS ? 'walk' : 'sneak') === 'going') {
    mind.pause = PEER_SECONDS;
  } else if (mind.sinceClue < CALMING_DELAY) face(guard, mind.glance);
  else if (mind.pause > 0) guard.need(Transform).yaw += 30 * TICK;
  else if (mind.places-- > 0) {
    if (mind.silence > MUTTER_EVERY) say(sim, guard, 'stillSearching');
    sendTo(guard, placeToSearch(sim, mind.clue));
  } else {
    mind.alarm = 0;
    enter(sim, guard, 'patrol', 'gaveUp');
  }
  return 'peer';
};

function isInReach(sim: Simulation, guard: Actor, reach: number): boolean {
  const { at } = guard.need(Transform);
  const thief = sim.player.need(Transform).at;
  if (sim.level.need(Watch).over || levelDistance(at, thief) > reach || Math.abs(thief[2] - at[2]) > 1.5) return false;
  return !sim.castRay(eyeOf(guard), sim.view().eye);
}

const chase: Conduct = (sim, guard, mind) => {
  const errand = guard.need(Errand);
  if (mind.cause === 'sight' && mind.sinceClue < HUNCH_SECONDS) mind.clue = [...sim.player.need(Transform).at];
  if (mind.elapsed < CALL_SECONDS) {
    face(guard, mind.clue, 'run');
    return 'call';
  }
  if (mind.sinceClue < HUNCH_SECONDS && isInReach(sim, guard, STRIKE_FROM)) {
    enter(sim, guard, 'fight');
    return 'suspicious';
  }
  const slack = 0.4 + 0.15 * distance(guard.need(Transform).at, mind.clue);
  if (!errand.goal || distance(errand.goal, mind.clue) > slack) sendTo(guard, mind.clue);
  const isThere = walkOn(sim, guard, 'run') === 'there';
  if (isThere) face(guard, mind.clue, 'run');
  if (mind.sees > 0 && mind.silence > SHOUT_EVERY) say(sim, guard, isThere ? 'thwarted' : 'chasing');
  if (mind.sinceClue > (isThere ? 2 * HUNCH_SECONDS : TRAIL_SECONDS)) startSearch(sim, guard, 'lost');
  return isThere && mind.silence < 1.2 ? 'call' : 'suspicious';
};

const fight: Conduct = (sim, guard, mind) => {
  const thief = sim.player.need(Transform).at;
  const before = mind.swing;
  const comesTo = (moment: number): boolean => before < moment && mind.swing >= moment;
  mind.swing = Math.max(before, 0) + TICK;
  // Once the blade is on its way he is committed, so that a quick thief can step out of it.
  if (mind.swing < BLOW.whistle || mind.swing > BLOW.ends) face(guard, thief, 'run');
  if (comesTo(BLOW.whistle)) sim.emit('sword-swing', guard, { at: eyeOf(guard), sound: 'sword-swing' });
  if (comesTo(BLOW.lands) && isInReach(sim, guard, SWORD_REACH) && angleOff(guard.need(Transform), thief) < SWORD_ARC) {
    const { damage: strength } = skillOf(sim);
    sim.emit('guard-blow', guard, { at: sim.view().eye, target: THIEF, strength, sound: 'sword-hit' });
  }
  if (mind.swing < BLOW.ends) return 'attack';
  if (!isInReach(sim, guard, STRIKE_FROM)) {
    enter(sim, guard, 'chase');
    mind.elapsed = CALL_SECONDS;
  } else if (mind.swing >= BLOW.again) mind.swing = -1;
  return 'suspicious';
};

const CONDUCT: Record<Exclude<GuardState, 'down'>, Conduct> = { patrol, suspicious, search, chase, fight };

/** Plays the gait that he moves at, or else the pose of his state. */
function strikePose(guard: Actor, pose: string): void {
  const model = guard.need(Model);
  const { velocity, wish, pace } = guard.need(CharacterController);
  const [gait, natural] = GAITS[pace];
  const isMoving = wish[0] !== 0 || wish[1] !== 0;
  animate(model, isMoving ? gait : pose, pose !== 'attack');
  model.speed = isMoving ? Math.max(Math.hypot(velocity[0], velocity[1]) / natural, 0.4) : 1;
}

/** Runs one tick of a guard who is on his feet. */
export function act(sim: Simulation, guard: Actor): void {
  const mind = guard.need(Guard);
  if (mind.state === 'down') return;
  mind.elapsed += TICK;
  mind.sinceClue += TICK;
  mind.silence += TICK;
  mind.pause = Math.max(mind.pause - TICK, 0);
  mind.wary = Math.max(mind.wary - TICK, 0);
  if (mind.sinceClue > CALMING_DELAY && !isHunting(mind)) mind.alarm = Math.max(mind.alarm - CALMING_RATE * TICK, 0);
  if (isHunting(mind)) guard.need(Errand).opened.length = 0;
  else shutDoorsBehind(sim, guard);
  keepFree(sim, guard);
  strikePose(guard, CONDUCT[mind.state](sim, guard, mind));
}
