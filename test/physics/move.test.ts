import { describe, expect, test } from 'vitest';
import { CharacterController, Projectile, Transform } from '../../engine/ecs/core/components.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { direction, distance } from '../../engine/math/vec3.ts';
import { air, solid, water } from '../support/brushes.ts';
import { feet, hall, hold, rambler, simOf } from '../support/play.ts';

const walk = { forward: 1 };
const run = { forward: 1, buttons: ['run'] };
const modeOf = (sim) => sim.player.need(CharacterController).mode;

describe('on foot', () => {
  test.each([
    [[], 3.2],
    [['run'], 6],
    [['sneak'], 1.4],
    [['crouch'], 1.76],
  ])('with %j held, a second covers %d m, diagonally too', async (buttons, metres) => {
    const sim = await simOf(hall());
    hold(sim, 20, { forward: 1, right: 1, buttons });
    const from = feet(sim);
    hold(sim, 60, { forward: 1, right: 1, buttons });
    expect(distance(from, feet(sim))).toBeCloseTo(metres, 6);
    expect(feet(sim)[2]).toBeCloseTo(0, 9);
  });

  test('the player is 0.6 m wide with the eye at 1.6 m, and comes out of a corner', async () => {
    const sim = await simOf(hall());
    sim.teleport(sim.player, [0, 0, 0], 30);
    hold(sim, 300, run);
    expect(sim.view().eye).toEqual([9.7, 9.7, 1.6].map((metres) => expect.closeTo(metres, 2)));
    hold(sim, 60, { forward: -1 });
    expect(feet(sim)[0]).toBeLessThan(7.5);
  });

  test('a jump is 0.9 m high, is made once for a press, and its landing is heard on the material', async () => {
    const materials = { boards: { texture: 'boards.png', sound: 'wood' } };
    const sim = await simOf(
      hall([solid([-9, -9, 0], [9, 9, 1], { material: 'boards' })], [{ type: 'player', at: [0, 0, 1] }], {
        materials,
      }),
    );
    hold(sim, 2);
    let top = 0;
    const events = hold(sim, 120, { buttons: ['jump'] }, () => {
      top = Math.max(top, feet(sim)[2]);
    });
    expect(top).toBeCloseTo(1.9, 2);
    expect(events.map(({ type, sound }) => `${type} ${sound}`)).toEqual(['jump wood', 'land wood']);
    const loudness = (buttons) =>
      hold(sim, 70, { forward: 1, buttons }).findLast(({ type }) => type === 'footstep').strength;
    expect(loudness(['sneak'])).toBeLessThan(loudness(['run']) / 3);
  });

  test.each([0.2, 0.5625])('stairs with %d m risers are taken both ways with a smooth eye', async (riser) => {
    const steps = [1, 2, 3, 4].map((i) => solid([i * 0.5 + 1, -2, 0], [10, 2, i * riser]));
    const sim = await simOf(hall(steps));
    hold(sim, 2);
    let eye = 1.6;
    const watch = () => {
      expect(Math.abs(sim.view().eye[2] - eye)).toBeLessThan(riser * 0.35);
      expect(modeOf(sim)).toBe('walk');
      eye = sim.view().eye[2];
    };
    hold(sim, 120, walk, watch);
    expect(feet(sim)[2]).toBeCloseTo(4 * riser, 3);
    expect(feet(sim)[0]).toBeGreaterThan(6);
    hold(sim, 150, { forward: -1 }, watch);
    expect(eye).toBeCloseTo(1.6, 3);
  });

  test('a step of 0.6 m is a wall, and a low step under a low lintel is not', async () => {
    const blocked = await simOf(hall([solid([2, -10, 0], [10, 10, 0.6])]));
    hold(blocked, 90, run);
    expect(feet(blocked)).toEqual([1.7, 0, 0].map((metres) => expect.closeTo(metres, 2)));
    const sim = await simOf(hall([solid([2, -10, 0], [10, 10, 0.2]), solid([2, -10, 2], [3, 10, 8])]));
    hold(sim, 90, walk);
    expect(feet(sim)[0]).toBeGreaterThan(4);
  });

  test.each(['sneak', 'run'])('a kerb with a steep bevel is a step, at a %s', async (pace) => {
    const kerb = [solid([1, -9, 0], [1.3, 9, 0.5], { shape: 'wedge' }), solid([1.3, -9, 0], [10, 9, 0.5])];
    const sim = await simOf(hall(kerb));
    hold(sim, 100, { forward: 1, turn: 0.2, buttons: [pace] });
    expect(feet(sim)[2]).toBeCloseTo(0.5, 2);
    expect(feet(sim)[0]).toBeGreaterThan(2);
  });

  test('a 40° slope is walked up at a good pace and stood on; a 60° one is not', async () => {
    const ramp = (degrees) =>
      hall([solid([1, -3, 0], [4, 3, 3 * Math.tan((degrees * Math.PI) / 180)], { shape: 'wedge' })]);
    const sim = await simOf(ramp(40));
    hold(sim, 75, walk);
    hold(sim, 20);
    const rest = feet(sim);
    expect(rest[0]).toBeGreaterThan(2.4);
    expect(rest[2]).toBeCloseTo((rest[0] + 0.3 - 1) * Math.tan((40 * Math.PI) / 180), 2);
    hold(sim, 120);
    expect(distance(rest, feet(sim))).toBeLessThan(1e-6);
    hold(sim, 60, { forward: -1, buttons: ['run'] }, () => expect(modeOf(sim)).toBe('walk'));

    const steep = await simOf(ramp(60));
    hold(steep, 120, run, () => expect(feet(steep)[2]).toBeLessThan(0.01));
    steep.teleport(steep.player, [3, 0, 4.5]);
    hold(steep, 120);
    expect(feet(steep)[2]).toBeCloseTo(0, 2);
  });

  test('a crawlway needs a crouch, and one stays down until there is room', async () => {
    const sim = await simOf(hall([solid([2, -10, 1], [5, 10, 8])]));
    hold(sim, 60, walk);
    expect(feet(sim)[0]).toBeCloseTo(1.7, 2);
    hold(sim, 60, { forward: 1, buttons: ['crouch'] }, () =>
      expect(feet(sim)[0] < 1.71 || sim.view().eye[2] < 1).toBe(true),
    );
    hold(sim, 30, { buttons: ['jump'] }, () => expect(sim.view().eye[2]).toBeLessThan(1));
    expect(sim.player.need(CharacterController).crouched).toBe(true);
    hold(sim, 150, walk);
    expect(sim.view().eye[2]).toBeCloseTo(1.6, 3);
  });

  test('a fall from 200 m stops at a floor 1 cm thick', async () => {
    const sim = await simOf(
      hall([air([-2, -2, 0], [2, 2, 210]), solid([-1, -1, 3], [1, 1, 3.01])], [{ type: 'player', at: [0, 0, 200] }]),
    );
    hold(sim, 500);
    expect(feet(sim)[2]).toBeCloseTo(3.01, 3);
  });

  test('flight goes where one looks, stays in the level, and ends in a fall', async () => {
    const sim = await simOf(hall());
    hold(sim, 1, { buttons: ['fly'], tilt: 60 });
    hold(sim, 300, walk);
    expect(feet(sim)).toEqual([9.7, 0, 6.25].map((metres) => expect.closeTo(metres, 2)));
    hold(sim, 90, { buttons: ['fly'] });
    expect(feet(sim)[2]).toBeCloseTo(0, 2);
  });
});

