// Chooses the drag handles for a selection, and places them where they are on the screen and can be grabbed.
import { basisHandles, type DragHandle, moveHandles, sizeHandles } from '../../../edit/handles.ts';
import { objectPositionOf } from '../../../edit/level-objects.ts';
import { minBy } from '../../../edit/pick.ts';
import { coordinatesOf, pointAt } from '../../../math/basis.ts';
import { boundsOf } from '../../../math/bounds.ts';
import { meanOf } from '../../../math/polygon.ts';
import { clamp } from '../../../math/scalar.ts';
import { add, distance, type Vec3 } from '../../../math/vec3.ts';
import type { ToolSettings, WorldSelection } from '../editor-state.ts';
import type { Projection } from './projection.ts';

/** The length of a move arrow on the screen, in pixels. */
const ARROW_LENGTH = 75;
/** A handle counts as on the screen if it is at least this many pixels from every edge. */
const HANDLE_MARGIN = 60;

export function handlesOf(selection: WorldSelection, tool: ToolSettings['tool'], projection: Projection): DragHandle[] {
  const { object, face, point } = selection;
  if (face && tool === 'texture') return basisHandles(object, face, point ?? meanOf(face.polygon));
  const at = arrowOriginOf(selection, projection);
  const size = (ARROW_LENGTH * Math.max(projection.depthOf(at), 0)) / projection.focalLength;
  return [...moveHandles(object, at, size), ...sizeHandles(object, at)];
}

/**
 * Returns where the move arrows start. The centre of a room or the origin of a large prefab is often behind the camera,
 * so the clicked point is used for an object with faces, and for any object whose position is off the screen.
 */
function arrowOriginOf({ object, faces, point }: WorldSelection, projection: Projection): Vec3 {
  const middle = objectPositionOf(object);
  if (!point) return middle;
  if (faces.length === 0) return projection.isOnScreen(middle, HANDLE_MARGIN) ? middle : point;
  // An undo or a text edit may have moved the brush away from the point, so clamp the point to the brush's bounds.
  const { min, max } = boundsOf(faces.flatMap(({ polygon }) => polygon));
  return point.map((value, axis) => clamp(value, min[axis], max[axis])) as Vec3;
}

/**
 * Moves the selection's point to the corner of a nearby texture repeat. It prefers the repeat with the most handles (P,
 * S and T) on the screen, and then the nearest.
 */
export function moveTextureHandlesIntoView(selection: WorldSelection, projection: Projection): void {
  const { face, point } = selection;
  if (!face || !point) return;
  const { basis } = face;
  const [s, t] = coordinatesOf(basis, point).map(Math.floor);
  const corners = [0, -1, 1].flatMap((down) => [0, -1, 1].map((across) => pointAt(basis, s + across, t + down)));
  const offScreenCountOf = (corner: Vec3): number =>
    [corner, add(corner, basis.S), add(corner, basis.T)].filter((at) => !projection.isOnScreen(at, HANDLE_MARGIN))
      .length;
  const distanceOf = (corner: Vec3): number => distance(pointAt({ ...basis, P: corner }, 0.5, 0.5), point);
  const nearestFirst = corners.toSorted((a, b) => distanceOf(a) - distanceOf(b));
  selection.point = minBy(nearestFirst, offScreenCountOf) ?? point;
}
