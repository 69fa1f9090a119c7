// Sweeps an upright prism against polygons, by separating axes.
//
// A prism may sink SKIN into a polygon before they touch, and is then put back where it just rests on it. So one that
// slides along a wall or floor is a whole skin clear of the edges between its pieces, and cannot catch on them.
import { type Bounds, overlaps } from '../math/bounds.ts';
import { dot, type Vec3 } from '../math/vec3.ts';
import { type Collider, SLAB_SIZE, slabsOf } from './collider.ts';

/** An upright eight-sided prism, placed by the middle of its foot. The radius is to its flat sides. */
export interface Prism {
  radius: number;
  height: number;
}

/** Where a prism meets a polygon. */
export interface Contact {
  collider: Collider;
  /** The way out of the polygon. At an edge it is not the polygon's own normal. */
  normal: Vec3;
  /** How much of the move can be made. */
  fraction: number;
  /** How far the prism had already sunk past resting on it. */
  depth: number;
}

/** Metres. Well above the rounding in a level's vertices. */
export const SKIN = 0.002;

/** A prism that starts deeper than this in a polygon is let through it, since holding it there would trap it. */
const DEEPEST_HELD = 0.05;

const swept: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };
const STILL: Vec3 = [0, 0, 0];

/** The box round a prism over the whole of a move, with a margin. */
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

/** The shortest way out of one polygon, or null if the prism is no more than a skin deep in it. */
function penetration(collider: Collider, { radius, height }: Prism, at: Vec3): Contact | null {
  const slabs = slabsOf(collider);
  const middle = at[2] + height / 2;
  let depth = Infinity;
  let best = 0;
  let sign = 1;
  for (let i = 0; i < slabs.length; i += SLAB_SIZE) {
    const centre = slabs[i] * at[0] + slabs[i + 1] * at[1] + slabs[i + 2] * middle;
    const reach = slabs[i + 5] * radius + (Math.abs(slabs[i + 2]) * height) / 2;
    const forward = slabs[i + 4] + reach - centre;
    const back = centre + reach - slabs[i + 3];
    const least = Math.min(forward, back);
    if (least < skinAlong(slabs, i)) return null;
    if (least >= depth) continue;
    depth = least;
    best = i;
    sign = forward <= back ? 1 : -1;
  }
  return { collider, normal: axisAt(slabs, best, sign), fraction: 0, depth };
}

/** What is left inside the skin must be a true prism: the same skin on every axis would leave a notch at each seam. */
function skinAlong(slabs: Float64Array, i: number): number {
  return SKIN * (slabs[i + 5] + Math.abs(slabs[i + 2]));
}

function axisAt(slabs: Float64Array, i: number, sign: number): Vec3 {
  return [slabs[i] * sign, slabs[i + 1] * sign, slabs[i + 2] * sign];
}

/** The polygon that a prism is deepest in, or null if it fits where it is. */
export function overlap(near: readonly Collider[], prism: Prism, at: Vec3): Contact | null {
  sweptBounds(prism, at, STILL, 0, swept);
  let deepest: Contact | null = null;
  for (const collider of near) {
    const contact = overlaps(collider.bounds, swept) ? penetration(collider, prism, at) : null;
    if (contact && (!deepest || contact.depth > deepest.depth)) deepest = contact;
  }
  return deepest;
}

/** The first polygon that a prism meets on a move, or null. Polygons stop it from the front alone. */
export function sweep(near: readonly Collider[], prism: Prism, from: Vec3, move: Vec3): Contact | null {
  sweptBounds(prism, from, move, 0, swept);
  const { radius, height } = prism;
  const middle = from[2] + height / 2;
  let first: Contact | null = null;
  let firstTouch = 1;
  for (const collider of near) {
    if (dot(collider.normal, move) >= 0 || !overlaps(collider.bounds, swept)) continue;
    const slabs = slabsOf(collider);
    let enter = -Infinity;
    let leave = firstTouch;
    let entered = 0;
    let enteredRate = 0;
    for (let i = 0; i < slabs.length && enter < leave && leave > 0; i += SLAB_SIZE) {
      const centre = slabs[i] * from[0] + slabs[i + 1] * from[1] + slabs[i + 2] * middle;
      const reach = slabs[i + 5] * radius + (Math.abs(slabs[i + 2]) * height) / 2 - skinAlong(slabs, i);
      const low = slabs[i + 3] - reach - centre;
      const high = slabs[i + 4] + reach - centre;
      const rate = slabs[i] * move[0] + slabs[i + 1] * move[1] + slabs[i + 2] * move[2];
      if (rate === 0) {
        if (low >= 0 || high <= 0) leave = -Infinity;
        continue;
      }
      const arrival = (rate > 0 ? low : high) / rate;
      leave = Math.min(leave, (rate > 0 ? high : low) / rate);
      if (arrival <= enter) continue;
      enter = arrival;
      entered = i;
      enteredRate = rate;
    }
    if (enter >= leave || leave <= 0) continue;
    if (enter < 0) {
      const held = penetration(collider, prism, from);
      if (held && held.depth < DEEPEST_HELD && dot(held.normal, move) < 0) return held;
      if (held) continue;
    }
    // Rank by the time of touching, not of resting: the latter would put a seam's edge before the floor that hides it.
    firstTouch = Math.max(enter, 0);
    const speed = Math.abs(enteredRate);
    const rest = enter - skinAlong(slabs, entered) / speed;
    first = {
      collider,
      normal: axisAt(slabs, entered, enteredRate > 0 ? -1 : 1),
      fraction: Math.max(rest, 0),
      depth: Math.max(-rest * speed, 0),
    };
  }
  return first;
}
