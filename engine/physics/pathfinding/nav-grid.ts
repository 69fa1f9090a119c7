// Surveys a level's floors: a spot wherever there is footing, linked to those that are a step away.

import { type Bounds, overlaps } from '../../math/bounds.ts';
import { lerp, type Vec3 } from '../../math/vec3.ts';
import { cellAt } from '../../world/find-cell.ts';
import { NO_CELL } from '../../world/world.ts';
import { above } from '../character.ts';
import type { Collider } from '../collider.ts';
import { type CollisionWorld, gather } from '../collision-world.ts';
import { overlap, sweptBounds } from '../sweep.ts';
import type { Vertex } from './a-star.ts';
import { type Build, fingerprintOf, footingIn, restOver, SOLE, SPACING, TILE } from './walkable-floor.ts';

/** The level as it starts, with its doors apart from what stays put. */
export interface Site {
  fixed: CollisionWorld;
  /** The polygons of every door while it is shut, and wherever it may stand open. */
  shutDoors: Collider[];
  openDoors: Collider[];
}

/** A place with room to stand. */
export interface Spot extends Vertex<Spot> {
  cell: number;
  /** The owner of the door that is here when it is shut, or ''. */
  door: string;
  /** Its index in the list of areas, once there is one. */
  area: number;
}

/** Spots by `columnOf`, one for each floor. */
export type Columns = Map<number, Spot[]>;

const COLUMNS_A_ROW = 2 ** 15;
const DEEPEST_WADE = 0.6;
/** How many more metres a metre counts as: beside a wall or a drop, and where a door may stand open. */
const EDGE_TOLL = 1.5;
const LEAF_TOLL = 8;

/** The key of the column of spots that is nearest to a point. */
export function columnOf(x: number, y: number): number {
  return Math.floor(y / SPACING) * COLUMNS_A_ROW + Math.floor(x / SPACING);
}

/** The footing of the last level that was surveyed, by fingerprint. An edit leaves most of its tiles as they were. */
let lastSurvey = new Map<string, Vec3[]>();

function sampleTile(site: Site, build: Build, [x, y]: number[], columns: Columns, survey: Map<string, Vec3[]>): void {
  const { world } = site.fixed;
  const side = TILE * SPACING;
  const tile: Bounds = {
    min: [x * side - build.radius, y * side - build.radius, world.bounds.min[2] - 1],
    max: [(x + 1) * side + build.radius, (y + 1) * side + build.radius, world.bounds.max[2] + 1],
  };
  const near = gather(site.fixed, tile);
  if (near.length === 0) return;
  const fingerprint = fingerprintOf(near, build, x, y);
  const footing = lastSurvey.get(fingerprint) ?? footingIn(near, build, x, y);
  survey.set(fingerprint, footing);
  const shutDoors = site.shutDoors.filter(({ bounds }) => overlaps(bounds, tile));
  const openDoors = site.openDoors.filter(({ bounds }) => overlaps(bounds, tile));
  for (const at of footing) {
    const waist = above(at, DEEPEST_WADE);
    const cell = cellAt(world, waist);
    if (cell === NO_CELL || world.cells[cell].medium === 'water') continue;
    const door = overlap(shutDoors, build, at)?.collider.owner ?? '';
    const toll = overlap(openDoors, build, at) ? LEAF_TOLL : 0;
    const spot: Spot = { at, links: [], toll, cell, door, area: -1, search: 0, cost: 0, previous: null };
    columns.set(columnOf(at[0], at[1]), [...(columns.get(columnOf(at[0], at[1])) ?? []), spot]);
  }
}

function canStep(site: Site, build: Build, { at: a }: Spot, { at: b }: Spot): boolean {
  const rise = Math.abs(a[2] - b[2]);
  if (rise <= build.stepHeight) return true;
  if (rise > build.stepHeight + SPACING) return false;
  // A steep stair has two risers between some of its spots.
  const middle = above(lerp(a, b, 0.5), -rise / 2);
  const tread = restOver(gather(site.fixed, sweptBounds(build, middle, [0, 0, rise], SOLE)), build, middle);
  return tread !== null && Math.max(Math.abs(tread[2] - a[2]), Math.abs(tread[2] - b[2])) <= build.stepHeight;
}

function link(a: Spot, b: Spot): void {
  a.links.push(b);
  b.links.push(a);
}

/** The spot in a column that is linked to another. */
export function linkedIn(columns: Columns, column: number, from: Spot | undefined): Spot | undefined {
  return from && columns.get(column)?.find((spot) => from.links.includes(spot));
}

/** Every spot in a level. The same site and build always give the same spots, in the same order. */
export function sampleFloors(site: Site, build: Build): Columns {
  const columns: Columns = new Map();
  const survey = new Map<string, Vec3[]>();
  const { min, max } = site.fixed.world.bounds;
  const tileAt = (metres: number): number => Math.floor(metres / (TILE * SPACING));
  for (let y = tileAt(min[1]); y <= tileAt(max[1]); y++) {
    for (let x = tileAt(min[0]); x <= tileAt(max[0]); x++) sampleTile(site, build, [x, y], columns, survey);
  }
  lastSurvey = survey;
  for (const [column, spots] of columns) {
    for (const spot of spots) {
      for (const step of [1, COLUMNS_A_ROW]) {
        const next = columns.get(column + step)?.find((other) => canStep(site, build, spot, other));
        if (next) link(spot, next);
      }
    }
  }
  // A diagonal needs both ways round its square, so that it cuts no corner.
  for (const [column, spots] of columns) {
    for (const spot of spots) {
      const north = linkedIn(columns, column + COLUMNS_A_ROW, spot);
      for (const side of [-1, 1]) {
        const corner = linkedIn(columns, column + COLUMNS_A_ROW + side, north);
        if (corner && linkedIn(columns, column + side, spot)?.links.includes(corner)) link(spot, corner);
      }
    }
  }
  for (const spots of columns.values()) {
    for (const spot of spots) if (spot.links.length < 8) spot.toll += EDGE_TOLL;
  }
  return columns;
}
