import { describe, expect, it } from 'vitest';
import { Clock, Mover, type Simulation } from '../../engine/index.ts';
import { Book } from '../../game/panels/book.ts';
import { Dial } from '../../game/panels/dial.ts';
import { dialGesture, leverAim } from '../../game/panels/solve.ts';
import { solid } from '../support/brushes.ts';
import { door, play } from './playing.ts';

const facesOf = (sim: Simulation) => new Clock(sim).scene.panels.map(({ texture }) => texture.pixels.join());

describe('the dial', () => {
  const dial = {
    type: 'dial',
    id: 'dial',
    at: [1.49, 0, 1.4],
    yaw: 180,
    on: 'door',
    combination: [7, 7, 2],
    targets: ['door'],
  };
  const safe = [door({ locked: true }), dial];
  /**
   * Returns the world point that is `degrees` clockwise around the dial, calculated without the engine. The dial's
   * centre is 12/256 × 0.5 m above the panel's centre.
   */
  const rim = (degrees: number) => [
    1.49,
    -0.12 * Math.sin((degrees * Math.PI) / 180),
    1.4234 + 0.12 * Math.cos((degrees * Math.PI) / 180),
  ];

  it.each([
    ['ahead', [0.5, 0, 0], 'use'],
    ['far to one side', [1.1, 1.6, 0], 'attack'],
  ])('follows the crosshair round, from %s', async (_, at, button) => {
    const { look, hold, actor, count, hud } = await play([...safe, { type: 'player', at }]);
    for (let degrees = 40; degrees <= 140; degrees += 10) look(rim(degrees), button);
    expect(actor('dial').need(Dial).turn).toBeCloseTo(100, 0);
    hold(30);
    // Turning three notches clockwise shows 9, 8 and then 7.
    expect(actor('dial').need(Dial)).toMatchObject({ entered: [7], turn: 108 });
    expect([count('dial'), count('door-locked'), hud().weapon]).toEqual([3, 0, 'none']);
  });

  it('opens the safe for the last three numbers, and for no others', async () => {
    const { sim, look, actor, count } = await play(safe);
    const enter = (numbers: number[]) => {
      for (const { aim, down } of dialGesture(sim, actor('dial'), numbers)) look(aim, down ? 'use' : '');
    };
    enter([7, 2, 7, 0, 7, 7]);
    expect(actor('door').need(Mover).goal).toBe(0);
    enter([2]);
    expect([actor('door').need(Mover).goal, count('safe')]).toEqual([1, 1]);
  });

  it('rides on a moving door, and is dragged there', async () => {
    const sliding = door({ swing: undefined, slide: [0, 1, 0], speed: 0.6 });
    const { sim, use, look, actor } = await play([sliding, dial]);
    use([1.5, 0, 0.6]);
    const carried = (point: number[]) => [point[0], point[1] + actor('door').need(Mover).position, point[2]];
    for (let degrees = 0; degrees <= 72; degrees += 2) look(carried(rim(degrees)), 'use');
    expect(actor('door').need(Mover).position).toBeGreaterThan(0.3);
    expect(actor('dial').need(Dial).turn).toBeCloseTo(72, 0);
    const { panels, bodies } = new Clock(sim).scene;
    expect(panels[0].matrix).toBe(bodies[0]?.matrix);
  });

  it.each([
    ['through a wall', [0, 0, 0], [solid([1, -2, 0], [1.1, 2, 3])]],
    ['from behind', [2.5, 0, 0], []],
    ['out of reach', [-2, 0, 0], []],
  ])('is not worked %s', async (_, at, walls) => {
    const { look, hold, actor } = await play([...safe, { type: 'player', at }], walls);
    for (let degrees = 0; degrees <= 90; degrees += 10) look(rim(degrees), 'use');
    hold(1);
    expect(actor('dial').need(Dial)).toMatchObject({ turn: 0, entered: [] });
  });
});

describe('the levers', () => {
  const levers = [
    { label: 'West', targets: ['west'] },
    { label: 'East', targets: ['east'] },
  ];
  const panel = { type: 'levers', id: 'panel', at: [1, 0, 1.5], yaw: 180, size: [0.6, 0.6], levers };
  const lights = levers.map(({ targets: [id] }) => ({ id, at: [0, 0, 3] }));

  it('are thrown one at a time by a click, and show it', async () => {
    const { sim, use, hold, hud, actor } = await play([panel], [], { lights });
    const [before] = facesOf(sim);
    use([1, 0.15, 1.5]);
    expect([sim.isLightOn('west'), sim.isLightOn('east'), hud().prompt]).toEqual([
      false,
      true,
      'Raise the lever: West',
    ]);
    use(leverAim(sim, actor('panel'), 1));
    use(leverAim(sim, actor('panel'), 0));
    expect([sim.isLightOn('west'), sim.isLightOn('east')]).toEqual([true, false]);
    hold(20, '', { turn: 4 });
    expect(facesOf(sim)[0] === before).toBe(false);
  });

  it.each([
    [0.1, true],
    [0.25, false],
  ])('dragged down by %d m leave the light on: %s', async (metres, isOn) => {
    const { sim, look, hold } = await play([panel], [], { lights });
    for (let step = 0; step <= 10; step++) look([1, 0.15, 1.7 - (metres * step) / 10], 'attack');
    hold(1);
    expect(sim.isLightOn('west')).toBe(isOn);
  });
});

describe('the book', () => {
  const book = {
    type: 'book',
    id: 'book',
    at: [0.8, 0, 1],
    yaw: 180,
    tilt: 55,
    title: 'Tides',
    pages: ['a', 'b', 'c', 'd'],
  };
  const [LEFT, RIGHT] = [
    [0.8, 0.2, 1],
    [0.8, -0.2, 1],
  ];

  it('turns on and back, and stops at either end', async () => {
    const { sim, use, hold, actor, count } = await play([book]);
    const turn = (side: number[]) => {
      use(side);
      hold(35);
      return actor('book').need(Book).turned;
    };
    expect([LEFT, RIGHT, RIGHT, RIGHT, LEFT].map(turn)).toEqual([0, 1, 2, 2, 1]);
    expect([count('page'), facesOf(sim).length]).toEqual([3, 1]);
  });

  it('holds a leaf in the air while it is dragged, and lets it fall back', async () => {
    const { sim, look, hold, actor } = await play([book]);
    for (let step = 0; step <= 10; step++) look([0.8, -0.2 + 0.0168 * step, 1], 'use');
    expect(actor('book').need(Book).turned).toBeCloseTo(0.4);
    expect(facesOf(sim)).toHaveLength(3);
    hold(30);
    expect(actor('book').need(Book).turned).toBe(0);
  });

  it('flows a long text on to more pages, losing no word', async () => {
    const words = Array.from({ length: 200 }, (_, i) => `word${i}`);
    const { actor } = await play([{ ...book, pages: [words.join(' ')] }]);
    const [, ...pages] = actor('book').need(Book).pages;
    expect(pages.length).toBeGreaterThan(5);
    expect(pages.join(' ').split(/\s/)).toEqual(words);
  });
});
