// Swept collision of an upright prism against polygons, by the separating axis test.
// A prism may sink `SKIN` into a polygon before that counts as contact, and is then put back to rest exactly on it. A
// prism that slides along a wall or floor is therefore a whole skin clear of the seams between its polygons, and cannot
// catch on them.
import { type Bounds, overlaps } from '../math/bounds.ts';
import { dot, type Vec3 } from '../math/vec3.ts';
import { type Collider, SLAB_SIZE, slabsOf } from './collider.ts';

/**
 * An upright eight-sided prism: the collision shape of a character or projectile. Its position is the centre of its
 * base.
 */
export interface Prism {
  /** The distance in metres from its axis to its flat sides. */
  radius: number;
  /** In metres. */
  height: number;
}

/** A contact between a prism and a polygon. */
export interface Contact {
  collider: Collider;
  /** The unit direction that separates the prism from the polygon. At an edge it is not the polygon's own normal. */
  normal: Vec3;
  /** The fraction of the move that can be made before the contact, from 0 to 1. */
  fraction: number;
  /** How many metres the prism had already penetrated the polygon before the move. */
  depth: number;
}

/** The penetration in metres that is not yet a contact. It is well above the rounding error of a level's vertices. */
export const SKIN = 0.002;

/** A prism that starts more than this many metres deep in a polygon passes through it, so that it is not trapped. */
const MAX_BLOCKING_DEPTH = 0.05;

const scratchBounds: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };
const NO_MOVE: Vec3 = [0, 0, 0];

/** Returns the bounding box of a prism over the whole of a move, grown by `margin`. */
export function sweptBounds(
  { radius, height }: Prism,
  from: Vec3,
  move: Vec3,
  margin = 0,
  out: Bounds = { min: [0, 0, 0], max: [0, 0, 0] },
): Bounds {
  for (let axis = 0; axis < 3; axis++) {
    out.min[axis] = from[axis] + Math.min(move[axis], 0) - (axis < 2 ? radius : 0) - margin;
    out.max[axis] = from[axis] + Math.max(move[axis], 0) + (axis < 2 ? radius : height) + margin;
  }
  return out;
}

/** Returns the minimum translation out of one polygon, or null if the prism is less than a skin deep in it. */
function penetration(collider: Collider, { radius, height }: Prism, at: Vec3): Contact | null {
  const slabs = slabsOf(collider);
  const middle = at[2] + height / 2;
  let depth = Infinity;
  let best = 0;
  let sign = 1;
  for (let i = 0; i < slabs.length; i += SLAB_SIZE) {
    const centre = slabs[i] * at[0] + slabs[i + 1] * at[1] + slabs[i + 2] * middle;
    const halfExtent = slabs[i + 5] * radius + (Math.abs(slabs[i + 2]) * height) / 2;
    const forward = slabs[i + 4] + halfExtent - centre;
    const back = centre + halfExtent - slabs[i + 3];
    const axisDepth = Math.min(forward, back);
    if (axisDepth < skinAlong(slabs, i)) return null;
    if (axisDepth >= depth) continue;
    depth = axisDepth;
    best = i;
    sign = forward <= back ? 1 : -1;
  }
  return { collider, normal: axisAt(slabs, best, sign), fraction: 0, depth };
}

/**
 * Returns the skin's thickness along a slab's axis. The shape inside the skin must still be a prism: the same thickness
 * on every axis would leave a notch at each seam.
 */
function skinAlong(slabs: Float64Array, i: number): number {
  return SKIN * (slabs[i + 5] + Math.abs(slabs[i + 2]));
}

function axisAt(slabs: Float64Array, i: number, sign: number): Vec3 {
  return [slabs[i] * sign, slabs[i + 1] * sign, slabs[i + 2] * sign];
}

/** Returns the contact with the polygon that a prism penetrates most deeply, or null if it overlaps none. */
export function deepestOverlap(near: readonly Collider[], prism: Prism, at: Vec3): Contact | null {
  sweptBounds(prism, at, NO_MOVE, 0, scratchBounds);
  let deepest: Contact | null = null;
  for (const collider of near) {
    const contact = overlaps(collider.bounds, scratchBounds) ? penetration(collider, prism, at) : null;
    if (contact && (!deepest || contact.depth > deepest.depth)) deepest = contact;
  }
  return deepest;
}

/** Returns the first contact of a moving prism, or null if there is none. Only the front of a polygon stops it. */
export function sweepPrism(near: readonly Collider[], prism: Prism, from: Vec3, move: Vec3): Contact | null {
  sweptBounds(prism, from, move, 0, scratchBounds);
  const { radius, height } = prism;
  const middle = from[2] + height / 2;
  let first: Contact | null = null;
  let firstTouch = 1;
  for (const collider of near) {
    if (dot(collider.normal, move) >= 0 || !overlaps(collider.bounds, scratchBounds)) continue;
    const slabs = slabsOf(collider);
    let enter = -Infinity;
    let leave = firstTouch;
    let enterSlab = 0;
    let enterRate = 0;
    for (let i = 0; i < slabs.length && enter < leave && leave > 0; i += SLAB_SIZE) {
      const centre = slabs[i] * from[0] + slabs[i + 1] * from[1] + slabs[i + 2] * middle;
      const halfExtent = slabs[i + 5] * radius + (Math.abs(slabs[i + 2]) * height) / 2 - skinAlong(slabs, i);
      const low = slabs[i + 3] - halfExtent - centre;
      const high = slabs[i + 4] + halfExtent - centre;
      const rate = slabs[i] * move[0] + slabs[i + 1] * move[1] + slabs[i + 2] * move[2];
      if (rate === 0) {
        if (low >= 0 || high <= 0) leave = -Infinity;
        continue;
      }
      const slabEnter = (rate > 0 ? low : high) / rate;
      leave = Math.min(leave, (rate > 0 ? high : low) / rate);
      if (slabEnter <= enter) continue;
      enter = slabEnter;
      enterSlab = i;
      enterRate = rate;
    }
    if (enter >= leave || leave <= 0) continue;
    if (enter < 0) {
      const existing = penetration(collider, prism, from);
      if (existing && existing.depth < MAX_BLOCKING_DEPTH && dot(existing.normal, move) < 0) return existing;
      if (existing) continue;
    }
    // Order contacts by when the prism without its skin touches, not by where the prism comes to rest. Otherwise the
    // prism could hit the edge of a seam before the floor that hides that edge.
    firstTouch = Math.max(enter, 0);
    const speed = Math.abs(enterRate);
    const restFraction = enter - skinAlong(slabs, enterSlab) / speed;
    first = {
      collider,
      normal: axisAt(slabs, enterSlab, enterRate > 0 ? -1 : 1),
      fraction: Math.max(restFraction, 0),
      depth: Math.max(-restFraction * speed, 0),
    };
  }
  return first;
}