describe('seams', () => {
  // A floor and a wall made of many flush brushes. They are rotated and far from the origin, so that every plane has
  // rounding errors.
  const tiled = (turn, detail) => {
    const place = { rotate: turn, pivot: [0, 0, 0], at: [2000, -700, 0], detail };
    const tiles = { repeat: { count: 24, step: direction(turn).map((part) => part * 0.75) } };
    return {
      brushes: [
        air([-10, -10, -1], [10, 10, 4], { ...place, detail: undefined }),
        ...[-9, -3, -1, 1].map((y) => solid([-9, y, -1], [-8.25, y < -3 ? -3 : y + 2, 0], { ...place, ...tiles })),
        solid([-9, 3, -1], [-8.25, 4, 4], { ...place, ...tiles }),
      ],
      entities: [{ type: 'player', at: [2000, -700, 0] }],
    };
  };

  test.each([
    [0, true],
    [0, false],
    [27.3, true],
    [45, false],
    [111.1, false],
  ])('running at those of a wall turned %d° (detail: %s) neither passes nor sticks', async (turn, detail) => {
    const sim = await simOf(tiled(turn, detail));
    const random = seededRandom(turn * 10);
    const [east, north] = [direction(turn), direction(turn + 90)];
    const local = () => [east, north].map((axis) => (feet(sim)[0] - 2000) * axis[0] + (feet(sim)[1] + 700) * axis[1]);
    for (let trial = 0; trial < 150; trial++) {
      const angle = trial < 5 ? [0, 0.01, 0.1, 90, 180][trial] : random() * 180;
      const [x, y] = [random() - 0.5, 2.5 - random() * (trial % 2)];
      sim.teleport(sim.player, [2000 + x * east[0] + y * north[0], -700 + x * east[1] + y * north[1], 0], turn + angle);
      hold(sim, 30, run);
      const before = local()[0];
      let sunk = 0;
      hold(sim, 45, run, () => {
        sunk = Math.max(sunk, local()[1] - 2.7, Math.abs(feet(sim)[2]));
      });
      expect(sunk).toBeLessThan(0.003);
      // The player keeps the whole component of the velocity that is parallel to the wall.
      expect(Math.abs(local()[0] - before - 4.5 * Math.cos((angle * Math.PI) / 180))).toBeLessThan(0.05);
    }
  });

  test('a ramble among pillars and sharp corners never enters one', async () => {
    const random = seededRandom(5);
    const pillars = Array.from({ length: 40 }, () => ({
      x: random() * 18 - 9,
      y: random() * 18 - 9,
      turn: random() * 180,
    }));
    const brushes = pillars.map(({ x, y, turn }) =>
      solid([x - 1.2, y - 0.05, 0], [x + 1.2, y + 0.05, 8], { rotate: turn }),
    );
    const sim = await simOf(hall(brushes, [{ type: 'player', at: [-9.6, -9.6, 0] }]));
    const next = rambler(3);
    let travelled = 0;
    let nearest = Infinity;
    for (let tick = 0; tick < 12_000; tick++) {
      const from = feet(sim);
      sim.tick(next());
      travelled += distance(from, feet(sim));
      for (const { x, y, turn } of pillars) {
        const [along, across] = [direction(turn), direction(turn + 90)].map((axis) => {
          return Math.abs((feet(sim)[0] - x) * axis[0] + (feet(sim)[1] - y) * axis[1]);
        });
        nearest = Math.min(nearest, Math.hypot(Math.max(along - 1.2, 0), Math.max(across - 0.05, 0)));
      }
    }
    expect(nearest).toBeGreaterThan(0.297);
    expect(nearest).toBeLessThan(0.31);
    expect(travelled).toBeGreaterThan(300);
  });
});

