// Moves a character for one tick: on foot, through the air, in water or in flight.
import { clamp } from '../math/scalar.ts';
import { addScaled, direction, dot, length, normalize, scale, subtract, type Vec3 } from '../math/vec3.ts';
import {
  above,
  BROW,
  type CharacterState,
  countStride,
  type Footfall,
  GRAVITY,
  leaveGround,
  type Motion,
  prismOf,
} from './character.ts';
import { climb, ladderHeld, mantle, startMantle } from './climb.ts';
import { type CollisionWorld, gather, type Pose } from './collision-world.ts';
import { isUnderWater, waterline } from './open-space.ts';
import { advance, isFloor, slide, slideAndStep, WIDEST_BEVEL } from './slide.ts';
import { overlap, SKIN, sweptBounds } from './sweep.ts';

/** Metres a second, each second, by which velocity follows the wish. */
const GRIP = { walk: 40, fall: 7, swim: 9, fly: 50 };
/** Speeds as a share of the pace's. */
const SPEED_SHARE = { crouch: 0.55, swim: 0.65, fly: 2 };
const TERMINAL_SPEED = 40;
const FLOAT_SPEED = 0.35;
/** The share of their height to which water must come before a character swims. */
const CHEST = 0.72;
const SHIN = 0.2;
/** How high above the feet a ledge can be mantled, from the air and from water. */
const MANTLE_REACH = { fall: 1.6, swim: 2.3 };
/** The share of the way to its place that the eye goes in a second, were it not to slow. */
const EYE_RATE = 14;
/** A landing slower than this is not heard; one at `HARD_LANDING` has strength 1. */
const SOFT_LANDING = 2.5;
const HARD_LANDING = 8;

/** Moves a velocity toward another, by at most `most`. */
function approach(velocity: Vec3, wanted: Vec3, most: number): Vec3 {
  const change = subtract(wanted, velocity);
  return length(change) <= most ? wanted : addScaled(velocity, normalize(change), most);
}

/** The wish as a velocity, with `up` in place of its z. */
function wishedVelocity({ wish, speeds, pace }: CharacterState, up: number, share: number): Vec3 {
  const way: Vec3 = [wish[0], wish[1], up];
  return scale(way, (speeds[pace] * share) / Math.max(length(way), 1));
}

function wishedRise({ wish, jump, crouch }: CharacterState): number {
  return clamp(wish[2] + Number(jump) - Number(crouch), -1, 1);
}

function soundUnderfoot({ space: { world }, character }: Motion): string | undefined {
  if (character.wading) return 'water';
  return character.ground < 0 ? undefined : world.materials[world.surfaces[character.ground].material].sound;
}

/** Stands the character on a floor that is at most `depth` below, and returns its normal. */
function settle({ near, pose, character }: Motion, depth: number): Vec3 | null {
  const { at, contact } = advance(near, prismOf(character), pose.at, [0, 0, -depth - 2 * SKIN]);
  if (!contact || !isFloor(contact.normal)) return null;
  pose.at = contact.depth > 1e-9 ? advance(near, prismOf(character), at, [0, 0, contact.depth]).at : at;
  character.mode = 'walk';
  character.ground = contact.collider.surface;
  character.riding = contact.collider.owner;
  character.velocity[2] = 0;
  return contact.normal;
}

function walk(motion: Motion): void {
  const { pose, character, near, seconds } = motion;
  const wanted = wishedVelocity(character, 0, character.crouched ? SPEED_SHARE.crouch : 1);
  const velocity = approach([character.velocity[0], character.velocity[1], 0], wanted, GRIP.walk * seconds);
  if (character.jump && !character.jumpSpent) {
    motion.report({ type: 'jump', at: [...pose.at], strength: 0.4, sound: soundUnderfoot(motion) });
    character.jumpSpent = true;
    character.velocity = above(velocity, Math.sqrt(2 * GRAVITY * character.jumpHeight));
    leaveGround(character, 'fall');
    fall(motion);
    return;
  }
  const from = pose.at;
  const moved = slideAndStep(near, prismOf(character), from, velocity, seconds, character.stepHeight, true);
  pose.at = moved.at;
  // A wall takes speed away, but a slope must not, or each tick would take more.
  character.velocity = moved.blocked ? [moved.velocity[0], moved.velocity[1], 0] : velocity;
  const travelled = Math.hypot(pose.at[0] - from[0], pose.at[1] - from[1]);
  if (!moved.onBevel && !settle(motion, character.stepHeight)) {
    leaveGround(character, 'fall');
    return;
  }
  // A rise that is steeper than any slope is a step, which the eye takes gently.
  const rise = pose.at[2] - from[2];
  if (Math.abs(rise) > 1.1 * travelled + 2 * SKIN) character.eye -= rise;
  countStride(motion, travelled, soundUnderfoot(motion));
}

