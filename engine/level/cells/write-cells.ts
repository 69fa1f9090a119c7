// Converts a world's cells to the JSON of a level's `cells`. Each hull must be closed, so the parts of it that are
// neither wall nor portal, because detail covers them, are written as `hidden` surfaces.
import { uprightBasis } from '../../math/basis.ts';
import { flipPlane, type Plane, projectOnto, signedDistance } from '../../math/plane.ts';
import { approximateWidthOf, carvePolygon, edgePlanes, type Polygon } from '../../math/polygon.ts';
import { distance, dot, type Vec3 } from '../../math/vec3.ts';
import { detailFacetsOf } from '../../world/find-cell.ts';
import type { Cell, Facet, World } from '../../world/world.ts';
import type { TexInfo } from '../compiler-input.ts';
import type { CellJson, CellSurfaceJson, SurfaceJson } from '../schema.ts';

/** In metres. A narrower polygon is omitted, because it comes from rounding error and is far smaller than a pixel. */
const MIN_POLYGON_WIDTH = 2e-6;
/** The precision of the output. It is fine enough that even a sliver polygon keeps its plane. */
const STEPS_PER_METRE = 1e12;
/** A number this close to a value with six decimal places is taken to be that value plus floating-point error. */
const ROUNDING_NOISE = 2e-10;

type OutputLoop = Omit<CellSurfaceJson, 'loop'> & { polygon: Polygon };

/** Returns a vector with the floating-point noise rounded off its last digits. */
export function withoutNoise(vector: Vec3): Vec3 {
  return vector.map((value) => {
    const rounded = Math.round(value * 1e6) / 1e6;
    return Math.abs(value - rounded) < ROUNDING_NOISE ? rounded : Math.round(value * STEPS_PER_METRE) / STEPS_PER_METRE;
  }) as Vec3;
}

/** Returns the JSON fields for a material and a texture basis. */
export function writeTexInfo(
  { materials }: World,
  { material, basis }: Pick<TexInfo, 'material' | 'basis'>,
): SurfaceJson {
  return {
    material: materials[material].name,
    P: withoutNoise(basis.P),
    S: withoutNoise(basis.S),
    T: withoutNoise(basis.T),
  };
}

export function writeCell(world: World, cell: Cell): CellJson {
  const vertices: Vec3[] = [];
  const indices = new Map<string, number>();
  const indexOf = (corner: Vec3): number => {
    const vertex = withoutNoise(corner);
    const key = vertex.join();
    const index = indices.get(key) ?? vertices.push(vertex) - 1;
    indices.set(key, index);
    return index;
  };
  const write = (loops: OutputLoop[]): CellSurfaceJson[] =>
    loops
      .filter(({ polygon }) => approximateWidthOf(polygon) > MIN_POLYGON_WIDTH)
      .map(({ polygon, ...rest }) => ({
        loop: polygon.map(indexOf).filter((index, i, all) => index !== all.at(i - 1)),
        ...rest,
      }));
  const surfaces = write(hullLoops(world, cell));
  const detail = write(detailFacetsOf(cell).map((facet) => loopOf(world, facet)));
  return {
    id: cell.id,
    medium: cell.medium === 'air' ? undefined : cell.medium,
    vertices,
    surfaces,
    detail: detail.length > 0 ? detail : undefined,
  };
}

function loopOf(world: World, { surface, polygon }: Facet): OutputLoop {
  const normals = world.surfaces[surface].normals?.map(withoutNoise) as OutputLoop['normals'];
  const collides = world.surfaces[surface].backing === 'air' ? false : undefined;
  return { polygon, ...writeTexInfo(world, world.surfaces[surface]), collides, normals, face: surface };
}

/** Returns the loops that close a cell: its walls, its portals, and hidden loops for the rest of its hull. */
function hullLoops(world: World, { hull, walls, portals }: Cell): OutputLoop[] {
  const isWater = ({ surface }: Facet): boolean => world.surfaces[surface].backing === 'water';
  const planes = hull.map(({ plane }) => flipPlane(plane));
  const sides = planes.map((): { loops: OutputLoop[]; water: Facet[] } => ({ loops: [], water: [] }));
  for (const { surface, polygon } of walls) {
    const side = nearestPlane(planes, world.surfaces[surface].plane, polygon);
    const facet = { surface, polygon: snapToPlane(planes[side], polygon) };
    if (isWater(facet)) sides[side].water.push(facet);
    else sides[side].loops.push(loopOf(world, facet));
  }
  for (const { to, plane, polygon } of portals) {
    const { loops, water } = sides[nearestPlane(planes, plane, polygon)];
    const portal = world.cells[to].id;
    let uncovered = [polygon];
    for (const facet of water) {
      const { inside, outside } = cutOut(uncovered, facet.polygon, plane);
      for (const part of inside) loops.push({ portal, ...loopOf(world, { ...facet, polygon: part }) });
      uncovered = outside;
    }
    for (const part of uncovered) loops.push({ portal, polygon: part });
  }

  const material = world.surfaces[walls[0]?.surface ?? 0]?.material ?? 0;
  const loops = sides.flatMap((side) => side.loops);
  // A hand-written cell may have several sides in one plane, so a loop of one side may cover part of another side.
  const hidden = planes.flatMap((plane, index) => {
    let rest = [hull[index].polygon.toReversed()];
    const coplanar = sides.filter(
      (_, other) => dot(planes[other].normal, plane.normal) > 0.9999 && maxDistanceFrom(planes[other], rest[0]) < 3e-3,
    );
    for (const { polygon } of coplanar.flatMap((side) => side.loops)) rest = cutOut(rest, polygon, plane).outside;
    const defaultSurface = (): SurfaceJson =>
      writeTexInfo(world, { material, basis: uprightBasis(plane, ...world.materials[material].size) });
    return rest.map(
      (polygon): OutputLoop => ({ polygon, hidden: true, ...(world.materials.length > 0 && defaultSurface()) }),
    );
  });
  return [...loops, ...hidden];
}

function maxDistanceFrom(plane: Plane, polygon: Polygon): number {
  return Math.max(...polygon.map((corner) => Math.abs(signedDistance(plane, corner))));
}

/** Returns the index of the plane that best matches a polygon, in both position and direction. */
function nearestPlane(planes: Plane[], own: Plane, polygon: Polygon): number {
  const mismatches = planes.map((plane) => distance(plane.normal, own.normal) + maxDistanceFrom(plane, polygon));
  return mismatches.indexOf(Math.min(...mismatches));
}

/**
 * Projects a polygon onto a plane that it almost lies on. A wall may be very slightly off its cell's side. If the wall
 * is small, its own plane could then be tilted enough to cut far into the cell.
 */
function snapToPlane(plane: Plane, polygon: Polygon): Polygon {
  const offset = maxDistanceFrom(plane, polygon);
  return offset < ROUNDING_NOISE || offset > 1e-4 ? polygon : polygon.map((corner) => projectOnto(plane, corner));
}

/** Divides polygons into the parts that the coplanar polygon `cover` covers (`inside`) and the rest (`outside`). */
function cutOut(polygons: Polygon[], cover: Polygon, plane: Plane): { inside: Polygon[]; outside: Polygon[] } {
  if (approximateWidthOf(cover) <= MIN_POLYGON_WIDTH) return { inside: [], outside: polygons };
  const edges = edgePlanes(cover, plane.normal);
  const parts = polygons.map((polygon) => carvePolygon(polygon, edges));
  return {
    inside: parts.flatMap(({ inside }) => (inside ? [inside] : [])),
    outside: parts.flatMap(({ outside }) => outside),
  };
}
