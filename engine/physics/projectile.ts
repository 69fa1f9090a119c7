// Things that are thrown or shot: they fall, bounce, slow in water and come to rest.
import { addScaled, dot, length, scale, type Vec3 } from '../math/vec3.ts';
import { above, GRAVITY } from './character.ts';
import { type CollisionWorld, gather, type Pose } from './collision-world.ts';
import { isUnderWater } from './open-space.ts';
import { advance, isFloor, slide } from './slide.ts';
import { type Contact, sweptBounds } from './sweep.ts';

/** A small thing in flight, placed by its lowest point. */
export interface ProjectileState {
  velocity: Vec3;
  radius: number;
  /** The share of its speed into a surface with which it comes back. */
  bounce: number;
  /** The share of gravity that it feels. */
  weight: number;
  /** True while it lies still on a floor. */
  resting: boolean;
}

/** A blow on a surface, at a speed into it. */
export interface Impact {
  contact: Contact;
  speed: number;
}

/** Slower than this into a surface, it slides and does not bounce. */
const LEAST_BOUNCE_SPEED = 1;
/** The share of its speed along a surface that it keeps at each touch. */
const SCRAPE = 0.75;
/** The share of its speed that water would take in a second. */
const WATER_DRAG = 6;

/** Moves a projectile for a short time, and returns the blow if it strikes something. */
export function moveProjectile(
  space: CollisionWorld,
  pose: Pose,
  flight: ProjectileState,
  seconds: number,
): Impact | null {
  const prism = { radius: flight.radius, height: 2 * flight.radius };
  let velocity = above(flight.velocity, -GRAVITY * flight.weight * seconds);
  if (isUnderWater(space.world, above(pose.at, flight.radius))) velocity = scale(velocity, 1 - WATER_DRAG * seconds);
  const near = gather(space, sweptBounds(prism, pose.at, [0, 0, 0], length(velocity) * seconds + 0.01));
  const { at, contact } = advance(near, prism, pose.at, scale(velocity, seconds));
  pose.at = at;
  flight.velocity = velocity;
  flight.resting = false;
  if (!contact) return null;
  const speed = -dot(velocity, contact.normal);
  const along = addScaled(velocity, contact.normal, speed);
  if (speed >= LEAST_BOUNCE_SPEED) {
    flight.velocity = addScaled(scale(along, SCRAPE), contact.normal, speed * flight.bounce);
    return { contact, speed };
  }
  const onFloor = isFloor(contact.normal);
  flight.resting = onFloor && length(along) < LEAST_BOUNCE_SPEED / 2;
  const slowed = scale(along, flight.resting ? 0 : onFloor ? SCRAPE : 1);
  ({ at: pose.at, velocity: flight.velocity } = slide(near, prism, at, slowed, seconds * (1 - contact.fraction)));
  return null;
}
