// The character controller: moves a character for one tick, by walking, falling, swimming or flying. Ladders and
// mantling are in climb.ts.
import { clamp } from '../math/scalar.ts';
import { addScaled, direction, dot, length, normalize, scale, subtract, type Vec3 } from '../math/vec3.ts';
import {
  advanceStride,
  type CharacterState,
  EYE_TO_HEAD_TOP,
  GRAVITY,
  leaveGround,
  type MoveContext,
  type MoveEvent,
  pointAbove,
  prismOf,
} from './character.ts';
import { climbLadder, continueMantle, findHeldLadder, tryStartMantle } from './climb.ts';
import { type CollisionWorld, gatherColliders, type Pose } from './collision-world.ts';
import { findWaterCrossing, isUnderWater } from './open-space.ts';
import { isFloor, MAX_BEVEL_WIDTH, moveUntilContact, slideMove, stepSlideMove } from './slide.ts';
import { deepestOverlap, SKIN, sweptBounds } from './sweep.ts';

/** How fast the velocity approaches the wished velocity in each mode, in metres a second squared. */
const ACCELERATION = { walk: 40, fall: 7, swim: 9, fly: 50 };
/** Factors that scale the speed of the current pace. */
const SPEED_FACTOR = { crouch: 0.55, swim: 0.65, fly: 2 };
/** The maximum falling speed, in metres a second. */
const TERMINAL_SPEED = 40;
/** The speed in metres a second at which a swimmer with no input rises. */
const FLOAT_SPEED = 0.35;
/** A character swims when the water is deeper than this fraction of its height. */
const SWIM_DEPTH_FRACTION = 0.72;
/** A character wades when the water is more than this many metres deep. */
const WADE_DEPTH = 0.2;
/** How many metres above the feet a ledge can be for a mantle, from the air and from water. */
const MAX_MANTLE_HEIGHT = { fall: 1.6, swim: 2.3 };
/** The rate of the eye's exponential easing. Its speed is this many times the remaining distance, per second. */
const EYE_EASING_RATE = 14;
/** In metres a second. A landing slower than this is silent, and one at `HARD_LANDING_SPEED` has strength 1. */
const MIN_LANDING_SPEED = 2.5;
const HARD_LANDING_SPEED = 8;

/** Returns a velocity moved toward `wanted`, by at most `maxChange`. */
function approach(velocity: Vec3, wanted: Vec3, maxChange: number): Vec3 {
  const change = subtract(wanted, velocity);
  return length(change) <= maxChange ? wanted : addScaled(velocity, normalize(change), maxChange);
}

/** Returns the velocity that the character's `wish` asks for, with `up` in place of its z. */
function wishedVelocity({ wish, speeds, pace }: CharacterState, up: number, speedFactor: number): Vec3 {
  const wishVector: Vec3 = [wish[0], wish[1], up];
  return scale(wishVector, (speeds[pace] * speedFactor) / Math.max(length(wishVector), 1));
}

/** Returns the vertical input for swimming and flying, from -1 (down) to 1 (up). */
function wishedRise({ wish, jump, crouch }: CharacterState): number {
  return clamp(wish[2] + Number(jump) - Number(crouch), -1, 1);
}

function soundUnderfoot({ space: { world }, character }: MoveContext): string | undefined {
  if (character.wading) return 'water';
  return character.ground < 0 ? undefined : world.materials[world.surfaces[character.ground].material].sound;
}

/** Puts the character on a floor that is at most `depth` metres below. Returns the floor's normal, or null if none. */
function snapToFloor({ near, pose, character }: MoveContext, depth: number): Vec3 | null {
  const { at, contact } = moveUntilContact(near, prismOf(character), pose.at, [0, 0, -depth - 2 * SKIN]);
  if (!contact || !isFloor(contact.normal)) return null;
  pose.at = contact.depth > 1e-9 ? moveUntilContact(near, prismOf(character), at, [0, 0, contact.depth]).at : at;
  character.mode = 'walk';
  character.ground = contact.collider.surface;
  character.riding = contact.collider.owner;
  character.velocity[2] = 0;
  return contact.normal;
}

