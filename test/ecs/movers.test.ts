import { describe, expect, test } from 'vitest';
import {
  CharacterController,
  Clock,
  closeDoor,
  Door,
  fitsAt,
  idleInput,
  Mover,
  openDoor,
  Player,
  Transform,
} from '../../engine/index.ts';
import { transformPoint } from '../../engine/math/mat4.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { air, solid } from '../support/brushes.ts';
import { feet, hall, hold, simOf } from '../support/play.ts';

const use = { buttons: ['use'] };
const types = (events) => events.map(({ type }) => type).filter((type) => /door|lift/.test(type));
const positionOf = (sim, id) => sim.find(id).need(Mover).position;
const fits = (sim) => fitsAt(sim.space, { radius: 0.3, height: 1.75 }, feet(sim));

/** A wall at x = 2, with a doorway from y = -0.6 to 0.6. */
const wall = [solid([2, -10, 0], [2.3, 10, 8]), air([2, -0.6, 0], [2.3, 0.6, 2.2])];
const leaf = (from, to, fields) => ({
  type: 'door',
  at: [2.15, from, 0],
  brushes: [solid([2.1, from, 0], [2.2, to, 2.2])],
  ...fields,
});
const doorway = (fields, more = []) => hall([...wall, ...more], [leaf(-0.6, 0.6, { id: 'door', ...fields })]);

describe('a door', () => {
  test('blocks until it is used, turns about its hinge, and is shut only when fully shut', async () => {
    const sim = await simOf(doorway({ swing: -90 }));
    const clock = new Clock(sim);
    const frame = (buttons = []) => clock.advance(1 / 144, { ...idleInput(), buttons });
    hold(sim, 60, { forward: 1 });
    expect(feet(sim)[0]).toBeCloseTo(1.8, 2);
    expect([sim.player.need(Player).focus, sim.doorState(0), clock.scene.bodies[0].shut]).toEqual(['door', 1, true]);
    frame(['use']);
    for (let i = 0; i < 144; i++) {
      frame();
      const [{ matrix, shut }] = clock.scene.bodies;
      expect(shut).toBe(transformPoint(matrix, [2.15, 0.6, 0])[0] === 2.15);
    }
    expect(transformPoint(clock.scene.bodies[0].matrix, [2.15, 0.6, 1])).toEqual(
      [3.35, -0.6, 1].map((part) => expect.closeTo(part)),
    );
    expect(sim.doorState(0)).toBe(0);
    hold(sim, 60, { forward: 1 });
    expect(feet(sim)[0]).toBeGreaterThan(4);
    closeDoor(sim, sim.find('door'));
    expect(types(hold(sim, 60))).toEqual(['door-shut']);
    clock.advance(0.05, idleInput());
    expect(clock.scene.bodies[0].shut).toBe(true);
  });

  test('keeps light out until it opens', async () => {
    const sim = await simOf({ ...doorway({}), lights: [{ at: [4, 0, 1] }] });
    expect(sim.brightnessAt([1, 0, 1])).toBe(0);
    hold(sim, 60, use);
    expect(sim.brightnessAt([1, 0, 1])).toBeGreaterThan(0.2);
  });

  test('that is locked rattles, and out of reach does nothing', async () => {
    const sim = await simOf(doorway({ locked: true }));
    sim.teleport(sim.player, [-1, 0, 0]);
    expect(types([...hold(sim, 5, use), ...hold(sim, 1)])).toEqual([]);
    sim.teleport(sim.player, [0.3, 0, 0]);
    expect(types([...hold(sim, 5, use), ...hold(sim, 1)])).toEqual(['door-locked']);
    sim.find('door').set(Door, { locked: false });
    expect(types(hold(sim, 60, use))).toEqual(['door-open']);
    expect(positionOf(sim, 'door')).toBe(1);
  });

  test.each([
    [1, 0, 1],
    [3.3, 180, -1],
  ])('with twoWay swings away from someone at x = %d', async (x, yaw, away) => {
    const sim = await simOf(doorway({ twoWay: true }));
    sim.teleport(sim.player, [x, 0, 0], yaw);
    hold(sim, 60, use);
    expect(sim.find('door').need(Transform).yaw).toBe(-90 * away);
  });

  test('that is linked to another opens on approach, stays open for someone in it, and shuts after its wait', async () => {
    const fields = { auto: true, link: 'pair', wait: 1 };
    const sim = await simOf(
      hall(wall, [
        leaf(-0.6, 0, { id: 'a', slide: [0, -0.6, 0], ...fields }),
        leaf(0, 0.6, { id: 'b', slide: [0, 0.6, 0], ...fields }),
      ]),
    );
    expect(types(hold(sim, 30))).toEqual([]);
    expect(types([...hold(sim, 40, { forward: 1 }), ...hold(sim, 300)])).toEqual(['door-open']);
    expect([positionOf(sim, 'a'), positionOf(sim, 'b')]).toEqual([1, 1]);
    hold(sim, 60, { forward: 1 });
    expect(positionOf(sim, 'a')).toBe(1);
    hold(sim, 70);
    expect([positionOf(sim, 'a'), positionOf(sim, 'b')]).toEqual([0, 0]);
  });

  test.each([{ swing: 90 }, { swing: -120, speed: 400 }, { slide: [0, -1.2, 0] }, { slide: [0, 0, 2.2], speed: 6 }])(
    'with %j, moving onto the player, leaves them in open space and free to go',
    async (fields) => {
      const sim = await simOf(doorway(fields, [solid([0, -1, 0], [2, -0.7, 3])]));
      const door = sim.find('door');
      const random = seededRandom(7);
      let reopened = 0;
      let pushed = 0;
      for (let trial = 0; trial < 60; trial++) {
        sim.teleport(sim.player, [1.2 + random() * 1.8, random() * 0.8 - 0.4, 0], random() * 360);
        const from = feet(sim);
        (door.need(Mover).goal === 0 ? openDoor : closeDoor)(sim, door);
        const events = hold(sim, 80, {}, () => expect(fits(sim)).toBe(true));
        reopened += types(events).includes('door-open');
        pushed += Math.hypot(from[0] - feet(sim)[0], from[1] - feet(sim)[1]) > 0.01;
        expect(feet(sim)[2]).toBeCloseTo(0, 2);
        const stood = feet(sim);
        const escapes = [0, 90, 180, 270].map((yaw) => {
          sim.teleport(sim.player, stood, yaw + 45);
          hold(sim, 20, { forward: 1 });
          return Math.hypot(stood[0] - feet(sim)[0], stood[1] - feet(sim)[1]);
        });
        expect(Math.max(...escapes)).toBeGreaterThan(0.4);
      }
      expect(reopened + pushed).toBeGreaterThan(3);
    },
  );
});

