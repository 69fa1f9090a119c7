// Finds where someone can stand: spots on a lattice over the floors, each linked to those that are a step away.
import { cellAt } from '../../level/locate.ts';
import { NO_CELL } from '../../level/world.ts';
import { type Bounds, overlaps } from '../../math/bounds.ts';
import { holdsPoint } from '../../math/polygon.ts';
import { dot, lerp, type Vec3 } from '../../math/vec3.ts';
import { above } from '../character.ts';
import type { Collider } from '../collider.ts';
import { isUnderWater } from '../open.ts';
import { advance, isFloor } from '../slide.ts';
import { gather, type Space } from '../space.ts';
import { overlap, type Prism, SKIN, sweptBounds } from '../sweep.ts';
import type { Vertex } from './a-star.ts';

/** The size of who a plan is for, and the highest step that they take. */
export interface Build extends Prism {
  stepHeight: number;
}

/** The level as it starts, with its doors apart from what stays put. */
export interface Site {
  fixed: Space;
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

/**
 * Metres between spots. Two walkers on neighbouring spots overlap, so no wall can stand between those, and a gap that is
 * this much wider than a walker always holds a row of them.
 */
export const SPACING = 1 / 3;
/** Polygons are gathered for a square of this many spots each way at once. */
const TILE = 6;
const COLUMNS_A_ROW = 2 ** 15;
const DEEPEST_WADE = 0.6;
const SOLE = 0.05;
/** How many more metres a metre counts as: beside a wall or a drop, and where a door may stand open. */
const EDGE_TOLL = 1.5;
const LEAF_TOLL = 8;
const STILL: Vec3 = [0, 0, 0];

/** The key of the column of spots that is nearest to a point. */
export function columnOf(x: number, y: number): number {
  return Math.floor(y / SPACING) * COLUMNS_A_ROW + Math.floor(x / SPACING);
}

/** Where the feet come to rest over a point of the floor: on a stair, that is the highest tread under them. */
function restOver(near: readonly Collider[], build: Build, floor: Vec3): Vec3 | null {
  const lift = build.stepHeight + build.radius;
  const sole = { radius: build.radius, height: SOLE };
  const { at, contact } = advance(near, sole, above(floor, lift), [0, 0, -lift - 2 * SKIN]);
  // Nobody walks over the furniture.
  const isFooting = contact && isFloor(contact.normal) && contact.collider.surface >= 0;
  return isFooting && !overlap(near, build, at) ? at : null;
}

function pointOn({ polygon, normal, bounds: { min, max } }: Collider, x: number, y: number): Vec3 | null {
  if (x < min[0] || x > max[0] || y < min[1] || y > max[1]) return null;
  const point: Vec3 = [x, y, (dot(normal, polygon[0]) - normal[0] * x - normal[1] * y) / normal[2]];
  return holdsPoint(polygon, normal, point) ? point : null;
}

function sampleTile(site: Site, build: Build, tileX: number, tileY: number, columns: Columns): void {
  const { world } = site.fixed;
  const side = TILE * SPACING;
  const tile: Bounds = {
    min: [tileX * side - build.radius, tileY * side - build.radius, world.bounds.min[2] - 1],
    max: [(tileX + 1) * side + build.radius, (tileY + 1) * side + build.radius, world.bounds.max[2] + 1],
  };
  const near = gather(site.fixed, tile);
  const floors = near.filter(({ normal, surface }) => isFloor(normal) && surface >= 0);
  if (floors.length === 0) return;
  const shutDoors = site.shutDoors.filter(({ bounds }) => overlaps(bounds, tile));
  const openDoors = site.openDoors.filter(({ bounds }) => overlaps(bounds, tile));
  const room: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };
  const standOn = (floor: Vec3): Vec3 | null => {
    sweptBounds(build, floor, STILL, 0, room).min[2] += SKIN;
    return near.some(({ bounds }) => overlaps(bounds, room)) ? restOver(near, build, floor) : floor;
  };
  for (let i = 0; i < TILE * TILE; i++) {
    const x = (tileX * TILE + (i % TILE) + 0.5) * SPACING;
    const y = (tileY * TILE + Math.floor(i / TILE) + 0.5) * SPACING;
    const column: Spot[] = [];
    for (const floor of floors) {
      const point = pointOn(floor, x, y);
      const at = point && standOn(point);
      if (!at || column.some((spot) => Math.abs(spot.at[2] - at[2]) < SOLE)) continue;
      const waist = above(at, DEEPEST_WADE);
      const cell = cellAt(world, waist);
      if (cell === NO_CELL || isUnderWater(world, waist)) continue;
      const door = overlap(shutDoors, build, at)?.collider.owner ?? '';
      const toll = overlap(openDoors, build, at) ? LEAF_TOLL : 0;
      column.push({ at, links: [], toll, cell, door, area: -1, search: 0, cost: 0, previous: null });
    }
    if (column.length > 0) columns.set(columnOf(x, y), column);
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
  const { min, max } = site.fixed.world.bounds;
  const tileAt = (metres: number): number => Math.floor(metres / (TILE * SPACING));
  for (let y = tileAt(min[1]); y <= tileAt(max[1]); y++) {
    for (let x = tileAt(min[0]); x <= tileAt(max[0]); x++) sampleTile(site, build, x, y, columns);
  }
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