function fall(motion: Motion): void {
  const { pose, character, near, seconds } = motion;
  const [x, y, z] = character.velocity;
  if (character.jump && z < 2 && startMantle(motion, MANTLE_REACH.fall)) return;
  const wanted = wishedVelocity(character, 0, 1);
  const level: Vec3 = length(wanted) > 0 ? approach([x, y, 0], wanted, GRIP.fall * seconds) : [x, y, 0];
  // Half of gravity's pull comes before the move and half after, which makes a jump's height exact.
  const pull = (GRAVITY * seconds) / 2;
  const from = pose.at;
  const moved = slide(near, prismOf(character), from, above(level, Math.max(z - pull, -TERMINAL_SPEED)), seconds);
  pose.at = moved.at;
  character.velocity = above(moved.velocity, -pull);
  // Rising from one's own jump is no landing, but being turned upward by a slope is.
  const isRising = z > pull && moved.velocity[2] <= z - pull;
  if (!isRising && settle(motion, 0)) {
    if (-z < SOFT_LANDING) return;
    motion.report({ type: 'land', at: [...pose.at], strength: -z / HARD_LANDING, sound: soundUnderfoot(motion) });
    character.eye -= Math.min(-z * 0.015, 0.25);
  } else if (z <= 0 && Math.abs(moved.velocity[2]) < 1e-6 && moved.blocked) {
    // Wedged between steep slopes: that is footing enough to jump or walk out.
    character.mode = 'walk';
  }
}

function swim(motion: Motion): void {
  const { space, pose, character, near, seconds } = motion;
  const prism = prismOf(character);
  const atSurface = !isUnderWater(space.world, above(pose.at, prism.height * CHEST + 0.1));
  const wantsOut = character.jump || dot(character.wish, direction(pose.yaw)) > 0.5;
  if (atSurface && wantsOut && startMantle(motion, MANTLE_REACH.swim)) return;
  const wanted = wishedVelocity(character, wishedRise(character), SPEED_SHARE.swim);
  if (length(wanted) === 0) wanted[2] = FLOAT_SPEED;
  // Water soon stops a dive from a height.
  const drag = Math.max(GRIP.swim, 8 * length(subtract(character.velocity, wanted)));
  const velocity = approach(character.velocity, wanted, drag * seconds);
  if (atSurface) velocity[2] = Math.min(velocity[2], 0);
  const from = pose.at;
  const moved = slideAndStep(near, prism, from, velocity, seconds, character.stepHeight, false);
  const step = moved.at[2] - from[2];
  if (step > length(velocity) * seconds + 2 * SKIN) character.eye -= step;
  pose.at = moved.at;
  character.velocity = moved.velocity;
  leaveGround(character, 'swim');
  if (atSurface) countStride(motion, (length(moved.velocity) * seconds) / 2, 'water');
}

function fly({ pose, character, near, seconds }: Motion): void {
  const wanted = wishedVelocity(character, wishedRise(character), SPEED_SHARE.fly);
  const velocity = approach(character.velocity, wanted, GRIP.fly * seconds);
  ({ at: pose.at, velocity: character.velocity } = slide(near, prismOf(character), pose.at, velocity, seconds));
  leaveGround(character, 'fly');
}

function crouchOrStand({ pose, character, near }: Motion): void {
  if (character.mode === 'mantle') return;
  if (character.crouch && character.mode !== 'fly') character.crouched = true;
  else if (character.crouched) character.crouched = overlap(near, character, pose.at) !== null;
}

function easeEye({ pose, character, near, seconds }: Motion): void {
  const prism = prismOf(character);
  const rest = prism.height - BROW;
  const lag = (character.eye - rest) * Math.max(1 - EYE_RATE * seconds, 0);
  character.eye = Math.max(Math.abs(lag) < 1e-4 ? rest : rest + lag, BROW);
  // An eye that lags above the head must not rise through a ceiling.
  if (lag > 0) character.eye = rest + advance(near, prism, pose.at, [0, 0, character.eye - rest]).at[2] - pose.at[2];
}

function noticeWater({ space, pose, character, report }: Motion, from: Vec3, speed: number): void {
  const shin = above(pose.at, SHIN);
  const wading = isUnderWater(space.world, shin);
  if (wading && !character.wading && !isUnderWater(space.world, above(from, SHIN))) {
    const at = waterline(space.world, above(from, SHIN), shin);
    report({ type: 'splash', at, strength: clamp(speed / HARD_LANDING, 0.2, 1), sound: 'water' });
  }
  character.wading = wading;
}

/** Carries out a character's wishes for a short time, and reports what can be heard of it. */
export function moveCharacter(
  space: CollisionWorld,
  pose: Pose,
  character: CharacterState,
  seconds: number,
  report: (footfall: Footfall) => void,
): void {
  const from = pose.at;
  const speed = length(character.velocity);
  // Enough for a tick's travel, a step up or down, and an arm's reach to a ledge.
  const box = sweptBounds(character, from, [0, 0, 0], Math.max((speed + 10) * seconds + 0.2, WIDEST_BEVEL));
  box.min[2] -= character.stepHeight;
  box.max[2] += character.stepHeight;
  const motion: Motion = { space, pose, character, seconds, near: gather(space, box), report };
  if (character.ignores) motion.near = motion.near.filter(({ owner }) => owner !== character.ignores);
  character.timer = Math.max(character.timer - seconds, 0);
  if (!character.jump) character.jumpSpent = false;
  crouchOrStand(motion);

  const ladder = ladderHeld(motion);
  if (character.mode === 'fly') fly(motion);
  else if (character.mode === 'mantle') mantle(motion);
  else if (ladder) climb(motion, ladder);
  else if (isUnderWater(space.world, above(from, prismOf(character).height * CHEST))) swim(motion);
  else if (character.mode === 'walk') walk(motion);
  else {
    character.mode = 'fall';
    fall(motion);
  }
  easeEye(motion);
  noticeWater(motion, from, speed);
}