function walk(context: MoveContext): void {
  const { pose, character, near, seconds } = context;
  const wanted = wishedVelocity(character, 0, character.crouched ? SPEED_FACTOR.crouch : 1);
  const velocity = approach([character.velocity[0], character.velocity[1], 0], wanted, ACCELERATION.walk * seconds);
  if (character.jump && !character.jumpSpent) {
    context.report({ type: 'jump', at: [...pose.at], strength: 0.4, sound: soundUnderfoot(context) });
    character.jumpSpent = true;
    character.velocity = pointAbove(velocity, Math.sqrt(2 * GRAVITY * character.jumpHeight));
    leaveGround(character, 'fall');
    fall(context);
    return;
  }
  const from = pose.at;
  const moved = stepSlideMove(near, prismOf(character), from, velocity, seconds, character.stepHeight, true);
  pose.at = moved.at;
  // Hitting a wall reduces the velocity. A slope must not reduce it, because the loss would accumulate every tick.
  character.velocity = moved.blocked ? [moved.velocity[0], moved.velocity[1], 0] : velocity;
  const travelled = Math.hypot(pose.at[0] - from[0], pose.at[1] - from[1]);
  if (!moved.onBevel && !snapToFloor(context, character.stepHeight)) {
    leaveGround(character, 'fall');
    return;
  }
  // A rise or drop that is steeper than any slope is a step. Offset the eye, so that it follows smoothly.
  const rise = pose.at[2] - from[2];
  if (Math.abs(rise) > 1.1 * travelled + 2 * SKIN) character.eye -= rise;
  advanceStride(context, travelled, soundUnderfoot(context));
}

function fall(context: MoveContext): void {
  const { pose, character, near, seconds } = context;
  const [x, y, z] = character.velocity;
  if (character.jump && z < 2 && tryStartMantle(context, MAX_MANTLE_HEIGHT.fall)) return;
  const wanted = wishedVelocity(character, 0, 1);
  const horizontal: Vec3 = length(wanted) > 0 ? approach([x, y, 0], wanted, ACCELERATION.fall * seconds) : [x, y, 0];
  // Apply half of gravity before the move and half after, which makes a jump's height exact.
  const halfGravity = (GRAVITY * seconds) / 2;
  const from = pose.at;
  const moved = slideMove(
    near,
    prismOf(character),
    from,
    pointAbove(horizontal, Math.max(z - halfGravity, -TERMINAL_SPEED)),
    seconds,
  );
  pose.at = moved.at;
  character.velocity = pointAbove(moved.velocity, -halfGravity);
  // A character that is rising from a jump does not land, but one that a slope deflects upward does.
  const isRising = z > halfGravity && moved.velocity[2] <= z - halfGravity;
  if (!isRising && snapToFloor(context, 0)) {
    if (-z < MIN_LANDING_SPEED) return;
    context.report({
      type: 'land',
      at: [...pose.at],
      strength: -z / HARD_LANDING_SPEED,
      sound: soundUnderfoot(context),
    });
    character.eye -= Math.min(-z * 0.015, 0.25);
  } else if (z <= 0 && Math.abs(moved.velocity[2]) < 1e-6 && moved.blocked) {
    // The character is wedged between steep slopes. Count that as standing, so that it can jump or walk out.
    character.mode = 'walk';
  }
}

function swim(context: MoveContext): void {
  const { space, pose, character, near, seconds } = context;
  const prism = prismOf(character);
  const atSurface = !isUnderWater(space.world, pointAbove(pose.at, prism.height * SWIM_DEPTH_FRACTION + 0.1));
  const wantsOut = character.jump || dot(character.wish, direction(pose.yaw)) > 0.5;
  if (atSurface && wantsOut && tryStartMantle(context, MAX_MANTLE_HEIGHT.swim)) return;
  const wanted = wishedVelocity(character, wishedRise(character), SPEED_FACTOR.swim);
  if (length(wanted) === 0) wanted[2] = FLOAT_SPEED;
  // Drag grows with speed, so that water quickly stops a dive from a height.
  const drag = Math.max(ACCELERATION.swim, 8 * length(subtract(character.velocity, wanted)));
  const velocity = approach(character.velocity, wanted, drag * seconds);
  if (atSurface) velocity[2] = Math.min(velocity[2], 0);
  const from = pose.at;
  const moved = stepSlideMove(near, prism, from, velocity, seconds, character.stepHeight, false);
  const step = moved.at[2] - from[2];
  if (step > length(velocity) * seconds + 2 * SKIN) character.eye -= step;
  pose.at = moved.at;
  character.velocity = moved.velocity;
  leaveGround(character, 'swim');
  if (atSurface) advanceStride(context, (length(moved.velocity) * seconds) / 2, 'water');
}

