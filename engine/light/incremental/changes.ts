// Compares two compiles of a level, to find the geometry and lights that an edit added or removed. Geometry that the
// compiler only split differently does not count as changed.

import { type Bounds, padBounds } from '../../math/bounds.ts';
import type { Plane } from '../../math/plane.ts';
import { approximateWidthOf, carvePolygon, edgePlanes, type Polygon } from '../../math/polygon.ts';
import { length } from '../../math/vec3.ts';
import { memoizeByIdentity } from '../../util/memo.ts';
import type { Surface } from '../../world/world.ts';
import { globalLightKey, lightKey, occluderPlaneKey, polygonKey } from '../bake/fingerprint.ts';
import { boundsOfGrid } from '../bake/sample-grid.ts';
import { mayHaveSamplesInSolid, WALL_GAP } from '../bake/samples.ts';
import type { LightMapGrid } from '../illumination.ts';
import { SUN } from '../light-map.ts';
import {
  type LightScene,
  type LitWorld,
  lightSceneOf,
  MAX_PUSH_DISTANCE,
  type SceneLight,
  type SurfaceRole,
  surfaceRoleOf,
} from '../trace/light-scene.ts';
import { RayTracer } from '../trace/ray-tracer.ts';
import { createShaft, shaftBetween } from '../trace/shaft.ts';

/** Pieces narrower than this many metres come from rounding errors, and are ignored. */
const SLIVER_WIDTH = 1e-4;
/**
 * If one plane has more pairs of differing polygons than this, clipping them would be too slow, so each polygon counts
 * as wholly changed.
 */
const MAX_PAIRS = 20_000;

/** Coplanar polygons that block light in the same way, by `polygonKey`. */
interface PlaneGroup {
  surface: Surface;
  polygons: Map<number, Polygon>;
}

/** The differences between two worlds that affect light, as plain data. */
export interface WorldDiff {
  /** Whether the sun, sky light or ambient light changed, which can affect every surface. */
  changesGlobalLight: boolean;
  /** Whether sky surfaces changed. If so, `LightMap.skyRayBounds` cannot be used: it omits rays that hit no sky. */
  changesSky: boolean;
  /** The pieces of occluders, doors and sky that only one of the worlds has. */
  surfaces: Surface[];
  /** The lights that only one of the worlds has. */
  lights: SceneLight[];
}

/** A plane that nothing lies behind. Pass it to `cullToShaft` to cull by the shaft alone. */
export const NO_PLANE: Plane = { normal: [0, 0, 0], distance: 0 };

const shaft = createShaft();

/** Returns the differences between two worlds that affect light. */
export function diffWorlds(before: LitWorld, after: LitWorld): WorldDiff {
  const sky = lightSceneOf(after).sun ? changedSurfaces(before, after, 'sky') : [];
  return {
    changesGlobalLight: globalLightKey(before) !== globalLightKey(after),
    changesSky: sky.length > 0,
    surfaces: [...changedSurfaces(before, after, 'blocks'), ...changedSurfaces(before, after, 'door'), ...sky],
    lights: matchLights(before, after).changed,
  };
}

/** Returns a cached ray tracer for the changed polygons. */
export const changeTracerOf = memoizeByIdentity(({ surfaces }: WorldDiff): RayTracer => new RayTracer(surfaces, null));

/** Returns whether a ray that leaves a surface, from one box to another, can hit a changed polygon. */
export function mayHitChange(diff: WorldDiff, { body, plane }: Surface, from: Bounds, to: Bounds): boolean {
  return changeTracerOf(diff).cullToShaft(shaftBetween(from, to, shaft), body >= 0 ? NO_PLANE : plane);
}

/** Returns an upper bound, in metres, on the distance between two corners of one grid square. */
export function maxDiagonalOf({ basis }: Surface, { stepS, stepT }: LightMapGrid): number {
  return length(basis.S) * stepS + length(basis.T) * stepT;
}

/** Returns a box that contains a grid's samples, wherever `placeSamples` may move them. */
export function sampleBoundsOf(scene: LightScene, surface: Surface, grid: LightMapGrid): Bounds {
  const pushDistance = mayHaveSamplesInSolid(scene, surface, grid) ? MAX_PUSH_DISTANCE : 0;
  return padBounds(boundsOfGrid(surface, grid), maxDiagonalOf(surface, grid) / 2 + WALL_GAP + pushDistance);
}

