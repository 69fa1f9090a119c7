// Casts rays at a set of polygons. It has three optimisations, none of which changes a result: a bounding volume
// hierarchy (BVH), a shadow cache that tests the last occluder first, and shaft culling, which lists the few polygons
// that a whole bundle of rays can hit.

import type { Bounds } from '../../math/bounds.ts';
import { type Bvh, buildBvh, MAX_BVH_DEPTH } from '../../math/bvh.ts';
import type { Plane } from '../../math/plane.ts';
import type { Material, Surface } from '../../world/world.ts';
import { intersectPolygon, type PolygonPack, packPolygons, RAY_LIMIT, type Ray } from './polygon-pack.ts';
import { type Shaft, shaftCrossesPlane, shaftOverlapsBox } from './shaft.ts';

export const NO_HIT = -1;
/** With more polygons than this in a shaft, the BVH is faster than a list. */
const MAX_CANDIDATES = 40;
/** The value of `candidateCount` when there is no candidate list. */
const USE_BVH = -1;
/** Keeps the inverse of 0 finite, because Infinity times 0 is NaN. */
const TINY = 1e-30;

/** Answers ray queries about the polygons of some surfaces. */
export class RayTracer {
  readonly pack: PolygonPack;
  private readonly bvh: Bvh;
  private readonly stack = new Int32Array(MAX_BVH_DEPTH + 2);
  private readonly candidates = new Int32Array(MAX_CANDIDATES);
  private candidateCount = USE_BVH;
  private lastOccluder = 0;

  /** If `materials` is null, cut-out surfaces have no holes. */
  constructor(surfaces: readonly Surface[], materials: readonly Material[] | null) {
    this.pack = packPolygons(surfaces, materials);
    this.bvh = buildBvh(this.pack.boxes);
  }

  get isEmpty(): boolean {
    return this.bvh.order.length === 0;
  }

  /** The bounding box of all of the polygons. */
  get bounds(): Bounds {
    const { boxes } = this.bvh;
    return { min: [boxes[0], boxes[1], boxes[2]], max: [boxes[3], boxes[4], boxes[5]] };
  }

  /** Returns whether any polygon blocks the ray. If so, the limit is shortened to a hit, not always the nearest. */
  blocks(ray: Ray): boolean {
    if (this.isEmpty) return false;
    if (intersectPolygon(this.pack, this.lastOccluder, ray)) return true;
    const occluder = this.traverseBvh(ray, true);
    if (occluder === NO_HIT) return false;
    this.lastOccluder = occluder;
    return true;
  }

  /** Returns the index in `pack` of the nearest polygon hit, or `NO_HIT`. The ray's limit is shortened to the hit. */
  firstHit(ray: Ray): number {
    return this.isEmpty ? NO_HIT : this.traverseBvh(ray, false);
  }

  /** Like `firstHit`, but passes through the backs of polygons. */
  firstFrontHit(ray: Ray): number {
    return this.isEmpty ? NO_HIT : this.traverseBvh(ray, false, true);
  }

  /**
   * Shaft culling: lists the polygons that a ray can hit if it stays inside a shaft and in front of a plane.
   * `blocksInShaft` and `hitsInShaft` then test only those. Returns false if there are none.
   */
  cullToShaft(shaft: Shaft, { normal, distance }: Plane): boolean {
    const { stack, candidates } = this;
    const { boxes, links, order } = this.bvh;
    const { planes } = this.pack;
    let count = 0;
    stack[0] = 0;
    for (let top = this.isEmpty ? 0 : 1; top > 0; ) {
      const node = stack[--top];
      if (!shaftOverlapsBox(shaft, boxes, node * 6)) continue;
      const first = links[node * 2];
      const end = first + links[node * 2 + 1];
      if (end === first) {
        stack[top++] = first;
        stack[top++] = first + 1;
      }
      for (let i = first; i < end; i++) {
        const at = order[i] * 4;
        if (!shaftCrossesPlane(shaft, planes, at) || !shaftOverlapsBox(shaft, this.pack.boxes, order[i] * 6)) continue;
        const isParallel = planes[at] === normal[0] && planes[at + 1] === normal[1] && planes[at + 2] === normal[2];
        if (isParallel && planes[at + 3] <= distance) continue;
        if (count === MAX_CANDIDATES) {
          this.candidateCount = USE_BVH;
          return true;
        }
        candidates[count++] = order[i];
      }
    }
    this.candidateCount = count;
    return count > 0;
  }

  /** Like `blocks`, for a ray inside the shaft that was last passed to `cullToShaft`. */
  blocksInShaft(ray: Ray): boolean {
    const { candidates, candidateCount, pack } = this;
    if (candidateCount === USE_BVH) return this.blocks(ray);
    for (let i = 0; i < candidateCount; i++) {
      const polygon = candidates[i];
      if (!intersectPolygon(pack, polygon, ray)) continue;
      candidates[i] = candidates[0];
      candidates[0] = polygon;
      return true;
    }
    return false;
  }

  /**
   * Returns whether a ray inside the shaft that was last passed to `cullToShaft` hits anything. The ray's limit is
   * shortened to the nearest hit.
   */
  hitsInShaft(ray: Ray): boolean {
    const { candidates, candidateCount, pack } = this;
    if (candidateCount === USE_BVH) return this.traverseBvh(ray, false) !== NO_HIT;
    let hits = false;
    for (let i = 0; i < candidateCount; i++) if (intersectPolygon(pack, candidates[i], ray)) hits = true;
    return hits;
  }

  private traverseBvh(ray: Ray, stopAtAnyHit: boolean, skipsBacks = false): number {
    const { stack, pack } = this;
    const { boxes, links, order } = this.bvh;
    const x = ray[0];
    const y = ray[1];
    const z = ray[2];
    const inverseX = 1 / (ray[3] + TINY);
    const inverseY = 1 / (ray[4] + TINY);
    const inverseZ = 1 / (ray[5] + TINY);
    // For each axis, the offset in a box's six numbers of the side that the ray enters by. It leaves by the other side.
    const nearX = inverseX < 0 ? 3 : 0;
    const nearY = inverseY < 0 ? 4 : 1;
    const nearZ = inverseZ < 0 ? 5 : 2;
    let hit = NO_HIT;
    stack[0] = 0;
    for (let top = 1; top > 0; ) {
      const node = stack[--top];
      const at = node * 6;
      let enter = (boxes[at + nearX] - x) * inverseX;
      let leave = (boxes[at + 3 - nearX] - x) * inverseX;
      const enterY = (boxes[at + nearY] - y) * inverseY;
      const leaveY = (boxes[at + 5 - nearY] - y) * inverseY;
      if (enterY > enter) enter = enterY;
      if (leaveY < leave) leave = leaveY;
      if (enter > leave) continue;
      const enterZ = (boxes[at + nearZ] - z) * inverseZ;
      const leaveZ = (boxes[at + 7 - nearZ] - z) * inverseZ;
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
        if ((skipsBacks && this.isSeenFromBehind(order[i], ray)) || !intersectPolygon(pack, order[i], ray)) continue;
        hit = order[i];
        if (stopAtAnyHit) return hit;
      }
    }
    return hit;
  }

  private isSeenFromBehind(polygon: number, ray: Ray): boolean {
    const { planes } = this.pack;
    return planes[polygon * 4] * ray[3] + planes[polygon * 4 + 1] * ray[4] + planes[polygon * 4 + 2] * ray[5] > 0;
  }
}
