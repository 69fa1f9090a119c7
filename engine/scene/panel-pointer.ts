// Hit testing and pointer events for panels, which are 2D interfaces in the 3D world. The point under the pointer is
// found with the same gradients (H, I and J) that draw the panel, and occlusion with a ray cast. No rendered frame is
// needed, so a headless simulation gets the same results.
import { pointAt, transformBasis } from '../math/basis.ts';
import { type Basis, gradientsOf, mapPixel } from '../math/mapping.ts';
import { clamp } from '../math/scalar.ts';
import { distance, lerp, type Vec3 } from '../math/vec3.ts';
import { cameraOf } from './camera.ts';
import type { ScenePanel, View } from './scene.ts';

/** The occlusion ray stops this many metres before the panel, so that it does not hit the wall behind the panel. */
const WALL_CLEARANCE = 0.02;

/** The pointer's position on the screen, and its range. By default it is at the crosshair, with unlimited range. */
export interface PanelAim {
  /** The horizontal position, from -1 at the left edge of the frame to 1 at the right. The default is 0. */
  x?: number;
  /** The vertical position, from -1 at the bottom edge of the frame to 1 at the top. The default is 0. */
  y?: number;
  /** The frame's width divided by its height. It matters only when `y` is not 0. The default is 1. */
  aspect?: number;
  /** The maximum distance from the eye to the point on the panel, in metres. */
  reach?: number;
}

/** The point on a panel that is under the pointer. */
export interface PanelHit {
  /** The panel's index in the list of panels that was passed in. */
  panel: number;
  /** The horizontal texture coordinate, from 0 at the panel's left edge to 1 at its right. */
  s: number;
  /** The vertical texture coordinate, from 0 at the panel's top edge to 1 at its bottom. */
  t: number;
  /** The distance from the left edge of the panel's texture, in texels. */
  x: number;
  /** The distance from the top edge of the panel's texture, in texels. */
  y: number;
  /** The distance from the eye, in metres. */
  distance: number;
}

/**
 * A pointer event from `trackPointer`. A drag and its release go to the panel that was pressed, even when the pointer
 * has passed its edge, so their `s` and `t` may be outside the range 0 to 1.
 */
export interface PanelEvent extends PanelHit {
  /**
   * `hover` fires on each tick that the pointer is over a panel, and `leave` fires once when it moves off. `press`
   * fires when the button goes down over a panel, and `drag` on each tick that it stays down. `release` ends the drag,
   * when the button comes up or the panel goes out of sight or out of reach.
   */
  type: 'hover' | 'leave' | 'press' | 'drag' | 'release';
}

/** The state that `trackPointer` keeps between ticks. It is plain JSON, so a saved game can hold it. */
export interface PointerState {
  /** Whether the button was down on the last tick. */
  down: boolean;
  /** Whether a drag that began on a panel is in progress. */
  dragging: boolean;
  /** The pointer's position on a panel on the last tick, or null if it was not over one. */
  last: PanelHit | null;
}

/** A ray cast that the game supplies. It returns true if anything blocks the line between two points. */
export type OcclusionTest = (from: Vec3, to: Vec3) => boolean;

/** Returns the initial state for `trackPointer`: the button is up, and the pointer is not over a panel. */
export function idlePointer(): PointerState {
  return { down: false, dragging: false, last: null };
}

/**
 * Finds the nearest panel under the pointer that faces the eye. The pointer passes through fully transparent texels.
 * Returns null if there is no such panel, or if it is out of reach or blocked. For presses and drags, use
 * `trackPointer`.
 */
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
 * Updates `state` for one tick, and returns that tick's pointer events. `down` is whether the pointer's button is held.
 * Each panel must keep its index in `panels` from one tick to the next.
 *
 * @example
 * ```ts
 * const pointer = idlePointer();
 * const isBlocked: OcclusionTest = (from, to) => sim.castRay(from, to, 'use') !== null;
 *
 * // On each tick:
 * for (const { type, panel, x, y } of trackPointer(pointer, panels, sim.view(), isBlocked, isDown, { reach: 2 })) {
 *   if (type === 'drag') fillDisc(panels[panel].texture, x, y, 1.5, packColor('#ffd070'));
 * }
 * ```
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
    const dragHit = hit && canReach(panels, hit, view, isBlocked, aim) ? hit : null;
    state.last = dragHit ?? state.last;
    if (dragHit && down) return [{ type: 'drag', ...dragHit }];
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

/**
 * Intersects the pointer's ray with a panel's infinite plane. Returns null if there is no such panel, if it faces away
 * from the eye, or if the intersection is behind the eye.
 */
function hitPlane(panels: ScenePanel[], panel: number, view: View, aim: PanelAim): PanelHit | null {
  if (panel >= panels.length) return null;
  const { texture } = panels[panel];
  const basis = worldBasisOf(panels[panel]);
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

/**
 * Returns whether a hit is within reach and not blocked. A drag may pass the panel's edge and go behind the geometry
 * around it, so this tests the nearest point inside the panel.
 */
function canReach(
  panels: ScenePanel[],
  hit: PanelHit,
  { eye }: View,
  isBlocked: OcclusionTest,
  aim: PanelAim,
): boolean {
  const point = pointAt(worldBasisOf(panels[hit.panel]), clamp(hit.s, 0, 1), clamp(hit.t, 0, 1));
  const range = distance(eye, point);
  return range <= (aim.reach ?? Infinity) && !isBlocked(eye, lerp(eye, point, Math.max(0, 1 - WALL_CLEARANCE / range)));
}

function worldBasisOf({ basis, matrix }: ScenePanel): Basis {
  return matrix ? transformBasis(matrix, basis) : basis;
}
