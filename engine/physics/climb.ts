// The climbing modes of the character controller: ladders, and mantling (pulling up onto a ledge).
import { add, addScaled, direction, distance, dot, length, scale, subtract, type Vec3 } from '../math/vec3.ts';
import { advanceStride, leaveGround, type MoveContext, pointAbove, prismOf } from './character.ts';
import { gatherColliders, type LadderZone } from './collision-world.ts';
import { isFloor, moveUntilContact, slideMove, stepSlideMove } from './slide.ts';
import { sweepPrism, sweptBounds } from './sweep.ts';

/** How many metres beyond its own radius a character can grab a ladder or a ledge. */
const GRAB_RANGE = 0.3;
/** In metres a second, like the other speeds in this file. */
const CLIMB_SPEED = 2;
/** Below this pitch, in degrees, moving toward a ladder climbs down. */
const DESCENDING_PITCH = -35;
const JUMP_OFF_SPEED = 3;
const REGRAB_DELAY_SECONDS = 0.4;

/** A ledge lower than this many metres is jumped or stepped onto, not mantled. */
const MIN_LEDGE_HEIGHT = 0.5;
const LEDGE_SEARCH_STEP = 0.15;
const MANTLE_SPEED = 2.6;
const MAX_MANTLE_SECONDS = 1.5;

/** Returns the ladder that a character is on or grabs in this tick, if any. */
export function findHeldLadder({ space, pose, character }: MoveContext): LadderZone | undefined {
  const { climbs, timer, mode, wish, radius } = character;
  if (!climbs || timer > 0) return undefined;
  return space.ladders.find(({ at, out, width, height }) => {
    const offset = subtract(pose.at, at);
    const depth = dot(offset, out);
    const sideways = Math.abs(offset[0] * out[1] - offset[1] * out[0]);
    if (depth < 0 || depth > radius + GRAB_RANGE || sideways > (width + radius) / 2) return false;
    if (offset[2] < -character.height / 2 || offset[2] > height) return false;
    if (mode === 'fall' || mode === 'climb') return true;
    return dot(wish, out) < -0.3 && pose.pitch > DESCENDING_PITCH && offset[2] < height - character.stepHeight;
  });
}

/**
 * Moves a character on a ladder. Moving toward the ladder climbs up. Moving away from it, or toward it while looking
 * down, climbs down. A jump lets go.
 */
export function climbLadder(context: MoveContext, { out }: LadderZone): void {
  const { pose, character, near, seconds } = context;
  if (character.jump && !character.jumpSpent) {
    leaveGround(character, 'fall');
    character.velocity = pointAbove(scale(out, JUMP_OFF_SPEED), JUMP_OFF_SPEED);
    character.jumpSpent = true;
    character.timer = REGRAB_DELAY_SECONDS;
    return;
  }
  const toward = -dot(character.wish, out);
  const up = toward > 0 && pose.pitch > DESCENDING_PITCH ? toward : -Math.abs(toward);
  const sideways = addScaled([character.wish[0], character.wish[1], 0], out, toward);
  // Pushing toward the wall while climbing up carries the character over the top.
  const velocity = scale(pointAbove(addScaled(scale(sideways, 0.4), out, -Math.max(up, 0)), up), CLIMB_SPEED);
  const moved = stepSlideMove(near, prismOf(character), pose.at, velocity, seconds, character.stepHeight, false);
  const rise = moved.at[2] - pose.at[2];
  const steppedOff = rise > 2 * CLIMB_SPEED * seconds;
  if (steppedOff) character.eye -= rise;
  pose.at = moved.at;
  character.velocity = moved.velocity;
  leaveGround(character, 'climb');
  if (steppedOff || (up < 0 && rise > -1e-6)) character.mode = 'walk';
  else advanceStride(context, 2 * Math.abs(rise), 'ladder');
}

/**
 * Starts a mantle if there is a wall ahead whose top is at most `maxHeight` metres up and has room to crouch. Returns
 * whether it started.
 */
export function tryStartMantle({ space, pose, character, near, report }: MoveContext, maxHeight: number): boolean {
  if (!character.climbs) return false;
  const ahead = direction(pose.yaw);
  const wall = sweepPrism(near, prismOf(character), pose.at, scale(ahead, GRAB_RANGE));
  if (!wall || isFloor(wall.normal) || dot(wall.normal, ahead) > -0.5) return false;
  const prism = { radius: character.radius, height: character.crouchedHeight };
  const over = scale(ahead, GRAB_RANGE * wall.fraction + character.radius);
  const around = gatherColliders(space, sweptBounds(prism, pose.at, pointAbove(over, maxHeight)));
  for (let rise = MIN_LEDGE_HEIGHT; rise <= maxHeight; rise += LEDGE_SEARCH_STEP) {
    const raised = moveUntilContact(around, prism, pose.at, [0, 0, rise]).at;
    if (sweepPrism(around, prism, raised, over)) continue;
    const { at, contact } = moveUntilContact(around, prism, add(raised, over), [0, 0, -rise]);
    if (!contact || !isFloor(contact.normal) || at[2] < pose.at[2] + MIN_LEDGE_HEIGHT - LEDGE_SEARCH_STEP) return false;
    leaveGround(character, 'mantle');
    character.ledge = at;
    character.crouched = true;
    character.timer = MAX_MANTLE_SECONDS;
    report({ type: 'mantle', at: [...at], strength: 0.3 });
    return true;
  }
  return false;
}

/**
 * Moves a mantling character up, and then forward onto the ledge. Every move is swept, so if a door closes in the way,
 * the character only falls.
 */
export function continueMantle({ pose, character, near, seconds }: MoveContext): void {
  const remaining = subtract(character.ledge, pose.at);
  const move: Vec3 = remaining[2] > 1e-6 ? [0, 0, remaining[2]] : [remaining[0], remaining[1], 0];
  const speed = Math.min(MANTLE_SPEED, length(move) / seconds);
  const velocity = scale(move, speed / Math.max(length(move), 1e-9));
  const { at } = slideMove(near, prismOf(character), pose.at, velocity, seconds);
  if (distance(at, pose.at) < 1e-7 || character.timer === 0) {
    character.mode = 'fall';
    character.timer = 0;
  }
  pose.at = at;
  character.velocity = [0, 0, 0];
}
