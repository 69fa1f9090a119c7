// Chooses which handles a selection has, and where they stand so that they can be reached.
import { basisHandles, type Handle, moveHandles, sizeHandles } from '../../../edit/handles.ts';
import { leastBy } from '../../../edit/pick.ts';
import { placeOf } from '../../../edit/survey.ts';
import { coordinatesOf, pointAt } from '../../../math/basis.ts';
import { boundsOf } from '../../../math/bounds.ts';
import { meanOf } from '../../../math/polygon.ts';
import { clamp } from '../../../math/scalar.ts';
import { add, distance, type Vec3 } from '../../../math/vec3.ts';
import type { Selection, Tools } from '../editor-state.ts';
import type { Projection } from './projection.ts';

/** In pixels. */
const ARROW_LENGTH = 75;
const HANDLE_MARGIN = 60;

export function handlesOf(selection: Selection, tool: Tools['tool'], lens: Projection): Handle[] {
  const { thing, face, point } = selection;
  if (face && tool === 'texture') return basisHandles(thing, face, point ?? meanOf(face.polygon));
  const at = rootOfArrows(selection, lens);
  const size = (ARROW_LENGTH * Math.max(lens.depthOf(at), 0)) / lens.focal;
  return [...moveHandles(thing, at, size), ...sizeHandles(thing, at)];
}

/** The middle of a room, or the origin of a large prefab, may well be behind the eye. Then the click's place serves. */
function rootOfArrows({ thing, faces, point }: Selection, lens: Projection): Vec3 {
  const middle = placeOf(thing);
  if (!point) return middle;
  if (faces.length === 0) return lens.frames(middle, HANDLE_MARGIN) ? middle : point;
  // An undo, or typing, may have taken the brush from under the point.
  const { min, max } = boundsOf(faces.flatMap(({ polygon }) => polygon));
  return point.map((value, axis) => clamp(value, min[axis], max[axis])) as Vec3;
}

/** Moves the selection's point to the corner of a nearby repeat, if possible one whose three handles are all in view. */
export function gatherInSight(selection: Selection, lens: Projection): void {
  const { face, point } = selection;
  if (!face || !point) return;
  const { basis } = face;
  const [s, t] = coordinatesOf(basis, point).map(Math.floor);
  const corners = [0, -1, 1].flatMap((down) => [0, -1, 1].map((across) => pointAt(basis, s + across, t + down)));
  const missesOf = (corner: Vec3): number =>
    [corner, add(corner, basis.S), add(corner, basis.T)].filter((at) => !lens.frames(at, HANDLE_MARGIN)).length;
  const gapOf = (corner: Vec3): number => distance(pointAt({ ...basis, P: corner }, 0.5, 0.5), point);
  const nearestFirst = corners.toSorted((a, b) => gapOf(a) - gapOf(b));
  selection.point = leastBy(nearestFirst, missesOf) ?? point;
}
