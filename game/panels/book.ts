// An open book. Click a page to turn it, or drag it across.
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
import { bookFace, LEAF, leafFace, paginate } from './book-face.ts';
import { checkPanel, Panel, type PanelKind, panelFields, type Showing, type Spot } from './panel.ts';

export const Book = defineComponent('book', {
  /** The title, and then the text of each page. */
  pages: [] as string[],
  /** How many leaves have been turned, and how many are to be. While one is in the air, `turned` is not whole. */
  turned: 0,
  goal: 0,
  /** Where the leaf in the hand was taken, which way it goes, and whether it has been dragged since. */
  grip: null as { s: number; way: number; dragged: boolean } | null,
});

const TURN_SECONDS = 0.5;
/** The share of the book's width that a drag covers to carry a leaf right over. */
const FULL_DRAG = 0.6;
/** A press that moves a leaf less than this share of its way is a click. */
const CLICK_SLOP = 0.15;

export const bookType = defineEntity({
  name: 'book',
  description: 'A panel: an open book with pages that turn.',
  fields: z.object({
    ...panelFields([0.7, 0.5]),
    title: z.string().default('').describe('What its first page says.'),
    pages: z.array(z.string()).describe('The text of each page. What does not fit flows on to another.'),
  }),
  spawn(actor, { title, pages, ...panel }): void {
    actor.set(Panel, panel);
    actor.set(Book, { pages: [title, ...pages.flatMap(paginate)] });
  },
  check: checkPanel,
});

/** 1 if a press here would turn on, -1 if back, and 0 at either end of the book. */
function wayAt(actor: Actor, { s }: Spot): number {
  const { pages, goal } = actor.need(Book);
  if (s < 0.5) return goal > 0 ? -1 : 0;
  return 2 * goal + 2 < pages.length ? 1 : 0;
}

/** Adds both sides of the leaf that is in the air, hinged at the spine. */
function drawLeaf(actor: Actor, { scene, plane }: Showing): void {
  const { pages, turned } = actor.need(Book);
  const { size, tilt } = actor.need(Panel);
  const { P, S, T } = plane.basis;
  const leaf = Math.floor(turned);
  const angle = ((1 - Math.cos(Math.PI * (turned - leaf))) / 2) * Math.PI;
  const out = direction(actor.need(Transform).yaw, tilt);
  const across = scale(addScaled(scale(S, Math.cos(angle)), out, size[0] * Math.sin(angle)), LEAF.width);
  const hinge = addScaled(addScaled(addScaled(P, S, 0.5), T, LEAF.top), out, 0.002);
  const down = scale(T, LEAF.height);
  // A panel is drawn from behind as well, so the two sides are held a hair apart.
  const gap = scale(addScaled(scale(out, Math.cos(angle)), S, -Math.sin(angle) / size[0]), 0.001);
  const front = { P: addScaled(hinge, gap, 1), S: across, T: down };
  const back = { P: addScaled(addScaled(hinge, gap, -1), across, 1), S: scale(across, -1), T: down };
  scene.panels.push({ ...plane, basis: front, texture: leafFace(actor, pages, 2 * leaf + 1) });
  scene.panels.push({ ...plane, basis: back, texture: leafFace(actor, pages, 2 * leaf + 2) });
}

export const bookKind: PanelKind = {
  component: Book,
  prompt: (actor, spot) => ['Turn back', '', 'Turn the page'][wayAt(actor, spot) + 1],
  handle(sim: Simulation, actor: Actor, event: PanelEvent): void {
    const book = actor.need(Book);
    const way = event.type === 'press' ? wayAt(actor, event) : 0;
    if (way !== 0) book.grip = { s: event.s, way, dragged: false };
    const { grip } = book;
    if (!grip) return;
    const share = clamp(((grip.s - event.s) * grip.way) / FULL_DRAG, 0, 1);
    grip.dragged ||= share > CLICK_SLOP;
    if (grip.dragged) book.turned = book.goal + grip.way * share;
    if (event.type !== 'release') return;
    book.grip = null;
    if (grip.dragged && share < 0.5) return;
    book.goal += grip.way;
    sim.emit('page', actor);
  },
  settle(actor: Actor): void {
    const book = actor.need(Book);
    const step = TICK / TURN_SECONDS;
    if (!book.grip?.dragged) book.turned = clamp(book.goal, book.turned - step, book.turned + step);
  },
  draw(actor: Actor, showing: Showing): void {
    const { pages, turned, goal } = actor.need(Book);
    const { scene, plane, pointer } = showing;
    const way = pointer && turned === goal ? wayAt(actor, pointer) : 0;
    const look = { left: 2 * Math.floor(turned), right: 2 * Math.ceil(turned) + 1, way };
    scene.panels.push({ ...plane, texture: bookFace(actor, pages, look) });
    if (!Number.isInteger(turned)) drawLeaf(actor, showing);
  },
};
