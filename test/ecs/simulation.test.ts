import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  animate,
  CharacterController,
  Clock,
  checkEntities,
  defineComponent,
  defineEntity,
  fitsAt,
  idleInput,
  Model,
  Mover,
  openDoor,
  Player,
  Projectile,
  type Rules,
  Simulation,
  Transform,
  Usable,
  z,
} from '../../engine/index.ts';
import { transformPoint } from '../../engine/math/mat4.ts';
import { air, solid, water } from '../support/brushes.ts';
import { feet, hall, hold, rambler, simOf } from '../support/play.ts';
import { loadOf, worldOf } from '../support/worlds.ts';

const Coin = defineComponent('coin', { value: 0 });
const Purse = defineComponent('purse', { coins: [] as number[] });

/** A small game with coins to collect, and rats that wander, throw projectiles and switch the lamp on and off. */
const game: Rules = {
  entities: [
    defineEntity({
      name: 'coin',
      description: 'Loot.',
      fields: z.object({ value: z.number().positive().default(1).describe('What it is worth.') }),
      spawn(actor, fields) {
        actor.set(Coin, fields);
        actor.set(Usable);
      },
    }),
    defineEntity({ name: 'player', description: '', fields: z.object({}), spawn: (actor) => void actor.set(Purse) }),
    defineEntity({
      name: 'nest',
      description: '',
      fields: z.object({}),
      spawn: (actor, _, sim) => void sim.spawn(actor.need(Transform).at).set(CharacterController),
    }),
  ],
  systems: [
    {
      think(sim) {
        for (const rat of sim.query(CharacterController)) {
          if (rat === sim.player || sim.random() > 0.03) continue;
          rat.set(CharacterController, { wish: [sim.random() * 2 - 1, sim.random() * 2 - 1, 0] });
          sim.spawn(rat.need(Transform).at).set(Projectile, { velocity: [3, 1, 5] });
          sim.switchLight('lamp', !sim.isLightOn('lamp'));
        }
      },
      react(sim) {
        for (const thing of sim.query(Projectile)) if (thing.need(Projectile).resting) sim.remove(thing);
        for (const { type, target } of sim.events) {
          const coin = sim.find(target);
          if (type !== 'use' || !coin?.has(Coin)) continue;
          sim.player.need(Purse).coins.push(coin.need(Coin).value);
          sim.remove(coin);
        }
      },
    },
  ],
};

const door = { type: 'door', id: 'door', at: [-3, -1, 0], brushes: [solid([-3.05, -1, 0], [-2.95, 1, 2])] };
const lift = { type: 'lift', slide: [0, 2, 2], cycle: true, brushes: [solid([0, 2, 0], [3, 5, 0.2])] };
const coin = { type: 'coin', at: [1.5, 0, 1.6], value: 5 };
const nests = [
  { type: 'nest', at: [4, 4, 0] },
  { type: 'nest', at: [-5, 2, 0] },
];
const lights = [{ id: 'lamp', at: [0, 0, 3] }];
const busy = hall([water([-10, -10, 0], [10, -5, 2])], [door, lift, coin, ...nests], { lights });

describe('determinism', () => {
  const inputs = Array.from({ length: 1200 }, rambler(11));

  test('the same inputs give the same state at 30, 60, 144 and 240 frames a second', async () => {
    const world = await worldOf(busy);
    const hashAt = (rate, seed = 1) => {
      const clock = new Clock(new Simulation(world, game, seed));
      for (let frame = 0; frame < 10 * rate; frame++) clock.advance(1 / rate, (sim) => inputs[sim.ticks]);
      expect(clock.sim.ticks).toBe(600);
      return clock.sim.hash();
    };
    expect(new Set([30, 60, 144, 240].map((rate) => hashAt(rate))).size).toBe(1);
    expect(hashAt(60, 2)).not.toBe(hashAt(60));
  });

  test('saving and loading again and again in mid-run changes nothing', async () => {
    const world = await worldOf(busy);
    const straight = new Simulation(world, game);
    let saved = new Simulation(world, game);
    for (const [tick, input] of inputs.entries()) {
      straight.tick(input);
      saved.tick(input);
      expect(JSON.stringify(saved.events)).toBe(JSON.stringify(straight.events));
      if (tick % 37 > 0) continue;
      const text = JSON.stringify(saved.snapshot());
      saved = new Simulation(world, game, 99);
      saved.restore(JSON.parse(text));
    }
    expect(saved.hash()).toBe(straight.hash());
    expect(straight.snapshot().spawns).toBeGreaterThan(20);
  });

  test('a damaged snapshot is refused and changes nothing; state that JSON would lose is named', async () => {
    const sim = await simOf(busy, game);
    hold(sim, 30, { forward: 1 });
    const good = sim.snapshot();
    const hash = sim.hash();
    const misplaced = good.actors.map((actor) => ({ ...actor, components: { place: { at: 'here' } } }));
    for (const bad of [null, {}, { ...good, version: 2 }, { ...good, actors: [] }, { ...good, actors: misplaced }]) {
      expect(() => sim.restore(bad)).toThrow(/saved state/);
    }
    expect(sim.hash()).toBe(hash);
    sim.level.set(Coin, { value: Number.NaN });
    expect(() => sim.snapshot()).toThrow('"value" of the actor "@level" is NaN');
  });
});

