// Projectile physics: thrown and shot objects fall, bounce, slow down in water and come to rest.
import { addScaled, dot, length, scale, type Vec3 } from '../math/vec3.ts';
import { GRAVITY, pointAbove } from './character.ts';
import { type CollisionWorld, gatherColliders, type Pose } from './collision-world.ts';
import { isUnderWater } from './open-space.ts';
import { isFloor, moveUntilContact, slideMove } from './slide.ts';
import { type Contact, sweptBounds } from './sweep.ts';

/** The data of a `Projectile`: a small object that is thrown or shot. Its position is the centre of its base. */
export interface ProjectileState {
  /** In metres a second. Set it to launch the projectile. */
  velocity: Vec3;
  /** The radius in metres of its collision prism, whose height is twice the radius. */
  radius: number;
  /** The coefficient of restitution: the fraction of its speed into a surface that it rebounds with, from 0 to 1. */
  bounce: number;
  /** The gravity scale, not a mass: 1 falls normally, and 0 flies straight. */
  weight: number;
  /** True while it lies still on a floor. The engine sets it in each tick. */
  resting: boolean;
}

/** A projectile's hit on a surface. `speed` is along the contact's normal, in metres a second. */
export interface Impact {
  contact: Contact;
  speed: number;
}

/** A projectile that hits a surface at less than this many metres a second slides instead of bouncing. */
const MIN_BOUNCE_SPEED = 1;
/** The fraction of its speed along a surface that a projectile keeps at each bounce, or each tick on a floor. */
const FRICTION_FACTOR = 0.75;
/** The rate at which water slows a projectile: the speed lost per second is this many times the speed. */
const WATER_DRAG = 6;

/** Moves a projectile for one tick of `seconds`. Returns the impact if it bounces, or else null. */
export function moveProjectile(
  space: CollisionWorld,
  pose: Pose,
  projectile: ProjectileState,
  seconds: number,
): Impact | null {
  const prism = { radius: projectile.radius, height: 2 * projectile.radius };
  let velocity = pointAbove(projectile.velocity, -GRAVITY * projectile.weight * seconds);
  if (isUnderWater(space.world, pointAbove(pose.at, projectile.radius)))
    velocity = scale(velocity, 1 - WATER_DRAG * seconds);
  const near = gatherColliders(space, sweptBounds(prism, pose.at, [0, 0, 0], length(velocity) * seconds + 0.01));
  const { at, contact } = moveUntilContact(near, prism, pose.at, scale(velocity, seconds));
  pose.at = at;
  projectile.velocity = velocity;
  projectile.resting = false;
  if (!contact) return null;
  const speed = -dot(velocity, contact.normal);
  const along = addScaled(velocity, contact.normal, speed);
  if (speed >= MIN_BOUNCE_SPEED) {
    projectile.velocity = addScaled(scale(along, FRICTION_FACTOR), contact.normal, speed * projectile.bounce);
    return { contact, speed };
  }
  const onFloor = isFloor(contact.normal);
  projectile.resting = onFloor && length(along) < MIN_BOUNCE_SPEED / 2;
  const slowed = scale(along, projectile.resting ? 0 : onFloor ? FRICTION_FACTOR : 1);
  ({ at: pose.at, velocity: projectile.velocity } = slideMove(
    near,
    prism,
    at,
    slowed,
    seconds * (1 - contact.fraction),
  ));
  return null;
}
