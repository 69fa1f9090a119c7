// Pointing at panels. The place under the pointer comes from the same H, I and J that draw the panel, and what is in the
// way from a ray cast, so it needs no frame and gives the same answer in a simulation with no screen.
import { pointAt, transformBasis } from '../math/basis.ts';
import { type Basis, gradientsOf, mapPixel } from '../math/mapping.ts';
import { clamp } from '../math/scalar.ts';
import { distance, lerp, type Vec3 } from '../math/vec3.ts';
import { cameraOf } from './camera.ts';
import type { ScenePanel, View } from './scene.ts';

/** The ray stops this many metres short, so that the wall which a panel lies on is not in its way. */
const WALL_CLEARANCE = 0.02;

/** Where the pointer is, and how far it reaches. Left out, it is the crosshair and reaches any distance. */
export interface PanelAim {
  /** From -1 to 1, rightward and upward. */
  x?: number;
  y?: number;
  /** The frame's width over its height. It matters only where y is not 0. */
  aspect?: number;
  /** In metres. */
  reach?: number;
}

/** A place on a panel. */
export interface PanelHit {
  /** Its index in the list of panels. */
  panel: number;
  s: number;
  t: number;
  /** The same place in the texels of the panel's texture. */
  x: number;
  y: number;
  /** From the eye, in metres. */
  distance: number;
}

/** A drag and its release stay with the panel that was pressed, even past its edge. */
export interface PanelEvent extends PanelHit {
  type: 'hover' | 'leave' | 'press' | 'drag' | 'release';
}

/** What `trackPointer` remembers. It is plain JSON, so a saved game can hold it. */
export interface PointerState {
  down: boolean;
  dragging: boolean;
  /** Where the pointer last was on a panel. */
  last: PanelHit | null;
}

/** Whether anything stands between two points: a ray cast. */
export type OcclusionTest = (from: Vec3, to: Vec3) => boolean;

/** The state of a pointer that is up and over no panel, for `trackPointer` to keep. */
export function idlePointer(): PointerState {
  return { down: false, dragging: false, last: null };
}

/** The nearest panel under the pointer that faces the eye, with nothing in the way. Its holes let the pointer through. */
export function hitPanel(
  panels: ScenePanel[],
  view: View,
  isBlocked: OcclusionTest,
  aim: PanelAim = {},
): PanelHit | null {
  let nearest: PanelHit | null = null;
  for (const [index, { texture }] of panels.entries()) {
    const hit = hitPlane(panels, index, view, aim);
    if (!hit || hit.s < 0 || hit.s >= 1 || hit.t < 0 || hit.t >= 1) continue;
    const isHole = texture.pixels[Math.floor(hit.y) * texture.width + Math.floor(hit.x)] >>> 24 === 0;
    if (!isHole && hit.distance <= (nearest?.distance ?? Infinity)) nearest = hit;
  }
  return nearest && canReach(panels, nearest, view, isBlocked, aim) ? nearest : null;
}

/**
 * Follows the pointer for one tick, and returns what happened. `down` is whether its button is held. Each panel must
 * keep its place in the list from tick to tick.
 */
export function trackPointer(
  state: PointerState,
  panels: ScenePanel[],
  view: View,
  isBlocked: OcclusionTest,
  down: boolean,
  aim: PanelAim = {},
): PanelEvent[] {
  const events: PanelEvent[] = [];
  const isPress = down && !state.down;
  state.down = down;
  if (state.dragging && state.last) {
    const hit = hitPlane(panels, state.last.panel, view, aim);
    const held = hit && canReach(panels, hit, view, isBlocked, aim) ? hit : null;
    state.last = held ?? state.last;
    if (held && down) return [{ type: 'drag', ...held }];
    state.dragging = false;
    events.push({ type: 'release', ...state.last });
  }
  const hit = hitPanel(panels, view, isBlocked, aim);
  if (state.last && state.last.panel !== hit?.panel) events.push({ type: 'leave', ...state.last });
  if (hit) events.push({ type: isPress ? 'press' : 'hover', ...hit });
  state.dragging = isPress && hit !== null;
  state.last = hit;
  return events;
}

/** Where the pointer meets a panel's whole plane, if that faces the eye and the place is in front of it. */
function hitPlane(panels: ScenePanel[], panel: number, view: View, aim: PanelAim): PanelHit | null {
  if (panel >= panels.length) return null;
  const { texture } = panels[panel];
  const basis = placedBasis(panels[panel]);
  const gradients = gradientsOf(basis, cameraOf(view, aim.aspect ?? 1).worldToClip);
  const { s, t, w } = mapPixel(gradients, aim.x ?? 0, aim.y ?? 0);
  // With S to the right and T down the screen, J = S × T points back at the eye, so P·J is negative.
  if (!(gradients.PJ < 0 && w > 0 && w < Infinity)) return null;
  return {
    panel,
    s,
    t,
    x: s * texture.width,
    y: t * texture.height,
    distance: distance(view.eye, pointAt(basis, s, t)),
  };
}

/** A drag may stray past the panel's edge and behind its frame, so the test is of the nearest place within it. */
function canReach(
  panels: ScenePanel[],
  hit: PanelHit,
  { eye }: View,
  isBlocked: OcclusionTest,
  aim: PanelAim,
): boolean {
  const point = pointAt(placedBasis(panels[hit.panel]), clamp(hit.s, 0, 1), clamp(hit.t, 0, 1));
  const range = distance(eye, point);
  return range <= (aim.reach ?? Infinity) && !isBlocked(eye, lerp(eye, point, Math.max(0, 1 - WALL_CLEARANCE / range)));
}

function placedBasis({ basis, matrix }: ScenePanel): Basis {
  return matrix ? transformBasis(matrix, basis) : basis;
}