describe('the clock', () => {
  test('shows even motion between ticks, a turn at once, and loses no short press', async () => {
    const clock = new Clock(await simOf(hall()));
    const walk = { ...idleInput(), forward: 1 };
    for (let frame = 0; frame < 60; frame++) clock.advance(1 / 144, walk);
    for (let frame = 0; frame < 60; frame++) {
      const [x] = clock.view.eye;
      clock.advance(1 / 144, walk);
      expect(clock.view.eye[0] - x).toBeCloseTo(3.2 / 144, 6);
    }
    clock.advance(0, { ...idleInput(), turn: 40, tilt: 200, buttons: ['jump'] });
    expect([clock.view.yaw, clock.view.pitch]).toEqual([40, 89]);
    clock.advance(0.1, idleInput());
    expect([clock.view.yaw, clock.sim.player.need(CharacterController).mode]).toEqual([40, 'fall']);
    const { ticks } = clock.sim;
    clock.advance(3600, idleInput());
    expect(clock.sim.ticks - ticks).toBe(15);
  });

  test('shows props, which can be solid, and flames while their light is on', async () => {
    const crate = { type: 'prop', id: 'crate', model: 'crate.glb', at: [3, 0, 0], yaw: 90, scale: 2, solid: true };
    const level = hall([], [crate, { type: 'flame', at: [0, 0, 3], light: 'lamp' }], { lights });
    const sim = new Simulation(await worldOf(level, { 'crate.glb': readFileSync('assets/models/crate.glb') }));
    const clock = new Clock(sim);
    expect(transformPoint(clock.scene.objects[0].matrix, [1, 0, 1])).toEqual(
      [3, 2, 2].map((part) => expect.closeTo(part)),
    );
    expect(clock.scene.sprites.length).toBeGreaterThan(0);
    expect(sim.brightnessAt([0, 0, 2])).toBeGreaterThan(0.3);
    sim.switchLight('lamp', false);
    animate(sim.find('crate').need(Model), 'rock');
    animate(sim.find('crate').need(Model), 'tip', false);
    clock.advance(0.1, idleInput());
    expect([clock.scene.sprites.length, sim.brightnessAt([0, 0, 2])]).toEqual([0, 0]);
    expect(clock.scene.objects[0]).toMatchObject({ clip: { name: 'tip' }, fading: { clip: { name: 'rock' } } });
    hold(sim, 90, { forward: 1 });
    expect(feet(sim)[0]).toBeCloseTo(3 - 0.9 - 0.3, 1);
    expect(fitsAt(sim.space, { radius: 0.3, height: 1 }, [3, 0, 0.2])).toBe(false);
  });
});

