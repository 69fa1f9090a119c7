// The map screen, with a tab for each floor.
import { clamp, type Simulation, Transform, type Vec3 } from 'gloam';
import { element } from 'gloam/browser';
import { areasOf } from '../mission/areas.ts';
import { div, markInitialFocus, textButton } from './elements.ts';
import { drawFloorMap, type MapArea } from './map-drawing.ts';
import type { GameScreen } from './screen-stack.ts';

const FLOOR_NAMES: Record<number, string> = { '-1': 'Cellar', 0: 'Ground', 1: 'Upstairs' };
/** In a level with no areas, the map extends this many metres each way from the thief. */
const FALLBACK_RADIUS = 30;

/** Returns the floor number of the thief's current area, or else of the area whose floor is nearest in height. */
function currentFloorOf(areas: MapArea[], [, , height]: Vec3): number {
  const heightDifference = ({ min, current }: MapArea): number => (current ? -1 : Math.abs(min[2] - height));
  return areas.reduce((best, area) => (heightDifference(area) < heightDifference(best) ? area : best)).floor;
}

export function mapScreen(sim: Simulation, close: () => void): GameScreen {
  const { at } = sim.player.need(Transform);
  const { bounds } = sim.world;
  const around = (offset: number, up: number): Vec3 => {
    const [x, y] = [0, 1].map((axis) => clamp(at[axis] + offset, bounds.min[axis], bounds.max[axis]));
    return [x, y, at[2] + up];
  };
  const areas: MapArea[] = areasOf(sim);
  if (areas.length === 0) {
    const [min, max] = [around(-FALLBACK_RADIUS, 0), around(FALLBACK_RADIUS, 3)];
    areas.push({ name: '', floor: 0, min, max, visited: true, current: false });
  }
  const currentFloor = currentFloorOf(areas, at);
  const floors = [...new Set(areas.map(({ floor }) => floor))].sort((a, b) => a - b);
  const sheet = div('drawing');
  const tabs = floors.map((floor) => {
    const tab = textButton(FLOOR_NAMES[floor] ?? `Floor ${floor}`, () => show(floor));
    tab.onfocus = (): void => show(floor);
    return floor === currentFloor ? markInitialFocus(tab) : tab;
  });

  function show(floor: number): void {
    for (const [index, tab] of tabs.entries()) tab.ariaCurrent = `${floors[index] === floor}`;
    const floorAreas = areas.filter((area) => area.floor === floor);
    sheet.replaceChildren(drawFloorMap(sim, floorAreas, floor === currentFloor));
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
    div('tabs', ...tabs),
    textButton('Close', close),
  );
  const page = element('section', { className: 'paper map', ariaLabel: 'Map' }, heading, sheet, legend);
  page.onkeydown = ({ code }: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, Pad14: -1, ArrowRight: 1, Pad15: 1 }[code];
    if (step) tabs[tabs.findIndex((tab) => tab.ariaCurrent === 'true') + step]?.focus();
  };
  return { element: div('veil', page) };
}
