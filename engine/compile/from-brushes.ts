// Brushes to cells. Only structure shapes the cells; detail then stands inside them.
import type { Blueprint, Brush } from '../level/blueprint.ts';
import { cellAt } from '../level/locate.ts';
import type { Progress, Report } from '../level/problems.ts';
import type { Medium, Surface, World } from '../level/world.ts';
import { padBounds, unionOf } from '../math/bounds.ts';
import type { Plane } from '../math/plane.ts';
import { breadthOf, meanOf, ON, type Polygon, sideOf } from '../math/polygon.ts';
import { dot, type Vec3 } from '../math/vec3.ts';
import { detailTree } from './detail.ts';
import { type Door, hangDoor, sectionsOfDoor } from './doors.ts';
import { flood, seedsOf } from './fill.ts';
import { distribute, type Partition, partition } from './partition.ts';
import { openPortals } from './portals.ts';
import { planeNumbering, type Shard, shardOf } from './shards.ts';
import { mediumAt, openParts, type Stack, stackOf } from './stack.ts';
import { boundariesOf, isLoose, looseSurfacesOf } from './surfaces.ts';
import { partAtThinWalls } from './thin-walls.ts';

/** A solid with a face this broad, about 2.2 m square, hides enough to be worth splitting cells for. */
const WALL_BREADTH = 1.1;
/** An entity this many metres from a wall or nearer is not trusted to be inside the map. */
const SEED_MARGIN = 1e-3;

export type Geometry = Pick<World, 'surfaces' | 'cells' | 'tree' | 'leak'>;

export function compileBrushes(
  blueprint: Blueprint,
  { brushes, fill }: { brushes: Brush[]; fill: boolean },
  doors: Door[],
  report: Report,
  progress: Progress,
): Geometry {
  progress('Cutting brushes', 0);
  const loose = new Set(brushes.filter((brush) => isLoose(brush, blueprint.materials)));
  const whole = stackOf(
    brushes.filter((brush) => !loose.has(brush)),
    'solid',
  );
  const boundaries = boundariesOf(whole);

  progress('Making cells', 0.3);
  const structure = stackOf(
    whole.brushes.filter((brush) => !isDetail(brush, fill)),
    'solid',
  );
  const numberOf = planeNumbering();
  let walls = (structure.brushes.length === whole.brushes.length ? boundaries : boundariesOf(structure)).flatMap(
    ({ polygons, plane }, index) => polygons.map((polygon) => shardOf(polygon, plane, numberOf(plane), index)),
  );
  const box = padBounds(unionOf(structure.bounds.filter((_, index) => structure.brushes[index].op !== 'solid')), 1);
  if (walls.length === 0)
    return { surfaces: [], ...partition([], { min: [0, 0, 0], max: [1, 1, 1] }, () => 'solid'), leak: null };
  let mediumOf = (point: Vec3): Medium => mediumAt(structure, point);
  let leak: Vec3[] | null = null;

  const seeds = fill
    ? seedsOf(blueprint, blueprint.bodies).filter(({ at }) => mediumAt(whole, at, SEED_MARGIN) !== 'solid')
    : [];
  if (seeds.length > 0) {
    // A first partition only finds the inside. The second, without the outer walls, has far fewer cells.
    const rough = partition(walls, box, mediumOf);
    openPortals(rough, () => true);
    const flooded = flood(rough, seeds, structure.brushes[0]);
    if (flooded.leak) {
      const { seed, path } = flooded.leak;
      const exit = path[path.length - 2].map((value) => Number(value.toFixed(2))).join(', ');
      report(
        'warning',
        seed.source,
        `the map leaks: this ${seed.name} can reach the outside near (${exit}) m; close the gap, or move it inside`,
      );
      leak = path;
    }
    walls = walls.filter(({ polygon, plane }) => {
      let facesInside = false;
      distribute(rough.tree, polygon, plane, (cell) => {
        facesInside ||= flooded.inside.has(cell);
      });
      return facesInside;
    });
    mediumOf = (point: Vec3): Medium => {
      const cell = cellAt(rough, point);
      return flooded.inside.has(cell) ? rough.cells[cell].medium : 'solid';
    };
  }

  progress('Opening portals', 0.55);
  const doorways = doors.flatMap((door) =>
    sectionsOfDoor(door).map((section) => shardOf(section, door.plane, numberOf(door.plane), -1)),
  );
  const space = partition([...walls, ...doorways], box, mediumOf);
  openPortals(space, (polygon, plane) => !isBuried(whole, polygon, plane));
  for (const door of doors) hangDoor(door, space.cells, (polygon, plane) => openParts(whole, polygon, plane));

  progress('Sorting detail', 0.75);
  return { surfaces: furnish(space, [...boundaries, ...looseSurfacesOf([...loose], whole)], numberOf), ...space, leak };
}

/** In a map that is filled, any solid may be what seals it, so none is taken for detail unless it says so. */
function isDetail({ op, detail, faces }: Brush, fill: boolean): boolean {
  return op === 'solid' && (detail ?? (!fill && faces.every(({ polygon }) => breadthOf(polygon) < WALL_BREADTH)));
}

function isBuried(stack: Stack, polygon: Polygon, plane: Plane): boolean {
  return mediumAt(stack, meanOf(polygon), SEED_MARGIN) === 'solid' && openParts(stack, polygon, plane).length === 0;
}

/** Hands each surface's facets to the cells that they face, and returns the surfaces that face any. */
function furnish({ cells, tree }: Partition, candidates: Surface[], numberOf: (plane: Plane) => number): Surface[] {
  const surfaces: Surface[] = [];
  const details = cells.map((): Shard[] => []);
  for (const surface of candidates.flatMap(partAtThinWalls)) {
    const { plane } = surface;
    const planeId = numberOf(plane);
    const polygons: Polygon[] = [];
    for (const whole of surface.polygons) {
      distribute(tree, whole, plane, (cell, polygon) => {
        const isWall = cells[cell].hull.some(
          (side) => dot(side.plane.normal, plane.normal) < -0.999 && sideOf(polygon, side.plane) === ON,
        );
        if (isWall) cells[cell].walls.push({ surface: surfaces.length, polygon });
        else details[cell].push(shardOf(polygon, plane, planeId, surfaces.length));
        if (polygons.at(-1) !== whole) polygons.push(whole);
      });
    }
    if (polygons.length > 0) surfaces.push({ ...surface, polygons });
  }
  cells.forEach((cell, index) => {
    cell.detail = detailTree(details[index]);
  });
  return surfaces;
}
