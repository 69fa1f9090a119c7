// Casts rays through the cell tree and at moving solids.

import { boundsOf, overlaps } from '../math/bounds.ts';
import { heightAbove, ON_PLANE } from '../math/plane.ts';
import { holdsPoint, type Polygon } from '../math/polygon.ts';
import { addScaled, distance, dot, normalize, subtract, type Vec3 } from '../math/vec3.ts';
import { type BspTree, type DetailNode, type Facet, isOpaque, NO_CELL, type World } from '../world/world.ts';
import { collides, facesOfSolid, type Solid } from './collision-world.ts';

/**
 * What stops a ray. `movement`: all that collides. `sight`: all that is opaque, whether or not it collides.
 * `use`: all that collides and can be seen, so a grate or a pane does and an invisible wall does not.
 */
export type RayFilter = 'movement' | 'sight' | 'use';

/** Where a ray stops. */
export interface RayHit {
  point: Vec3;
  normal: Vec3;
  /** Metres from the start. */
  distance: number;
  /** An index in `World.surfaces`, or -1 on the box round a prop. */
  surface: number;
  /** An index in `World.bodies`, or -1. */
  body: number;
  /** The id of the actor that was hit, or '' for the fixed level. */
  owner: string;
}

interface Ray {
  world: World;
  from: Vec3;
  /** Of length 1. */
  along: Vec3;
  reach: number;
  filter: RayFilter;
  twoSided: boolean;
  hit: RayHit | null;
}

/** Facets may stand this far off the plane of the tree that sorts them, since written cells are rounded. */
const PLANE_MARGIN = 1e-3;

function stops({ world, filter }: Ray, surface: number): boolean {
  if (filter === 'movement') return collides(world, surface);
  if (surface < 0) return false;
  const material = world.materials[world.surfaces[surface].material];
  return filter === 'sight' ? isOpaque(material) : collides(world, surface) && !material.invisible;
}

function tryPolygon(ray: Ray, polygon: Polygon, normal: Vec3, surface: number, solid?: Solid): void {
  const rate = dot(normal, ray.along);
  if (rate === 0 || (rate > 0 && !ray.twoSided)) return;
  const range = (dot(normal, polygon[0]) - dot(normal, ray.from)) / rate;
  // A point on a surface is outside it, and of two surfaces back to back it is the front that is met.
  const slack = rate < 0 ? ON_PLANE : -ON_PLANE;
  if (range < -slack || range > ray.reach + (ray.hit ? slack : -ON_PLANE) || !stops(ray, surface)) return;
  const point = addScaled(ray.from, ray.along, range);
  if (!holdsPoint(polygon, normal, point)) return;
  ray.reach = Math.max(range, 0);
  ray.hit = { point, normal, distance: ray.reach, surface, body: solid?.body ?? -1, owner: solid?.owner ?? '' };
}

function tryFacets(ray: Ray, facets: Facet[]): void {
  for (const { polygon, surface } of facets)
    tryPolygon(ray, polygon, ray.world.surfaces[surface].plane.normal, surface);
}

function trySolid(ray: Ray, solid: Solid): void {
  for (const { polygon, normal, surface } of facesOfSolid(solid)) tryPolygon(ray, polygon, normal, surface, solid);
}

/** Visits, nearest first, the parts of either kind of tree that the ray crosses between two distances. */
function descend(ray: Ray, node: BspTree | DetailNode | null, start: number, end: number): void {
  if (node === null || node === NO_CELL || start > ray.reach) return;
  if (typeof node === 'number') {
    const cell = ray.world.cells[node];
    descend(ray, cell.detail, start, end);
    tryFacets(ray, cell.walls);
    return;
  }
  const rate = dot(node.plane.normal, ray.along);
  const height = heightAbove(node.plane, ray.from);
  const [near, far] = rate < 0 ? [node.front, node.back] : [node.back, node.front];
  // The ray is within the margin of the plane from `arrive` to `depart`; a parallel one, always or never.
  const speed = Math.max(Math.abs(rate), 1e-12);
  const gap = rate < 0 ? height : -height;
  const arrive = (gap - PLANE_MARGIN) / speed;
  const depart = (gap + PLANE_MARGIN) / speed;
  if (start <= depart) descend(ray, near, start, Math.min(end, depart));
  if (end < arrive) return;
  if (start <= depart && 'facets' in node) tryFacets(ray, node.facets);
  descend(ray, far, Math.max(start, arrive), end);
}

/** The first front of a surface between two points, or null if the way is clear. */
export function castRay(
  world: World,
  from: Vec3,
  to: Vec3,
  filter: RayFilter = 'movement',
  solids: readonly Solid[] = [],
): RayHit | null {
  const along = normalize(subtract(to, from));
  const ray: Ray = { world, from, along, reach: distance(from, to), filter, twoSided: false, hit: null };
  descend(ray, world.tree, 0, ray.reach);
  const box = boundsOf([from, ray.hit?.point ?? to]);
  for (const solid of solids) if (overlaps(solid.bounds, box, ON_PLANE)) trySolid(ray, solid);
  return ray.hit;
}

/** Which side of the first polygon that collides is met along a unit direction: in the fixed level, or in one solid. */
export function sideMet(world: World, from: Vec3, along: Vec3, solid?: Solid): 'front' | 'back' | null {
  const reach = 2 * distance(world.bounds.min, world.bounds.max);
  const ray: Ray = { world, from, along, reach, filter: 'movement', twoSided: true, hit: null };
  if (solid) trySolid(ray, solid);
  else descend(ray, world.tree, 0, reach);
  return ray.hit && (dot(ray.hit.normal, along) < 0 ? 'front' : 'back');
}