/** Returns whether two worlds have the same lights and the same number of bodies, so that indices are valid in both. */
export function hasSameLights(before: LitWorld, after: LitWorld): boolean {
  return before.bodies.length === after.bodies.length && lightsAsJson(before) === lightsAsJson(after);
}

const lightsAsJson = memoizeByIdentity(({ lights }: LitWorld): string =>
  JSON.stringify(lights.map((light) => ({ ...light, source: null }))),
);

/**
 * Matches the lights of two worlds. `lights` maps each old index in `World.lights` to the new index, and `changed`
 * lists the lights that have no match in the other world.
 */
export function matchLights(before: LitWorld, after: LitWorld): { lights: Map<number, number>; changed: SceneLight[] } {
  const unmatched = new Map<number, SceneLight[]>();
  for (const light of lightSceneOf(after).lights)
    unmatched.set(lightKey(light), [...(unmatched.get(lightKey(light)) ?? []), light]);
  const indexMap = new Map([[SUN, SUN]]);
  const removed: SceneLight[] = [];
  for (const light of lightSceneOf(before).lights) {
    const match = unmatched.get(lightKey(light))?.shift();
    if (match) indexMap.set(light.index, match.index);
    else removed.push(light);
  }
  const added = [...unmatched.values()].flat();
  // A light that was only moved keeps its old layers, and so shines from its old position until the rebake.
  for (const { index } of removed) if (added.some((light) => light.index === index)) indexMap.set(index, index);
  return { lights: indexMap, changed: [...removed, ...added] };
}

/** Returns the pieces with a given role that only one of two worlds has, as one surface for each plane group. */
function changedSurfaces(before: LitWorld, after: LitWorld, role: SurfaceRole): Surface[] {
  const [oldSurfaces, newSurfaces] = [before, after].map((world) =>
    world.surfaces.filter((surface) => surfaceRoleOf(world, surface) === role),
  );
  // Most surfaces are the same objects in both worlds, and need no comparing. A cut-out's holes may still differ, and
  // so may whether an occluder is invisible.
  const known = new Set(oldSurfaces);
  const shared = new Set(newSurfaces.filter((surface) => known.has(surface)));
  const mayDiffer = (surface: Surface): boolean =>
    !shared.has(surface) ||
    before.materials[surface.material].cutout ||
    after.materials[surface.material].cutout ||
    before.materials[surface.material].invisible !== after.materials[surface.material].invisible;
  const [oldGroups, newGroups] = [
    groupByPlane(before, oldSurfaces.filter(mayDiffer)),
    groupByPlane(after, newSurfaces.filter(mayDiffer)),
  ];
  return [...subtractGroups(oldGroups, newGroups), ...subtractGroups(newGroups, oldGroups)];
}

function groupByPlane(world: LitWorld, surfaces: Surface[]): Map<number, PlaneGroup> {
  const groups = new Map<number, PlaneGroup>();
  for (const surface of surfaces) {
    const key = occluderPlaneKey(world, surface);
    const group = groups.get(key) ?? { surface, polygons: new Map() };
    groups.set(key, group);
    for (const polygon of surface.polygons) group.polygons.set(polygonKey(polygon), polygon);
  }
  return groups;
}

/** Returns the parts of the polygons in `groups` that the matching groups in `others` do not cover. */
function subtractGroups(groups: Map<number, PlaneGroup>, others: Map<number, PlaneGroup>): Surface[] {
  const changed: Surface[] = [];
  for (const [key, group] of groups) {
    const other = others.get(key);
    let pieces = unsharedPolygons(group, other);
    if (pieces.length === 0) continue;
    const covers = other ? unsharedPolygons(other, group) : [];
    for (const cover of pieces.length * covers.length > MAX_PAIRS ? [] : covers) {
      const planes = edgePlanes(cover, group.surface.plane.normal);
      pieces = pieces.flatMap((piece) => carvePolygon(piece, planes).outside);
    }
    const polygons = pieces.filter((piece) => approximateWidthOf(piece) > SLIVER_WIDTH);
    if (polygons.length > 0) changed.push({ ...group.surface, polygons });
  }
  return changed;
}

function unsharedPolygons(group: PlaneGroup, other: PlaneGroup | undefined): Polygon[] {
  const polygons: Polygon[] = [];
  for (const [key, polygon] of group.polygons) if (!other?.polygons.has(key)) polygons.push(polygon);
  return polygons;
}
