// The `book` panel: an open book. The player clicks a page to turn it, or drags it across.
import {
  type Actor,
  addScaled,
  clamp,
  defineComponent,
  defineEntity,
  direction,
  type PanelEvent,
  type Simulation,
  scale,
  TICK,
  Transform,
  z,
} from 'gloam';
import { bookTexture, LEAF, leafTexture, paginate } from './book-texture.ts';
import { checkPanel, Panel, type PanelDrawContext, type PanelKind, type PanelPoint, panelFields } from './panel.ts';

export const Book = defineComponent('book', {
  /** The title, and then the text of each page. */
  pages: [] as string[],
  /** The number of leaves turned. It is fractional while a leaf is in the air. */
  turned: 0,
  /** The whole number that `turned` moves toward. */
  goal: 0,
  /** The press in progress: where it began, the turn's direction (1 or -1), and whether it has become a drag. */
  grip: null as { s: number; way: number; dragged: boolean } | null,
});

const TURN_SECONDS = 0.5;
/** The drag distance that turns a leaf fully, as a fraction of the book's width. */
const FULL_DRAG = 0.6;
/** A press that moves a leaf by less than this fraction of a full turn is a click. */
const DRAG_THRESHOLD = 0.15;

export const bookType = defineEntity({
  name: 'book',
  description: 'A panel: an open book with pages that turn.',
  fields: z.object({
    ...panelFields([0.7, 0.5]),
    title: z.string().default('').describe('The text of the title page.'),
    pages: z.array(z.string()).describe('The text of each page. Text that does not fit continues on an extra page.'),
  }),
  spawn(actor, { title, pages, ...panel }): void {
    actor.set(Panel, panel);
    actor.set(Book, { pages: [title, ...pages.flatMap(paginate)] });
  },
  check: checkPanel,
});

/** Returns 1 if a press at this point would turn forward, -1 if back, and 0 if there is no page to turn that way. */
function turnDirectionAt(actor: Actor, { s }: PanelPoint): number {
  const { pages, goal } = actor.need(Book);
  if (s < 0.5) return goal > 0 ? -1 : 0;
  return 2 * goal + 2 < pages.length ? 1 : 0;
}

/** Adds both sides of the turning leaf to the scene, hinged at the spine. */
function drawLeaf(actor: Actor, { scene, plane }: PanelDrawContext): void {
  const { pages, turned } = actor.need(Book);
  const { size, tilt } = actor.need(Panel);
  const { P, S, T } = plane.basis;
  const leaf = Math.floor(turned);
  const angle = ((1 - Math.cos(Math.PI * (turned - leaf))) / 2) * Math.PI;
  const normal = direction(actor.need(Transform).yaw, tilt);
  const across = scale(addScaled(scale(S, Math.cos(angle)), normal, size[0] * Math.sin(angle)), LEAF.width);
  const hinge = addScaled(addScaled(addScaled(P, S, 0.5), T, LEAF.top), normal, 0.002);
  const down = scale(T, LEAF.height);
  // Panels are double-sided, so the leaf's two sides are moved slightly apart to avoid z-fighting.
  const gap = scale(addScaled(scale(normal, Math.cos(angle)), S, -Math.sin(angle) / size[0]), 0.001);
  const front = { P: addScaled(hinge, gap, 1), S: across, T: down };
  const back = { P: addScaled(addScaled(hinge, gap, -1), across, 1), S: scale(across, -1), T: down };
  scene.panels.push({ ...plane, basis: front, texture: leafTexture(actor, pages, 2 * leaf + 1) });
  scene.panels.push({ ...plane, basis: back, texture: leafTexture(actor, pages, 2 * leaf + 2) });
}

export const bookKind: PanelKind = {
  component: Book,
  prompt: (actor, spot) => ['Turn back', '', 'Turn the page'][turnDirectionAt(actor, spot) + 1],
  handle(sim: Simulation, actor: Actor, event: PanelEvent): void {
    const book = actor.need(Book);
    const turnDirection = event.type === 'press' ? turnDirectionAt(actor, event) : 0;
    if (turnDirection !== 0) book.grip = { s: event.s, way: turnDirection, dragged: false };
    const { grip } = book;
    if (!grip) return;
    const fraction = clamp(((grip.s - event.s) * grip.way) / FULL_DRAG, 0, 1);
    grip.dragged ||= fraction > DRAG_THRESHOLD;
    if (grip.dragged) book.turned = book.goal + grip.way * fraction;
    if (event.type !== 'release') return;
    book.grip = null;
    if (grip.dragged && fraction < 0.5) return;
    book.goal += grip.way;
    sim.emit('page', actor);
  },
  update(actor: Actor): void {
    const book = actor.need(Book);
    const step = TICK / TURN_SECONDS;
    if (!book.grip?.dragged) book.turned = clamp(book.goal, book.turned - step, book.turned + step);
  },
  draw(actor: Actor, context: PanelDrawContext): void {
    const { pages, turned, goal } = actor.need(Book);
    const { scene, plane, pointer } = context;
    const hoveredSide = pointer && turned === goal ? turnDirectionAt(actor, pointer) : 0;
    const appearance = { left: 2 * Math.floor(turned), right: 2 * Math.ceil(turned) + 1, hoveredSide };
    scene.panels.push({ ...plane, texture: bookTexture(actor, pages, appearance) });
    if (!Number.isInteger(turned)) drawLeaf(actor, context);
  },
};