describe('water, ledges and ladders', () => {
  const pool = hall([air([2, -3, -4], [8, 3, 0]), water([2, -3, -4], [8, 3, -0.5])]);

  test('one splashes in, floats with the eye in the air, dives, and climbs out', async () => {
    const sim = await simOf(pool);
    const events = [...hold(sim, 70, walk), ...hold(sim, 360)];
    expect(events.filter(({ type }) => type === 'splash').map(({ at }) => at[2])).toEqual([expect.closeTo(-0.5, 1)]);
    expect(modeOf(sim)).toBe('swim');
    expect(sim.view().eye[2]).toBeGreaterThan(-0.4);
    hold(sim, 120, { buttons: ['crouch'] });
    expect(feet(sim)[2]).toBeCloseTo(-4, 2);
    hold(sim, 120, { buttons: ['jump'] });
    expect(sim.view().eye[2]).toBeGreaterThan(-0.4);
    hold(sim, 300, walk);
    expect(feet(sim)).toEqual([9.7, 0, 0].map((metres) => expect.closeTo(metres, 2)));
  });

  test.each([
    [1.2, true],
    [2.3, true],
    [2.8, false],
  ])('a ledge %d m high: mantled is %s', async (height, mantled) => {
    const sim = await simOf(hall([solid([1, -10, 0], [10, 10, height])]));
    hold(sim, 30, walk);
    hold(sim, 120, { buttons: ['jump'] });
    expect(feet(sim)[2]).toBeCloseTo(mantled ? height : 0, 2);
    expect(sim.view().eye[2]).toBeCloseTo(feet(sim)[2] + 1.6, 2);
  });

  test('one mantles through a window only 1.1 m high', async () => {
    const sim = await simOf(hall([solid([1, -10, 0], [1.4, 10, 8]), air([1, -0.5, 1.5], [1.4, 0.5, 2.6])]));
    hold(sim, 30, walk);
    hold(sim, 180, { forward: 1, buttons: ['jump'] });
    expect(feet(sim)[0]).toBeGreaterThan(3);
  });

  test('a ladder is climbed, hung on, left at the top, and taken down again', async () => {
    const sim = await simOf(
      hall([solid([2, -10, 0], [10, 10, 5])], [{ type: 'ladder', at: [2, 0, 0], yaw: 180, height: 5 }]),
    );
    expect(hold(sim, 90, walk).at(-1).sound).toBe('ladder');
    const height = feet(sim)[2];
    hold(sim, 60);
    expect([modeOf(sim), feet(sim)[2]]).toEqual(['climb', height]);
    hold(sim, 130, walk);
    expect([modeOf(sim), feet(sim)[2]]).toEqual(['walk', expect.closeTo(5, 2)]);
    const events = hold(sim, 260, { forward: -1 });
    expect(events.map(({ type }) => type)).not.toContain('land');
    expect(feet(sim)[2]).toBeCloseTo(0, 2);
    expect(feet(sim)[0]).toBeLessThan(1);
    sim.teleport(sim.player, [1, 0, 0]);
    hold(sim, 70, walk);
    expect(modeOf(sim)).toBe('climb');
    hold(sim, 100, { buttons: ['jump'] });
    expect([modeOf(sim), feet(sim)[2]]).toEqual(['walk', expect.closeTo(0, 2)]);
  });
});

