// Mouse input and gizmos over the 3D view. A click selects, dragging a handle edits the selection, and dragging with
// the right button turns the camera.
import { type DragHandle, projectPointerOnHandle } from '../../../edit/handles.ts';
import { FINEST_GRID } from '../../../edit/snap.ts';
import { subtract, type Vec3 } from '../../../math/vec3.ts';
import type { Frame } from '../../../render/frame.ts';
import { element } from '../../ui/dom.ts';
import type { EditorCommands } from '../commands.ts';
import type { EditorState } from '../editor-state.ts';
import type { EditorHost } from '../host.ts';
import type { UndoGroup } from '../text/undo-group.ts';
import type { FlyCamera } from './fly-camera.ts';
import { drawHandle, drawMarker, drawSelection, svgElement } from './gizmos.ts';
import { handlesOf, moveTextureHandlesIntoView } from './handle-layout.ts';
import { type Marker, markerAt, pickAt, visibleMarkersOf } from './picking.ts';
import { Projection, type ViewportPoint } from './projection.ts';

/** A drag starts only after the pointer has moved this many pixels. A smaller movement is a click. */
const MIN_DRAG_PIXELS = 3;
const METRES_PER_WHEEL_PIXEL = 0.008;

interface Drag {
  handle: DragHandle;
  undoGroup: UndoGroup;
  /** The point in the world at which the handle was grabbed. */
  grabPoint: Vec3;
  /** Where the button was pressed. It becomes null once the pointer has moved `MIN_DRAG_PIXELS`. */
  pressPixel: ViewportPoint | null;
  /** The selection's point before the drag, which is restored if the drag is cancelled. */
  originalPoint: Vec3 | null;
  /** Whether this drag turned the gradient overlay on, and so must turn it off again. */
  ownsOverlay: boolean;
}

export class Viewport {
  readonly element = element('div', { className: 'gloam-viewport', tabIndex: 0, role: 'application' });
  private readonly gizmoLayer = svgElement('svg', {});
  private projection: Projection | null = null;
  private markers: Marker[] = [];
  private handles: DragHandle[] = [];
  private drag: Drag | null = null;
  /** The pointer's last position while it is turning the camera, or null at other times. */
  private lastLookPixel: ViewportPoint | null = null;
  private drawnSignature = '';

  constructor(
    private readonly host: EditorHost,
    private readonly state: EditorState,
    private readonly commands: EditorCommands,
    private readonly camera: FlyCamera,
  ) {
    const { element: root } = this;
    root.ariaLabel = 'The level. The move keys fly, and Enter selects what is in the middle.';
    root.append(this.gizmoLayer);
    root.onpointerdown = (event: PointerEvent): void => this.onPointerDown(event);
    root.onpointermove = (event: PointerEvent): void => this.onPointerMove(event);
    root.onpointerup = root.onpointercancel = (): void => {
      this.lastLookPixel = null;
      this.endDrag(false);
    };
    root.oncontextmenu = (event: Event): void => event.preventDefault();
    root.onwheel = (event: WheelEvent): void => {
      event.preventDefault();
      if (!this.drag) camera.advance(-event.deltaY * METRES_PER_WHEEL_PIXEL);
    };
  }

  get isDragging(): boolean {
    return this.drag !== null;
  }

  /** Updates the gizmos. Call it after each frame. It redraws them only if the view or the editor's state changed. */
  draw(frame: Frame): void {
    const { state, camera } = this;
    const { view } = camera;
    const picture = this.host.root.querySelector<HTMLElement>('.gloam-picture');
    if (!view || !picture) return;
    const [width, height] = [picture.style.width, picture.style.height].map(Number.parseFloat);
    const projection = new Projection(view, frame, width, height);
    this.projection = projection;
    const signature = JSON.stringify([view, width, height, state.revision]);
    if (signature === this.drawnSignature) return;
    this.drawnSignature = signature;

    const { selection, objects, tools } = state;
    this.markers = tools.pendingClick ? [] : visibleMarkersOf(objects, projection);
    this.handles =
      selection && !tools.pendingClick && state.session.isParseCurrent
        ? handlesOf(selection, tools.tool, projection)
        : [];
    const handles = this.handles.map((handle) => drawHandle(projection, handle));
    this.element.dataset.errand = tools.pendingClick?.action ?? '';
    this.gizmoLayer.replaceChildren(
      ...(selection ? drawSelection(projection, selection, objects, tools.tool === 'texture') : []),
      ...this.markers.map(drawMarker),
      ...handles.flatMap(({ shaft }) => shaft),
      ...handles.flatMap(({ grip }) => grip),
    );
  }

