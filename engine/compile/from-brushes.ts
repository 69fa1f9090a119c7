// Brushes to cells. Only structure shapes the cells; detail then stands inside them.

import type { Progress, ReportProblem } from '../io/problems.ts';
import type { Brush, CompilerInput } from '../level/compiler-input.ts';
import { padBounds, unionOf } from '../math/bounds.ts';
import type { Plane } from '../math/plane.ts';
import { breadthOf, meanOf, type Polygon } from '../math/polygon.ts';
import type { Vec3 } from '../math/vec3.ts';
import { byIdentity, type Memo } from '../util/memo.ts';
import { cellAt } from '../world/find-cell.ts';
import { type Medium, NO_CELL, type Surface, type World } from '../world/world.ts';
import { furnish } from './assign-faces.ts';
import { distribute, partition } from './bsp.ts';
import { type Shard, shardOf } from './bsp-split.ts';
import { mediumAt, openParts, type Stack, stackOf } from './csg.ts';
import { type Door, hangDoor, sectionsOfDoor } from './doors.ts';
import { backedFence, isFence, outerFences } from './fences.ts';
import { flood, seedsOf } from './flood-fill.ts';
import { openPortals } from './portals.ts';
import { boundariesOf, isLoose, looseSurfacesOf } from './surfaces.ts';

/** A solid with a face this broad, about 2.2 m square, hides enough to be worth splitting cells for. */
const WALL_BREADTH = 1.1;
/** An entity this many metres from a wall or nearer is not trusted to be inside the map. */
const SEED_MARGIN = 1e-3;

export type Geometry = Pick<World, 'surfaces' | 'cells' | 'tree' | 'leak'>;

export function compileBrushes(
  blueprint: CompilerInput,
  { brushes, fill }: { brushes: Brush[]; fill: boolean },
  doors: Door[],
  report: ReportProblem,
  progress: Progress,
  memo: Memo,
): Geometry {
  progress('Cutting brushes', 0);
  const loose = new Set(brushes.filter((brush) => isLoose(brush, blueprint.materials)));
  const whole = stackOf(
    brushes.filter((brush) => !loose.has(brush)),
    'solid',
    memo,
  );
  const boundaries = boundariesOf(whole);

  progress('Making cells', 0.3);
  const structure = stackOf(
    whole.brushes.filter((brush) => !isDetail(brush, fill)),
    'solid',
    memo,
  );
  const outlines = structure.brushes.length === whole.brushes.length ? boundaries : boundariesOf(structure);
  let walls = outlines.flatMap(wallsOf);
  const box = padBounds(unionOf(structure.bounds.filter((_, index) => structure.brushes[index].op !== 'solid')), 1);
  if (walls.length === 0) return { surfaces: [], cells: [], tree: NO_CELL, leak: null };
  let mediumOf = (point: Vec3): Medium => mediumAt(structure, point);
  let leak: Vec3[] | null = null;

  const seeds = fill
    ? seedsOf(blueprint, blueprint.bodies).filter(({ at }) => mediumAt(whole, at, SEED_MARGIN) !== 'solid')
    : [];
  if (seeds.length > 0) {
    // A first partition only finds the inside. The second, without the outer walls, has far fewer cells.
    const rough = partition(walls, box, mediumOf, memo);
    openPortals(rough, () => true);
    const flooded = flood(rough, seeds, structure.brushes[0]);
    const fences = flooded.leak ? [...loose].filter((brush) => isFence(brush, blueprint.materials)) : [];
    if (fences.length > 0) {
      const [surround] = structure.brushes;
      const walled = stackOf([...structure.brushes, ...fences], 'solid', memo);
      const fenced = partition(boundariesOf(walled).flatMap(wallsOf), box, (point) => mediumAt(walled, point), memo);
      openPortals(fenced, () => true);
      const outer = outerFences(fences, fenced, seeds, surround);
      if (outer.size > 0) {
        const backed = brushes.flatMap((brush) => (outer.has(brush) ? backedFence(brush, surround) : brush));
        return compileBrushes(blueprint, { brushes: backed, fill }, doors, report, progress, memo);
      }
    }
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
  const doorways = doors.flatMap((door) => sectionsOfDoor(door).map((section) => shardOf(section, door.plane, -1)));
  const space = partition([...walls, ...doorways], box, mediumOf, memo);
  openPortals(space, (polygon, plane) => !isBuried(whole, polygon, plane));
  for (const door of doors) hangDoor(door, space.cells, (polygon, plane) => openParts(whole, polygon, plane));

  progress('Sorting detail', 0.75);
  const surfaces = furnish(space, [...boundaries, ...looseSurfacesOf([...loose], whole)], memo);
  return { surfaces, cells: space.cells, tree: space.tree, leak };
}

/** In a map that is filled, any solid may be what seals it, so none is taken for detail unless it says so. */
function isDetail(brush: Brush, fill: boolean): boolean {
  return brush.op === 'solid' && (brush.detail ?? (!fill && isSmall(brush)));
}

const wallsOf = byIdentity(({ polygons, plane }: Surface): Shard[] =>
  polygons.map((polygon) => shardOf(polygon, plane, -1)),
);

const isSmall = byIdentity(({ faces }: Brush): boolean =>
  faces.every(({ polygon }) => breadthOf(polygon) < WALL_BREADTH),
);

function isBuried(stack: Stack, polygon: Polygon, plane: Plane): boolean {
  return mediumAt(stack, meanOf(polygon), SEED_MARGIN) === 'solid' && openParts(stack, polygon, plane).length === 0;
}
