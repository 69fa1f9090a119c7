// What the pointer is on. Surfaces and models are read from the frame itself, so a click gets just what it shows.
import { Transform } from '../../../ecs/core/components.ts';
import type { Spot } from '../../../edit/create.ts';
import { leastBy, type Picked, pickSurface, thingsAt } from '../../../edit/pick.ts';
import { placeOf, type Thing } from '../../../edit/survey.ts';
import { heightAbove } from '../../../math/plane.ts';
import { addScaled, distance, dot, type Vec3 } from '../../../math/vec3.ts';
import type { EditorState } from '../editor-state.ts';
import type { Pixel, Projection } from './projection.ts';

/** In pixels. */
const MARKER_REACH = 11;
/** In metres. */
const FARTHEST_MARKER = 30;
const FARTHEST_LABEL = 9;

/** A sign for a light, or for an entity that has nothing else to show. */
export interface Marker {
  thing: Thing;
  pixel: Pixel;
  /** Whether its name is shown without being pointed at. */
  isNear: boolean;
}

export interface Hit {
  picked: Picked | null;
  point: Vec3;
  /** For a surface. */
  spot?: Spot;
}

/** The markers that can be seen. The flame or the like of a prefab that has a light is left to that light's. */
export function markersOf(things: Thing[], lens: Projection): Marker[] {
  const lit = new Set(things.filter(({ kind }) => kind === 'light').map(({ parent }) => parent));
  return things.flatMap((thing): Marker[] => {
    const isBare = thing.kind === 'entity' && !thing.json.model && !thing.json.brushes;
    if (thing.kind !== 'light' && !(isBare && !(thing.parent && lit.has(thing.parent)))) return [];
    const at = placeOf(thing);
    const pixel = lens.depthOf(at) < FARTHEST_MARKER && lens.sees(at) && lens.pixelOf(at);
    return pixel ? [{ thing, pixel, isNear: lens.depthOf(at) < FARTHEST_LABEL }] : [];
  });
}

export function markerAt(markers: Marker[], [x, y]: Pixel): Marker | undefined {
  const gapTo = ({ pixel }: Marker): number => Math.hypot(pixel[0] - x, pixel[1] - y);
  return leastBy(
    markers.filter((marker) => gapTo(marker) < MARKER_REACH),
    gapTo,
  );
}

/** The surface or model that is drawn at a pixel. */
export function hitAt({ game, things }: EditorState, lens: Projection, pixel: Pixel): Hit | null {
  const { simulation, renderer } = game;
  if (!simulation) return null;
  const { world } = simulation;
  const { polygons, owners } = renderer.anatomy();
  const index = lens.indexOf(pixel);
  const drawn = polygons[owners[index]];
  if (!drawn) return null;
  const { from, along } = lens.aimAt(pixel);
  const surface = world.surfaces[drawn.surface];
  // The frame has no depth for the sky, and a door is not where its plane says.
  const reach =
    surface?.body === -1
      ? -heightAbove(surface.plane, from) / dot(surface.plane.normal, along)
      : 1 / (lens.frame.depth[index] * dot(along, lens.camera.forward));
  const point = addScaled(from, along, reach);
  if (surface) {
    const spot = { point, normal: surface.plane.normal, material: world.materials[surface.material].name };
    return { picked: pickSurface(things, surface, point, world.materials), point, spot };
  }
  // A guard may have walked far from where he is written.
  const placed = simulation
    .query(Transform)
    .flatMap((actor) => (actor.entity ? { entity: actor.entity, at: actor.need(Transform).at } : []));
  const alike = placed.filter(({ entity }) => world.meshes[entity.mesh ?? '']?.name === drawn.name);
  const entity = leastBy(alike.length > 0 ? alike : placed, ({ at }) => distance(at, point))?.entity;
  const thing = entity && leastBy(thingsAt(things, entity.source), (copy) => distance(placeOf(copy), entity.at));
  return { picked: thing ? { thing, face: null } : null, point };
}
