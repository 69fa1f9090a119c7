// Pushing: a moving solid carries and pushes characters, or is blocked by them, and characters push each other apart.
import { overlaps } from '../math/bounds.ts';
import { transformPoint } from '../math/mat4.ts';
import { distance, scale, subtract, type Vec3 } from '../math/vec3.ts';
import { type CharacterState, prismOf } from './character.ts';
import {
  type CollisionWorld,
  copyPose,
  gatherColliders,
  motionBetween,
  type Pose,
  placeSolid,
  type Solid,
} from './collision-world.ts';
import { slideMove } from './slide.ts';
import { deepestOverlap, sweptBounds } from './sweep.ts';

/** A character's state together with its pose. */
export interface PlacedCharacter {
  pose: Pose;
  character: CharacterState;
}

const MAX_PUSHES = 4;
/** In metres. A solid never needs to move a character this far in one tick. */
const MAX_PUSH_DISTANCE = 0.5;

/**
 * Returns a character's position after a solid has moved, or null if the character would be crushed. `carry` is how far
 * the solid carries a character that rides it.
 */
function pushedPositionOf(
  space: CollisionWorld,
  solid: Solid,
  { pose, character }: PlacedCharacter,
  carry: Vec3,
): Vec3 | null {
  const prism = prismOf(character);
  const box = sweptBounds(prism, pose.at, carry, MAX_PUSH_DISTANCE);
  if (!overlaps(box, solid.bounds) || (character.ignores && character.ignores === solid.owner)) return pose.at;
  const near = gatherColliders(space, box);
  const own = near.filter(({ owner }) => owner === solid.owner);
  const others = near.filter(({ owner }) => owner !== solid.owner);
  let { at } = slideMove(others, prism, pose.at, carry, 1);
  for (let push = 0; push <= MAX_PUSHES && distance(at, pose.at) < MAX_PUSH_DISTANCE; push++) {
    const contact = deepestOverlap(own, prism, at);
    if (!contact) return at;
    ({ at } = slideMove(others, prism, at, scale(contact.normal, contact.depth), 1));
  }
  return null;
}

/**
 * Moves a solid a short way, carrying its riders and pushing characters aside. If a character in its way has nowhere to
 * go, nothing moves and it returns false.
 */
export function pushSolid(
  space: CollisionWorld,
  solid: Solid,
  to: Pose,
  characters: readonly PlacedCharacter[],
): boolean {
  const from = copyPose(solid.pose);
  const transform = motionBetween(from, to);
  placeSolid(solid, to);
  const positions: Vec3[] = [];
  for (const placed of characters) {
    const { at } = placed.pose;
    const rides = placed.character.riding === solid.owner;
    const position = pushedPositionOf(
      space,
      solid,
      placed,
      rides ? subtract(transformPoint(transform, at), at) : [0, 0, 0],
    );
    if (!position) {
      placeSolid(solid, from);
      return false;
    }
    positions.push(position);
  }
  characters.forEach(({ pose }, i) => {
    pose.at = positions[i];
  });
  return true;
}

/** Gradually pushes two overlapping characters apart. Both yield, so that a corridor cannot jam. */
export function separateCharacters(space: CollisionWorld, a: PlacedCharacter, b: PlacedCharacter): void {
  const x = b.pose.at[0] - a.pose.at[0];
  const y = b.pose.at[1] - a.pose.at[1];
  const minDistance = a.character.radius + b.character.radius;
  if (x * x + y * y >= minDistance * minDistance || !a.character.jostles || !b.character.jostles) return;
  const rise = b.pose.at[2] - a.pose.at[2];
  if (rise >= prismOf(a.character).height || -rise >= prismOf(b.character).height) return;
  const gap = Math.hypot(x, y);
  // Push a little to one side, so that two characters that meet head on slip past each other.
  const apart: Vec3 = gap > 0 ? [(x - 0.3 * y) / gap, (y + 0.3 * x) / gap, 0] : [1, 0, 0];
  const nudge = ({ pose, character }: PlacedCharacter, metres: number): void => {
    const prism = prismOf(character);
    const near = gatherColliders(space, sweptBounds(prism, pose.at, [0, 0, 0], minDistance));
    pose.at = slideMove(near, prism, pose.at, scale(apart, metres), 1, true).at;
  };
  const nudgeDistance = Math.min((minDistance - gap) / 2, 0.1);
  nudge(a, -nudgeDistance);
  nudge(b, nudgeDistance);
}