describe('a lift', () => {
  const lift = (fields) => ({ type: 'lift', id: 'lift', brushes: [solid([-1, -1, 0], [1, 1, 0.3])], ...fields });
  const rider = { type: 'player', at: [0.5, 0, 0.3] };

  test.each([[[0, 0, 4]], [[5, 3, 2]]])(
    'that slides %j carries its rider for 100 cycles without a stall',
    async (slide) => {
      const sim = await simOf(
        hall([], [rider, lift({ slide, speed: Math.hypot(...slide) * 2, wait: 0.1, cycle: true })]),
      );
      let stray = 0;
      hold(sim, 1);
      const events = hold(sim, 100 * 2 * 37, {}, () => {
        const position = positionOf(sim, 'lift');
        stray = Math.max(
          stray,
          ...feet(sim).map((part, axis) => Math.abs(part - rider.at[axis] - slide[axis] * position)),
        );
      });
      expect(stray).toBeLessThan(0.003);
      expect(events.filter(({ type }) => type === 'lift-stop').length).toBeGreaterThanOrEqual(200);
      expect(new Set(events.map(({ type }) => type))).toEqual(new Set(['lift-start', 'lift-stop']));
    },
  );

  test('that rests at its far stop goes when stood on, and comes back', async () => {
    const platform = {
      ...lift({ slide: [0, 0, -2.7], far: true, speed: 3 }),
      brushes: [solid([1, -1, 2.7], [3, 1, 3])],
    };
    const sim = await simOf(hall([solid([3, -10, 0], [10, 10, 3])], [platform]));
    expect(types(hold(sim, 60))).toEqual([]);
    hold(sim, 150, { forward: 1 });
    expect(feet(sim)[2]).toBeCloseTo(3, 2);
    expect(feet(sim)[0]).toBeGreaterThan(4);
    hold(sim, 200);
    expect(positionOf(sim, 'lift')).toBe(1);
  });

  test('that cannot leave its stop tries again now and then, and goes once it is free', async () => {
    const beam = solid([0, -1, 2.06], [3, 1, 2.5]);
    const sim = await simOf(hall([beam], [rider, lift({ slide: [0, 0, 1], speed: 3, wait: 0, cycle: true })]));
    expect(types(hold(sim, 180)).length).toBeLessThan(8);
    expect(positionOf(sim, 'lift')).toBe(0);
    sim.teleport(sim.player, [-5, 0, 0]);
    expect(types(hold(sim, 90))).toContain('lift-stop');
  });

  test('turns back before it crushes someone, above it or below', async () => {
    const sim = await simOf(hall([], [rider, lift({ slide: [0, 0, 7], speed: 4, wait: 0.5, cycle: true })]));
    let top = 0;
    hold(sim, 400, {}, () => {
      expect(fits(sim)).toBe(true);
      top = Math.max(top, feet(sim)[2]);
    });
    expect(top).toBeGreaterThan(6.1);
    while (positionOf(sim, 'lift') < 0.5) hold(sim, 1);
    sim.teleport(sim.player, [0, 0, 0]);
    hold(sim, 600, {}, () => expect(fits(sim)).toBe(true));
    expect(sim.player.need(CharacterController).mode).toBe('walk');
    expect(feet(sim)).toEqual([0, 0, 0].map((part) => expect.closeTo(part, 2)));
  });
});
