// Sorts the facets that stand inside a cell into a tree, from which the renderer reads them front to back.

import { unionOf } from '../math/bounds.ts';
import type { DetailNode } from '../world/world.ts';
import { bestPlane, type Costs, type Shard, sortShards } from './bsp-split.ts';

const DETAIL_COSTS: Costs = { imbalance: 0.08, area: 0.5, slant: 0, candidates: 32 };

export function detailTree(shards: Shard[]): DetailNode | null {
  if (shards.length === 0) return null;
  const plane = bestPlane(shards, DETAIL_COSTS);
  const { on, front, back } = sortShards(shards, plane);
  return {
    plane,
    facets: on.map(({ surface, polygon }) => ({ surface, polygon })),
    front: detailTree(front),
    back: detailTree(back),
    bounds: unionOf(shards.map(({ bounds }) => bounds)),
  };
}