describe('others', () => {
  test('two who meet head on in a corridor get past each other', async () => {
    const sim = await simOf({
      brushes: [air([-9, -0.6, 0], [9, 0.6, 3])],
      entities: [{ type: 'player', at: [-2, 0, 0] }],
    });
    const guard = sim.spawn([2, 0, 0]);
    guard.set(CharacterController, { wish: [-1, 0, 0] });
    hold(sim, 150, walk, () => expect(distance(feet(sim), guard.need(Transform).at)).toBeGreaterThan(0.45));
    expect(feet(sim)[0]).toBeGreaterThan(2);
    expect(guard.need(Transform).at[0]).toBeLessThan(-2);
  });

  test('a thrown thing strikes where a parabola says, bounces back, and comes to rest', async () => {
    const sim = await simOf(hall());
    const bottle = sim.spawn([0, 0, 4]);
    bottle.set(Projectile, { velocity: [20, 0, 0] });
    const [first, second] = hold(sim, 300).filter(({ type }) => type === 'impact');
    expect(first.at[0]).toBeCloseTo(9.94, 3);
    expect(Math.abs(first.at[2] - (4 - 10 * (9.94 / 20) ** 2))).toBeLessThan(0.1);
    expect(second.at[0]).toBeLessThan(9.5);
    expect(bottle.need(Projectile).resting).toBe(true);
    expect(bottle.need(Transform).at[2]).toBeCloseTo(0, 2);
  });
});
