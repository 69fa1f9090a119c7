// Finds the geometry and lamps that an edit added or took away, however differently the compiler cut up the rest.

import { type Bounds, padBounds } from '../../math/bounds.ts';
import type { Plane } from '../../math/plane.ts';
import { breadthOf, carve, edgePlanes, type Polygon } from '../../math/polygon.ts';
import { length } from '../../math/vec3.ts';
import { byIdentity } from '../../util/memo.ts';
import type { Surface } from '../../world/world.ts';
import { lampKey, polygonKey, sheetKey, weatherKey } from '../bake/fingerprint.ts';
import { boundsOfGrid } from '../bake/sample-grid.ts';
import { risksBurial, WALL_GAP } from '../bake/samples.ts';
import type { LightMapGrid } from '../illumination.ts';
import { SUN } from '../light-map.ts';
import {
  type Lamp,
  type LightScene,
  type LitWorld,
  lightSceneOf,
  MAX_ESCAPE,
  type Role,
  roleOf,
} from '../trace/light-scene.ts';
import { Tracer } from '../trace/ray-tracer.ts';
import { createShaft, shaftBetween } from '../trace/shaft.ts';

/** Pieces narrower than this are left by rounding. */
const SLIVER = 1e-4;
/** With more pairs of changed polygons than this on a plane, all are taken to have changed throughout. */
const MAX_PAIRS = 20_000;

/** The polygons on one plane that stop light alike, by key. */
interface Sheet {
  surface: Surface;
  polygons: Map<number, Polygon>;
}

/** What differs between two worlds, as plain data. */
export interface Edit {
  /** Whether every surface's light may have changed. */
  isTotal: boolean;
  /** If so, a map's `horizon` is no guide: it leaves out rays that met no sky. */
  changesSky: boolean;
  /** The blockers, doors, sky and lamps that only one of the worlds has. */
  surfaces: Surface[];
  lamps: Lamp[];
}

/** A plane that nothing lies behind. */
export const NO_PLANE: Plane = { normal: [0, 0, 0], distance: 0 };

const shaft = createShaft();

export function editBetween(before: LitWorld, after: LitWorld): Edit {
  const sky = lightSceneOf(after).sun ? changesBetween(before, after, 'sky') : [];
  return {
    isTotal: weatherKey(before) !== weatherKey(after),
    changesSky: sky.length > 0,
    surfaces: [...changesBetween(before, after, 'blocks'), ...changesBetween(before, after, 'door'), ...sky],
    lamps: pairLamps(before, after).changed,
  };
}

export const tracerOf = byIdentity(({ surfaces }: Edit): Tracer => new Tracer(surfaces, null));

/** Whether a line that leaves a surface, from one box to another, can meet a changed polygon. */
export function meetsChange(edit: Edit, { body, plane }: Surface, from: Bounds, to: Bounds): boolean {
  return tracerOf(edit).narrow(shaftBetween(from, to, shaft), body >= 0 ? NO_PLANE : plane);
}

/** No two corners of a grid's square are further apart than this. */
export function diagonalOf({ basis }: Surface, { stepS, stepT }: LightMapGrid): number {
  return length(basis.S) * stepS + length(basis.T) * stepT;
}

/** Holds a grid's samples, wherever they are moved to get them out of solid. */
export function roamingOf(stage: LightScene, surface: Surface, grid: LightMapGrid): Bounds {
  const escaping = risksBurial(stage, surface, grid) ? MAX_ESCAPE : 0;
  return padBounds(boundsOfGrid(surface, grid), diagonalOf(surface, grid) / 2 + WALL_GAP + escaping);
}

/** Whether two worlds have the same lights and as many bodies, so that an index means the same in both. */
export function hasSameLamps(before: LitWorld, after: LitWorld): boolean {
  return before.bodies.length === after.bodies.length && textOfLights(before) === textOfLights(after);
}

const textOfLights = byIdentity(({ lights }: LitWorld): string =>
  JSON.stringify(lights.map((light) => ({ ...light, source: null }))),
);

/** Where each old light is in the new world's list, and the lamps that have no twin in the other world. */
export function pairLamps(before: LitWorld, after: LitWorld): { lights: Map<number, number>; changed: Lamp[] } {
  const waiting = new Map<number, Lamp[]>();
  for (const lamp of lightSceneOf(after).lamps)
    waiting.set(lampKey(lamp), [...(waiting.get(lampKey(lamp)) ?? []), lamp]);
  const lights = new Map([[SUN, SUN]]);
  const gone: Lamp[] = [];
  for (const lamp of lightSceneOf(before).lamps) {
    const twin = waiting.get(lampKey(lamp))?.shift();
    if (twin) lights.set(lamp.light, twin.light);
    else gone.push(lamp);
  }
  const come = [...waiting.values()].flat();
  // A lamp that was only moved goes on shining from its old place until the bake catches up.
  for (const { light } of gone) if (come.some((lamp) => lamp.light === light)) lights.set(light, light);
  return { lights, changed: [...gone, ...come] };
}

/** The pieces with a given role that only one of two worlds has. Each surface has one plane's pieces. */
function changesBetween(before: LitWorld, after: LitWorld, role: Role): Surface[] {
  const [old, now] = [before, after].map((world) =>
    world.surfaces.filter((surface) => roleOf(world, surface) === role),
  );
  // Most are the very same surfaces, which spares looking at their corners. A grate's holes may still differ.
  const known = new Set(old);
  const shared = new Set(now.filter((surface) => known.has(surface)));
  const mayDiffer = (surface: Surface): boolean =>
    !shared.has(surface) || before.materials[surface.material].cutout || after.materials[surface.material].cutout;
  const [was, is] = [sheetsOf(before, old.filter(mayDiffer)), sheetsOf(after, now.filter(mayDiffer))];
  return [...onlyIn(was, is), ...onlyIn(is, was)];
}

function sheetsOf(world: LitWorld, surfaces: Surface[]): Map<number, Sheet> {
  const sheets = new Map<number, Sheet>();
  for (const surface of surfaces) {
    const key = sheetKey(world, surface);
    const sheet = sheets.get(key) ?? { surface, polygons: new Map() };
    sheets.set(key, sheet);
    for (const polygon of surface.polygons) sheet.polygons.set(polygonKey(polygon), polygon);
  }
  return sheets;
}

function onlyIn(sheets: Map<number, Sheet>, others: Map<number, Sheet>): Surface[] {
  const changed: Surface[] = [];
  for (const [key, sheet] of sheets) {
    const other = others.get(key);
    let pieces = unshared(sheet, other);
    if (pieces.length === 0) continue;
    const covers = other ? unshared(other, sheet) : [];
    for (const cover of pieces.length * covers.length > MAX_PAIRS ? [] : covers) {
      const planes = edgePlanes(cover, sheet.surface.plane.normal);
      pieces = pieces.flatMap((piece) => carve(piece, planes).outside);
    }
    const polygons = pieces.filter((piece) => breadthOf(piece) > SLIVER);
    if (polygons.length > 0) changed.push({ ...sheet.surface, polygons });
  }
  return changed;
}

function unshared(sheet: Sheet, other: Sheet | undefined): Polygon[] {
  const polygons: Polygon[] = [];
  for (const [key, polygon] of sheet.polygons) if (!other?.polygons.has(key)) polygons.push(polygon);
  return polygons;
}
