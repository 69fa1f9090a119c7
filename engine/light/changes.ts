// Finds the geometry that an edit added or took away, however differently the compiler cut up the rest.
import type { Surface } from '../level/world.ts';
import { breadthOf, carve, edgePlanes, type Polygon } from '../math/polygon.ts';
import { polygonKey, sheetKey } from './fingerprint.ts';
import { type LitWorld, type Role, roleOf } from './stage.ts';

/** Pieces narrower than this are left by rounding. */
const SLIVER = 1e-4;
/** With more pairs of changed polygons than this on a plane, all are taken to have changed throughout. */
const MAX_PAIRS = 20_000;

/** The polygons on one plane that stop light alike, by key. */
interface Sheet {
  surface: Surface;
  polygons: Map<number, Polygon>;
}

/** The pieces with a given role that only one of two worlds has. Each surface has one plane's pieces. */
export function changesBetween(before: LitWorld, after: LitWorld, role: Role): Surface[] {
  const old = sheetsOf(before, role);
  const now = sheetsOf(after, role);
  return [...onlyIn(old, now), ...onlyIn(now, old)];
}

function sheetsOf(world: LitWorld, role: Role): Map<number, Sheet> {
  const sheets = new Map<number, Sheet>();
  for (const surface of world.surfaces) {
    if (roleOf(world, surface) !== role) continue;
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
