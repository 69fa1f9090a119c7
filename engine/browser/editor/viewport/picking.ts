// Finds the object under the pointer. Surfaces and models are looked up in the rendered frame instead of by a ray cast,
// so a click selects exactly what is visible at that pixel.
import { Transform } from '../../../ecs/core/components.ts';
import { type LevelObject, objectPositionOf } from '../../../edit/level-objects.ts';
import type { SurfacePoint } from '../../../edit/new-objects.ts';
import { minBy, objectsAtSource, type PickedObject, pickSurface } from '../../../edit/pick.ts';
import { signedDistance } from '../../../math/plane.ts';
import { addScaled, distance, dot, type Vec3 } from '../../../math/vec3.ts';
import type { EditorState } from '../editor-state.ts';
import type { Projection, ViewportPoint } from './projection.ts';

/** A click within this many pixels of a marker selects it. */
const MARKER_PICK_RADIUS = 11;
/** Markers and their labels are hidden beyond these depths, in metres. */
const MAX_MARKER_DEPTH = 30;
const MAX_LABEL_DEPTH = 9;

/** An icon for a light, or for an entity that has no model or brushes. */
export interface Marker {
  object: LevelObject;
  pixel: ViewportPoint;
  /** Whether its label is always shown. Otherwise the label appears only under the pointer. */
  isNear: boolean;
}

export interface PickResult {
  /** Null if the geometry could not be matched to an object in the text. */
  picked: PickedObject | null;
  /** The point in the world that is under the pointer. */
  point: Vec3;
  /** Present only if a level surface was hit, and not a model. */
  surfacePoint?: SurfacePoint;
}

/**
 * Returns the visible markers. In a prefab that has a light, other invisible entities, such as a flame, get no marker,
 * because the light's marker represents them.
 */
export function visibleMarkersOf(objects: LevelObject[], projection: Projection): Marker[] {
  const parentsOfLights = new Set(objects.filter(({ kind }) => kind === 'light').map(({ parent }) => parent));
  return objects.flatMap((object): Marker[] => {
    const isInvisible = object.kind === 'entity' && !object.json.model && !object.json.brushes;
    if (object.kind !== 'light' && !(isInvisible && !(object.parent && parentsOfLights.has(object.parent)))) return [];
    const at = objectPositionOf(object);
    const pixel = projection.depthOf(at) < MAX_MARKER_DEPTH && projection.isVisible(at) && projection.pixelOf(at);
    return pixel ? [{ object, pixel, isNear: projection.depthOf(at) < MAX_LABEL_DEPTH }] : [];
  });
}

/** Returns the marker nearest to a position, if any is within `MARKER_PICK_RADIUS`. */
export function markerAt(markers: Marker[], [x, y]: ViewportPoint): Marker | undefined {
  const distanceTo = ({ pixel }: Marker): number => Math.hypot(pixel[0] - x, pixel[1] - y);
  return minBy(
    markers.filter((marker) => distanceTo(marker) < MARKER_PICK_RADIUS),
    distanceTo,
  );
}

/** Returns the surface or model that is drawn at a position, or null if nothing is. */
export function pickAt(
  { game, objects }: EditorState,
  projection: Projection,
  pixel: ViewportPoint,
): PickResult | null {
  const { simulation, renderer } = game;
  if (!simulation) return null;
  const { world } = simulation;
  const { polygons, owners } = renderer.anatomy();
  const index = projection.frameIndexOf(pixel);
  const drawn = polygons[owners[index]];
  if (!drawn) return null;
  const { from, along } = projection.rayThrough(pixel);
  const surface = world.surfaces[drawn.surface];
  // A static surface is intersected with its plane, because the depth buffer has no depth for the sky. Anything else
  // uses the depth buffer, because a door may have moved away from its plane.
  const rayDistance =
    surface?.body === -1
      ? -signedDistance(surface.plane, from) / dot(surface.plane.normal, along)
      : 1 / (projection.frame.depth[index] * dot(along, projection.camera.forward));
  const point = addScaled(from, along, rayDistance);
  if (surface) {
    const surfacePoint = { point, normal: surface.plane.normal, material: world.materials[surface.material].name };
    return { picked: pickSurface(objects, surface, point, world.materials), point, surfacePoint };
  }
  // A model was hit. Search by the actors' current positions, since a guard may be far from where the level put it.
  const placed = simulation
    .query(Transform)
    .flatMap((actor) => (actor.entity ? { entity: actor.entity, at: actor.need(Transform).at } : []));
  const withSameMesh = placed.filter(({ entity }) => world.meshes[entity.mesh ?? '']?.name === drawn.name);
  const entity = minBy(withSameMesh.length > 0 ? withSameMesh : placed, ({ at }) => distance(at, point))?.entity;
  const object =
    entity && minBy(objectsAtSource(objects, entity.source), (copy) => distance(objectPositionOf(copy), entity.at));
  return { picked: object ? { object, face: null } : null, point };
}
