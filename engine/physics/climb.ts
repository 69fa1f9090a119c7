// Climbing: up and down ladders, and mantling onto ledges.
import { add, addScaled, direction, distance, dot, length, scale, subtract, type Vec3 } from '../math/vec3.ts';
import { above, countStride, leaveGround, type Motion, prismOf } from './character.ts';
import { gather, type LadderZone } from './collision-world.ts';
import { advance, isFloor, slide, slideAndStep } from './slide.ts';
import { sweep, sweptBounds } from './sweep.ts';

/** How far beyond their own radius a character can take hold of a ladder or a ledge. */
const ARM = 0.3;
const CLIMB_SPEED = 2;
/** Looking down more steeply than this turns forward into down. */
const DESCENDING_PITCH = -35;
const LEAP_SPEED = 3;
const LET_GO_SECONDS = 0.4;

/** A lower ledge than this is jumped or stepped onto. */
const LOWEST_LEDGE = 0.5;
const LEDGE_SEARCH_STEP = 0.15;
const MANTLE_SPEED = 2.6;
const LONGEST_MANTLE = 1.5;

/** The ladder that a character is on, or takes hold of now. */
export function ladderHeld({ space, pose, character }: Motion): LadderZone | undefined {
  const { climbs, timer, mode, wish, radius } = character;
  if (!climbs || timer > 0) return undefined;
  return space.ladders.find(({ at, out, width, height }) => {
    const offset = subtract(pose.at, at);
    const depth = dot(offset, out);
    const aside = Math.abs(offset[0] * out[1] - offset[1] * out[0]);
    if (depth < 0 || depth > radius + ARM || aside > (width + radius) / 2) return false;
    if (offset[2] < -character.height / 2 || offset[2] > height) return false;
    if (mode === 'fall' || mode === 'climb') return true;
    return dot(wish, out) < -0.3 && pose.pitch > DESCENDING_PITCH && offset[2] < height - character.stepHeight;
  });
}

/** Toward the ladder is up, and away from it, or toward it while looking down, is down. A jump lets go. */
export function climb(motion: Motion, { out }: LadderZone): void {
  const { pose, character, near, seconds } = motion;
  if (character.jump && !character.jumpSpent) {
    leaveGround(character, 'fall');
    character.velocity = above(scale(out, LEAP_SPEED), LEAP_SPEED);
    character.jumpSpent = true;
    character.timer = LET_GO_SECONDS;
    return;
  }
  const toward = -dot(character.wish, out);
  const up = toward > 0 && pose.pitch > DESCENDING_PITCH ? toward : -Math.abs(toward);
  const aside = addScaled([character.wish[0], character.wish[1], 0], out, toward);
  // Pressing on the wall while going up carries them over the top.
  const velocity = scale(above(addScaled(scale(aside, 0.4), out, -Math.max(up, 0)), up), CLIMB_SPEED);
  const moved = slideAndStep(near, prismOf(character), pose.at, velocity, seconds, character.stepHeight, false);
  const rise = moved.at[2] - pose.at[2];
  const steppedOff = rise > 2 * CLIMB_SPEED * seconds;
  if (steppedOff) character.eye -= rise;
  pose.at = moved.at;
  character.velocity = moved.velocity;
  leaveGround(character, 'climb');
  if (steppedOff || (up < 0 && rise > -1e-6)) character.mode = 'walk';
  else countStride(motion, 2 * Math.abs(rise), 'ladder');
}

/** Starts a mantle if there is a wall ahead, with room to crouch on top of it no higher than `reach`. */
export function startMantle({ space, pose, character, near, report }: Motion, reach: number): boolean {
  if (!character.climbs) return false;
  const ahead = direction(pose.yaw);
  const wall = sweep(near, prismOf(character), pose.at, scale(ahead, ARM));
  if (!wall || isFloor(wall.normal) || dot(wall.normal, ahead) > -0.5) return false;
  const prism = { radius: character.radius, height: character.crouchedHeight };
  const over = scale(ahead, ARM * wall.fraction + character.radius);
  const around = gather(space, sweptBounds(prism, pose.at, above(over, reach)));
  for (let rise = LOWEST_LEDGE; rise <= reach; rise += LEDGE_SEARCH_STEP) {
    const raised = advance(around, prism, pose.at, [0, 0, rise]).at;
    if (sweep(around, prism, raised, over)) continue;
    const { at, contact } = advance(around, prism, add(raised, over), [0, 0, -rise]);
    if (!contact || !isFloor(contact.normal) || at[2] < pose.at[2] + LOWEST_LEDGE - LEDGE_SEARCH_STEP) return false;
    leaveGround(character, 'mantle');
    character.ledge = at;
    character.crouched = true;
    character.timer = LONGEST_MANTLE;
    report({ type: 'mantle', at: [...at], strength: 0.3 });
    return true;
  }
  return false;
}

/** Hauls a character up and then over. Every move is swept, so a door that shuts meanwhile only makes them drop. */
export function mantle({ pose, character, near, seconds }: Motion): void {
  const rest = subtract(character.ledge, pose.at);
  const way: Vec3 = rest[2] > 1e-6 ? [0, 0, rest[2]] : [rest[0], rest[1], 0];
  const speed = Math.min(MANTLE_SPEED, length(way) / seconds);
  const velocity = scale(way, speed / Math.max(length(way), 1e-9));
  const { at } = slide(near, prismOf(character), pose.at, velocity, seconds);
  if (distance(at, pose.at) < 1e-7 || character.timer === 0) {
    character.mode = 'fall';
    character.timer = 0;
  }
  pose.at = at;
  character.velocity = [0, 0, 0];
}