  /** Acts as a click at the centre of the viewport, for keyboard users. */
  clickCentre(): void {
    if (this.projection) this.click(this.projection, [this.projection.width / 2, this.projection.height / 2]);
  }

  endDrag(isCancelled: boolean): void {
    const { drag, state } = this;
    if (!drag) return;
    this.drag = null;
    drag.undoGroup.end(isCancelled);
    if (isCancelled && state.selection?.faces.length) state.selection.point = drag.originalPoint;
    if (drag.ownsOverlay) state.game.showOverlay(null);
    state.session.sync();
  }

  private pixelOf({ clientX, clientY }: PointerEvent): ViewportPoint {
    const { left, top } = this.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private onPointerDown(event: PointerEvent): void {
    const { projection, state } = this;
    const pixel = this.pixelOf(event);
    this.element.setPointerCapture(event.pointerId);
    if (event.button !== 0) this.lastLookPixel = pixel;
    if (event.button !== 0 || !projection) return;
    const name = (event.target as Element).closest<SVGElement>('.gloam-handle')?.dataset.name;
    const handle = this.handles.find((each) => each.name === name);
    if (!handle || !state.selection) {
      this.click(projection, pixel);
      return;
    }
    const grabPoint = projectPointerOnHandle(handle, projection.rayThrough(pixel));
    if (!grabPoint) state.game.notify('That handle is edge-on from here. Move a little, and try again.');
    const undoGroup = grabPoint && state.beginUndoGroup(state.selection.object);
    if (undoGroup)
      this.drag = {
        handle,
        undoGroup,
        grabPoint,
        pressPixel: pixel,
        originalPoint: state.selection.point,
        ownsOverlay: false,
      };
  }

  private onPointerMove(event: PointerEvent): void {
    const { drag, projection, state, lastLookPixel } = this;
    const pixel = this.pixelOf(event);
    if (lastLookPixel) {
      this.camera.look(pixel[0] - lastLookPixel[0], pixel[1] - lastLookPixel[1]);
      this.lastLookPixel = pixel;
    }
    if (!drag || !projection || !state.selection) return;
    if (drag.pressPixel && Math.hypot(pixel[0] - drag.pressPixel[0], pixel[1] - drag.pressPixel[1]) < MIN_DRAG_PIXELS)
      return;
    drag.pressPixel = null;
    if (state.tools.tool === 'texture' && state.selection.face && state.game.overlay === null) {
      drag.ownsOverlay = true;
      state.game.showOverlay('gradients');
    }
    const pointer = projectPointerOnHandle(drag.handle, projection.rayThrough(pixel));
    const result =
      pointer && drag.handle.drag(subtract(pointer, drag.grabPoint), event.altKey ? FINEST_GRID : state.tools.grid);
    if (!result) return;
    if (state.selection.point && state.selection.faces.length > 0) state.selection.point = result.point;
    drag.undoGroup.set(result.json);
    state.session.sync();
  }

  private click(projection: Projection, pixel: ViewportPoint): void {
    const { state, commands } = this;
    const { pendingClick } = state.tools;
    const marker = markerAt(this.markers, pixel);
    const hit = marker ? null : pickAt(state, projection, pixel);
    if (pendingClick && !hit?.surfacePoint) state.game.notify('Click a wall, a floor or another surface.');
    else if (pendingClick?.action === 'add' && hit?.surfacePoint) {
      state.setTools({ pendingClick: null, tool: 'shape' });
      commands.add(pendingClick.kind, hit.surfacePoint);
    } else if (marker) state.select({ object: marker.object, face: null });
    else {
      state.select(hit?.picked ?? null, hit?.surfacePoint?.point);
      if (pendingClick?.action === 'carry') {
        commands.carryAlignmentFrom(pendingClick.from);
        state.setTools({ pendingClick: null });
      } else if (state.selection && state.tools.tool === 'texture')
        moveTextureHandlesIntoView(state.selection, projection);
    }
  }
}
