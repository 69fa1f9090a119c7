// Connects doors to portals, like Quake 2's area portals. The compiler splits cells along each door's plane, and then
// marks the portals that the door covers, so that a closed door can block them.
import type { Brush } from '../level/compiler-input.ts';
import { boundsOf, overlaps, unionOf } from '../math/bounds.ts';
import { PLANE_EPSILON, type Plane, signedDistance } from '../math/plane.ts';
import { approximateWidthOf, areaOf, carvePolygon, type Polygon } from '../math/polygon.ts';
import { crossSectionOf } from '../math/polyhedron.ts';
import { dot } from '../math/vec3.ts';
import type { Cell, Portal } from '../world/world.ts';
import { boundsOfBrush } from './csg.ts';
import { MIN_PORTAL_WIDTH } from './portals.ts';

/** A door still closes a portal if the gap between its edge and the frame is at most this many metres. */
const MAX_FRAME_GAP = 0.03;

export interface DoorGeometry {
  /** The door's index in `World.bodies`. */
  body: number;
  brushes: Brush[];
  /** The plane halfway through the door's thickness, parallel to its largest face. */
  plane: Plane;
}

export function doorGeometryOf(body: number, brushes: Brush[]): DoorGeometry {
  const faces = brushes.flatMap((brush) => brush.faces.map((face) => ({ face, brush, area: areaOf(face.polygon) })));
  const { face, brush } = faces.reduce((a, b) => (b.area > a.area ? b : a));
  const thickness = -Math.min(
    ...brush.faces.flatMap(({ polygon }) => polygon.map((corner) => signedDistance(face.plane, corner))),
  );
  return { body, brushes, plane: { normal: face.plane.normal, distance: face.plane.distance - thickness / 2 } };
}

/** Returns the cross-sections of a door's brushes in the door's plane. They are used as splitters in the BSP tree. */
export function sectionsOfDoor({ brushes, plane }: DoorGeometry): Polygon[] {
  return brushes.map(({ faces }) => crossSectionOf(faces, plane)).filter((section) => section !== null);
}

/**
 * Splits the portals that pass through a door, and sets `door` on the fragments that the door covers. The other
 * fragments go through `clipToOpenSpace`, which removes those that are inside the door's frame.
 */
export function markDoorPortals(
  door: DoorGeometry,
  cells: Cell[],
  clipToOpenSpace: (polygon: Polygon, plane: Plane) => Polygon[],
): void {
  const box = unionOf(door.brushes.map(boundsOfBrush));
  // The planes of each brush, with the edges of the door moved outward to cover the gap to the frame.
  const volumes = door.brushes.map(({ faces }) =>
    faces.map(({ plane: { normal, distance } }) => ({
      normal,
      distance: distance + (Math.abs(dot(normal, door.plane.normal)) < 0.9 ? MAX_FRAME_GAP : 0),
    })),
  );
  const offsetOf = ({ polygon }: Portal): number => Math.abs(signedDistance(door.plane, polygon[0]));
  const isCrossed = (portal: Portal): boolean =>
    portal.door < 0 &&
    Math.abs(dot(portal.plane.normal, door.plane.normal)) > 0.999 &&
    overlaps(boundsOf(portal.polygon), box, PLANE_EPSILON) &&
    volumes.some((volume) => carvePolygon(portal.polygon, volume).inside);
  const nearby = cells.filter(({ bounds }) => overlaps(bounds, box, PLANE_EPSILON));
  const crossed = new Set(nearby.flatMap(({ portals }) => portals.filter(isCrossed)));
  // A thick door may contain several layers of portals. Only the layer nearest to its plane is marked, so that sound is
  // muffled once.
  const nearest = Math.min(...[...crossed].map(offsetOf));

  for (const cell of nearby) {
    cell.portals = cell.portals.flatMap((portal): Portal[] => {
      if (!crossed.has(portal) || offsetOf(portal) > nearest + 1e-3) return [portal];
      const filled: Portal[] = [];
      let rest = [portal.polygon];
      for (const volume of volumes) {
        rest = rest.flatMap((polygon) => {
          const { inside, outside } = carvePolygon(polygon, volume);
          if (inside) filled.push({ ...portal, polygon: inside, door: door.body });
          return outside;
        });
      }
      const open = rest
        .flatMap((polygon) => clipToOpenSpace(polygon, portal.plane))
        .map((polygon) => ({ ...portal, polygon }));
      return [...filled, ...open].filter(({ polygon }) => approximateWidthOf(polygon) > MIN_PORTAL_WIDTH);
    });
  }
}
