// Casts rays at a set of polygons. Three things make it quick: a box tree, trying the last blocker first, and
// narrowing the polygons to the few that a whole bundle of rays can meet. None of them changes an answer.

import type { Bounds } from '../../math/bounds.ts';
import { type Bvh, buildBvh, MAX_BVH_DEPTH } from '../../math/bvh.ts';
import type { Plane } from '../../math/plane.ts';
import type { Material, Surface } from '../../world/world.ts';
import { type PolygonPack, packPolygons, RAY_LIMIT, type Ray, strike } from './polygon-pack.ts';
import { type Shaft, shaftCrossesPlane, shaftMeetsBox } from './shaft.ts';

export const NO_HIT = -1;
/** With more polygons than this in a shaft, the tree is quicker than a list. */
const MAX_CANDIDATES = 40;
const EVERYTHING = -1;
/** Keeps the inverse of 0 finite, since Infinity times 0 is not a number. */
const TINY = 1e-30;

/** The polygons of some surfaces, ready for rays. */
export class Tracer {
  readonly pack: PolygonPack;
  private readonly tree: Bvh;
  private readonly stack = new Int32Array(MAX_BVH_DEPTH + 2);
  private readonly candidates = new Int32Array(MAX_CANDIDATES);
  private candidateCount = EVERYTHING;
  private lastBlocker = 0;

  /** With no `materials`, cut-outs count as whole. */
  constructor(surfaces: readonly Surface[], materials: readonly Material[] | null) {
    this.pack = packPolygons(surfaces, materials);
    this.tree = buildBvh(this.pack.boxes);
  }

  get isEmpty(): boolean {
    return this.tree.order.length === 0;
  }

  /** Holds all of its polygons. */
  get bounds(): Bounds {
    const { boxes } = this.tree;
    return { min: [boxes[0], boxes[1], boxes[2]], max: [boxes[3], boxes[4], boxes[5]] };
  }

  /** Whether any polygon is in the ray's way. If so, the ray's limit is drawn in to one of them. */
  blocks(ray: Ray): boolean {
    if (this.isEmpty) return false;
    if (strike(this.pack, this.lastBlocker, ray)) return true;
    const blocker = this.search(ray, true);
    if (blocker === NO_HIT) return false;
    this.lastBlocker = blocker;
    return true;
  }

  /** The first polygon in the ray's way, to which its limit is drawn in, or `NO_HIT`. */
  firstHit(ray: Ray): number {
    return this.isEmpty ? NO_HIT : this.search(ray, false);
  }

  /**
   * Prepares `blocksInShaft` and `hitsInShaft` for rays that stay in a shaft and in front of a plane.
   * Returns false if nothing can be in their way.
   */
  narrow(shaft: Shaft, { normal, distance }: Plane): boolean {
    const { stack, candidates } = this;
    const { boxes, links, order } = this.tree;
    const { planes } = this.pack;
    let count = 0;
    stack[0] = 0;
    for (let top = this.isEmpty ? 0 : 1; top > 0; ) {
      const node = stack[--top];
      if (!shaftMeetsBox(shaft, boxes, node * 6)) continue;
      const first = links[node * 2];
      const end = first + links[node * 2 + 1];
      if (end === first) {
        stack[top++] = first;
        stack[top++] = first + 1;
      }
      for (let i = first; i < end; i++) {
        const at = order[i] * 4;
        if (!shaftCrossesPlane(shaft, planes, at) || !shaftMeetsBox(shaft, this.pack.boxes, order[i] * 6)) continue;
        const isParallel = planes[at] === normal[0] && planes[at + 1] === normal[1] && planes[at + 2] === normal[2];
        if (isParallel && planes[at + 3] <= distance) continue;
        if (count === MAX_CANDIDATES) {
          this.candidateCount = EVERYTHING;
          return true;
        }
        candidates[count++] = order[i];
      }
    }
    this.candidateCount = count;
    return count > 0;
  }

  /** As `blocks`, for a ray in the shaft last given to `narrow`. */
  blocksInShaft(ray: Ray): boolean {
    const { candidates, candidateCount, pack } = this;
    if (candidateCount === EVERYTHING) return this.blocks(ray);
    for (let i = 0; i < candidateCount; i++) {
      const polygon = candidates[i];
      if (!strike(pack, polygon, ray)) continue;
      candidates[i] = candidates[0];
      candidates[0] = polygon;
      return true;
    }
    return false;
  }

  /** Whether a ray in the shaft last given to `narrow` meets anything. Its limit is drawn in to the first. */
  hitsInShaft(ray: Ray): boolean {
    const { candidates, candidateCount, pack } = this;
    if (candidateCount === EVERYTHING) return this.search(ray, false) !== NO_HIT;
    let hits = false;
    for (let i = 0; i < candidateCount; i++) if (strike(pack, candidates[i], ray)) hits = true;
    return hits;
  }

  private search(ray: Ray, anyWillDo: boolean): number {
    const { stack, pack } = this;
    const { boxes, links, order } = this.tree;
    const x = ray[0];
    const y = ray[1];
    const z = ray[2];
    const perX = 1 / (ray[3] + TINY);
    const perY = 1 / (ray[4] + TINY);
    const perZ = 1 / (ray[5] + TINY);
    // Where in a box's six numbers the ray enters each slab; it leaves by the other.
    const nearX = perX < 0 ? 3 : 0;
    const nearY = perY < 0 ? 4 : 1;
    const nearZ = perZ < 0 ? 5 : 2;
    let hit = NO_HIT;
    stack[0] = 0;
    for (let top = 1; top > 0; ) {
      const node = stack[--top];
      const at = node * 6;
      let enter = (boxes[at + nearX] - x) * perX;
      let leave = (boxes[at + 3 - nearX] - x) * perX;
      const enterY = (boxes[at + nearY] - y) * perY;
      const leaveY = (boxes[at + 5 - nearY] - y) * perY;
      if (enterY > enter) enter = enterY;
      if (leaveY < leave) leave = leaveY;
      if (enter > leave) continue;
      const enterZ = (boxes[at + nearZ] - z) * perZ;
      const leaveZ = (boxes[at + 7 - nearZ] - z) * perZ;
      if (enterZ > enter) enter = enterZ;
      if (leaveZ < leave) leave = leaveZ;
      if (enter > leave || leave < 0 || enter > ray[RAY_LIMIT]) continue;
      const first = links[node * 2];
      const end = first + links[node * 2 + 1];
      if (end === first) {
        stack[top++] = first;
        stack[top++] = first + 1;
      }
      for (let i = first; i < end; i++) {
        if (!strike(pack, order[i], ray)) continue;
        hit = order[i];
        if (anyWillDo) return hit;
      }
    }
    return hit;
  }
}
