// Gives each door a portal to close.
import type { Brush } from '../level/compiler-input.ts';
import { boundsOf, overlaps, unionOf } from '../math/bounds.ts';
import { heightAbove, ON_PLANE, type Plane } from '../math/plane.ts';
import { areaOf, breadthOf, carve, type Polygon } from '../math/polygon.ts';
import { sectionOf } from '../math/polyhedron.ts';
import { dot } from '../math/vec3.ts';
import type { Cell, Portal } from '../world/world.ts';
import { boundsOfBrush } from './csg.ts';
import { NARROWEST_PORTAL } from './portals.ts';

/** A door still fills its frame with a gap of this many metres round its edge. */
const CLEARANCE = 0.03;

export interface Door {
  body: number;
  brushes: Brush[];
  /** Halfway through the leaf. */
  plane: Plane;
}

export function doorOf(body: number, brushes: Brush[]): Door {
  const faces = brushes.flatMap((brush) => brush.faces.map((face) => ({ face, brush, area: areaOf(face.polygon) })));
  const { face, brush } = faces.reduce((a, b) => (b.area > a.area ? b : a));
  const thickness = -Math.min(
    ...brush.faces.flatMap(({ polygon }) => polygon.map((corner) => heightAbove(face.plane, corner))),
  );
  return { body, brushes, plane: { normal: face.plane.normal, distance: face.plane.distance - thickness / 2 } };
}

/** Where cells should meet for the door's sake. */
export function sectionsOfDoor({ brushes, plane }: Door): Polygon[] {
  return brushes.map(({ faces }) => sectionOf(faces, plane)).filter((section) => section !== null);
}

/** Marks the parts of portals that the door fills. Of the rest it keeps what `openParts` does: not the door's frame. */
export function hangDoor(door: Door, cells: Cell[], openParts: (polygon: Polygon, plane: Plane) => Polygon[]): void {
  const box = unionOf(door.brushes.map(boundsOfBrush));
  const leaves = door.brushes.map(({ faces }) =>
    faces.map(({ plane: { normal, distance } }) => ({
      normal,
      distance: distance + (Math.abs(dot(normal, door.plane.normal)) < 0.9 ? CLEARANCE : 0),
    })),
  );
  const offsetOf = ({ polygon }: Portal): number => Math.abs(heightAbove(door.plane, polygon[0]));
  const isCrossed = (portal: Portal): boolean =>
    portal.door < 0 &&
    Math.abs(dot(portal.plane.normal, door.plane.normal)) > 0.999 &&
    overlaps(boundsOf(portal.polygon), box, ON_PLANE) &&
    leaves.some((leaf) => carve(portal.polygon, leaf).inside);
  const nearby = cells.filter(({ bounds }) => overlaps(bounds, box, ON_PLANE));
  const crossed = new Set(nearby.flatMap(({ portals }) => portals.filter(isCrossed)));
  // A thick door may hold several layers of portals. It closes one, so that sound is muffled once.
  const nearest = Math.min(...[...crossed].map(offsetOf));

  for (const cell of nearby) {
    cell.portals = cell.portals.flatMap((portal): Portal[] => {
      if (!crossed.has(portal) || offsetOf(portal) > nearest + 1e-3) return [portal];
      const filled: Portal[] = [];
      let rest = [portal.polygon];
      for (const leaf of leaves) {
        rest = rest.flatMap((polygon) => {
          const { inside, outside } = carve(polygon, leaf);
          if (inside) filled.push({ ...portal, polygon: inside, door: door.body });
          return outside;
        });
      }
      const open = rest
        .flatMap((polygon) => openParts(polygon, portal.plane))
        .map((polygon) => ({ ...portal, polygon }));
      return [...filled, ...open].filter(({ polygon }) => breadthOf(polygon) > NARROWEST_PORTAL);
    });
  }
}