describe('actors', () => {
  test('can be removed twice and while listed, never come back, and are listed by age', async () => {
    const sim = await simOf(hall());
    const made = [0, 1, 2, 3].map((x) => sim.spawn([x, 0, 0]));
    for (const actor of made.toReversed()) actor.set(Coin, { value: actor.need(Transform).at[0] });
    made[0].unset(Coin);
    made[0].set(Coin);
    made[0].unset(Coin);
    const seen = [];
    for (const actor of sim.query(Coin, Transform)) {
      sim.remove(made[2]);
      sim.remove(actor);
      seen.push(actor.need(Coin).value);
    }
    hold(sim, 1);
    const later = sim.spawn([9, 0, 0]);
    later.set(Coin);
    expect(seen).toEqual([1, 2, 3]);
    expect([made[3].alive, made[3].need(Transform).at[0], sim.find(made[3].id)]).toEqual([false, 3, undefined]);
    expect(sim.query(Coin).map(({ id }) => id)).toEqual([later.id]);
  });

  test('of two simulations share nothing, whichever order they meet components in', async () => {
    const [a, b] = [await simOf(hall()), await simOf(hall())];
    a.level.set(Purse).coins.push(1);
    b.level.set(Coin);
    a.level.set(Coin, { value: 2 });
    expect([b.level.set(Purse), a.level.need(Purse), b.level.need(Coin)]).toEqual([
      { coins: [] },
      { coins: [1] },
      { value: 0 },
    ]);
    expect(() => a.level.set(defineComponent('coin', {}))).toThrow('Two components are named "coin"');
  });

  test('are used under the crosshair, but not through a wall', async () => {
    const sim = await simOf(hall([solid([-0.9, -1, 0], [-0.8, 1, 3])], [coin, { ...coin, at: [-1.1, 0, 1.6] }]), game);
    hold(sim, 1, { turn: 180 });
    expect(sim.player.need(Player).focus).toBe('');
    hold(sim, 1, { turn: 180, buttons: ['use'] });
    expect(sim.player.need(Purse).coins).toEqual([5]);
  });
});

describe('a level', () => {
  test('that is edited keeps what was not touched, and frees a player left in a wall', async () => {
    const sim = await simOf(busy, game);
    hold(sim, 1, { buttons: ['use'] });
    openDoor(sim, sim.find('door'));
    hold(sim, 50, { forward: 1, turn: -0.5 });
    const transform = structuredClone(sim.player.need(Transform));
    const edited = [{ ...coin, at: [7, 7, 1] }, nests[0], { ...nests[1], at: [-6, 2, 0] }, coin, door];
    sim.setWorld(await worldOf(hall([], edited, { lights })));
    expect(sim.player.need(Transform)).toEqual(transform);
    expect(sim.query(Mover).map((mover) => [mover.id, mover.need(Mover).position])).toEqual([['door', 1]]);
    expect(sim.query(Coin).map(({ id }) => id)).toEqual(['coin@7,7,1']);
    expect(sim.query(CharacterController).map(({ id }) => id)).toEqual(['player', 'nest@4,4,0>1', 'nest@-6,2,0>1']);
    expect(sim.castRay([-4, 0, 1], [-4, -2, 1])).toMatchObject({ owner: 'door', body: 0 });

    sim.setWorld(await worldOf(hall([solid([1, -2, 0], [4, 2, 8])], edited)));
    expect(fitsAt(sim.space, sim.player.need(CharacterController), feet(sim))).toBe(true);
    expect(Math.hypot(feet(sim)[0] - transform.at[0], feet(sim)[1] - transform.at[1])).toBeLessThan(2.2);
    expect(sim.player.need(Purse).coins).toEqual([5]);
  });

  test('with no player gets one in open space', async () => {
    const sim = await simOf({ brushes: [air([0, 0, 0], [2, 2, 3]), air([30, 0, 0], [32, 2, 3])] });
    expect(fitsAt(sim.space, sim.player.need(CharacterController), feet(sim))).toBe(true);
  });

  test('has its bad entities reported at their place, and plays all the same', async () => {
    const { world } = await loadOf(
      hall(
        [],
        [
          coin,
          { ...door, id: 'far', at: [8, 8, 0] },
          lift,
          { type: 'flame', light: 'lump' },
          { type: 'ladder', hieght: 2 },
          { type: 'unheard-of' },
        ],
        { lights },
      ),
    );
    world.entities[0].at = [0, 0, -5];
    world.entities[1].fields.value = 'lots';
    delete world.entities[3].fields.slide;
    const problems = [];
    checkEntities(
      world,
      (severity, { path }, message) => problems.push(`${severity} ${path.join('.')} ${message}`),
      game,
    );
    expect(problems).toEqual([
      expect.stringMatching(/^error entities.0 the player .* is inside a wall/),
      expect.stringMatching(/^error entities.1.value .*bad "value".*What it is worth/),
      expect.stringMatching(/^warning entities.2 .*hinge/),
      expect.stringMatching(/^error entities.3 this lift needs "slide"/),
      expect.stringMatching(/^warning entities.4 .*"lump"; did you mean "lamp"/),
      expect.stringMatching(/^warning entities.5.hieght .*did you mean "height"/),
    ]);
    expect(new Simulation(world, game).query(Coin)[0].need(Coin).value).toBe(1);
  });
});
