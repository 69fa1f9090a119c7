// The map's screen: a tab for each floor, over its drawing.
import { clamp, type Simulation, Transform, type Vec3 } from 'gloam';
import { element } from 'gloam/browser';
import { areasOf } from '../mission/areas.ts';
import { type Area, drawFloor } from './map-drawing.ts';
import { box, button, first } from './parts.ts';
import type { Screen } from './screens.ts';

const FLOOR_NAMES: Record<number, string> = { '-1': 'Cellar', 0: 'Ground', 1: 'Upstairs' };
/** How much of a level with no areas is drawn, in metres each way from the thief. */
const UNCHARTED_REACH = 30;

/** The area that the thief is in, or else the one whose floor is nearest his feet. */
function floorOf(areas: Area[], [, , height]: Vec3): number {
  const gap = ({ min, current }: Area): number => (current ? -1 : Math.abs(min[2] - height));
  return areas.reduce((best, area) => (gap(area) < gap(best) ? area : best)).floor;
}

export function mapScreen(sim: Simulation, close: () => void): Screen {
  const { at } = sim.player.need(Transform);
  const { bounds } = sim.world;
  const around = (reach: number, up: number): Vec3 => {
    const [x, y] = [0, 1].map((axis) => clamp(at[axis] + reach, bounds.min[axis], bounds.max[axis]));
    return [x, y, at[2] + up];
  };
  const areas: Area[] = areasOf(sim);
  if (areas.length === 0) {
    const [min, max] = [around(-UNCHARTED_REACH, 0), around(UNCHARTED_REACH, 3)];
    areas.push({ name: '', floor: 0, min, max, visited: true, current: false });
  }
  const here = floorOf(areas, at);
  const floors = [...new Set(areas.map(({ floor }) => floor))].sort((a, b) => a - b);
  const sheet = box('drawing');
  const tabs = floors.map((floor) => {
    const tab = button(FLOOR_NAMES[floor] ?? `Floor ${floor}`, () => show(floor));
    tab.onfocus = (): void => show(floor);
    return floor === here ? first(tab) : tab;
  });

  function show(floor: number): void {
    for (const [index, tab] of tabs.entries()) tab.ariaCurrent = `${floors[index] === floor}`;
    const charted = areas.filter((area) => area.floor === floor);
    sheet.replaceChildren(drawFloor(sim, charted, floor === here));
  }

  const legend = element(
    'p',
    { className: 'key' },
    element('span', { className: 'red' }, '➤'),
    ' myself',
    element('span', { className: 'red' }, '✕'),
    ' the way out',
    element('span', {}, 'In ink, where I have been. North is up.'),
  );
  const heading = element(
    'header',
    {},
    element('h2', {}, sim.world.name),
    box('tabs', ...tabs),
    button('Close', close),
  );
  const page = element('section', { className: 'paper map', ariaLabel: 'Map' }, heading, sheet, legend);
  page.onkeydown = ({ code }: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, Pad14: -1, ArrowRight: 1, Pad15: 1 }[code];
    if (step) tabs[tabs.findIndex((tab) => tab.ariaCurrent === 'true') + step]?.focus();
  };
  return { element: box('veil', page) };
}
