// The picture while the editor is open: clicks select, handles drag, and the right button looks round.
import { type Handle, pointerOn } from '../../../edit/handles.ts';
import { FINEST_GRID } from '../../../edit/snap.ts';
import { subtract, type Vec3 } from '../../../math/vec3.ts';
import type { Frame } from '../../../render/frame.ts';
import { element } from '../../ui/dom.ts';
import type { Commands } from '../commands.ts';
import type { EditorState } from '../editor-state.ts';
import type { Host } from '../launcher.ts';
import type { Stroke } from '../text/undo-group.ts';
import type { FlyCamera } from './fly-camera.ts';
import { drawHandle, drawMarker, drawSelection, svg } from './gizmos.ts';
import { gatherInSight, handlesOf } from './handle-layout.ts';
import { hitAt, type Marker, markerAt, markersOf } from './picking.ts';
import { type Pixel, Projection } from './projection.ts';

/** A press that moves less than this many pixels is a click. */
const LEAST_DRAG = 3;
const METRES_PER_WHEEL_PIXEL = 0.008;

interface Drag {
  handle: Handle;
  stroke: Stroke;
  /** Where the pointer took hold, in the world and on the page. */
  grip: Vec3;
  pixel: Pixel | null;
  point: Vec3 | null;
  /** Whether the gradient overlay is on for this drag alone. */
  lendsOverlay: boolean;
}

export class Viewport {
  readonly element = element('div', { className: 'gloam-viewport', tabIndex: 0, role: 'application' });
  private readonly sheet = svg('svg', {});
  private lens: Projection | null = null;
  private markers: Marker[] = [];
  private handles: Handle[] = [];
  private drag: Drag | null = null;
  private lookingFrom: Pixel | null = null;
  private drawnFor = '';

  constructor(
    private readonly host: Host,
    private readonly bench: EditorState,
    private readonly commands: Commands,
    private readonly flight: FlyCamera,
  ) {
    const { element: root } = this;
    root.ariaLabel = 'The level. The move keys fly, and Enter selects what is in the middle.';
    root.append(this.sheet);
    root.onpointerdown = (event: PointerEvent): void => this.press(event);
    root.onpointermove = (event: PointerEvent): void => this.move(event);
    root.onpointerup = root.onpointercancel = (): void => {
      this.lookingFrom = null;
      this.endDrag(false);
    };
    root.oncontextmenu = (event: Event): void => event.preventDefault();
    root.onwheel = (event: WheelEvent): void => {
      event.preventDefault();
      if (!this.drag) flight.advance(-event.deltaY * METRES_PER_WHEEL_PIXEL);
    };
  }

  get isDragging(): boolean {
    return this.drag !== null;
  }

  /** Call it after each frame. It draws only if something has changed. */
  draw(frame: Frame): void {
    const { bench, flight } = this;
    const { view } = flight;
    const picture = this.host.root.querySelector<HTMLElement>('.gloam-picture');
    if (!view || !picture) return;
    const [width, height] = [picture.style.width, picture.style.height].map(Number.parseFloat);
    const lens = new Projection(view, frame, width, height);
    this.lens = lens;
    const state = JSON.stringify([view, width, height, bench.revision]);
    if (state === this.drawnFor) return;
    this.drawnFor = state;

    const { selection, things, tools } = bench;
    this.markers = tools.errand ? [] : markersOf(things, lens);
    this.handles = selection && !tools.errand && bench.session.isCurrent ? handlesOf(selection, tools.tool, lens) : [];
    const handles = this.handles.map((handle) => drawHandle(lens, handle));
    this.element.dataset.errand = tools.errand?.to ?? '';
    this.sheet.replaceChildren(
      ...(selection ? drawSelection(lens, selection, things, tools.tool === 'texture') : []),
      ...this.markers.map(drawMarker),
      ...handles.flatMap(({ shaft }) => shaft),
      ...handles.flatMap(({ grip }) => grip),
    );
  }

  clickMiddle(): void {
    if (this.lens) this.click(this.lens, [this.lens.width / 2, this.lens.height / 2]);
  }

  endDrag(isCancelled: boolean): void {
    const { drag, bench } = this;
    if (!drag) return;
    this.drag = null;
    drag.stroke.end(isCancelled);
    if (isCancelled && bench.selection?.faces.length) bench.selection.point = drag.point;
    if (drag.lendsOverlay) bench.game.showOverlay(null);
    bench.session.settle();
  }

  private pixelOf({ clientX, clientY }: PointerEvent): Pixel {
    const { left, top } = this.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private press(event: PointerEvent): void {
    const { lens, bench } = this;
    const pixel = this.pixelOf(event);
    this.element.setPointerCapture(event.pointerId);
    if (event.button !== 0) this.lookingFrom = pixel;
    if (event.button !== 0 || !lens) return;
    const name = (event.target as Element).closest<SVGElement>('.gloam-handle')?.dataset.name;
    const handle = this.handles.find((each) => each.name === name);
    if (!handle || !bench.selection) {
      this.click(lens, pixel);
      return;
    }
    const grip = pointerOn(handle, lens.aimAt(pixel));
    if (!grip) bench.game.notify('That handle is edge-on from here. Move a little, and try again.');
    const stroke = grip && bench.stroke(bench.selection.thing);
    if (stroke) this.drag = { handle, stroke, grip, pixel, point: bench.selection.point, lendsOverlay: false };
  }

  private move(event: PointerEvent): void {
    const { drag, lens, bench, lookingFrom } = this;
    const pixel = this.pixelOf(event);
    if (lookingFrom) {
      this.flight.look(pixel[0] - lookingFrom[0], pixel[1] - lookingFrom[1]);
      this.lookingFrom = pixel;
    }
    if (!drag || !lens || !bench.selection) return;
    if (drag.pixel && Math.hypot(pixel[0] - drag.pixel[0], pixel[1] - drag.pixel[1]) < LEAST_DRAG) return;
    drag.pixel = null;
    if (bench.tools.tool === 'texture' && bench.selection.face && bench.game.overlay === null) {
      drag.lendsOverlay = true;
      bench.game.showOverlay('gradients');
    }
    const now = pointerOn(drag.handle, lens.aimAt(pixel));
    const result = now && drag.handle.drag(subtract(now, drag.grip), event.altKey ? FINEST_GRID : bench.tools.grid);
    if (!result) return;
    if (bench.selection.point && bench.selection.faces.length > 0) bench.selection.point = result.point;
    drag.stroke.set(result.json);
    bench.session.settle();
  }

  private click(lens: Projection, pixel: Pixel): void {
    const { bench, commands } = this;
    const { errand } = bench.tools;
    const marker = markerAt(this.markers, pixel);
    const hit = marker ? null : hitAt(bench, lens, pixel);
    if (errand && !hit?.spot) bench.game.notify('Click a wall, a floor or another surface.');
    else if (errand?.to === 'add' && hit?.spot) {
      bench.use({ errand: null, tool: 'shape' });
      commands.add(errand.kind, hit.spot);
    } else if (marker) bench.select({ thing: marker.thing, face: null });
    else {
      bench.select(hit?.picked ?? null, hit?.spot?.point);
      if (errand?.to === 'carry') {
        commands.carryFrom(errand.from);
        bench.use({ errand: null });
      } else if (bench.selection && bench.tools.tool === 'texture') gatherInSight(bench.selection, lens);
    }
  }
}
