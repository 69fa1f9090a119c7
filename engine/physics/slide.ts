// Collide-and-slide movement for a prism, with step-up over low obstacles.
import { addScaled, cross, dot, normalize, scale, type Vec3 } from '../math/vec3.ts';
import type { Collider } from './collider.ts';
import { type Contact, type Prism, sweepPrism } from './sweep.ts';

/** The result of a move. */
export interface SlideResult {
  at: Vec3;
  /** The velocity after clipping against the surfaces that were hit. */
  velocity: Vec3;
  /** Whether the prism hit something too steep to stand on. */
  blocked: boolean;
  /** Whether the prism is part of the way up a step that has a sloping face. */
  onBevel: boolean;
}

/** The minimum z of a floor's normal. It allows slopes of up to 46 degrees. */
const MIN_FLOOR_NORMAL_Z = 0.69;
/** The maximum number of contacts that one move resolves. */
const MAX_BUMPS = 6;
/** A motion that enters a plane by less than this counts as parallel to it. */
const PARALLEL_EPSILON = 1e-9;
/**
 * A step-up must get further than a plain slide by more than rounding error. The unit is distance times speed, m²/s.
 */
const MIN_STEP_GAIN = 1e-6;
/** The height in metres of the thin prism that measures a step. */
const SOLE_HEIGHT = 0.05;
/** A steep slope counts as a step if there is a floor within this many metres ahead, and no higher than a step. */
export const MAX_BEVEL_WIDTH = 0.55;

/** Returns whether a surface with this normal is flat enough to stand on. */
export function isFloor(normal: Vec3): boolean {
  return normal[2] >= MIN_FLOOR_NORMAL_Z;
}

/** Moves a prism in a straight line until its first contact. Returns the end position, and the contact or null. */
export function moveUntilContact(
  near: readonly Collider[],
  prism: Prism,
  from: Vec3,
  move: Vec3,
): { at: Vec3; contact: Contact | null } {
  const contact = sweepPrism(near, prism, from, move);
  return { at: addScaled(from, move, contact ? contact.fraction : 1), contact };
}

/**
 * Returns the velocity nearest to `wanted` that enters none of the planes. It is `wanted` itself, or runs along one
 * plane, or along the crease between two, or is zero.
 */
function clipVelocity(wanted: Vec3, normals: Vec3[]): Vec3 {
  const isFree = (motion: Vec3): boolean => normals.every((normal) => dot(motion, normal) >= -PARALLEL_EPSILON);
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

/**
 * Moves a prism at the velocity `wanted` for a time, sliding along what it hits. With `onFoot`, a slope that is too
 * steep to stand on acts as a vertical wall, so that a character cannot run up it.
 */
export function slideMove(
  near: readonly Collider[],
  prism: Prism,
  from: Vec3,
  wanted: Vec3,
  seconds: number,
  onFoot = false,
): SlideResult {
  const normals: Vec3[] = [];
  const result: SlideResult = { at: from, velocity: wanted, blocked: false, onBevel: false };
  let secondsLeft = seconds;
  for (let bump = 0; bump < MAX_BUMPS; bump++) {
    const { at, contact } = moveUntilContact(near, prism, result.at, scale(result.velocity, secondsLeft));
    result.at = at;
    if (!contact) break;
    const { normal, fraction, depth } = contact;
    // An earlier move may have left the prism less than `SKIN` deep in this polygon. Push it back out.
    if (depth > PARALLEL_EPSILON) result.at = moveUntilContact(near, prism, at, scale(normal, depth)).at;
    secondsLeft *= 1 - fraction;
    normals.push(normal);
    if (!isFloor(normal)) {
      result.blocked = true;
      if (onFoot && normal[2] > 0) normals.push(normalize([normal[0], normal[1], 0]));
    }
    result.velocity = clipVelocity(wanted, normals);
  }
  return result;
}

/**
 * Like `slideMove`, but if the prism is blocked, tries a step-up: up, forward, and down onto a floor. The step-up is
 * used if it gets further.
 */
export function stepSlideMove(
  near: readonly Collider[],
  prism: Prism,
  from: Vec3,
  velocity: Vec3,
  seconds: number,
  stepHeight: number,
  onFoot: boolean,
): SlideResult {
  const withoutStep = slideMove(near, prism, from, velocity, seconds, onFoot);
  if (!withoutStep.blocked) return withoutStep;
  const horizontal: Vec3 = [velocity[0], velocity[1], 0];
  const stepOver = (shape: Prism, rise: number, toBeat: SlideResult): SlideResult | null => {
    const raised = moveUntilContact(near, shape, from, [0, 0, rise]).at;
    const high = slideMove(near, shape, raised, horizontal, seconds, true);
    if (dot(addScaled(high.at, toBeat.at, -1), horizontal) <= MIN_STEP_GAIN) return null;
    const drop: Vec3 = [0, 0, from[2] - raised[2] - 0.01];
    const { at, contact } = moveUntilContact(near, shape, high.at, drop);
    if (!contact || at[2] > from[2] + stepHeight) return null;
    if (isFloor(contact.normal)) return { ...high, at };
    // The bevel of a kerb is too steep to stand on, but may take more than one tick to cross.
    const ahead = moveUntilContact(near, shape, raised, scale(normalize(horizontal), MAX_BEVEL_WIDTH)).at;
    const top = moveUntilContact(near, shape, ahead, drop);
    const isKerb = top.contact && isFloor(top.contact.normal) && top.at[2] >= at[2];
    return isKerb ? { ...high, at, onBevel: true } : null;
  };
  const high = stepOver(prism, stepHeight, withoutStep);
  if (high) return high;
  // Raised by the full step height, the prism may have hit a lintel. Measure the step with a thin prism, and retry.
  const sole = stepOver({ radius: prism.radius, height: SOLE_HEIGHT }, stepHeight, withoutStep);
  return (sole && stepOver(prism, sole.at[2] - from[2], withoutStep)) ?? withoutStep;
}
