// Moves a prism as far as it can go, sliding along what it meets and stepping over what is low.
import { addScaled, cross, dot, normalize, scale, type Vec3 } from '../math/vec3.ts';
import type { Collider } from './collider.ts';
import { type Contact, type Prism, sweep } from './sweep.ts';

/** The end of a move. */
export interface Slide {
  at: Vec3;
  /** What is left of the velocity. */
  velocity: Vec3;
  /** Whether it met something too steep to stand on. */
  blocked: boolean;
  /** Whether it is part of the way up a step with a sloping face. */
  onBevel: boolean;
}

/** The least upward part of a normal that can be stood on: a slope of 46 degrees. */
const WALKABLE = 0.69;
const MAX_BUMPS = 6;
/** A motion that goes into a plane by less than this runs along it. */
const GRAZE = 1e-9;
/** A step must beat a slide by more than rounding, in metres times metres a second. */
const LEAST_GAIN = 1e-6;
const SOLE = 0.05;
/** A steep slope with a floor this near ahead, and no higher than a step, is a step. */
export const WIDEST_BEVEL = 0.55;

export function isFloor(normal: Vec3): boolean {
  return normal[2] >= WALKABLE;
}

/** Moves in a straight line until something is met. */
export function advance(
  near: readonly Collider[],
  prism: Prism,
  from: Vec3,
  move: Vec3,
): { at: Vec3; contact: Contact | null } {
  const contact = sweep(near, prism, from, move);
  return { at: addScaled(from, move, contact ? contact.fraction : 1), contact };
}

/** The motion nearest to `wanted` that goes into none of the planes: along one, along a crease of two, or none. */
function constrain(wanted: Vec3, normals: Vec3[]): Vec3 {
  const isFree = (motion: Vec3): boolean => normals.every((normal) => dot(motion, normal) >= -GRAZE);
  if (isFree(wanted)) return wanted;
  for (const normal of normals) {
    const into = dot(wanted, normal);
    const along = addScaled(wanted, normal, -into);
    if (into < 0 && isFree(along)) return along;
  }
  let best: Vec3 = [0, 0, 0];
  for (let i = 0; i < normals.length; i++) {
    for (let j = 0; j < i; j++) {
      const crease = normalize(cross(normals[i], normals[j]));
      const along = scale(crease, dot(wanted, crease));
      if (dot(along, along) > dot(best, best) && isFree(along)) best = along;
    }
  }
  return best;
}

/** Moves at a velocity for a time. On foot, a slope too steep to stand on acts as a wall, and cannot be run up. */
export function slide(
  near: readonly Collider[],
  prism: Prism,
  from: Vec3,
  wanted: Vec3,
  seconds: number,
  onFoot = false,
): Slide {
  const normals: Vec3[] = [];
  const result: Slide = { at: from, velocity: wanted, blocked: false, onBevel: false };
  let left = seconds;
  for (let bump = 0; bump < MAX_BUMPS; bump++) {
    const { at, contact } = advance(near, prism, result.at, scale(result.velocity, left));
    result.at = at;
    if (!contact) break;
    const { normal, fraction, depth } = contact;
    // Win back the skin, which a move that ends just short of touching uses up.
    if (depth > GRAZE) result.at = advance(near, prism, at, scale(normal, depth)).at;
    left *= 1 - fraction;
    normals.push(normal);
    if (!isFloor(normal)) {
      result.blocked = true;
      if (onFoot && normal[2] > 0) normals.push(normalize([normal[0], normal[1], 0]));
    }
    result.velocity = constrain(wanted, normals);
  }
  return result;
}

/** Slides, or if that is blocked goes up, over and down onto a floor, where that gets farther. */
export function slideAndStep(
  near: readonly Collider[],
  prism: Prism,
  from: Vec3,
  velocity: Vec3,
  seconds: number,
  stepHeight: number,
  onFoot: boolean,
): Slide {
  const low = slide(near, prism, from, velocity, seconds, onFoot);
  if (!low.blocked) return low;
  const level: Vec3 = [velocity[0], velocity[1], 0];
  const stepOver = (shape: Prism, rise: number, toBeat: Slide): Slide | null => {
    const raised = advance(near, shape, from, [0, 0, rise]).at;
    const high = slide(near, shape, raised, level, seconds, true);
    if (dot(addScaled(high.at, toBeat.at, -1), level) <= LEAST_GAIN) return null;
    const drop: Vec3 = [0, 0, from[2] - raised[2] - 0.01];
    const { at, contact } = advance(near, shape, high.at, drop);
    if (!contact || at[2] > from[2] + stepHeight) return null;
    if (isFloor(contact.normal)) return { ...high, at };
    // The bevel of a kerb is too steep to stand on, but may take more than a tick to cross.
    const ahead = advance(near, shape, raised, scale(normalize(level), WIDEST_BEVEL)).at;
    const top = advance(near, shape, ahead, drop);
    const isKerb = top.contact && isFloor(top.contact.normal) && top.at[2] >= at[2];
    return isKerb ? { ...high, at, onBevel: true } : null;
  };
  const high = stepOver(prism, stepHeight, low);
  if (high) return high;
  // Raised all the way it may have hit a lintel, so find the step's true height with its sole alone.
  const sole = stepOver({ radius: prism.radius, height: SOLE }, stepHeight, low);
  return (sole && stepOver(prism, sole.at[2] - from[2], low)) ?? low;
}
