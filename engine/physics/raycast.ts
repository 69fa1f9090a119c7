// Ray casts for gameplay, against the level's BSP tree and its moving solids.

import { boundsOf, overlaps } from '../math/bounds.ts';
import { PLANE_EPSILON, signedDistance } from '../math/plane.ts';
import { type Polygon, polygonContains } from '../math/polygon.ts';
import { addScaled, distance, dot, normalize, subtract, type Vec3 } from '../math/vec3.ts';
import { type BspTree, type DetailNode, type Facet, isOpaque, NO_CELL, type World } from '../world/world.ts';
import { collides, facesOfSolid, type Solid } from './collision-world.ts';

/**
 * Selects the surfaces that stop a ray.
 *
 * - `movement`: everything that collides, including the boxes around props.
 * - `sight`: every opaque surface, whether or not it collides.
 * - `use`: every visible surface that collides. A grate or a pane stops the ray, and an invisible wall does not.
 */
export type RayFilter = 'movement' | 'sight' | 'use';

/** The first surface that a ray hits. */
export interface RayHit {
  point: Vec3;
  /** The unit normal of the surface that was hit. */
  normal: Vec3;
  /** The distance in metres from the ray's start to `point`. */
  distance: number;
  /** The surface's index in `World.surfaces`, or -1 for the box around a prop. */
  surface: number;
  /** The index in `World.bodies` of the body that was hit, such as a door, or -1 for anything else. */
  body: number;
  /** The id of the actor that was hit, or an empty string for the fixed level. */
  owner: string;
}

/** A ray cast in progress. */
interface RayQuery {
  world: World;
  from: Vec3;
  /** A unit vector. */
  direction: Vec3;
  /** In metres. Each hit shortens it. */
  maxDistance: number;
  filter: RayFilter;
  twoSided: boolean;
  hit: RayHit | null;
}

/** Facets may lie this many metres off the plane of their tree node, because hand-written cells are rounded. */
const PLANE_MARGIN = 1e-3;

function stopsRay({ world, filter }: RayQuery, surface: number): boolean {
  if (filter === 'movement') return collides(world, surface);
  if (surface < 0) return false;
  const material = world.materials[world.surfaces[surface].material];
  return filter === 'sight' ? isOpaque(material) : collides(world, surface) && !material.invisible;
}

function tryPolygon(ray: RayQuery, polygon: Polygon, normal: Vec3, surface: number, solid?: Solid): void {
  const rate = dot(normal, ray.direction);
  if (rate === 0 || (rate > 0 && !ray.twoSided)) return;
  const hitDistance = (dot(normal, polygon[0]) - dot(normal, ray.from)) / rate;
  // A point on a surface counts as outside it. Where two surfaces lie back to back, the ray hits the front face.
  const tolerance = rate < 0 ? PLANE_EPSILON : -PLANE_EPSILON;
  if (
    hitDistance < -tolerance ||
    hitDistance > ray.maxDistance + (ray.hit ? tolerance : -PLANE_EPSILON) ||
    !stopsRay(ray, surface)
  )
    return;
  const point = addScaled(ray.from, ray.direction, hitDistance);
  if (!polygonContains(polygon, normal, point)) return;
  ray.maxDistance = Math.max(hitDistance, 0);
  ray.hit = { point, normal, distance: ray.maxDistance, surface, body: solid?.body ?? -1, owner: solid?.owner ?? '' };
}

function tryFacets(ray: RayQuery, facets: Facet[]): void {
  for (const { polygon, surface } of facets)
    tryPolygon(ray, polygon, ray.world.surfaces[surface].plane.normal, surface);
}

function trySolid(ray: RayQuery, solid: Solid): void {
  for (const { polygon, normal, surface } of facesOfSolid(solid)) tryPolygon(ray, polygon, normal, surface, solid);
}

/** Tests the nodes of a BSP tree or a detail tree that the ray crosses between two distances, nearest first. */
function traverseTree(ray: RayQuery, node: BspTree | DetailNode | null, start: number, end: number): void {
  if (node === null || node === NO_CELL || start > ray.maxDistance) return;
  if (typeof node === 'number') {
    const cell = ray.world.cells[node];
    traverseTree(ray, cell.detail, start, end);
    tryFacets(ray, cell.walls);
    return;
  }
  const rate = dot(node.plane.normal, ray.direction);
  const height = signedDistance(node.plane, ray.from);
  const [near, far] = rate < 0 ? [node.front, node.back] : [node.back, node.front];
  // The ray is within `PLANE_MARGIN` of the plane between the distances `arrive` and `depart`. For a ray that is
  // parallel to the plane, that is either all of the ray or none of it.
  const speed = Math.max(Math.abs(rate), 1e-12);
  const gap = rate < 0 ? height : -height;
  const arrive = (gap - PLANE_MARGIN) / speed;
  const depart = (gap + PLANE_MARGIN) / speed;
  if (start <= depart) traverseTree(ray, near, start, Math.min(end, depart));
  if (end < arrive) return;
  if (start <= depart && 'facets' in node) tryFacets(ray, node.facets);
  traverseTree(ray, far, Math.max(start, arrive), end);
}

/** Returns the first front face between two points, or null if nothing is hit. */
export function castRay(
  world: World,
  from: Vec3,
  to: Vec3,
  filter: RayFilter = 'movement',
  solids: readonly Solid[] = [],
): RayHit | null {
  const direction = normalize(subtract(to, from));
  const ray: RayQuery = {
    world,
    from,
    direction,
    maxDistance: distance(from, to),
    filter,
    twoSided: false,
    hit: null,
  };
  traverseTree(ray, world.tree, 0, ray.maxDistance);
  const box = boundsOf([from, ray.hit?.point ?? to]);
  for (const solid of solids) if (overlaps(solid.bounds, box, PLANE_EPSILON)) trySolid(ray, solid);
  return ray.hit;
}

/**
 * Casts a ray along a unit direction, and returns which side of the first colliding polygon it hits, or null if it hits
 * none. It tests only `solid` if that is given, and otherwise only the fixed level.
 */
export function firstSideHit(world: World, from: Vec3, direction: Vec3, solid?: Solid): 'front' | 'back' | null {
  const maxDistance = 2 * distance(world.bounds.min, world.bounds.max);
  const ray: RayQuery = {
    world,
    from,
    direction,
    maxDistance,
    filter: 'movement',
    twoSided: true,
    hit: null,
  };
  if (solid) trySolid(ray, solid);
  else traverseTree(ray, world.tree, 0, maxDistance);
  return ray.hit && (dot(ray.hit.normal, direction) < 0 ? 'front' : 'back');
}