function fly({ pose, character, near, seconds }: MoveContext): void {
  const wanted = wishedVelocity(character, wishedRise(character), SPEED_FACTOR.fly);
  const velocity = approach(character.velocity, wanted, ACCELERATION.fly * seconds);
  ({ at: pose.at, velocity: character.velocity } = slideMove(near, prismOf(character), pose.at, velocity, seconds));
  leaveGround(character, 'fly');
}

function crouchOrStand({ pose, character, near }: MoveContext): void {
  if (character.mode === 'mantle') return;
  if (character.crouch && character.mode !== 'fly') character.crouched = true;
  else if (character.crouched) character.crouched = deepestOverlap(near, character, pose.at) !== null;
}

/** Moves the eye toward its resting height, just below the top of the head. */
function easeEye({ pose, character, near, seconds }: MoveContext): void {
  const prism = prismOf(character);
  const restHeight = prism.height - EYE_TO_HEAD_TOP;
  const lag = (character.eye - restHeight) * Math.max(1 - EYE_EASING_RATE * seconds, 0);
  character.eye = Math.max(Math.abs(lag) < 1e-4 ? restHeight : restHeight + lag, EYE_TO_HEAD_TOP);
  // An eye that lags above the head must not rise through a ceiling.
  if (lag > 0)
    character.eye =
      restHeight + moveUntilContact(near, prism, pose.at, [0, 0, character.eye - restHeight]).at[2] - pose.at[2];
}

/** Updates `wading`, and reports a splash if the character entered water during this tick. */
function updateWading({ space, pose, character, report }: MoveContext, from: Vec3, speed: number): void {
  const shin = pointAbove(pose.at, WADE_DEPTH);
  const wading = isUnderWater(space.world, shin);
  if (wading && !character.wading && !isUnderWater(space.world, pointAbove(from, WADE_DEPTH))) {
    const at = findWaterCrossing(space.world, pointAbove(from, WADE_DEPTH), shin);
    report({ type: 'splash', at, strength: clamp(speed / HARD_LANDING_SPEED, 0.2, 1), sound: 'water' });
  }
  character.wading = wading;
}

/**
 * Moves a character by its inputs for one tick of `seconds`, updating `pose` and `character`. Calls `report` for each
 * audible event.
 */
export function moveCharacter(
  space: CollisionWorld,
  pose: Pose,
  character: CharacterState,
  seconds: number,
  report: (event: MoveEvent) => void,
): void {
  const from = pose.at;
  const speed = length(character.velocity);
  // The box is large enough for one tick's travel, a step up or down, and the reach to a ledge.
  const box = sweptBounds(character, from, [0, 0, 0], Math.max((speed + 10) * seconds + 0.2, MAX_BEVEL_WIDTH));
  box.min[2] -= character.stepHeight;
  box.max[2] += character.stepHeight;
  const context: MoveContext = { space, pose, character, seconds, near: gatherColliders(space, box), report };
  if (character.ignores) context.near = context.near.filter(({ owner }) => owner !== character.ignores);
  character.timer = Math.max(character.timer - seconds, 0);
  if (!character.jump) character.jumpSpent = false;
  crouchOrStand(context);

  const ladder = findHeldLadder(context);
  if (character.mode === 'fly') fly(context);
  else if (character.mode === 'mantle') continueMantle(context);
  else if (ladder) climbLadder(context, ladder);
  else if (isUnderWater(space.world, pointAbove(from, prismOf(character).height * SWIM_DEPTH_FRACTION))) swim(context);
  else if (character.mode === 'walk') walk(context);
  else {
    character.mode = 'fall';
    fall(context);
  }
  easeEye(context);
  updateWading(context, from, speed);
}
