// Lets a moving solid carry and push characters, or be stopped by them.
import { overlaps } from '../math/bounds.ts';
import { transformPoint } from '../math/mat4.ts';
import { distance, scale, subtract, type Vec3 } from '../math/vec3.ts';
import { type CharacterState, prismOf } from './character.ts';
import {
  type CollisionWorld,
  copyPose,
  gather,
  motionBetween,
  type Pose,
  placeSolid,
  type Solid,
} from './collision-world.ts';
import { slide } from './slide.ts';
import { overlap, sweptBounds } from './sweep.ts';

/** A character and where they are. */
export interface Bystander {
  pose: Pose;
  character: CharacterState;
}

const MAX_SHOVES = 4;
/** More than a solid moves anyone in one tick. */
const SHOVE_REACH = 0.5;

/** Where someone ends up once a solid has moved, or null if they would be crushed. */
function makeWay(space: CollisionWorld, solid: Solid, { pose, character }: Bystander, carry: Vec3): Vec3 | null {
  const prism = prismOf(character);
  const box = sweptBounds(prism, pose.at, carry, SHOVE_REACH);
  if (!overlaps(box, solid.bounds) || (character.ignores && character.ignores === solid.owner)) return pose.at;
  const near = gather(space, box);
  const own = near.filter(({ owner }) => owner === solid.owner);
  const others = near.filter(({ owner }) => owner !== solid.owner);
  let { at } = slide(others, prism, pose.at, carry, 1);
  for (let shove = 0; shove <= MAX_SHOVES && distance(at, pose.at) < SHOVE_REACH; shove++) {
    const contact = overlap(own, prism, at);
    if (!contact) return at;
    ({ at } = slide(others, prism, at, scale(contact.normal, contact.depth), 1));
  }
  return null;
}

/** Moves a solid a little way with its riders. If someone in its way has nowhere to go, nothing moves at all. */
export function pushSolid(space: CollisionWorld, solid: Solid, to: Pose, bystanders: readonly Bystander[]): boolean {
  const from = copyPose(solid.pose);
  const motion = motionBetween(from, to);
  placeSolid(solid, to);
  const places: Vec3[] = [];
  for (const bystander of bystanders) {
    const { at } = bystander.pose;
    const rides = bystander.character.riding === solid.owner;
    const place = makeWay(space, solid, bystander, rides ? subtract(transformPoint(motion, at), at) : [0, 0, 0]);
    if (!place) {
      placeSolid(solid, from);
      return false;
    }
    places.push(place);
  }
  bystanders.forEach(({ pose }, i) => {
    pose.at = places[i];
  });
  return true;
}

/** Eases apart two characters who overlap. They give way to each other, so that a corridor cannot jam. */
export function separate(space: CollisionWorld, a: Bystander, b: Bystander): void {
  const x = b.pose.at[0] - a.pose.at[0];
  const y = b.pose.at[1] - a.pose.at[1];
  const reach = a.character.radius + b.character.radius;
  if (x * x + y * y >= reach * reach || !a.character.jostles || !b.character.jostles) return;
  const rise = b.pose.at[2] - a.pose.at[2];
  if (rise >= prismOf(a.character).height || -rise >= prismOf(b.character).height) return;
  const gap = Math.hypot(x, y);
  // A little to one side, so that two who meet head on slip past.
  const apart: Vec3 = gap > 0 ? [(x - 0.3 * y) / gap, (y + 0.3 * x) / gap, 0] : [1, 0, 0];
  const nudge = ({ pose, character }: Bystander, metres: number): void => {
    const prism = prismOf(character);
    const near = gather(space, sweptBounds(prism, pose.at, [0, 0, 0], reach));
    pose.at = slide(near, prism, pose.at, scale(apart, metres), 1, true).at;
  };
  const share = Math.min((reach - gap) / 2, 0.1);
  nudge(a, -share);
  nudge(b, share);
}
